// No service is called: each SDK runs its own transform, or talks to a mock of fetch.

import { createGoogleGenerativeAI } from '@ai-sdk/google';
import { betaStandardSchemaOutputFormat } from '@anthropic-ai/sdk/helpers/beta/standard-schema';
import { generateText, tool } from 'ai';
import { Ajv } from 'ajv';
import Draft4 from 'ajv-draft-04';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { standardResponseFormat } from 'openai/helpers/standard-schema';
import {
  described,
  min,
  optional,
  regex,
  the,
  toJsonSchema,
  toSchema,
  type Reader,
  type Spec,
} from 'typed-extractor';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { data } from '../../specs/arbitraries.js';
import { programs } from '../../specs/the/programs.js';
import { valuesOf } from './random-values.js';

type Schema = Record<string, unknown>;

const options = { strict: false, validateFormats: false, code: { optimize: false } };
const numRuns = (fc.readConfigureGlobal().numRuns ?? 0) * 2;
const tree: Reader = the.read({ a: optional([the.lazy(() => tree)]), b: optional('int') });
const zodTree: z.ZodType = z.object({ a: z.lazy(() => zodTree).nullish() });

/** What a random spec may stand in, or beside. */
const FRAMES: ((spec: Spec) => Spec)[] = [
  (a) => ({ a }),
  (a) => ({ a }),
  (a) => the.exact().read({ a }),
  (a) => ({ a: described(a, { name: 'Named' }) }),
  (a) => ({ a: the.match('b', { x: described({ a }, { name: 'Case' }), y: tree }) }),
  (a) => ({ a: the.oneOf({ a, b: optional('int') }, { a: 'intOrNull', b: 'string' }) }),
  (b) => ({ a: tree, b }),
  (b) => ({ a: zodTree, b }),
  (b) => ({ a: the.string(min(1), min(2), regex(/x/)), b }),
  (b) => ({
    a: z.discriminatedUnion('b', [
      z.object({ b: z.literal('x'), a: z.int().optional() }),
      z.object({ b: z.literal('y') }),
    ]),
    b,
  }),
  (b) => ({ a: z.object({ a: z.number().gt(0) }).and(z.object({ b: z.string().optional() })), b }),
];

const specs = fc
  .tuple(programs, fc.constantFrom(...FRAMES))
  .map(([{ text, make }, frame]) => ({ text, spec: frame(make('chains')) }));

/** A form may refuse a spec, but only by saying what it cannot describe. */
function unlessRefused<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (thrown) {
    expect(String(thrown)).toMatch(/^TypeError: Invalid spec.*cannot describe .*; ./);
    return undefined;
  }
}

function schemasIn(schema: unknown): Schema[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const {
    properties,
    $defs,
    definitions,
    anyOf,
    allOf,
    oneOf,
    items,
    prefixItems,
    additionalProperties,
    not,
  } = schema as Schema;
  const named = [properties, $defs, definitions].flatMap((one) =>
    Object.values<unknown>((one ?? {}) as Schema),
  );
  return [
    schema as Schema,
    ...[named, anyOf, allOf, oneOf, items, prefixItems, additionalProperties, not]
      .flat()
      .flatMap(schemasIn),
  ];
}

test('the portable and OpenAPI 3.0 forms take the same values as the plain one', () => {
  const [ajv2020, ajv7, ajv4] = [
    new Ajv2020(options),
    new Ajv(options),
    new Draft4.default(options),
  ];
  const seen = { accepted: 0, refused: 0, inOpenApi: 0 };
  fc.assert(
    fc.property(specs, fc.array(data, { minLength: 10, maxLength: 10 }), ({ spec }, samples) => {
      const portable = toJsonSchema(spec, { portable: true });
      const openApi = unlessRefused(() => toJsonSchema(spec, { target: 'openapi-3.0' }));
      const strict = unlessRefused(() => toJsonSchema(spec, { strict: true }));
      const plain = ajv2020.compile(toJsonSchema(spec));
      const forms = [
        ajv2020.compile(portable),
        ajv7.compile(toJsonSchema(spec, { portable: true, target: 'draft-07' })),
      ];
      if (openApi) forms.push(ajv4.compile(openApi));
      const values = [
        ...samples.flatMap((one) => [one, { a: one }, { a: { ...one, b: 'x' }, b: one.b }]),
        ...(strict ? fc.sample(valuesOf(strict), 10) : []),
      ];
      for (const value of JSON.parse(JSON.stringify(values)) as unknown[]) {
        const expected = plain(value);
        const wrong = forms.find((form) => form(value) !== expected);
        if (wrong) {
          expect.fail(
            `${JSON.stringify(value)} is taken: ${String(expected)}, but not so by ${JSON.stringify(wrong.schema)}`,
          );
        }
        seen[expected ? 'accepted' : 'refused']++;
        if (openApi) seen.inOpenApi++;
      }
      expect(schemasIn(portable).filter(({ type }) => Array.isArray(type))).toEqual([]);
      expect(
        schemasIn(openApi).filter(
          ({ type, items }) => type === 'null' || (type === 'array' && !items),
        ),
      ).toEqual([]);
      for (const ajv of [ajv2020, ajv7, ajv4]) ajv.removeSchema();
    }),
    { numRuns },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(seen.refused / 20);
});

test('toSchema reads whatever its strict schema allows, unless a comment names a further check', () => {
  const ajv = new Ajv2020(options);
  const seen = { read: 0, withNull: 0 };
  const unconverted = specs.filter(({ text }) => !text.includes('coerce'));
  fc.assert(
    fc.property(unconverted, ({ spec }) => {
      const { jsonSchema, validate } = toSchema(spec, { strict: true })['~standard'];
      const strict = unlessRefused(() => jsonSchema.input({ target: 'draft-2020-12' }));
      if (!strict || /"(\$comment|format)"/.test(JSON.stringify([strict, toJsonSchema(spec)]))) {
        return;
      }
      const allows = ajv.compile(strict);
      for (const value of fc.sample(valuesOf(strict), 30).filter((one) => allows(one))) {
        const text = JSON.stringify(value);
        const result = validate(value);
        if (!('value' in result)) {
          expect.fail(
            `${text} fits ${JSON.stringify(strict)}, but gives ${JSON.stringify(result)}`,
          );
        }
        expect(JSON.stringify(value)).toBe(text);
        seen.read++;
        if (text.includes('null')) seen.withNull++;
      }
      ajv.removeSchema();
    }),
    { numRuns: numRuns * 3 },
  );
  expect(Math.min(seen.read, seen.withNull)).toBeGreaterThan(numRuns);
});

/** Each path that a schema describes, with a type that it has there, and whether its key is required. */
function structureOf(
  schema: Schema,
  root = schema,
  path = '',
  references: unknown[] = [],
): string[] {
  const { $ref, type, anyOf, properties, items, required, nullable } = schema;
  const below = (part: unknown, step = '', seen = references) =>
    structureOf(part as Schema, root, path + step, seen);
  if ($ref) {
    const target = ((root.$defs ?? {}) as Schema)[($ref as string).slice('#/$defs/'.length)];
    return references.includes($ref) ? [] : below(target, '', [...references, $ref]);
  }
  const members = (schema.enum ?? []) as unknown[];
  return [
    ...(members.length > 0
      ? members.map((member) => `${path} = ${String(member)}`)
      : type
        ? [`${path}: ${type as string}`]
        : []),
    ...(nullable ? [`${path}: null`] : []),
    ...((anyOf ?? []) as unknown[]).flatMap((part) => below(part)),
    ...((required ?? []) as string[]).map((key) => `${path}.${key} is required`),
    ...Object.entries((properties ?? {}) as Schema).flatMap(([key, part]) =>
      below(part, `.${key}`),
    ),
    ...(items ? below(items, '[]') : []),
  ];
}

function expectSameStructure(sent: unknown, ours: Schema) {
  expect(new Set(structureOf(sent as Schema))).toEqual(new Set(structureOf(ours)));
}

async function sentToGemini(inputSchema: ReturnType<typeof toSchema<Spec>>) {
  let body = '';
  const reply = {
    candidates: [{ content: { role: 'model', parts: [{ text: 'Done' }] }, finishReason: 'STOP' }],
  };
  const fetch = (_: unknown, init?: RequestInit) => {
    body = init?.body as string;
    return Promise.resolve(Response.json(reply));
  };
  const model = createGoogleGenerativeAI({ apiKey: 'none', fetch })('gemini-2.5-flash');
  await generateText({ model, prompt: 'Go', tools: { run: tool({ inputSchema }) }, maxRetries: 0 });
  const { tools } = JSON.parse(body) as { tools: [{ functionDeclarations: [Schema] }] };
  const [{ parameters, parametersJsonSchema }] = tools[0].functionDeclarations;
  return parameters ?? parametersJsonSchema;
}

test('the SDKs of OpenAI, Anthropic and Gemini take each spec that they can express, and keep its structure', async () => {
  const seen = { openAi: 0, anthropic: 0, gemini: 0 };
  await fc.assert(
    fc.asyncProperty(specs, async ({ spec }) => {
      const [schema, strict] = [toSchema(spec), toSchema(spec, { strict: true })];
      const portable = schema['~standard'].jsonSchema.input({ target: 'draft-2020-12' });
      const closed = unlessRefused(() =>
        strict['~standard'].jsonSchema.input({ target: 'draft-07' }),
      );
      if (closed) {
        expectSameStructure(standardResponseFormat(strict, 'reply').json_schema.schema, closed);
        seen.openAi++;
      }
      const parts = schemasIn(portable);
      // Neither of the others has tuples, or can say that a value must fit two schemas.
      if (parts.some(({ prefixItems, allOf }) => prefixItems ?? allOf)) return;
      // Anthropic has no way to say "any value".
      const isTyped = ({ type, anyOf, $ref }: Schema) => type ?? anyOf ?? $ref;
      const others = new Set(parts.map(({ additionalProperties }) => additionalProperties));
      if (parts.every((part) => isTyped(part) !== undefined || others.has(part))) {
        expectSameStructure(betaStandardSchemaOutputFormat(schema).schema, portable);
        seen.anthropic++;
      }
      const sent = await sentToGemini(schema);
      expectSameStructure(sent, portable);
      // Gemini refuses these beside `anyOf`.
      expect(
        schemasIn(sent).filter(
          ({ anyOf, type, items, format }) => anyOf && (type ?? items ?? format),
        ),
      ).toEqual([]);
      seen.gemini++;
    }),
    { numRuns },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(numRuns / 3);
});
