import { Extractor, min, nonEmpty, optional, the, type Reader, type Spec } from 'typed-extractor';
import { expectTypeOf, test } from 'vitest';

const e = Extractor.for(null);

test('each end has the type of its method', () => {
  const result = e.read({
    int: the.or(1).coerce().int(min(1)),
    text: the.secret().stringOrNull(),
    day: the.date({ unit: 'seconds' }, min(new Date())),
    mode: the.enum(['a', 'b']),
    list: the.split().list({ id: 'int' }, nonEmpty()),
    map: the.recordOrNull('bool', the.enum(['x'])),
    pair: the.tuple('int', (item) => item.string()),
    either: the.oneOf('int', ['string']),
    size: the.convert({ name: (name) => name.string() }, ({ name }) => name.length),
    maybe: optional(the.json().read({ a: 'bigint' })),
  });
  expectTypeOf(result).toEqualTypeOf<{
    int: number;
    text: string | null;
    day: Date;
    mode: 'a' | 'b';
    list: { id: number }[];
    map: { x?: boolean } | null;
    pair: [number, string];
    either: number | string[];
    size: number;
    maybe?: { a: bigint };
  }>();
});

test('keepTag gives a union that narrows, and otherwise adds a member without a tag', () => {
  const cases = { a: { n: 'int', o: optional('int') }, 7: { type: 'int' } } as const;
  type Tagged = { type: 'a'; n: number; o?: number } | { type: '7' };
  expectTypeOf(e.match('type', cases, { keepTag: true })).toEqualTypeOf<Tagged>();
  const open = the.match('type', cases, { keepTag: true, otherwise: (other) => other.string() });
  expectTypeOf(e.read(open)).toEqualTypeOf<Tagged | string>();
  expectTypeOf(e.read(the.match('type', { a: { n: (n) => n.int() } }, {}))).toEqualTypeOf<{
    n: number;
  }>();
  // @ts-expect-error an unknown option
  the.match('type', cases, { keepTag: true, fallback: 'int' });
});

test('a recursive spec is held to its annotation', () => {
  interface Tree {
    kids: Tree[];
  }
  const tree: Reader<Tree> = the.read({ kids: [the.lazy(() => tree)] });
  expectTypeOf(e.read(tree)).toEqualTypeOf<Tree>();
});

test('a chain without an end, or with a rule for another type, does not compile', () => {
  expectTypeOf(the.secret()).not.toExtend<Spec>();
  // @ts-expect-error it has no end
  optional(the.or(1));
  // @ts-expect-error a rule for text
  the.int(nonEmpty());
});
