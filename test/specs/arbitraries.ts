// Random specs, and random data in every source, for the laws that hold on all of them.

import fc from 'fast-check';
import { dump } from 'js-yaml';
import {
  defaulted,
  ExtractorError,
  field,
  min,
  nullable,
  nullish,
  optional,
  refine,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { expand, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { fromArgs, fromSecretFiles } from 'typed-extractor/node';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import { z } from 'zod';
import { of } from '../helpers.js';

type Data = Record<string, unknown>;

const key = fc.constantFrom('a', 'a', 'b');
const texts = ['', ' ', 'x', 'y', ' x ', '7', '0', 'true', '1,2', '[7]', '{"a":7}', '2031-05-06'];
const scalar = fc.constantFrom<unknown>(...texts, null, null, true, 0, 7, 1.5);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));
export const data = fc.record({ a: value, b: value }, { requiredKeys: [], noNullPrototype: true });

/** Each scalar, under the keys that lead to it. */
function leaves(found: unknown, path: string[] = []): [string[], string][] {
  if (Array.isArray(found)) return found.flatMap((item) => leaves(item, path));
  if (typeof found !== 'object') return [[path, (found as number).toString()]];
  return Object.entries(found ?? {}).flatMap(([name, child]) => leaves(child, [...path, name]));
}

const pairs = (given: Data, spell: (path: string[]) => string) =>
  leaves(given).map(([path, text]): [string, string] => [spell(path), text]);
const query = (given: Data, spell: (path: string[]) => string) =>
  fromQuery(new URLSearchParams(pairs(given, spell)));
const variables = (given: Data) =>
  Object.fromEntries(pairs(given, (path) => ['APP', ...path].join('_').toUpperCase()));
const options = (given: Data) =>
  fromArgs(pairs(given, (path) => path.join('.')).map(([name, text]) => `--${name}=${text}`));

function element(name: string, found: unknown): string {
  if (Array.isArray(found)) return found.map((item) => element(name, item)).join('');
  if (found === null) return `<${name} unit="x"/>`;
  if (typeof found !== 'object') return `<${name}>${(found as number).toString()}</${name}>`;
  const children = Object.entries(found).map(([inner, child]) => element(inner, child));
  return `<${name}>${children.join('')}</${name}>`;
}

const stack = (...sources: object[]) => layers(sources, { prefix: 'APP' });

const SOURCES: Record<string, (one: Data, other: Data) => Extractor> = {
  plain: (one) => of(one),
  coerced: (one) => of(one).coerce(),
  'keeps blanks': (one) => of(one).coerce({ blankAsNull: false, trim: false }),
  prepared: (one) => of(one).coerce({ prepare: (given) => (given === 'x' ? null : given) }),
  exact: (one) => of(one).exact(),
  'two issues': (one) => of(one, { maxIssues: 2 }),
  json: (one) => fromJson(JSON.stringify(one)),
  xml: (one) => fromXml(element('r', one)),
  dots: (one) => query(one, (path) => path.join('.')),
  brackets: (one) =>
    query(
      { a: one.a ?? {} },
      (path) => path.join('][').replace(']', '') + (path.length > 1 ? ']' : ''),
    ),
  variables: (one) => fromEnv(Object.fromEntries(pairs(one, (path) => path.join('_')))),
  'secret files': (one) => fromSecretFiles(Object.fromEntries(pairs(one, String))),
  options: (one) => options(one),
  expanded: (one) => expand(fromJson(JSON.stringify(one).replaceAll('"7"', '"${N}"')), { N: '7' }),
  files: (one, other) => stack(fromYaml(dump(other)), fromJson(JSON.stringify(one))),
  'variables over a file': (one, other) => stack(fromYaml(dump(other)), fromEnv(variables(one))),
  'options over XML': (one, other) => stack(fromXml(element('r', other)), options(one)),
};

/** An input, as a function that opens it, beside what a failure should print. */
export const inputs = fc
  .tuple(fc.constantFrom(...Object.entries(SOURCES)), data, data)
  .map(([[source, from], one, other]) => ({ source, one, other, open: () => from(one, other) }))
  // A name cannot be both a value and a section.
  .filter(({ open }) => 'value' in outcomeOf(open));

export const guardNames = fc.constantFrom<Spec>(
  ...(['int', 'string', 'bool', 'number', 'date', 'array', 'object', 'bigint'] as const),
  ...(['intOrNull', 'stringOrNull', 'arrayOrNull', 'objectOrNull', 'tryInt', 'tryArray'] as const),
);

const others = fc.constantFrom<Spec>(
  (e) => e.or(5).int(min(1)),
  (e) => e.stringOrNull(),
  (e) => e.read({ a: 'int' }),
  z.object({ a: z.string().optional() }),
  z.string(),
);

export const { specs } = fc.letrec<{ specs: Spec }>((tie) => ({
  specs: fc.oneof(
    { maxDepth: 3 },
    guardNames,
    others,
    tie('specs').map((spec): Spec => [spec]),
    fc.dictionary(key, tie('specs'), { noNullPrototype: true }),
    tie('specs').map((spec) => ({ z: field('a', spec) })),
    tie('specs').map((spec) => optional(spec)),
    tie('specs').map((spec) => nullable(spec)),
    tie('specs').map((spec) => nullish(spec)),
    tie('specs').map((spec) => defaulted(spec, 7)),
    tie('specs').map((spec) =>
      refine(spec, (result: unknown, e) => {
        if (result === 7) e.fail('no');
      }),
    ),
  ),
}));

/** The value of a read, or the code and path of each issue. */
export function outcomeOf(read: () => unknown) {
  try {
    return { value: read() };
  } catch (thrown) {
    if (!(thrown instanceof ExtractorError)) throw thrown;
    return { issues: thrown.issues.map(({ code, path, rule }) => ({ code, path, rule })) };
  }
}
