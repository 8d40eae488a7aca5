import {
  between,
  Extractor,
  min,
  nonEmpty,
  type ExtractorOptions,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { caught, type Contender } from '../inputs.js';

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
    small: make(small),
    webhook: make(webhook),
    rows: make([row], { coerce: true }),
    failing: caught(make(small)),
    other: (int, string, nested) =>
      make({ [int]: 'int', [string]: 'string', [nested]: { [int]: 'bool' } }),
  };
}

export const read = contender(
  (spec, options) => (input) => Extractor.for(input, options).read(spec),
);
export const compiled = contender(compile);
