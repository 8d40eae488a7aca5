import {
  between,
  Extractor,
  field,
  max,
  min,
  nonEmpty,
  optional,
  regex,
  type ExtractorOptions,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { caught, HANDLE, lookAt, type Contender } from '../inputs.js';

const account = {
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

const union = {
  owner: (e) =>
    e.oneOf(
      (id) => id.int(min(1)),
      (name) => name.string(nonEmpty()),
    ),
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
  id: (e) => e.int(min(1)),
  sku: (e) => e.string(nonEmpty()),
  quantity: (e) => e.int(between(1, 99)),
  price: (e) => e.number(min(0)),
  shipped: 'bool',
} satisfies Spec;

function contender(
  make: (spec: Spec, options?: ExtractorOptions) => (input: unknown) => unknown,
): Contender {
  return {
    account: make(account),
    union: make(union),
    small: make(small),
    webhook: make(webhook),
    rows: make([row], { coerce: true }),
    failing: caught(make(small)),
    other: (int, string, nested) =>
      make({ [int]: 'int', [string]: 'string', [nested]: { [int]: 'bool' } }),
  };
}

export const read: Contender = {
  ...contender((spec, options) => (input) => Extractor.for(input, options).read(spec)),
  refusal(input) {
    const result = Extractor.for(input).safeRead(account);
    return result.ok ? undefined : lookAt(result.error.issues);
  },
};
export const compiled = contender(compile);
