import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import {
  between,
  email,
  max,
  min,
  nonEmpty,
  nullable,
  optional,
  refine,
  regex,
  the,
  url,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { jsonSchema, openApi } from 'typed-extractor/json-schema';
import { matchers } from 'typed-extractor/testing';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { Contract } from '../../src/testing/search/contract.js';
import { Search } from '../../src/testing/search/search.js';
import { of } from '../helpers.js';

function findings(...all: Parameters<typeof matchers.toGuarantee>): string[] {
  const { pass, message } = matchers.toGuarantee(...all);
  return pass ? [] : message().split('\n  ').slice(1);
}

function object(properties: Record<string, object>, required = Object.keys(properties)) {
  return { type: 'object', properties, required };
}

const text = { type: 'string' };
const integer = { type: 'integer' };
const textOrNull = { type: ['string', 'null'] };
const flag = { type: 'boolean' };
const card = object({ type: { const: 'card' }, last4: text });
const bank = object({ type: { const: 'bank' }, iban: text }, ['type']);
const holding = (schema: object) => jsonSchema(object({ a: schema }));

describe('without samples', () => {
  test.each<[object, Spec, string]>([
    [{ enum: ['x', 'y', 'z'] }, the.enum(['x']), 'a: may be "y" or "z"'],
    [{ ...text, minLength: 1 }, the.enum(['x']), 'a: may be other text'],
    [{ ...text, maxLength: 300 }, the.string(max(255)), 'a: may be text of 300 characters'],
    [{ ...text, pattern: '^(?:ab|cd)$' }, the.enum(['ab']), 'a: may be other text (such as "cd")'],
    [{ ...integer, minimum: 0, maximum: 9 }, the.int(between(1, 8)), 'a: may be 0 or 9'],
    [{ ...integer, format: 'int64' }, 'int', 'a: may be a number beyond 2^53'],
    [{ anyOf: [text, object({ id: text })] }, 'string', 'a: may be an object'],
    [{ oneOf: [card, bank] }, the.match('type', { card: {} }), 'a.type: may be "bank"'],
    [
      { oneOf: [card, bank] },
      the.match('type', { card: {}, bank: { iban: 'string' } }),
      'a.iban: may be absent',
    ],
    [
      { type: 'array', items: object({ id: integer }) },
      [{ id: 'string' }],
      'a[].id: may be a number',
    ],
    [{ type: 'array', items: text }, the.list('string', max(50)), 'a: may be a list of 101 items'],
    [
      { type: 'array', items: text, minItems: 1 },
      (e) => e.get(1).string(),
      'a: may be a list of 1 item',
    ],
    [
      { type: 'object', additionalProperties: textOrNull },
      the.record('string'),
      'a[]: may be null',
    ],
    [
      object({ id: text }),
      the.exact().read({ id: 'string' }),
      'a: may be an object with another key',
    ],
    [object({ id: text }), { di: optional('string') }, 'a.di: is not in the contract'],
    [object({ id: textOrNull }, []), z.object({ id: z.string().optional() }), 'a.id: may be null'],
  ])('%j has a gap: %#', (schema, spec, line) => {
    expect(findings(holding(schema), { a: spec })).toEqual([line]);
  });

  test.each<[object, Spec]>([
    [integer, 'int'],
    [{ type: 'number', multipleOf: 2, minimum: 3 }, the.int(min(4))],
    [{ ...text, format: 'date-time' }, 'date'],
    [{ ...text, pattern: '^[1-9]\\d{0,5}$' }, the.coerce().int()],
    [
      { oneOf: [card, bank] },
      the.match('type', { card: { last4: 'string' }, bank: { iban: optional('string') } }),
    ],
    [{ type: 'object', additionalProperties: text }, { order: optional('string') }],
    [{ type: 'array', items: text, minItems: 3, uniqueItems: true }, the.list('string', min(3))],
    [object({ id: text }), (e) => structuredClone(e.value())],
  ])('%j has none: %#', (schema, spec) => {
    expect(findings(holding(schema), { a: spec }, [])).toEqual([]);
  });

  test('an if decides which keys are promised', () => {
    const contract = jsonSchema({
      ...object({ state: { enum: ['ok', 'failed'] }, value: integer }, ['state']),
      if: object({ state: { const: 'ok' } }),
      then: { required: ['value'] },
    });
    expect(findings(contract, { value: 'int' })).toEqual(['value: may be absent']);
    const careful = (e: Extractor) => e.get('state').string() === 'ok' && e.get('value').int();
    expect(findings(contract, careful)).toEqual([]);
  });

  test('plain code is followed past its first gap, and into a branch on free text', () => {
    const contract = jsonSchema(object({ id: text, state: text, at: textOrNull }, ['state', 'at']));
    const read = (e: Extractor) => [
      e.get('id').string(),
      e.get('state').string() === 'closed' && e.get('at').string(),
    ];
    expect(findings(contract, read)).toEqual(['id: may be absent', 'at: may be null']);
  });

  test('a fault that needs three changes is found', () => {
    const contract = jsonSchema(object({ a: flag, b: flag, c: flag }));
    const spec = refine({ a: 'bool', b: 'bool', c: 'bool' }, ({ a, b, c }, e) => {
      if (a && b && c) e.fail('at most two');
    });
    expect(findings(contract, spec)).toEqual(['c: may be true']);
  });

  test('a recursion ends, also one that no payload can end', () => {
    const tree = object({ name: textOrNull, kid: { $ref: '#' } }, ['name']);
    const spec: Spec = { name: 'string', kid: optional(the.lazy(() => spec)) };
    expect(findings(jsonSchema(tree), spec)[0]).toBe('name: may be null');
    expect(findings(jsonSchema({ ...tree, required: ['kid'] }), {})).toEqual([
      'the root: no object that the contract accepts could be built; give a sample that has one',
    ]);
  });

  test('a spec of ours is an older version, which need not know a new optional key', () => {
    const v1 = { port: the.int(between(1, 9)) };
    expect(findings(v1, { ...v1, host: optional('string') })).toEqual([]);
    expect(findings(v1, { port: the.int(min(2)), host: 'string' })).toEqual([
      'port: may be 1',
      'host: may be absent',
    ]);
  });
});

describe('unions', () => {
  test('each of 600 alternatives is tried', () => {
    const members = Array.from({ length: 600 }, (_, index) => `c${index}`);
    const contract = holding({ oneOf: members.map((member) => ({ const: member })) });
    expect(findings(contract, { a: the.enum(members.slice(0, -1)) })).toEqual(['a: may be "c599"']);
  });

  test('too many combinations are no pass where they are read', () => {
    const allOf = Array.from({ length: 10 }, (_, index) => ({
      anyOf: [object({ [`k${index}`]: text }), object({ [`k${index}`]: integer })],
    }));
    const contract = jsonSchema(object({ a: { anyOf: [{ allOf }] }, b: text }));
    expect(findings(contract, { a: { k0: 'string' } })).toEqual([
      'a: has more than 500 combinations of allOf, anyOf, oneOf and if; give a sample of each that you rely on',
    ]);
    const a = Object.fromEntries(allOf.map((_, index) => [`k${index}`, 'x']));
    expect(findings(contract, { a: { k9: the.oneOf('string', 'int') } }, [{ a, b: 'x' }])).toEqual(
      [],
    );
    expect(findings(contract, { b: 'string' })).toEqual([]);
  }, 60_000);

  test('a null that fits two branches of a oneOf is no doubt', () => {
    const oneOf = [text, integer].map((schema) => ({ ...schema, nullable: true }));
    const api = openApi({ openapi: '3.0.3', components: { schemas: { A: { oneOf } } } });
    expect(findings(api.schema('A'), the.oneOf('string', 'int'))).toEqual([]);
  });
});

describe('records', () => {
  const record = { type: 'object', additionalProperties: text };
  const otherKey = 'a: may be an object with another key';

  test.each<[object, Spec, string]>([
    [
      { ...record, propertyNames: { enum: ['en', 'de'] } },
      the.record('string', the.enum(['en'])),
      otherKey,
    ],
    [record, the.record('string', the.string(max(40))), otherKey],
    [record, the.record('string', the.string(regex(/^\w+$/))), otherKey],
    [{ ...record, patternProperties: { '^x-': integer } }, the.record('int'), 'a[]: may be text'],
  ])('each kind of key of %j is tried: %#', (schema, spec, line) => {
    expect(findings(holding(schema), { a: spec })).toEqual([line]);
  });
});

describe('limits', () => {
  const texts = { type: 'array', items: text };
  const dateTime = { ...text, format: 'date-time' };

  test.each<[object, Spec, string]>([
    [texts, the.list('string', max(200)), 'a list of 201 items'],
    [texts, (e) => e.list('string', max(200)), 'a list of 201 items'],
    [texts, z.array(z.string()).max(500), 'a list of 501 items'],
    [integer, z.number().max(1e12), '1000000000001'],
    ...['uuid', 'email', 'uri'].map((format): [object, Spec, string] => [
      { type: 'array', items: { ...text, format }, uniqueItems: true },
      the.list('string', max(50)),
      'a list of 101 items',
    ]),
    [{ ...texts, maxItems: 2000 }, the.list('string', max(1000)), 'a list of 1,001 items'],
    [integer, the.int(max(4_294_967_295)), '4294967296'],
    [integer, nullable(the.or(1).int(min(-1e12))), '-1000000000001'],
    [text, the.string(max(100_000)), 'text of 100,001 characters'],
    [{ ...text, pattern: '^[a-z]+$' }, the.string(max(500)), 'text of 501 characters'],
    [{ ...text, format: 'uri' }, the.string(max(2048)), 'text of 2,049 characters'],
    [
      dateTime,
      the.date(max(new Date('2100-01-01'))),
      'other text (such as "2100-01-02T00:00:00.000Z")',
    ],
    [
      dateTime,
      the.date(min(new Date('2000-01-01'))),
      'other text (such as "1969-05-06T07:08:09.123+02:00")',
    ],
  ])('%j goes past that of the spec: %#', (schema, spec, words) => {
    expect(findings(holding(schema), { a: spec })).toEqual([`a: may be ${words}`]);
  });

  test('the range that Zod gives any integer is not tried on a Unix time beside it', () => {
    const contract = jsonSchema(object({ id: integer, at: integer }));
    expect(findings(contract, { id: z.int(), at: the.date({ unit: 'seconds' }) })).toEqual([]);
  });

  test('none of the spec leads past 2^53', () => {
    expect(findings(jsonSchema(integer), the.int(max(Number.MAX_SAFE_INTEGER)))).toEqual([]);
  });
});

test.each<[object, Spec, string]>([
  [
    { ...object({ x: text, y: text }, []), minProperties: 1 },
    { x: 'string' },
    'a.x: may be absent',
  ],
  [
    { type: 'array', items: object({ id: integer }), uniqueItems: true, minItems: 1 },
    the.tuple({ id: 'int' }),
    'a: may be a list of 2 items',
  ],
  [
    { type: 'array', contains: text },
    ['string'],
    'a[]: may be a number, a boolean, null, a list or an object',
  ],
  [
    { type: 'array', prefixItems: [text, text, text, integer], items: false },
    ['string'],
    'a[]: may be a number',
  ],
])('a change that needs others is built for %j', (schema, spec, line) => {
  expect(findings(holding(schema), { a: spec })).toEqual([line]);
});

describe('unusual values', () => {
  const uuid = jsonSchema({ ...text, format: 'uuid' });

  test.each<[Spec, Spec, string]>([
    [jsonSchema({ ...text, minLength: 1 }), the.trim().string(nonEmpty()), 'text of only spaces'],
    [the.lowerCase().enum(['info']), the.enum(['info']), 'other text (such as "INFO")'],
    [the.trim().string(email()), the.string(email()), 'other text (such as " a@example.com ")'],
    [jsonSchema({ ...text, maxLength: 2 }), (e) => btoa(e.string()), 'other text (such as "€ ")'],
    [jsonSchema(text), the.string(regex(/^.*$/)), 'other text (such as "a\\nb")'],
    [
      uuid,
      the.string(regex(/^[\da-f-]+$/)),
      'other text (such as "0B5A7C3E-1F2D-4E6A-9B8C-7D6E5F4A3B2C")',
    ],
    [uuid, z.uuid(), 'other text (such as "0b5a7c3e-1f2d-0e6a-0b8c-7d6e5f4a3b2c")'],
    [the.string(email()), the.string(regex(/^[\w.@]+$/)), 'other text (such as "a+b@example.com")'],
    [the.int(between(0, 8)), the.enum([0, 1, 2, 3, 4, 6, 7, 8]), 'another number'],
    [
      the.string(url({ protocols: ['https', 'ftp'] })),
      the.string(url()),
      'other text (such as "ftp://example.com/")',
    ],
    [the.split().list(the.enum(['a', 'b'])), the.split().list(the.enum(['a'])), '"b"'],
  ])('are tried: %#', (contract, spec, words) => {
    expect(findings(contract, spec)).toEqual([`the root: may be ${words}`]);
    expect(findings(contract, contract)).toEqual([]);
  });
});

describe('a key that the contract does not list', () => {
  const renamed = the
    .transform((value) => ({ b: (value as { a: unknown }).a }))
    .read({ b: 'string' });
  const parse = compile({ a: 'string' });

  test.each<[object, Spec]>([
    [text, (e) => parse(e.value())],
    [text, renamed],
    [text, (e) => e.set('b', 1).read({ a: 'string', b: 'int' })],
    [{ const: { x: 1 } }, { a: { x: 'int' } }],
  ])('is no finding if the reader or a constant supplies it: %#', (schema, spec) => {
    expect(findings(holding(schema), spec)).toEqual([]);
  });

  test('hides no finding beside it', () => {
    expect(findings(holding(textOrNull), renamed)).toEqual(['a: may be null']);
    const read = (e: Extractor) => e.set('b', 1).read({ b: 'int', c: the.or(1).int() });
    expect(findings(holding(text), read)).toEqual(['c: is not in the contract']);
  });
});

test('an item that cannot be built is no pass, until a sample has one', () => {
  const list = { type: 'array', items: { ...text, format: 'code' } };
  const contract = jsonSchema(list, { formats: { code: /^Z-77$/ } });
  expect(findings(contract, ['string'])).toEqual([
    '[]: no string that the contract accepts could be built; give a sample that has one',
  ]);
  expect(findings(contract, ['string'], [['Z-77']])).toEqual([]);
});

test('running out of runs is no pass', () => {
  const contract = z.enum(Array.from({ length: 21_000 }, (_, index) => `m${index}`));
  expect(findings(contract, 'string')[0]).toContain('20,000 runs were not enough');
}, 60_000);

test('a nullable that jsonSchema ignores fails where it is read, and names openApi', () => {
  const contract = jsonSchema(object({ a: { anyOf: [text], nullable: true }, b: text }));
  expect(findings(contract, { a: 'string' })).toEqual([
    'a: has a nullable that jsonSchema ignores; read the document with openApi',
  ]);
  expect(findings(contract, { b: 'string' })).toEqual([]);
});

test('the members of a Zod contract are tried beside a type that JSON lacks', () => {
  const contract = z.object({ at: z.coerce.date(), state: z.enum(['a', 'b']) });
  const sample = { at: '2031-05-06', state: 'a' };
  expect(findings(contract, { state: the.enum(['a']) }, [sample])).toEqual(['state: may be "b"']);
});

test('a message shows no value of a sample', () => {
  const contract = jsonSchema(
    object({ strict: flag, pin: integer, id: { ...text, pattern: '^x' } }),
  );
  const read = (e: Extractor) =>
    e.get('strict').bool() && e.read({ pin: the.int(max(9)), id: the.enum(['x']) });
  const lines = findings(contract, read, [{ strict: false, pin: 4711, id: 'xylophone' }]);
  expect(lines.map((line) => line.split(':')[0])).toEqual(['pin', 'id']);
  expect(lines.join()).not.toMatch(/4711|xylo/);
});

test('a sample of 100 items costs as many reads of an item as one of 10', () => {
  const contract = jsonSchema({ type: 'array', items: object({ id: integer }) });
  const reads = [10, 100].map((length) => {
    const item = vi.fn((e: Extractor) => e.get('id').int());
    findings(contract, [item], [Array.from({ length }, (_, id) => ({ id }))]);
    return item.mock.calls.length - 2 * length;
  });
  expect(reads[1]).toBe(reads[0]);
});

test('a reader that crashes on every payload is quoted', () => {
  const read = () => {
    throw new RangeError('no database');
  };
  expect(findings(jsonSchema(text), read)[1]).toBe('the spec threw RangeError: no database');
});

describe('allow', () => {
  const contract = jsonSchema(
    object({ state: { enum: ['a', 'b', null] }, name: textOrNull }, ['name']),
  );
  const spec = { state: the.enum(['a']), name: 'string' } as const;

  test('a kind hides no other kind', () => {
    const allow = { state: ['absent'], '*': ['null'] } as const;
    expect(findings(contract, spec, [], { allow })).toEqual(['state: may be "b"']);
    expect(
      findings(contract, spec, [], { allow: { ...allow, state: ['absent', 'value', 'type'] } }),
    ).toEqual(['state (type): is allowed, but is no finding']);
  });

  test('an unknown kind is a mistake', () => {
    expect(() => findings(contract, spec, [], { allow: { state: ['nul' as 'null'] } })).toThrow(
      TypeError,
    );
  });

  test.each(['', 'the root'])('%j is the root', (path) => {
    expect(findings(jsonSchema(textOrNull), 'string', ['x'], { allow: [path] })).toEqual([]);
  });

  test('a path allows what its change alone breaks in a sample', () => {
    const issue = jsonSchema(object({ state: { enum: ['open', 'closed'] }, at: textOrNull }));
    const read = (e: Extractor) => e.get('state').string() === 'closed' && e.get('at').string();
    expect(findings(issue, read, [{ state: 'open', at: null }], { allow: ['state'] })).toEqual([]);
  });
});

describe('laws', () => {
  /** A schema, a spec of about its structure, and values of about that structure. */
  interface Case {
    schema: object;
    spec: Spec;
    values: fc.Arbitrary<unknown>;
  }
  const scalars = fc.constantFrom<unknown>(
    null,
    '',
    'a',
    'b',
    'long text',
    0,
    1,
    5,
    -3,
    2.5,
    99,
    true,
    false,
  );
  const leafOf = (schemas: object[], specs: Spec[]): fc.Arbitrary<Case> =>
    fc.record({
      schema: fc.constantFrom(...schemas),
      spec: fc.constantFrom(...specs),
      values: fc.constant(scalars),
    });
  const leaves = [
    leafOf(
      [
        text,
        textOrNull,
        { ...text, minLength: 1, maxLength: 3 },
        { enum: ['a', 'b'] },
        { const: 'a' },
      ],
      [
        'string',
        'stringOrNull',
        'stringOrNull',
        the.string(nonEmpty()),
        the.string(max(4)),
        the.enum(['a', 'b']),
      ],
    ),
    leafOf(
      [
        integer,
        { type: 'number' },
        { ...integer, minimum: 1, maximum: 5 },
        { anyOf: [integer, flag] },
      ],
      ['int', 'number', 'number', the.int(min(1)), the.number(max(5)), the.oneOf('number', 'bool')],
    ),
  ];
  const { pair } = fc.letrec<{ pair: Case }>((tie) => ({
    pair: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(...leaves),
      tie('pair').map(({ schema, spec, values }): Case => ({
        schema: { type: 'array', items: schema },
        spec: [spec],
        values: fc.array(values, { maxLength: 2 }),
      })),
      fc.tuple(tie('pair'), fc.boolean()).map(([{ schema, spec, values }, isHandled]): Case => ({
        schema: { anyOf: [schema, { type: 'null' }] },
        spec: isHandled ? nullable(spec) : spec,
        values: fc.option(values),
      })),
      fc
        .tuple(tie('pair'), tie('pair'), fc.boolean(), fc.boolean())
        .map(([a, b, isRequired, isHandled]): Case => ({
          schema: {
            allOf: [object({ a: a.schema }), object({ b: b.schema }, isRequired ? ['b'] : [])],
          },
          spec: (e: Extractor) => [
            e.get('a').read(a.spec),
            (!isHandled || e.has('b')) && e.get('b').read(b.spec),
          ],
          values: fc.record({ a: a.values, b: b.values }, { requiredKeys: ['a'] }),
        })),
      fc.tuple(tie('pair'), tie('pair')).map(([a, b]): Case => ({
        schema: {
          oneOf: [
            object({ t: { const: 'a' }, v: a.schema }),
            object({ t: { const: 'b' }, v: b.schema }),
          ],
        },
        spec: the.match('t', { a: { v: a.spec }, b: { v: b.spec } }),
        values: fc.oneof(
          fc.record({ t: fc.constant('a'), v: a.values }),
          fc.record({ t: fc.constant('b'), v: b.values }),
        ),
      })),
    ),
  }));

  function searched({ schema, spec }: Case) {
    const search = new Search(new Contract(jsonSchema(schema) as never), spec as never);
    search.search([]);
    return { found: search.log.findings(true), untried: search.log.untried };
  }

  const ajv = new Ajv2020({ strict: false });

  test('an independent Ajv accepts the payload of each finding, and the spec refuses it', () => {
    let count = 0;
    fc.assert(
      fc.property(pair, (one) => {
        const { found, untried } = searched(one);
        expect(untried).toEqual([]);
        for (const { payload } of found) {
          count++;
          expect([ajv.validate(one.schema, payload), of(payload).safeRead(one.spec).ok]).toEqual([
            true,
            false,
          ]);
        }
      }),
      { numRuns: 60 },
    );
    expect(count).toBeGreaterThan(30);
  }, 60_000);

  test('the search finds each place at which a random payload is refused', () => {
    let count = 0;
    fc.assert(
      fc.property(pair, (one) => {
        const labels = searched(one).found.map(({ label }) => label);
        for (const payload of fc.sample(one.values, { numRuns: 200, seed: 1 })) {
          const result = of(payload).safeRead(one.spec);
          if (result.ok || !ajv.validate(one.schema, payload)) continue;
          count++;
          const path = result.error.issues[0]?.path ?? [];
          const steps = path.map((key) => (typeof key === 'number' ? '[]' : `.${key}`));
          // An issue inside a null is blamed on that null.
          const starts = [...steps.keys(), steps.length].map((end) =>
            steps.slice(0, end).join('').replace(/^\./, ''),
          );
          const isNull = (end: number) => of(payload).at(path.slice(0, end)).isNullish();
          const blamed = starts.find((_, end) => isNull(end)) ?? starts.at(-1);
          expect(labels).toContain(blamed);
        }
      }),
      { numRuns: 60 },
    );
    expect(count).toBeGreaterThan(100);
  }, 60_000);
});
