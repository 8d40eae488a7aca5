import fc from 'fast-check';
import { field, optional, the, type Spec } from 'typed-extractor';
import { fromQuery } from 'typed-extractor/http';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf, messageOf } from '../../helpers.js';

const zodPage = z.object({ size: z.string().optional() }).optional();

test.each<[string, Spec, unknown[]]>([
  ['items[0][sku]=A&items[1].sku=B', { items: [{ sku: 'string' }] }, ['type', 'items']],
  ['items[][sku]=A&items[].sku=B', { items: [{ sku: 'string' }] }, ['type', 'items']],
  ['page[size]=5&page.number=3', { page: { number: 'intOrNull' } }, ['missing', 'page', 'number']],
  [
    'page[size]=5&page.number=3',
    { page: { number: the.or(1).int() } },
    ['missing', 'page', 'number'],
  ],
  ['page[size]=5&page.size=3', { page: { size: 'int' } }, ['type', 'page', 'size']],
  ['page=&page.size=3', { page: optional({ size: 'int' }) }, ['type', 'page']],
  ['f[a]=1&f.b=2', { f: the.record('int') }, ['type', 'f']],
  ['f[a]=1&f.b=2', { f: z.record(z.string(), z.string()) }, ['missing', 'f', 'b']],
  ['page.size=3', { page: zodPage }, ['missing', 'page', 'size']],
  ['page.size=3', z.object({ page: zodPage }), ['missing', 'page', 'size']],
])('a name with dots that would be dropped from %s is an issue (%#)', (query, spec, issue) => {
  expect(issuesOf(() => fromQuery(query).read(spec))).toEqual([issue]);
  expect(messageOf(() => fromQuery(query).read(spec))).toContain('set the dots option');
});

test.each<[string, Spec, unknown]>([
  [
    'tag.mode=all',
    { tag: ['string'], mode: field(['tag.mode'], 'string') },
    { tag: [], mode: 'all' },
  ],
  ['f[a]=1&f.b=2', { f: the.record('int'), 'f.b': 'int' }, { f: { a: 1 }, 'f.b': 2 }],
  ['page.size=3', z.object({ page: zodPage, 'page.size': z.string() }), { 'page.size': '3' }],
  ['page.size=3', z.record(z.string(), z.string()), { 'page.size': '3' }],
  ['page[size]=5&page.other=3', { page: { size: 'int' } }, { page: { size: 5 } }],
  ['go=1&go.x=7', { go: z.string() }, { go: '1' }],
])(
  'a name with dots in %s that is read as written, or not named, is no issue (%#)',
  (query, spec, value) => {
    expect(fromQuery(query).read(spec)).toEqual(value);
  },
);

/** A spec, in a form that the test can both build and walk. */
type Model = { kind: 'text' } | { kind: 'fields' | 'list' | 'record'; inner: Model };

function buildSpec(model: Model): Spec {
  if (model.kind === 'text') return 'stringOrNull';
  const inner = buildSpec(model.inner);
  if (model.kind === 'fields') return { a: optional(inner), b: optional(inner) };
  return model.kind === 'list' ? [inner] : the.record(inner);
}

function buildSchema(model: Model): z.ZodType {
  if (model.kind === 'text') return z.string();
  const inner = buildSchema(model.inner);
  if (model.kind === 'fields') return z.object({ a: inner.optional(), b: inner.optional() });
  return model.kind === 'list' ? z.array(inner) : z.record(z.string(), inner);
}

/** A name that leads to a text of the model. Of the keys of a field map, `c` is not named. */
function spellName(model: Model, choices: readonly number[]): { name: string; isNamed: boolean } {
  let name = 'top';
  let isNamed = true;
  for (let at = model, depth = 0; at.kind !== 'text'; at = at.inner, depth++) {
    const choice = choices[depth] as number;
    const key = (at.kind === 'list' ? '012' : 'abc').charAt(choice % 3);
    name += choice < 3 ? `.${key}` : `[${key}]`;
    if (at.kind === 'fields' && key === 'c') isNamed = false;
  }
  return { name, isNamed };
}

test('a field below a section or list is read, is an issue, or has a key that is not named', () => {
  const models = fc
    .array(fc.constantFrom('fields', 'list', 'record'), { minLength: 1, maxLength: 3 })
    .map((kinds) => kinds.reduce<Model>((inner, kind) => ({ kind, inner }), { kind: 'text' }));
  const choices = fc.array(fc.nat(11), { minLength: 3, maxLength: 3 });
  const forms = fc.array(choices, { minLength: 1, maxLength: 4 });
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(models, forms, fc.nat(2), fc.boolean(), (model, form, style, dots) => {
      const fields = form.map((one, at) => ({ ...spellName(model, one), value: `value${at}` }));
      const query = fields.map(({ name, value }) => `${name}=${value}`).join('&');
      const schema = buildSchema(model).optional();
      const specs = [
        { top: optional(buildSpec(model)) },
        { top: schema },
        z.object({ top: schema }),
      ];
      const result = fromQuery(query, { dots }).safeRead(specs[style] as Spec);
      outcomes.add(result.ok ? 'read' : 'issue');
      if (!result.ok) return;
      for (const { isNamed, value } of fields) {
        if (isNamed) expect(JSON.stringify(result.value), query).toContain(value);
        else outcomes.add('not named');
      }
    }),
    { numRuns: 2000 },
  );
  expect([...outcomes].sort()).toEqual(['issue', 'not named', 'read']);
});
