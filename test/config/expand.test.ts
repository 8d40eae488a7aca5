import { inspect } from 'node:util';
import { formatError, optional, the, type Extractor, type Spec } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { expand } from 'typed-extractor/config';
import { fromDotenv } from 'typed-extractor/env';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, issuesOf, messageOf } from '../helpers.js';
import { app, args, base, env, local, xml } from './stacks.js';

const variables = {
  A: 'a',
  PORT: '80',
  EMPTY: '',
  AGAIN: '${A}',
  YAML: 'x\nadmin: true',
  DB_PASSWORD: 'hunter2-x',
};
const text = (written: string) => expand({ s: written }, variables).get('s');

test.each([
  ['${A}/${PORT}', 'a/80'],
  ['${A:-b} ${NONE:-b c} ${EMPTY:-b} ${NONE:-}.', 'a b c b .'],
  ['$${A} $A $$ $', '${A} $A $$ $'],
  ['${AGAIN}', '${A}'],
  ['${YAML}', 'x\nadmin: true'],
  ['${constructor:-x}', 'x'],
])('the text %j expands to %j', (written, expected) => {
  expect(text(written).string()).toBe(expected);
});

test('only a string in which something was replaced is coerced', () => {
  expect([text('${PORT}'), text('80'), text('${EMPTY}')].map((e) => e.tryInt())).toEqual([
    80,
    null,
    null,
  ]);
  expect(text('${EMPTY}').or(1).int()).toBe(1);
  expect(expand({ a: '${EMPTY}' }, variables).read({ a: optional('int') })).toEqual({});
});

test('every kind of read sees the result, and the source stays as it is', () => {
  const data = { l: ['${PORT}'], m: { '${A}': '${A}' }, j: '[${PORT}]', same: {} };
  const e = expand(data, variables);
  expect(compile({ l: ['int'] })(e)).toEqual({ l: [80] });
  expect(e.get('m').record('string', 'string')).toEqual({ '${A}': 'a' });
  expect(e.get('j').json().list('int')).toEqual([80]);
  expect(e.get('l').array()).toEqual(['80']);
  expect(e.read(z.object({ l: z.array(z.int()) }))).toEqual({ l: [80] });
  expect(e.value()).toEqual({ l: ['80'], m: { '${A}': 'a' }, j: '[80]', same: {} });
  expect(e.get('none').or('${A}').string()).toBe('${A}');
  expect(data.l).toEqual(['${PORT}']);
  expect(
    expand(xml('<p u="${A}">${PORT}</p><q>${A}</q>'), variables).read({
      p: 'int',
      q: ['string'],
      u: (u) => u.or(1).int(),
    }),
  ).toEqual({ p: 80, q: ['a'], u: 1 });
});

test('an unset name gets no hint on setting its key', () => {
  expect(
    messageOf(() =>
      app(expand(base('a: ${NONE}'), {}))
        .get('a')
        .string(),
    ),
  ).toBe('app.yaml:1:4 a: NONE is not set, and has no default');
});

test('only what is read is expanded', () => {
  const e = expand(base('a: 1\nb: ${NONE}'), {});
  expect([e.read({ a: 'int' }), e.has('b')]).toEqual([{ a: 1 }, true]);
});

test.each<Spec>([
  'string',
  'tryString',
  'stringOrNull',
  optional('string'),
  (e: Extractor) => e.or('x').string(),
  (e: Extractor) => e.tryRead('string'),
  (e: Extractor) => e.oneOf('int', () => 1),
  (e: Extractor) => e.value(),
  z.string().catch('x'),
])('no default, try form or choice hides an unset name, case %#', (spec) => {
  const file = expand(base('a: x${NONE}\nb: x'), {});
  for (const source of [file, app({ a: 'lower' }, file)]) {
    expect(errorOf(() => source.read({ a: spec, b: 'int' })).issues).toMatchObject([
      {
        code: 'missing',
        message: 'NONE is not set, and has no default',
        location: { line: 1, column: 4 },
      },
      { path: ['b'] },
    ]);
  }
});

test.each(['${', '${}', '${A', '${A:b}', '${A:=b}', '${1}', '${A:-${B}', '${A:-${1}}', '${A-b'])(
  '%s is a syntax issue',
  (written) => {
    expect(issuesOf(() => text(written).tryString())).toEqual([['syntax', 's']]);
  },
);

test('a .env source refers to its own keys, after the variables', () => {
  const dotenv = expand(
    fromDotenv('U=${H}:${PORT}\nH=${A}.org\nPORT=1\nA=${A}b\nN=${N:-2}'),
    variables,
  );
  expect(dotenv.value()).toEqual({ U: 'a.org:80', H: 'a.org', PORT: '1', A: 'ab', N: '2' });
  expect(messageOf(() => expand(fromDotenv('A=${B}\nB=${A}'), {}).get('A').string())).toBe(
    '1:3 A: A refers to itself, in a cycle',
  );
});

test('references that grow without end are a limit issue', () => {
  const lines = (count: number, value: (next: string) => string) =>
    Array.from({ length: count }, (_, n) => `K${n}=${value(`\${K${n + 1}:-x}`)}`).join('\n');
  for (const written of [lines(60, (next) => next + next), lines(5000, (next) => next)]) {
    expect(issuesOf(() => expand(fromDotenv(written), {}).get('K0').string())).toEqual([
      ['limit', 'K0'],
    ]);
  }
});

test('a value is secret if a name in it looks so', () => {
  const e = expand(base('a: x-${DB_PASSWORD}\nb: ${A}\npassword: x${hunter2}'), variables);
  const quoting = z
    .object({ a: z.string() })
    .superRefine(({ a }, context) => context.addIssue({ code: 'custom', message: a }));
  const errors = [
    errorOf(() => e.read({ a: 'int', b: 'int', password: 'string' })),
    errorOf(() => expand({ a: '${DB_PASSWORD}' }, variables).read(quoting)),
    errorOf(() =>
      app(expand({ a: ['${DB_PASSWORD}'] }, variables)).convert({ a: ['string'] }, ({ a }) =>
        BigInt(a.join()),
      ),
    ),
  ];
  expect(errors.map((error) => inspect(error) + formatError(error)).join()).not.toContain(
    'hunter2',
  );
  expect(errors[0]?.message).toContain('b: expected int, got string "a"');
});

test('a string is secret if it is made from variables that are secret', () => {
  expect(messageOf(() => expand({ a: '${A}' }, env(variables).secret()).get('a').int())).toBe(
    'a: expected int, got string',
  );
});

test('what set writes reads back', () => {
  const e = expand({ a: '${A}' }, variables).set('b', 'x${A $${').set('c', { d: '${A}' });
  expect([e.value(), e.at('c.d').string()]).toEqual([
    { a: 'a', b: 'x${A $${', c: { d: '${A}' } },
    '${A}',
  ]);
});

test('stays the kind of layer that it is', () => {
  const config = app(
    base('a: 1\nb: 1'),
    expand(local('a: ${PORT}\nb: ${EMPTY}'), variables),
    expand(fromDotenv('APP_C_D=${PORT},1'), variables),
  );
  expect(config.read({ a: 'int', b: 'int', c: { d: ['int'] } })).toEqual({
    a: 80,
    b: 1,
    c: { d: [80, 1] },
  });
  expect(() => expand(config)).toThrow(TypeError);
  expect(() => expand(env({}))).toThrow(TypeError);
});

test.each([
  ['${A-x}|${EMPTY-x}|${NONE-x}', 'a||x'],
  ['${A:+x}|${EMPTY:+x}|${NONE:+x}', 'x||'],
  ['${A+x}|${EMPTY+x}|${NONE+x}', 'x|x|'],
  ['${A:?why}|${A?why}|${EMPTY?why}', 'a|a|'],
  ['${NONE-a:-b}', 'a:-b'],
  ['${NONE:-${EMPTY:-${A:+:${PORT}}}}/x', ':80/x'],
  ['${A:-${NONE:?unused}}${NONE:+${NONE}}', 'a'],
  ['${ROUTE:-/users/{id}/x}', '/users/{id}/x'],
  ['${A:-{}}|${NONE:-{}}', 'a|{}'],
  ['${A:-{"a":{"b":1}}}|${NONE:-{"a":{"b":${PORT}}}}', 'a|{"a":{"b":80}}'],
  ['{"a":${NONE:-1}}', '{"a":1}'],
  ['${NONE:-$${A}}', '${A}'],
  ['${NONE:-{} ${A}', '{ a'],
  ['${NONE:-a}b}', 'ab}'],
])("Compose's form %j gives %j", (written, expected) => {
  expect(text(written).string()).toBe(expected);
});

test.each([
  ['s', '${NONE:?ask the admin}', 'NONE is not set: ask the admin'],
  ['s', '${NONE?}', 'NONE is not set'],
  ['s', '${EMPTY:?fill it}', 'EMPTY is empty: fill it'],
  ['s', 'https://${NONE:?the host}/x', 'NONE is not set: the host'],
  ['s', '${NONE:?not ${DB_PASSWORD:-hunter2}}', 'NONE is not set: not ${DB_PASSWORD}'],
  ['s', '${NONE:?like pg://u:hunter2@h/db}', 'NONE is not set: like pg://h/db'],
  ['s', 'pg://u:x${k?hunter2}@h', 'k is not set'],
  ['password', '${NONE:?see the vault}', 'NONE is not set: see the vault'],
  ['password', 'x${K?hunter2}', 'K is not set'],
  ['password', 'x${hunter?hunter2}', 'a variable in it is not set'],
])('under the key %s, the required name in %j is reported as %j', (key, written, message) => {
  const read = () => expand({ [key]: written }, variables).read({ [key]: 'tryString' });
  expect(errorOf(read).issues).toMatchObject([{ code: 'missing', message }]);
});

test('no piece of a password shows when another .env key refers to it', () => {
  const dotenv = expand(fromDotenv('U=${PASSWORD}\nPASSWORD=x${hunter?hunter2}'), {});
  expect(messageOf(() => dotenv.get('U').string())).toBe('1:3 U: a variable in it is not set');
});

test('a .env key that tests or requires its own name asks for the variable', () => {
  const dotenv = expand(fromDotenv('B=${B+x}y\nC=${C:?set it}'), {});
  expect(dotenv.get('B').string()).toBe('y');
  expect(messageOf(() => dotenv.get('C').string())).toBe('2:3 C: C is not set: set it');
});

test('deep nesting is a limit issue, also when it is spread over .env keys', () => {
  const nest = (depth: number, inner: string) => '${N:-'.repeat(depth) + inner + '}'.repeat(depth);
  expect(text(nest(500, 'x')).string()).toBe('x');
  for (const written of [nest(501, 'x'), nest(100_000, 'x'), '${N:-'.repeat(100_000)]) {
    expect(issuesOf(() => text(written).string())).toEqual([['limit', 's']]);
  }
  const lines = Array.from({ length: 100 }, (_, n) => `K${n}=${nest(400, `\${K${n + 1}}`)}`);
  const dotenv = expand(fromDotenv(lines.join('\n')), {});
  expect(issuesOf(() => dotenv.get('K0').string())).toEqual([['limit', 'K0']]);
});

test('many braces that never close are read in one pass', () => {
  expect(text('${N:-{{}'.repeat(50_000)).string()).toHaveLength(100_000);
});

test('single quotes in a .env file keep the text, wherever it is read', () => {
  const dotenv = expand(
    fromDotenv(`APP_L='\${A} $\${ \${'\nAPP_R=<\${APP_L}>\nAPP_D='\${A}'\nAPP_D="\${A}"`),
    variables,
  );
  expect(dotenv.value()).toEqual({ APP_L: '${A} $${ ${', APP_R: '<${A} $${ ${>', APP_D: 'a' });
  expect(app(dotenv).get('l').string()).toBe('${A} $${ ${');
  expect(expand(base("a: '${A}'"), variables).value()).toEqual({ a: 'a' });
});

test('what set writes over a value in single quotes reads back', () => {
  expect(expand(fromDotenv("L='$${A}'"), variables).set('L', '${A}').value()).toEqual({
    L: '${A}',
  });
});

const lists = () =>
  expand(base('hosts: ${H}\nports: ${P:-1,2}\nnone: ${E}\nplain: a,b\nescaped: $${a},b'), {
    H: 'a, b',
    E: '',
  });

test.each([
  ['alone', lists()],
  ['in a stack', app(base('hosts: [z]'), lists())],
])('text in which something was replaced splits into a list %s', (_, config) => {
  const expected = { hosts: ['a', 'b'], ports: [1, 2] };
  expect(config.read({ hosts: ['string'], ports: ['int'], none: optional(['int']) })).toEqual(
    expected,
  );
  expect(compile({ hosts: ['string'], ports: the.list('int') })(config)).toEqual(expected);
  expect(config.read(z.object({ hosts: z.array(z.string()), ports: z.array(z.int()) }))).toEqual(
    expected,
  );
  expect(config.get('hosts').array()).toEqual(['a', 'b']);
  expect(config.at('ports[1]').int()).toBe(2);
  expect(config.get('hosts').string()).toBe('a, b');
  expect(issuesOf(() => config.read({ plain: ['string'], escaped: ['string'] }))).toEqual([
    ['type', 'plain'],
    ['type', 'escaped'],
  ]);
});

test('an item that was split from a secret is reported at its line, without its text', () => {
  const file = expand(base('a: 1,${DB_PASSWORD}'), variables);
  for (const config of [file, app(file)]) {
    expect(messageOf(() => config.get('a').list('int'))).toBe(
      'app.yaml:1:4 a[1]: expected int, got string',
    );
  }
});

test('an XML element stays one item, whatever commas were put in it', () => {
  expect(expand(xml('<q>${H}</q>'), { H: 'a,b' }).read({ q: ['string'] })).toEqual({ q: ['a,b'] });
});

test.each([
  ['*.{ts,js}', ['*.{ts,js}']],
  ['{a,{b,c}}/*, d{1,2},e', ['{a,{b,c}}/*', 'd{1,2}', 'e']],
  ['a{,b', ['a{', 'b']],
  ['a},{b,{c,d}', ['a}', '{b', '{c,d}']],
])('a comma within braces does not split %j, wherever it is given', (given, include) => {
  const sources = [
    expand({ include: '${GLOB}' }, { GLOB: given }),
    app(env({ APP_INCLUDE: given })),
    app(args('--include', given)),
  ];
  for (const source of sources) expect(source.read({ include: ['string'] })).toEqual({ include });
});

test.each([
  ['${A:-{}}/{x}', 'a/{x}'],
  ['${NONE:-b\nc}', 'b\nc'],
])('%j gives %j, unlike in Compose', (written, expected) => {
  expect(text(written).string()).toBe(expected);
});

test.each([
  ['B=1\nB=${B:-2}', '2'],
  ['B=${A:?why}\nB=1', '1'],
])('only the last assignment in %j is expanded', (file, expected) => {
  expect(expand(fromDotenv(file), {}).value()).toEqual({ B: expected });
});
