// Laws of names, over keys that start like each other or hold digits, dots and dashes.

import fc from 'fast-check';
import { defaulted, optional, the, type Spec } from 'typed-extractor';
import { envExample, explain, helpText, layers } from 'typed-extractor/config';
import { fromJson } from 'typed-extractor/json';
import { fromSecretFiles } from 'typed-extractor/node';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { args, env, scratch } from './stacks.js';

interface Tree {
  [key: string]: Tree | number;
}

const SECTIONS = ['db', 'dbRead', 'log', 'logFile', 'v1', 'a-b'];
const FIELDS = ['url', 'readUrl', 'size', 'fileSize', 'port2', 'max-age'];
const ENTRIES = ['eu', 'eu_west', 'eu_read', '10.1.11', '10.11.1', 'us-2'];
const some = (keys: string[]) => fc.subarray(keys, { minLength: 1, maxLength: 3 });
const objectOf = <T>(keys: string[], value: (key: string) => T) =>
  Object.fromEntries(keys.map((key) => [key, value(key)]));

const setup = fc.record({
  sections: some(SECTIONS),
  fields: some(FIELDS),
  entries: some(ENTRIES),
  kind: fc.constantFrom('variables', 'no prefix', 'files', 'options'),
  reader: fc.constantFrom('spec', 'Zod'),
});
type Setup = typeof setup extends fc.Arbitrary<infer T> ? T : never;
const file = scratch();

function specOf({ sections, fields, reader }: Setup, leaf: Spec = 'int'): Spec {
  if (reader === 'Zod') {
    const section = z.object(objectOf(fields, () => z.int()));
    return z.object({ ...objectOf(sections, () => section), map: z.record(z.string(), section) });
  }
  const section = objectOf(fields, () => leaf);
  return { ...objectOf(sections, () => section), map: the.record(section) };
}

function zeros({ sections, fields, entries }: Setup): Tree {
  const section = () => objectOf(fields, () => 0);
  return { ...objectOf(sections, section), map: objectOf(entries, section) };
}

const prefixOf = ({ kind }: Pick<Setup, 'kind'>) => (kind === 'no prefix' ? '' : 'APP');

function stackOf(one: Pick<Setup, 'kind'>, data: Tree, given: [name: string, value: number][]) {
  const sources = {
    options: () => args(...given.map(([name, value]) => `${name}=${value}`)),
    files: () =>
      fromSecretFiles(
        Object.fromEntries(
          given.map(([name, value]) => [`${name}_FILE`, file(`${value}`, `${value}`)]),
        ),
      ),
    variables: () => env(Object.fromEntries(given.map(([name, value]) => [name, `${value}`]))),
  };
  const names = sources[one.kind === 'no prefix' ? 'variables' : one.kind]();
  return layers([fromJson(JSON.stringify(data)), names], { prefix: prefixOf(one) });
}

function pathsOf(tree: unknown, value: number, path: string[] = []): string[][] {
  if (typeof tree !== 'object' || tree === null) return tree === value ? [path] : [];
  return Object.entries(tree).flatMap(([key, child]) => pathsOf(child, value, [...path, key]));
}

function spell(one: Setup, path: string[]): string {
  const words = path.map((key) => key.replace(/[A-Z]/g, '_$&').replace(/[.-]/g, '_'));
  if (one.kind === 'options') return `--${words.join('.').replaceAll('_', '-').toLowerCase()}`;
  return [prefixOf(one), words.join('__').toUpperCase()].filter(Boolean).join('_');
}

test('each name sets exactly one value, or is reported', () => {
  const seen = new Set<string>();
  const path = fc.oneof(
    fc.tuple(fc.constantFrom(...SECTIONS), fc.constantFrom(...FIELDS)),
    fc.tuple(fc.constant('map'), fc.constantFrom(...ENTRIES), fc.constantFrom(...FIELDS)),
  );
  fc.assert(
    fc.property(setup, fc.uniqueArray(path, { selector: String, maxLength: 4 }), (one, paths) => {
      const given = paths.map((keys, index): [string, number] => [spell(one, keys), index + 1]);
      const config = stackOf(one, zeros(one), given);
      const spec = specOf(one, defaulted('int', 0));
      // Zod refuses a new entry that lacks a field.
      if (one.reader === 'Zod' && !config.safeRead(spec).ok) return;
      const { value, unused } = explain(config, spec);
      for (const [index, keys] of paths.entries()) {
        const name = spell(one, keys);
        const isReported = unused.some(({ origin, path: [key] }) =>
          [origin, key].some((text) => text === name || text === `${name}_FILE`),
        );
        const places = pathsOf(value, index + 1);
        const isRead =
          one.fields.includes(keys.at(-1) ?? '') &&
          (keys[0] === 'map' || one.sections.includes(keys[0]));
        // Without a prefix, a name that starts with no section of the spec is the shell's.
        if (one.kind === 'no prefix' && !isRead && places.length === 0) continue;
        seen.add(isReported ? 'reported' : 'set');
        expect([name, places.length + Number(isReported)]).toEqual([name, 1]);
        if (isRead) expect(places.map((found) => spell(one, found))).toEqual([name]);
      }
    }),
    { numRuns: 300 },
  );
  expect([...seen].sort()).toEqual(['reported', 'set']);
});

test('the name in a hint sets just the value that is missing', () => {
  fc.assert(
    fc.property(setup, fc.nat(), (given, pick) => {
      const one = { ...given, reader: 'spec' as const };
      const data = zeros(one);
      const all = pathsOf(data, 0);
      const path = all[pick % all.length] ?? [];
      const holder = path.slice(0, -1).reduce((at, key) => at[key] as Tree, data);
      Reflect.deleteProperty(holder, path.at(-1) ?? '');
      const result = stackOf(one, data, []).safeRead(specOf(one));
      const [, name = ''] =
        /as ([\w.-]+)/.exec(result.ok ? '' : (result.error.issues[0]?.hint ?? '')) ?? [];
      expect(pathsOf(stackOf(one, data, [[name, 7]]).read(specOf(one)), 7)).toEqual([path]);
    }),
    { numRuns: 300 },
  );
});

test('each name of helpText and envExample sets just the value that it is printed for', () => {
  fc.assert(
    fc.property(setup, (one) => {
      const spec = specOf(one);
      const [entry = ''] = one.entries;
      const text =
        one.kind === 'options'
          ? helpText(spec).replaceAll('<key>', entry)
          : envExample(spec, { prefix: prefixOf(one) }).replaceAll(
              '<KEY>',
              entry.replace(/\W/g, '_').toUpperCase(),
            );
      const names = text.match(one.kind === 'options' ? /(?<=^ {2})--\S+/gm : /\w+(?==)/g) ?? [];
      const wanted = pathsOf(zeros({ ...one, entries: [entry] }), 0);
      // The map as a whole takes JSON.
      const set = names
        .filter((name) => !/map$/i.test(name))
        .map((name) => pathsOf(stackOf(one, zeros(one), [[name, 7]]).read(spec), 7));
      expect(set).toEqual(wanted.map((path) => [path]));
    }),
    { numRuns: 100 },
  );
});

/** Each way to split the words into keys: `log.file`, `logFile` and, in one word, `logfile`. */
function splitsOf([first = '', ...rest]: string[]): string[][] {
  if (rest.length === 0) return [[first]];
  return splitsOf(rest).flatMap(([next = '', ...more]) => [
    [first, next, ...more],
    [first + next.charAt(0).toUpperCase() + next.slice(1), ...more],
    [first + next, ...more],
  ]);
}

const OVERLAPS = ['log', 'log file', 'log file size', 'log level', 'log file max age'].flatMap(
  (words) => splitsOf(words.split(' ')),
);

/** Leaves out a path that runs into an earlier one, or that has one of its keys in another style. */
function treeOf(paths: string[][]): Tree {
  const tree: Tree = {};
  const add = (at: Tree, [key = '', ...rest]: string[]): void => {
    const same = Object.keys(at).find((other) => other.toLowerCase() === key.toLowerCase());
    if (same === undefined) at[key] = rest.length > 0 ? {} : 0;
    const below = at[key];
    if (typeof below === 'object' && rest.length > 0) add(below, rest);
  };
  for (const path of paths) add(tree, path);
  return tree;
}

const overlapping = fc.record({
  tree: fc.array(fc.constantFrom(...OVERLAPS), { minLength: 2, maxLength: 8 }).map(treeOf),
  nesting: fc.constantFrom('root', 'section', 'map'),
  style: fc.constantFrom('fields', 'helpers', 'maps', 'Zod'),
  kind: fc.constantFrom('variables', 'no prefix', 'options'),
});
type Overlapping = typeof overlapping extends fc.Arbitrary<infer T> ? T : never;

function specFor(tree: Tree | number, style: Overlapping['style'], depth = 0): Spec {
  if (typeof tree === 'number') return style === 'Zod' ? z.int() : 'int';
  const keys = Object.keys(tree);
  const fields = objectOf(keys, (key) => specFor(tree[key] ?? 0, style, depth + 1));
  if (depth === 0) return fields;
  if (style === 'Zod') return z.object(fields as Record<string, z.ZodType>);
  if (style === 'maps' && keys.every((key) => tree[key] === 0)) return the.record('int');
  return style === 'helpers' ? optional(the.read(fields)) : fields;
}

function caseOf({ tree, nesting, style, kind }: Overlapping) {
  const inner = specFor(tree, style);
  const [data, spec] = {
    root: [tree, inner],
    section: [{ top: tree }, { top: inner }],
    map: [{ top: { eu: tree } }, { top: the.record(inner) }],
  }[nesting] as [Tree, Spec];
  const setBy = (name: string, given = data) =>
    pathsOf(stackOf({ kind }, given, [[name, 7]]).read(spec), 7);
  return { data: structuredClone(data), spec, setBy };
}

test('where keys overlap, the name in a hint sets just the value that is missing', () => {
  const seen = new Set<boolean>();
  fc.assert(
    fc.property(overlapping, fc.nat(), (one, pick) => {
      const { data, spec, setBy } = caseOf(one);
      const all = pathsOf(data, 0);
      const path = all[pick % all.length] ?? [];
      const holder = path.slice(0, -1).reduce((at, key) => at[key] as Tree, data);
      Reflect.deleteProperty(holder, path.at(-1) ?? '');
      const result = stackOf(one, data, []).safeRead(spec);
      // A map does not miss an entry.
      fc.pre(!result.ok);
      const [, name = ''] = /as ([\w.-]+)/.exec(result.error.issues[0]?.hint ?? '') ?? [];
      seen.add(/__|\./.test(name));
      expect(setBy(name, data)).toEqual([path]);
    }),
    { numRuns: 400 },
  );
  expect(seen.size).toBe(2);
});

test('where keys overlap, each name of helpText and envExample sets just its value', () => {
  fc.assert(
    fc.property(overlapping, (one) => {
      const { data, spec, setBy } = caseOf(one);
      const isOptions = one.kind === 'options';
      const text = isOptions ? helpText(spec) : envExample(spec, { prefix: prefixOf(one) });
      const names = text
        .split(isOptions ? '\n' : '\n\n')
        .filter((entry) => !/as JSON/i.test(entry))
        .map((entry) => (isOptions ? /--\S+/ : /[\w<>]+(?==)/).exec(entry)?.[0] ?? '')
        .map((name) => name.replace(/(?<=top\.|TOP__)<key>/i, isOptions ? 'eu' : 'EU'));
      const set = names.flatMap((name) => {
        if (!/<key>/i.test(name)) return [setBy(name)];
        expect(setBy(name.replace(/<key>/i, 'new')).map((path) => path.at(-1))).toEqual(['new']);
        return [];
      });
      const isInMap = (path: string[]) =>
        one.style === 'maps' &&
        path.length > ['root', 'section', 'map'].indexOf(one.nesting) + 1 &&
        Object.values(path.slice(0, -1).reduce((at, key) => at[key] as Tree, data)).every(
          (value) => value === 0,
        );
      const wanted = pathsOf(data, 0).filter((path) => !isInMap(path));
      expect(set).toEqual(wanted.map((path) => [path]));
    }),
    { numRuns: 200 },
  );
});
