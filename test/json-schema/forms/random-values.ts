import fc from 'fast-check';

type Schema = Record<string, unknown>;

const BY_TYPE: Record<string, unknown[]> = {
  string: ['', 'x', 'xx', ' x ', '7', '2031-05-06T07:08:09Z'],
  integer: [0, 1, 6, 7],
  number: [0, 1, 1.5, 7],
  boolean: [true, false],
  null: [null],
};

/** Values with the structure of a strict schema. Its bounds are left to a validator. */
export function valuesOf(schema: Schema, root = schema, depth = 0): fc.Arbitrary<unknown> {
  const below = (part: unknown) => valuesOf(part as Schema, root, depth + 1);
  if (depth > 12) return fc.constant(null);
  if (schema.$ref) {
    return below((root.$defs as Schema)[(schema.$ref as string).slice('#/$defs/'.length)]);
  }
  if (schema.anyOf) return fc.oneof(...(schema.anyOf as Schema[]).map(below));
  if (schema.enum) return fc.constantFrom(...(schema.enum as unknown[]));
  if (schema.type === 'array') return fc.array(below(schema.items), { maxLength: 2 });
  if (schema.type !== 'object') return fc.constantFrom(...(BY_TYPE[schema.type as string] ?? []));
  const properties = Object.entries(schema.properties as Schema).map(([key, part]) => [
    key,
    below(part),
  ]);
  return fc.record(Object.fromEntries(properties) as Record<string, fc.Arbitrary<unknown>>, {
    noNullPrototype: true,
  });
}
