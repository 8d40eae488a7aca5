import { format, inspect } from 'node:util';
import fc from 'fast-check';
import {
  alphaDash,
  alphaNumeric,
  between,
  formatError,
  max,
  min,
  regex,
  rule,
  size,
  the,
  toStandardSchema,
  url,
  type Rule,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expand, layers } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromQuery } from 'typed-extractor/http';
import { fromJson } from 'typed-extractor/json';
import { jsonSchema } from 'typed-extractor/json-schema';
import { fromArgs } from 'typed-extractor/node';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml } from 'typed-extractor/yaml';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { errorOf, messageOf, of } from '../../helpers.js';

const SOURCES: ((key: string, text: string) => Extractor)[] = [
  (key, text) => of({ n: 'x', [key]: text }),
  (key, text) => of(new Map([[key, text]])),
  (key, text) => fromJson(`{"n":"x","${key}":"${text}"}`),
  (key, text) => fromYaml(`{ n: x, ${key}: "${text}" }`),
  (key, text) => fromToml(`n = "x"\n${key} = "${text}"`),
  (key, text) => fromXml(`<r><n>x</n><${key}>${text}</${key}></r>`),
  (key, text) => fromEnv({ n: 'x', [key]: text }),
  (key, text) => fromDotenv(`n=x\n${key}=${text}`),
  (key, text) => fromQuery(`n=x&${key}=${encodeURIComponent(text)}`),
  (key, text) => fromArgs(['--n=x', `--${key}=${text}`]),
  (key, text) => layers([{ n: 'x', [key]: 'x' }, fromEnv({ [`A_${key}`]: text })], { prefix: 'A' }),
  (key, text) => layers([fromYaml(`{ n: x, ${key}: "${text}" }`), { n: 'y' }]),
  (key, text) => expand(fromYaml(`n: x\n${key}: \${VALUE}`), { VALUE: text }),
  (key, text) => layers([expand({ n: 'x', [key]: '${VALUE}' }, { VALUE: text })]),
];

/** The key that holds a secret, the text under it, and whether `secret()` is needed. */
const PLANTS: ((secret: string) => [string, string, boolean?])[] = [
  (secret) => ['token', secret],
  (secret) => ['plain', secret, true],
  (secret) => ['plain', `Server=db;Password=${secret}`],
  (secret) => ['plain', `SIGNING_KEY=${secret}==`],
  (secret) => ['plain', `pg://app:${secret}@db/shop`],
  (secret) => ['plain', `https://api.example/?sig=${secret}`],
];

const quoting = (shown: (text: string) => string) => (e: Extractor) =>
  e.convert('string', (text) => {
    throw new Error(`cannot use "${shown(text)}"`);
  });
const pin = (e: Extractor) => JSON.stringify({ pin: e.string() });
const number = jsonSchema({ type: 'number' });

const SPECS: Spec[] = [
  'int',
  'date',
  { a: 'int' },
  (e) => e.string(min(999)),
  (e) => e.enum(['a']),
  (e) => e.oneOf('int', 'bool'),
  (e) => e.read(number),
  (e) => e.split(/[;=:@]/).list('int'),
  (e) => e.json(),
  (e) => e.transform((text) => ({ moved: text })).read({ moved: 'int' }),
  (e) => of(undefined).or(e).int(),
  (e) => e.convert<'string', unknown>('string', JSON.parse),
  (e) => fromJson(pin(e)).read({ pin: 'int' }),
  (e) => of(JSON.parse(pin(e))).read(v.object({ pin: v.number() })),
  quoting((text) => text),
  quoting((text) => `${text.slice(0, 30)}…`),
  quoting((text) => text.toLowerCase()),
  v.number(),
  z.string().refine(() => false, { error: ({ input }) => `bad ${String(input)}` }),
  toStandardSchema('int'),
];

const READS: ((root: Extractor, key: string, spec: Spec) => unknown)[] = [
  (root, key, spec) => root.read({ n: 'int', [key]: spec }),
  (root, key, spec) => compile({ [key]: spec })(root),
  (root, key, spec) => root.record(spec),
  (root, key, spec) => root.exact().read({ other: spec }),
  (root, key, spec) =>
    root.transform(() => ({ moved: root.get(key).value() })).read({ moved: spec }),
];

test('no piece of a secret is in any view of an error', () => {
  const secrets = fc.string({
    unit: fc.constantFrom('Q', 'X', 'Z', 'J', 'K'),
    minLength: 4,
    maxLength: 120,
    size: 'max',
  });
  const pick = <T>(items: T[]) => fc.constantFrom(...items);
  fc.assert(
    fc.property(
      fc.oneof(
        secrets,
        secrets.map((secret) => secret.slice(0, 5)),
      ),
      pick(SOURCES),
      pick(PLANTS),
      pick(SPECS),
      pick(READS),
      (secret, source, plant, spec, read) => {
        const [key, text, isMarked] = plant(secret);
        const root = isMarked ? source(key, text).secret() : source(key, text);
        const error = errorOf(() => read(root, key, spec));
        const views = [
          error.message,
          inspect(error, { depth: 9 }),
          JSON.stringify(error),
          formatError(error),
        ];
        expect(views.join()).not.toMatch(/[QXZJK]{4}/i);
      },
    ),
    { numRuns: 3000 },
  );
});

const RULES: Rule<string>[] = [
  min(999),
  max(3),
  between(1, 3),
  size(3),
  regex(/^\d+$/),
  url(),
  alphaNumeric(),
  alphaDash(),
  rule('own', () => false, 'is refused'),
];

const BY_RULE: ((broken: Rule<string>) => Spec)[] = [
  (broken) => the.string(broken),
  (broken) => (e) => e.stringOrNull(broken),
  (broken) => the.oneOf('int', the.string(broken)),
  (broken) => the.split(';').list(the.string(broken)),
  (broken) => compile(the.string(broken)),
  (broken) => toStandardSchema(the.string(broken)),
  () => tooShort,
  () => z.string().min(999),
];
const tooShort = jsonSchema({ minLength: 999, enum: ['a'] });

test('text that fails a rule as a secret would is in no view of an error, under any key', () => {
  const letters = fc.string({
    unit: fc.constantFrom('Q', 'X', 'Z', 'J', 'K'),
    minLength: 4,
    maxLength: 60,
  });
  const pick = <T>(items: T[]) => fc.constantFrom(...items);
  fc.assert(
    fc.property(
      letters,
      pick(['.', '.a/', ':1.']),
      fc.stringMatching(/^k[a-i]{1,8}$/),
      pick(SOURCES),
      pick(RULES),
      pick(BY_RULE),
      (secret, middle, key, source, broken, specOf) => {
        const [text, spec] = [secret + middle + secret, specOf(broken)];
        const error = errorOf(() => source(key, text).read({ [key]: spec }));
        const standard = toStandardSchema(spec)['~standard'].validate(text);
        const views = [
          error.message,
          inspect(error, { depth: 9, showHidden: true }),
          JSON.stringify([error, standard]),
          formatError(error),
        ];
        expect(standard).toHaveProperty('issues');
        expect(views.join()).not.toMatch(/[QXZJK]{4}/i);
      },
    ),
    { numRuns: 1000 },
  );
});

test.each<[string, Rule<string>, string]>([
  ['hunter2', min(8), 'expected at least 8 characters, got 7 characters'],
  ['ab c', regex(/^\w+$/), 'expected a match for /^\\w+$/, but it holds white space'],
  ['a.b', alphaNumeric(), 'expected only letters and digits, but it holds other characters'],
  ['htp://a', url(), 'expected a URL (http or https), but its scheme is htp'],
  [
    'app:pw@db',
    url(),
    'expected a URL (http or https), but it does not start with a scheme and ://',
  ],
  [
    'postgres://app:pw',
    url({ protocols: ['postgres'] }),
    'expected a URL (postgres), but its host or port is not valid',
  ],
])('the sentence for %s says what is wrong with it', (text, broken, message) => {
  expect(messageOf(() => of(text).string(broken))).toBe(message);
});

test('not even %o prints the cause of a failed conversion', () => {
  const error = errorOf(() => of({ token: 'hunter2' }).read({ token: quoting((text) => text) }));
  expect(format('%o', error)).not.toContain('hunter2');
  expect(error.issues[0]?.cause).toEqual(new Error('cannot use "hunter2"'));
});

test('a secret among many that a transform has moved is hidden, and its neighbour is shown', () => {
  const rows = Array.from({ length: 200 }, (_, n) => ({
    token: `tok-${n}-hunter`,
    name: `row ${n}`,
  }));
  const moved = of(rows).transform(() => rows.map(({ token, name }) => [token, name]));
  expect(errorOf(() => moved.get(150).list('int')).issues.map(({ message }) => message)).toEqual([
    'expected int, got string',
    'expected int, got string "row 150"',
  ]);
});

test.each([
  ['SIGNING_KEY=aHVudGVyMg==', ''],
  ['AccountKey=hunter2;Endpoint=x', ''],
  ['Bearer hunter2', ''],
  ['run --password hunter2', ''],
  ['//app:hunter2@db', ''],
  ['/srv/node_modules/@types/x', ' "/srv/node_modules/@types/x"'],
  ['https://cdn.example/@scope/pkg', ' "https://cdn.example/@scope/pkg"'],
  ['https://cdn.example/name@2/x', ' "https://cdn.example/name@2/x"'],
  ['redis://app:1234/x@host', ' "redis://"'],
])('the preview of %s is%s', (text, shown) => {
  expect(messageOf(() => of(text).int())).toBe(`expected int, got string${shown}`);
});

test('a foreign message is cut', () => {
  expect(messageOf(() => of('x'.repeat(9999)).read(v.number()))).toMatch(/^Invalid type.{288}…$/);
});

test('a short number elsewhere masks nothing, but any other secret does', () => {
  const limits = z.object({ temperature: z.number().max(1) });
  expect(messageOf(() => of({ max_tokens: 1, temperature: 3 }).read(limits))).toContain('<=1');
  expect(messageOf(() => of({ pw: 123 }).read(v.object({ pw: v.string() })))).toMatch(
    /received \*\*\*$/,
  );
  const quotesSibling = z.any().refine(() => false, { path: ['n'], error: 'unlike hunter2' });
  expect(messageOf(() => of({ pw: 'hunter2', n: 1 }).read(quotesSibling))).toBe('n: unlike ***');
});

test('an unrelated getter that throws does not get in the way', () => {
  const value = {
    a: 'x',
    get other() {
      throw new Error('no');
    },
  };
  expect(of(value).tryRead(z.object({ a: z.number() }))).toBeNull();
});

test('a schema that throws is a TypeError, and leaves no rejection behind', async () => {
  const onRejection = vi.fn();
  process.once('unhandledRejection', onRejection);
  const schema = z.string().refine((text) => {
    throw new Error(text);
  });
  expect(() => of('hunter2').read(schema)).toThrow(
    /it is async, or a refinement or transform in it threw/,
  );
  await new Promise((resolve) => setImmediate(resolve));
  process.off('unhandledRejection', onRejection);
  expect(onRejection).not.toHaveBeenCalled();
});
