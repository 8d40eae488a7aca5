import { readFileSync } from 'node:fs';
import { inspect, isDeepStrictEqual } from 'node:util';
import { compileFunction } from 'node:vm';
import { initTRPC } from '@trpc/server';
import * as library from 'typed-extractor';
import {
  defaulted,
  described,
  ExtractorError,
  min,
  nullable,
  the,
  toJsonSchema,
} from 'typed-extractor';
import type { Infer, InferInput, Spec } from 'typed-extractor';
import { describe, expect, expectTypeOf, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { of } from '../helpers.js';

// The code under test is taken from the tables of the page, so the two cannot drift apart.
const rows = [...readFileSync('docs/from-zod.md', 'utf8').matchAll(/^\|(.*)\|(.*)\|(.*)\|$/gm)]
  .map((cells) => cells.slice(1).map((cell) => cell.trim().replace(/^`([^`]*)`$/, '$1')))
  .map(([zod = '', here = '', note = '']) => ({ zod, here, note }))
  .filter(({ zod }) => !/^(?:Zod|-+)$/.test(zod));

// The notes that speak of a port's JSON Schema. Any other note is a difference in what it reads.
const TAKES_ANYTHING = 'Its JSON Schema takes anything.';
const NEEDS_OUTPUT = 'Needs `output`.';

/** What the names in a row stand for, unless its case says otherwise. */
const NAMES = {
  schema: z.int(),
  spec: 'int',
  obj: z.object({ id: z.int(), name: z.string() }),
  fields: { id: 'int', name: 'string' },
};

function evaluate(code: string, names?: object): unknown {
  const scope = { ...library, z, ...NAMES, ...names };
  const run = compileFunction(`return (${code});`, Object.keys(scope));
  return Reflect.apply(run, undefined, Object.values(scope));
}

/** An input that stands for the value of a key: `new Keyed({})` has none. Its result is the whole object. */
class Keyed {
  constructor(readonly object: { key?: unknown }) {}
}
const ABSENT = new Keyed({});
const UNDEFINED_KEY = new Keyed({ key: undefined });
const REFUSED = Symbol('refused');
const THROWS = Symbol('throws another error');

/** Every row runs on these, besides the values of its case. */
const COMMON = [ABSENT, undefined, null, '', ' ', 'x', 1.5, true, [], {}];

interface Case {
  names?: object;
  /** Values for which both sides give the same result. */
  takes: unknown[];
  /** Values that both sides refuse. */
  refuses?: unknown[];
  /** All on which the sides disagree. */
  differs?: [input: unknown, zod: unknown, here: unknown][];
  /** A refusal with one of these sentences counts as that sentence. */
  sentences?: string[];
}

const ada = { id: 1, name: 'Ada' };
const day = new Date('2031-05-06T00:00:00Z');
const id = '3f2b8c1e-9d4a-4b6f-8a2c-5e7d1f0a9b3c';
const longEmail = `${'a'.repeat(250)}@example.org`;
const trimmed = { schema: z.string().trim(), spec: the.trim().string(), value: ' a ' };

/** The rows that hold a schema and a spec, by their Zod side. */
const SPECS: Record<string, Case> = {
  'z.string()': { takes: ['a', ''], refuses: [1] },
  'z.number()': { takes: [0, -1.5], refuses: ['1', NaN, Infinity, 1n] },
  'z.int()': { takes: [0, -1], refuses: ['1', 2 ** 53, 1n] },
  'z.boolean()': { takes: [false], refuses: ['true', 1] },
  'z.bigint()': { takes: [1n], refuses: ['1'], differs: [[1, REFUSED, 1n]] },
  'z.date()': {
    takes: [day],
    refuses: [new Date(NaN), 0],
    differs: [['2031-05-06', REFUSED, day]],
  },
  "z.literal('a')": { takes: ['a'], refuses: ['A', ' a'] },
  "z.enum(['a', 'b'])": { takes: ['a', 'b'], refuses: ['c', 0] },
  'z.unknown()': {
    takes: [1, null, UNDEFINED_KEY, ada],
    differs: [[ABSENT, REFUSED, { key: undefined }]],
  },
  'z.void()': {
    takes: [undefined],
    refuses: [null, 0],
    differs: [[ABSENT, REFUSED, { key: undefined }]],
  },
  'z.instanceof(URL)': { takes: [new URL('https://example.org')], refuses: [day] },
  'z.custom(test)': {
    names: { test: (value: unknown) => value !== 0 },
    takes: [1, null, undefined],
    refuses: [0],
    differs: [[ABSENT, REFUSED, { key: undefined }]],
  },

  'schema.optional()': {
    takes: [1, ABSENT],
    refuses: [null],
    differs: [[UNDEFINED_KEY, { key: undefined }, {}]],
  },
  'schema.nullable()': { takes: [1, null], refuses: [ABSENT, UNDEFINED_KEY] },
  'schema.nullish()': {
    takes: [1, null, ABSENT],
    refuses: [''],
    differs: [[UNDEFINED_KEY, { key: undefined }, {}]],
  },
  'schema.default(value)': {
    names: trimmed,
    takes: ['b', ''],
    refuses: [null],
    differs: [
      [ABSENT, { key: ' a ' }, { key: 'a' }],
      [undefined, ' a ', 'a'],
    ],
  },
  'schema.prefault(value)': {
    names: trimmed,
    takes: ['b', ABSENT, UNDEFINED_KEY],
    refuses: [null],
  },
  'schema.catch(5)': { takes: [1, 'x', null, ABSENT] },

  'z.int().min(1).max(9)': { takes: [1, 9], refuses: [0, 10] },
  'z.number().positive()': { takes: [0.1], refuses: [0, -1] },
  'z.string().min(2)': { takes: ['ab', '  ', '😀😀'], refuses: ['a', '😀'] },
  'z.string().regex(/^a/)': { takes: ['ab'], refuses: ['ba'] },
  'z.string().trim().min(1)': { takes: [' a\n'], refuses: ['\t'] },
  'z.string().toLowerCase()': { takes: [' ÄB '], refuses: [1] },
  'z.string().toUpperCase()': { takes: [' äß '], refuses: [1] },
  'z.email()': {
    takes: ['ada+a@example.org'],
    refuses: ['ada@example', 'a..b@example.org', ' ada@example.org'],
    differs: [
      ['jörg@example.org', REFUSED, 'jörg@example.org'],
      ['a=b@example.org', REFUSED, 'a=b@example.org'],
      [longEmail, longEmail, REFUSED],
    ],
  },
  'z.url()': {
    takes: ['https://example.org/a?b', 'http://localhost:3000'],
    refuses: ['example.org'],
    differs: [
      ['mailto:ada@example.org', 'mailto:ada@example.org', REFUSED],
      [' https://example.org', 'https://example.org', REFUSED],
    ],
  },
  'z.uuid()': {
    takes: [id, id.toUpperCase()],
    refuses: [id.slice(1)],
    differs: [
      ['11111111-1111-9111-1111-111111111111', REFUSED, '11111111-1111-9111-1111-111111111111'],
    ],
  },
  'z.iso.date()': { takes: ['2032-02-29'], refuses: ['2031-02-29', '2031-5-6', day] },
  'z.iso.datetime()': {
    takes: ['2031-05-06T07:08:09Z', '2031-05-06T07:08:09.123Z'],
    refuses: ['2031-05-06', '2031-05-06T07:08:09', '2031-05-06T07:08Z'],
    differs: [
      ['2031-05-06T07:08:09+02:00', REFUSED, '2031-05-06T07:08:09+02:00'],
      ['2031-05-06t07:08:09z', REFUSED, '2031-05-06t07:08:09z'],
    ],
  },

  'z.object({ id: schema })': { takes: [ada], refuses: [{ id: '1' }, { id: null }] },
  'obj.strict()': {
    names: { obj: z.object({ by: z.object({ id: z.int() }) }), fields: { by: { id: 'int' } } },
    takes: [{ by: { id: 1 } }],
    refuses: [{ by: { id: 1 }, more: 1 }],
    differs: [[{ by: ada }, { by: { id: 1 } }, REFUSED]],
  },
  'obj.loose()': { takes: [{ ...ada, more: null }], refuses: [{ id: 1, more: 1 }] },
  'obj.extend({ age: schema })': { takes: [{ ...ada, age: 3, more: 1 }], refuses: [ada] },
  'obj.and(z.object({ age: schema }))': {
    names: {
      obj: z.object({ id: z.int(), age: z.int().min(1) }),
      fields: { id: 'int', age: the.int(min(1)) },
    },
    takes: [{ id: 1, age: 3, more: 1 }],
    refuses: [{ id: 1 }, { age: 3 }],
    differs: [[{ id: 1, age: 0 }, REFUSED, { id: 1, age: 0 }]],
  },
  'obj.pick({ id: true })': { takes: [ada, { id: 1 }], refuses: [{ name: 'Ada' }] },
  'obj.omit({ id: true })': { takes: [ada, { name: 'Ada' }], refuses: [{ id: 1 }] },
  'obj.partial()': {
    names: {
      obj: z.object({ id: z.int(), page: z.int().default(1) }),
      fields: { id: 'int', page: defaulted('int', 1) },
    },
    takes: [{ page: 2 }, { id: 1, page: 2 }],
    refuses: [{ id: null }, { page: null }, { page: '' }],
    differs: [
      [{}, { page: 1 }, {}],
      [{ id: undefined, page: 2 }, { id: undefined, page: 2 }, { page: 2 }],
    ],
  },
  'z.array(schema)': { takes: [[1, 2]], refuses: [1, ['1'], [null], [undefined], new Set([1])] },
  'z.array(schema).min(1)': { takes: [[1]], refuses: [[], ['1']] },
  'z.tuple([schema, z.string()])': { takes: [[1, 'a']], refuses: [[1], [1, 'a', 2], ['a', 1]] },
  'z.record(z.string(), schema)': {
    takes: [{ a: 1, '': 2 }],
    refuses: [{ a: '1' }, { a: null }],
    differs: [[new Map([['a', 1]]), REFUSED, { a: 1 }]],
  },
  "z.record(z.enum(['a', 'b']), schema)": {
    takes: [{ a: 1, b: 2 }],
    refuses: [{ a: 1, b: 2, c: 3 }],
    differs: [[{}, REFUSED, {}]],
  },
  'z.union([schema, z.string()])': { takes: [1, '1'], refuses: [false] },
  "z.discriminatedUnion('ok', [obj.extend({ ok: z.literal(false) })])": {
    takes: [{ ...ada, ok: false }],
    refuses: [ada, { ...ada, ok: true }, { ...ada, ok: null }, { ok: false }],
    differs: [[{ ...ada, ok: 'false' }, REFUSED, { ...ada, ok: false }]],
  },
  'z.lazy(() => schema)': { takes: [1], refuses: ['1'] },

  'z.coerce.number()': {
    takes: [' 1.5 ', '1e3', 1n],
    refuses: ['1px'],
    differs: [
      [null, 0, REFUSED],
      ['', 0, REFUSED],
      [' ', 0, REFUSED],
      [true, 1, REFUSED],
      [[], 0, REFUSED],
      ['0x10', 16, REFUSED],
      ['1,5', REFUSED, 1.5],
    ],
  },
  'z.coerce.date()': {
    takes: [day, '2031-05-06', '2031-05-06T07:08:09+02:00'],
    refuses: ['2031-13-01', new Date(NaN)],
    differs: [
      [null, new Date(0), REFUSED],
      [1.5, new Date(1), REFUSED],
      [true, new Date(1), REFUSED],
      ['6 May 2031 UTC', day, REFUSED],
      ['2031-04-31', new Date('2031-05-01'), REFUSED],
    ],
  },
  'z.coerce.boolean()': {
    takes: ['true', false, 1, 0],
    differs: [
      ['false', true, false],
      ['0', true, false],
      [undefined, false, REFUSED],
      [null, false, REFUSED],
      ['', false, REFUSED],
      [' ', true, REFUSED],
      ['x', true, REFUSED],
      [1.5, true, REFUSED],
      [[], true, REFUSED],
      [{}, true, REFUSED],
    ],
  },
  'z.stringbool()': {
    takes: ['true', 'FALSE', 'yes', 'off', '1', '0'],
    refuses: ['2'],
    differs: [
      [true, REFUSED, true],
      [0, REFUSED, false],
      [' on ', REFUSED, true],
      ['y', true, REFUSED],
      ['disabled', false, REFUSED],
    ],
  },
  'schema.transform(fn)': {
    names: { fn: (count: number) => 'a'.repeat(count) },
    takes: [2],
    refuses: ['2'],
    differs: [[-1, THROWS, REFUSED]],
  },
  'z.preprocess(fn, schema)': {
    names: { fn: (value: unknown) => Number(value ?? 7) },
    takes: ['2', ''],
    refuses: ['2.5'],
    differs: [
      [ABSENT, { key: 7 }, REFUSED],
      [undefined, 7, REFUSED],
      [null, 7, REFUSED],
    ],
  },
  'z.string().transform(fn).pipe(schema)': {
    names: { fn: Number },
    takes: ['2', ''],
    refuses: [2, '2.5'],
  },
  "schema.refine(test, 'No')": {
    names: { schema: NAMES.obj, spec: NAMES.fields, test: (user: typeof ada) => user.id < 9 },
    sentences: ['No'],
    takes: [ada],
    refuses: [{ ...ada, id: 10 }],
  },
  "obj.superRefine((v, ctx) => { if (v.id > 9) ctx.addIssue('No'); })": {
    sentences: ['No'],
    takes: [ada],
    refuses: [{ ...ada, id: 10 }, { id: 10 }],
  },
  "z.int().min(1, 'No')": { sentences: ['No'], takes: [1], refuses: [0] },
  "z.int('Bad').min(1, 'No')": {
    sentences: ['Bad', 'No'],
    takes: [1],
    refuses: ['1'],
    differs: [[0, { refused: 'No' }, { refused: 'Bad' }]],
  },
  "schema.describe('Age')": { takes: [1], refuses: ['1'] },
};

function outcome(read: () => unknown, sentences: string[] = []): unknown {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof z.ZodError || error instanceof ExtractorError)) return THROWS;
    const sentence = error.issues[0]?.message ?? '';
    return sentences.includes(sentence) ? { refused: sentence } : REFUSED;
  }
}

const isRefusal = (result: unknown) =>
  result === REFUSED || Object.hasOwn(Object(result) as object, 'refused');

describe.each(rows.filter(({ zod }) => zod in SPECS))('$zod', (row) => {
  const { names, takes, refuses = [], differs = [], sentences } = SPECS[row.zod] as Case;
  const schema = evaluate(row.zod, names) as z.ZodType;
  const spec = evaluate(row.here, names) as Spec;

  const byZod = (input: unknown) =>
    input instanceof Keyed ? z.object({ key: schema }).parse(input.object) : schema.parse(input);
  const bySpec = (input: unknown) =>
    input instanceof Keyed ? of(input.object).read({ key: spec }) : of(input).read(spec);
  const run = (input: unknown) => [
    input,
    outcome(() => byZod(input), sentences),
    outcome(() => bySpec(input), sentences),
  ];

  test('the sides agree, except where the page says so', () => {
    const isPinned = (input: unknown) => differs.some(([one]) => isDeepStrictEqual(one, input));
    const results = [...COMMON.filter((input) => !isPinned(input)), ...takes, ...refuses].map(run);

    const disagreeing = results.filter(([, zod, here]) => !isDeepStrictEqual(zod, here));
    expect(disagreeing.map((result) => inspect(result, { breakLength: Infinity }))).toEqual([]);
    expect(takes.filter((input) => isRefusal(run(input)[2]))).toEqual([]);
    expect(refuses.filter((input) => !isRefusal(run(input)[2]))).toEqual([]);
    expect(differs.map(([input]) => run(input))).toStrictEqual(differs);
    const difference = row.note.replace(TAKES_ANYTHING, '').replace(NEEDS_OUTPUT, '').trim();
    expect(differs.length > 0).toBe(difference !== '');
  });

  test('the port has the JSON Schemas that the page says', () => {
    const keywords = Object.keys(toJsonSchema(spec)).filter((key) => !key.startsWith('$'));
    expect(keywords.length === 0).toBe(row.note.includes(TAKES_ANYTHING));

    const needsOutput = row.note.includes(NEEDS_OUTPUT);
    if (needsOutput) expect(() => toJsonSchema(spec, { io: 'output' })).toThrow(TypeError);
    const port = needsOutput ? described(spec, { output: 'int' }) : spec;
    expect(() => toJsonSchema(port, { io: 'output' })).not.toThrow();
  });
});

type Row = (typeof rows)[number];

const nested = { schema: z.object({ by: NAMES.obj }), spec: { by: NAMES.fields } };
const good = { by: ada };
const bad = { by: { id: 'x', name: 'Ada' } };
const INPUTS = [...COMMON.filter((input) => input !== ABSENT), good, bad];

/** Both sides of a row for the input `x`, in which `error` is that side's error for it. */
function call(row: Row, x: unknown): unknown[] {
  const result = of(x).safeRead(nested.spec as Spec);
  return [
    outcome(() => evaluate(row.zod, { ...nested, x, error: nested.schema.safeParse(x).error })),
    outcome(() => evaluate(row.here, { ...nested, x, error: result.ok ? null : result.error })),
  ];
}

/** The rows that use a schema and a spec, by their Zod side. */
const USES: Record<string, (row: Row) => unknown> = {
  'schema.parse(x)': (row) => {
    for (const x of INPUTS) {
      expect(call(row, x)).toEqual(x === good ? [good, good] : [REFUSED, REFUSED]);
    }
  },
  'schema.safeParse(x)': (row) => {
    expect(call(row, good)).toEqual([
      { success: true, data: good },
      { ok: true, value: good },
    ]);
    for (const x of INPUTS.filter((input) => input !== good)) {
      expect(call(row, x)).toMatchObject([{ success: false }, { ok: false }]);
    }
  },
  'z.flattenError(error)': (row) => {
    expect(call(row, bad)).toEqual([
      { formErrors: [], fieldErrors: { by: ['Invalid input: expected number, received string'] } },
      { 'by.id': ['expected int, got string "x"'] },
    ]);
    for (const x of [undefined, null, '']) {
      expect(call(row, x)).toEqual([
        { formErrors: [expect.any(String)], fieldErrors: {} },
        { '': [expect.any(String)] },
      ]);
    }
  },
  'z.prettifyError(error)': (row) => {
    expect(call(row, bad)).toEqual([
      '✖ Invalid input: expected number, received string\n  → at by.id',
      'by.id: expected int, got string "x"',
    ]);
    for (const by of [undefined, null, '']) {
      expect(call(row, { by })).toEqual([
        expect.stringMatching(/at by$/),
        expect.stringMatching(/^by: /),
      ]);
    }
  },
  'z.toJSONSchema(schema)': (row) => {
    const names = {
      schema: z.object({ name: z.string().default('a').describe('Who') }),
      spec: { name: described(defaulted('string', 'a'), 'Who') },
    };
    const output = {
      properties: { name: { type: 'string', description: 'Who' } },
      required: ['name'],
    };
    expect(evaluate(row.zod, names)).toMatchObject(output);
    expect(evaluate(row.here, names)).toMatchObject(output);
    expect(toJsonSchema(names.spec)).not.toHaveProperty('required');
  },
  'procedure.input(schema)': async (row) => {
    const { procedure, router } = initTRPC.create();
    for (const code of [row.zod, row.here]) {
      const built = evaluate(code, { ...nested, procedure }) as typeof procedure;
      const { echo } = router({ echo: built.query(({ input }) => input) }).createCaller({});
      for (const x of INPUTS) {
        if (x === good) await expect(echo(x as never)).resolves.toEqual(good);
        else await expect(echo(x as never)).rejects.toMatchObject({ code: 'BAD_REQUEST' });
      }
    }
  },
};

test.each(rows.filter(({ zod }) => zod in USES))('$zod does as the page says', async (row) => {
  await USES[row.zod]?.(row);
});

test('every row has a case, and every case a row', () => {
  const types = ['z.infer<typeof schema>', 'z.input<typeof schema>'];
  const cases = [...Object.keys(SPECS), ...Object.keys(USES), ...types];
  expect(rows.map(({ zod }) => zod).sort()).toEqual(cases.sort());
});

test('Infer and InferInput name the types that z.infer and z.input do', () => {
  const schema = z.object({ page: z.int().default(1), bio: z.string().nullable() });
  const spec = { page: defaulted('int', 1), bio: nullable('string') };
  expectTypeOf<Infer<typeof spec>>().toEqualTypeOf<z.infer<typeof schema>>();
  expectTypeOf<InferInput<typeof spec>>().toEqualTypeOf<z.input<typeof schema>>();
  expect(of({ bio: null }).read(spec)).toEqual(schema.parse({ bio: null }));
});

test('the two ports that the page warns of change the data', () => {
  expect(of({}).read({ age: 'intOrNull' })).toEqual({ age: null });
  expect(of(null).read(the.or(5).int())).toBe(5);
});

test('a time without an offset is local to z.coerce.date, and UTC here', () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(z.coerce.date().parse('2031-05-06T09:00')).toEqual(new Date('2031-05-06T00:00Z'));
  expect(of('2031-05-06T09:00').read('date')).toEqual(new Date('2031-05-06T09:00Z'));
});
