import { type, type Type } from 'arktype';
import { HANDLE, renaming, type Contender } from '../inputs.js';

/** Deleting undeclared keys is what makes ArkType build a new object. */
function make(schema: Pick<Type<object>, 'onDeepUndeclaredKey'>): (input: unknown) => unknown {
  const strict = schema.onDeepUndeclaredKey('delete');
  return (input) => strict.assert(input);
}

const int = 'number.integer & number.safe';
const number = 'number.safe';

const user = type({ login: 'string', id: int });
const branch = type({ ref: 'string', sha: 'string' });

export const arktype: Contender = {
  account: renaming(
    make(
      type({
        id: type(int).atLeast(1),
        name: '1 <= string <= 64',
        handle: HANDLE,
        age: type(int).atLeast(0).atMost(150),
        role: "'admin' | 'editor' | 'viewer'",
        locale: "string = 'en'",
        bio: 'string | null',
        created_at: 'string.date.iso.parse',
        tags: 'string[]',
        address: { city: 'string > 0', floor: int },
        'nickname?': 'string',
      }),
    ),
  ),
  small: make(
    type({
      id: int,
      stock: int,
      price: number,
      name: 'string',
      description: 'string',
      available: 'boolean',
      maker: { name: 'string', rating: number, verified: 'boolean' },
    }),
  ),
  webhook: make(
    type({
      action: 'string',
      number: int,
      pull_request: {
        title: 'string',
        body: 'string | null',
        draft: 'boolean',
        user,
        labels: type({ id: int, name: 'string' }).array(),
        requested_reviewers: user.array(),
        head: branch,
        base: branch,
        additions: int,
      },
      repository: { name: 'string', private: 'boolean', topics: 'string[]' },
      sender: user,
    }),
  ),
  rows: make(
    type({
      id: type('string.integer.parse').to('number >= 1'),
      sku: type('string.trim').to('string > 0'),
      quantity: type('string.integer.parse').to('1 <= number <= 99'),
      price: type('string.numeric.parse').to('number >= 0'),
      shipped: type("'true' | 'false'").pipe((text) => text === 'true'),
    }).array(),
  ),
  other: (intKey, string, nested) =>
    make(
      type.raw({
        [intKey]: int,
        [string]: 'string',
        [nested]: { [intKey]: 'boolean' },
      }) as Type<object>,
    ),
};
