// Maps a GitHub pull-request event to a typed object, then shows the error for a broken copy.
import { Extractor, type Infer, type Spec } from 'typed-extractor';
import { fromFile } from 'typed-extractor/node';

const pullRequestEvent = {
  action: 'string',
  number: 'int',
  pull_request: {
    title: 'string',
    state: (e) => e.enum(['open', 'closed']),
    created_at: 'date',
    merged_at: 'dateOrNull',
    user: { login: 'string', id: 'int' },
    labels: [(label) => label.get('name').string()],
    head: (e) => e.get('ref').string(),
    additions: 'int',
  },
  repository: { full_name: 'string', private: 'bool' },
} satisfies Spec;

const payload = fromFile(process.argv[2] ?? new URL('data/pull-request.json', import.meta.url));
const event: Infer<typeof pullRequestEvent> = payload.read(pullRequestEvent);
console.log(event);

const broken = Extractor.for(payload.value())
  .set('pull_request.user.id', '1001')
  .set('pull_request.state', 'opne');
const result = broken.safeRead(pullRequestEvent);
if (!result.ok) console.log(`\nA broken copy has ${result.error.message}`);
