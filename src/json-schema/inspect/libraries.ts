// Options that libraries take beside Standard JSON Schema. Each ignores those of the others.

/** The part of a Zod schema that Zod documents for authors of libraries. */
interface ZodSchema {
  readonly _zod: { readonly def: { readonly type: string; readonly in?: ZodSchema } };
}

interface ZodNode {
  readonly zodSchema: ZodSchema;
  readonly jsonSchema: Record<string, unknown>;
}

function correctZod({ zodSchema, jsonSchema }: ZodNode): void {
  const { type, in: input } = zodSchema._zod.def;
  // Text converts to these too, although JSON has no such types.
  if (type === 'date' || type === 'bigint') jsonSchema.type = type;
  // `z.preprocess` is described by what follows it, but its function expects the text as it is.
  if (input?._zod.def.type === 'transform' && jsonSchema.type !== 'object') {
    for (const keyword of Object.keys(jsonSchema)) Reflect.deleteProperty(jsonSchema, keyword);
    jsonSchema.type = 'string';
  }
}

/** With these, Zod and ArkType describe a type that JSON lacks as anything, and do not throw. */
export const LIBRARY_OPTIONS = {
  unrepresentable: 'any',
  override: correctZod,
  fallback: ({ base }: { base: unknown }): unknown => base,
};
