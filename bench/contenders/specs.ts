import {
  between,
  Extractor,
  field,
  max,
  min,
  nonEmpty,
  optional,
  regex,
  the,
  toStandardSchema,
  type ExtractorOptions,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { caught, HANDLE, lookAt, standardIssues, type Contender } from '../inputs.js';

const account = {
  id: the.int(min(1)),
  name: the.string(nonEmpty(), max(64)),
  handle: the.string(regex(HANDLE)),
  age: the.int(between(0, 150)),
  role: the.enum(['admin', 'editor', 'viewer']),
  locale: the.or('en').string(),
  bio: 'stringOrNull',
  createdAt: field('created_at', 'date'),
  tags: ['string'],
  address: { city: the.string(nonEmpty()), floor: 'int' },
  nickname: optional('string'),
} satisfies Spec;

const union = {
  owner: the.oneOf(the.int(min(1)), the.string(nonEmpty())),
} satisfies Spec;

const small = {
  id: 'int',
  stock: 'int',
  price: 'number',
  name: 'string',
  description: 'string',
  available: 'bool',
  maker: { name: 'string', rating: 'number', verified: 'bool' },
} satisfies Spec;

const user = { login: 'string', id: 'int' } satisfies Spec;
const branch = { ref: 'string', sha: 'string' } satisfies Spec;
const webhook = {
  action: 'string',
  number: 'int',
  pull_request: {
    title: 'string',
    body: 'stringOrNull',
    draft: 'bool',
    user,
    labels: [{ id: 'int', name: 'string' }],
    requested_reviewers: [user],
    head: branch,
    base: branch,
    additions: 'int',
  },
  repository: { name: 'string', private: 'bool', topics: ['string'] },
  sender: user,
} satisfies Spec;

const row = {
  id: the.int(min(1)),
  sku: the.string(nonEmpty()),
  quantity: the.int(between(1, 99)),
  price: the.number(min(0)),
  shipped: 'bool',
} satisfies Spec;

const accountOfReaders = {
  id: (e) => e.int(min(1)),
  name: (e) => e.string(nonEmpty(), max(64)),
  handle: (e) => e.string(regex(HANDLE)),
  age: (e) => e.int(between(0, 150)),
  role: (e) => e.enum(['admin', 'editor', 'viewer']),
  locale: (e) => e.or('en').string(),
  bio: 'stringOrNull',
  createdAt: field('created_at', 'date'),
  tags: ['string'],
  address: { city: (e) => e.string(nonEmpty()), floor: 'int' },
  nickname: optional('string'),
} satisfies Spec;

const event = the.match(
  'kind',
  {
    paid: { cents: 'int', currency: 'string' },
    shipped: { carrier: 'string', parcels: 'int' },
    rated: { stars: 'number' },
    closed: { reason: 'string', silent: 'bool' },
  },
  { keepTag: true },
);

const payment = the.oneOf(
  { iban: 'string', holder: 'string' },
  { card: 'string', expires: 'int' },
  { wallet: 'string', account: 'int' },
);

const folder: Spec = { title: 'string', files: 'int', folders: [the.lazy(() => folder)] };

const search = {
  searchText: 'string',
  pageSize: the.or(20).int(),
  sortBy: the.or('name').string(),
} satisfies Spec;

function contender(
  make: (spec: Spec, options?: ExtractorOptions) => (input: unknown) => unknown,
  accountSpec: Spec,
): Contender {
  return {
    account: make(account),
    readers: make(accountOfReaders),
    union: make(union),
    shapes: make([payment]),
    events: make([event]),
    tree: make(folder),
    defaults: make(search, { keys: 'snake_case' }),
    small: make(small),
    exact: make(the.exact().read(small)),
    webhook: make(webhook),
    rows: make([row], { coerce: true }),
    failing: caught(make(small)),
    refusal(input) {
      const result = Extractor.for(input).safeRead(accountSpec);
      return result.ok ? undefined : lookAt(result.error.issues);
    },
    standard: standardIssues(toStandardSchema(accountSpec)),
    verdict: (input) => Extractor.for(input).tryRead(accountSpec) !== null,
    other: (int, string, nested) =>
      make({ [int]: 'int', [string]: 'string', [nested]: { [int]: 'bool' } }),
  };
}

export const read = contender(
  (spec, options) => (input) => Extractor.for(input, options).read(spec),
  account,
);
export const compiled = contender(compile, compile(account));
