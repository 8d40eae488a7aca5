import { the } from 'typed-extractor';
import { assertThat } from 'typed-extractor/testing';
import { expect, test } from 'vitest';

test('each method returns where its matcher passes, and throws its message where it fails', () => {
  const payload = assertThat({ id: 1 });
  payload.toExtract({ id: 'int' });
  payload.toExtract({ id: 'int' }, { id: expect.any(Number) as unknown });
  expect(() => payload.toExtract({ id: 'int' }, { id: 2 })).toThrow(
    new Error(
      'The value fits the spec, but the result differs:\n  id: expected number 2, got number 1',
    ),
  );
  expect(() => payload.toExtract({ id: 'int' }, undefined)).toThrow('the result differs');

  payload.toRefuse({ name: 'string' }, { name: 'missing' });
  expect(() => payload.toRefuse({ name: 'string' }, 'id')).toThrow('id: expected an issue');

  assertThat([[1]]).toCover(['int']);
  expect(() => assertThat([[]]).toCover(['int'])).toThrow('the root: is only ever empty');

  const contract = assertThat({ id: 'intOrNull' });
  contract.toGuarantee({ id: 'int' }, [{ id: 1 }], { allow: ['id'] });
  expect(() => contract.toGuarantee({ id: 'int' }, [{ id: 1 }])).toThrow(
    'id: may be absent or null',
  );
});

function cycle(id: number) {
  const node: Record<string, unknown> = {};
  return Object.assign(node, { next: node, id });
}

test.each<[string, unknown, unknown, unknown]>([
  ['numbers', NaN, NaN, 0],
  ['lists', [1, [2]], [1, [2]], [1, [2, 3]]],
  ['a list and an object', [], [], {}],
  ['objects', { a: 1, b: undefined }, { a: 1 }, { a: 1, b: null }],
  ['dates', new Date(1), new Date(1), new Date(2)],
  ['sets', new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }]), new Set([{ a: 1 }, 2, 3])],
  ['maps', new Map([['a', [1]]]), new Map([['a', [1]]]), new Map([['a', [2]]])],
  ['bytes', Uint8Array.of(1), Uint8Array.of(1), Uint8Array.of(2)],
  ['URLs', new URL('a:b'), new URL('a:b'), new URL('a:c')],
  ['blobs', new Blob(['a']), expect.any(Blob), new Blob(['b'])],
  ['cycles', cycle(1), cycle(1), cycle(2)],
])('toExtract compares %s by content', (_, result, same, other) => {
  const spec = the.convert('int', () => result);
  assertThat(1).toExtract(spec, same);
  expect(() => assertThat(1).toExtract(spec, other)).toThrow('the result differs');
});
