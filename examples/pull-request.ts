// Maps a GitHub pull-request event to a camel-case object, then shows the error for a broken copy.
import { Extractor, field, nullable, optional, the, type Infer, type Spec } from 'typed-extractor';
import { fromFile } from 'typed-extractor/node';

const pullRequestEvent = {
  action: 'string',
  number: 'int',
  pullRequest: {
    title: 'string',
    state: the.enum(['open', 'closed']),
    createdAt: 'date',
    mergedAt: nullable('date'),
    user: { login: 'string', id: 'int' },
    labels: [(label) => label.get('name').string()],
    branch: field('head.ref', 'string'),
    additions: 'int',
  },
  repository: { fullName: 'string', isPrivate: field('private', 'bool') },
  installation: optional({ id: 'int' }),
} satisfies Spec;

const file = process.argv[2] ?? new URL('data/pull-request.json', import.meta.url);
const payload = fromFile(file, { keys: 'snake_case' });
const event: Infer<typeof pullRequestEvent> = payload.read(pullRequestEvent);
console.log(event);

const broken = Extractor.for(payload.value(), { keys: 'snake_case' })
  .set('pull_request.user.id', '1001')
  .set('pull_request.state', 'opne');
const result = broken.safeRead(pullRequestEvent);
if (!result.ok) console.log(`\nA broken copy has ${result.error.message}`);
