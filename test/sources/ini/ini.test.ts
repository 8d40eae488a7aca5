import fc from 'fast-check';
import { formatError, the } from 'typed-extractor';
import { expand, explain, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromIni } from 'typed-extractor/ini';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, issuesOf, messageOf } from '../../helpers.js';
import { checkPositions, type Tree } from '../documents.js';
import { checkFuzz } from '../fuzz.js';

test.each([
  ['a.ini', '[a]\nx=1\n[a "b"]\ny: 2\n[ a ] ; c\nX = 3', { a: { x: '1', b: { y: '2' }, X: '3' } }],
  ['a.ini', '[a.b]\nc.d = 1\n[empty]', { 'a.b': { 'c.d': '1' }, empty: {} }],
  ['a.ini', 'a:b = c: d\ne: f = g\nh:', { 'a:b': 'c: d', e: 'f = g', h: '' }],
  ['a.ini', '; a\n# b\nskip-it ; c=d', { 'skip-it': true }],
  ['a.ini', 'a=1\na=2\nb[]=3', { a: ['1', '2'], b: ['3'] }],
  ['a.ini', 'a = #fff\nb = 1 # c\nc = x;y#z\nd = ; c', { a: '#fff', b: '1', c: 'x;y#z', d: '' }],
  [
    'a.ini',
    'a = " x ; y" ; c\nb = it\'s ; it\'s\nc = "x" "y"',
    { a: ' x ; y', b: "it's", c: '"x" "y"' },
  ],
  ['a.ini', 'a = "C:\\new\\"\nb = C:\\new\\', { a: 'C:\\new\\', b: 'C:\\new\\' }],
  [
    'a.cfg',
    '[s]\na =\n  x ; y\n# c\n\n  z=1\n\nb:"2" # c',
    { s: { a: '\nx ; y\n\nz=1', b: '"2" # c' } },
  ],
  ['py/tox.ini', 'a = 1\n b', { a: '1\nb' }],
  [
    '.gitconfig',
    '[a "x\\"]"]\nb = "1;\\"" \\\\ \\\n2#c\n\tc = \'d\'',
    { a: { 'x"]': { b: '1;" \\ 2', c: "'d'" } } },
  ],
  [
    '.npmrc',
    '//r.test/:_auth=a\\#b#c\nb="x\\ny"\nc=\'d\'',
    { '//r.test/:_auth': 'a#b', b: 'x\ny', c: 'd' },
  ],
  ['.editorconfig', '[*.[ch]]\na = x ; y', { '*.[ch]': { a: 'x ; y' } }],
  [
    'php.ini',
    'c = UTF-8;\n d = "say \\"hi\\"" ; c\ne = a #b',
    { c: 'UTF-8', d: 'say "hi"', e: 'a #b' },
  ],
  [
    'php.ini',
    'a = On\nb = E_ALL & ~E_NOTICE\nc = ${HOME} "/x;"\nd = ; c',
    { a: 'On', b: 'E_ALL & ~E_NOTICE', c: '${HOME}/x;', d: '' },
  ],
  [
    '.user.ini',
    'a = "C:\\new\\"\nb = \'\\\\;\'\nc = "\\\\\nx"',
    { a: 'C:\\new\\', b: '\\\\;', c: '\\\nx' },
  ],
  ['.gitconfig', '[Core]\naB=1\n[core]\nab=2', { Core: { aB: ['1', '2'] } }],
  ['my.cnf', 'a = x ; y#c\nb = "#\\\\"', { a: 'x ; y', b: '#\\' }],
  [
    'my.cnf',
    "a = it's # x\nb = p'#'q # c\nc = 'x' 'y'\nd = \"C:\\\\\" # \"c\"",
    { a: "it's # x", b: "p'#'q", c: "x' 'y", d: 'C:\\' },
  ],
  ['my.cnf', 'a = \u00a0x\u00a0 ', { a: '\u00a0x\u00a0' }],
  ['php.ini', 'a = \u00a0x\u00a0 ', { a: '\u00a0x\u00a0' }],
  ['.gitconfig', 'a = \u00a0x\u00a0 ', { a: '\u00a0x\u00a0' }],
  ['.npmrc', 'a=null\nb="null"\nc=\'"x"\'\nd=\'[1]\'', { a: null, b: null, c: 'x', d: '[1]' }],
  [
    'php.ini',
    "a = x 'y' z\nb = x \"y\" 'z'\nc = x$;y\nd = x$'y\ne = x$$;y\nf = '' ; c",
    { a: 'x y z', b: 'xyz', c: 'x$;y', d: "x$'y", e: 'x$$', f: '' },
  ],
  ['conf/php.ini-production', 'a = x;c', { a: 'x' }],
  ['php.ini.cfg', 'a = x;c', { a: 'x;c' }],
])('%s with %j reads as %j', (file, text, expected) => {
  expect(fromIni(text, { file }).value()).toEqual(expected);
});

test.each([
  ['a.ini', 'a=1\ntwo words', '2:1 invalid INI: expected name = value'],
  ['a.ini', 'a:1', '1:1 invalid INI: expected name = value'],
  ['a.ini', '=1', '1:1 invalid INI: expected name = value'],
  ['a.ini', '[a', '1:1 invalid INI: expected [name] on a line of its own'],
  ['a.ini', '[a "b"] c=1', '1:1 invalid INI: expected [name "name"] on a line of its own'],
  ['a.ini', '[]', '1:1 invalid INI: a section needs a name'],
  ['a.ini', 'a = "x\ny"', '1:5 invalid INI: unclosed quote'],
  [
    'a.ini',
    'a =\n  x',
    '2:3 invalid INI: indented deeper than the key above: align it, or read the file as .cfg to continue the value',
  ],
  ['php.ini', 'a = "x', '1:5 invalid INI: unclosed quote'],
  [
    'a.service',
    'a = x \\\n  --y=1',
    '2:3 invalid INI: the value above ends in \\, but continued lines are not read in this dialect',
  ],
  [
    'my.cnf',
    '!includedir /etc/mysql/conf.d/',
    "1:1 invalid INI: !includedir is not followed: set includes to 'skip' to read on without it",
  ],
  ['.gitconfig', 'a = "x', '1:5 invalid INI: unclosed quote'],
  ['.gitconfig', 'a = C:\\x', '1:7 invalid INI: unknown escape; write a backslash as \\\\'],
  ['my.cnf', 'a = C:\\new', '1:5 invalid INI: programs differ on a single backslash: write \\\\'],
  [
    '.npmrc',
    'a = "x" ; c',
    '1:5 invalid INI: npm keeps these quotes, as the rest of the line is no JSON string',
  ],
  ['my.cnf', 'a = "x', '1:5 invalid INI: unclosed quote'],
  [
    'php.ini',
    'a = x$\nb = 1',
    '1:6 invalid INI: PHP joins the next line to a final $: put the value in quotes',
  ],
  ['php.ini', "a = ''x", "1:5 invalid INI: PHP drops what follows '': remove these quotes"],
])('%s with %j is refused: %s', (file, text, message) => {
  expect(messageOf(() => fromIni(text, { file }))).toBe(`${file}:${message}`);
});

test('INI values are coerced, and one key is a list of one', () => {
  const spec = { a: ['int'], b: 'int', c: 'bool', d: 'bool' } as const;
  expect(fromIni('a=1\nb=2\nc\nd=off').read(spec)).toEqual({ a: [1], b: 2, c: true, d: false });
});

test('a repeated INI key is no scalar, and each item has its line', () => {
  const ini = fromIni('a=1\na=x');
  expect(messageOf(() => ini.get('a').int())).toContain('a key that is repeated');
  expect(messageOf(() => ini.get('a').list('int'))).toBe('2:3 a[1]: expected int, got string "x"');
});

test('a git key can share its name with a subsection', () => {
  const git = fromIni('[color]\ndiff = auto\n[color "diff"]\nmeta = blue');
  expect(git.at('color.diff').string()).toBe('auto');
  expect(git.at('color.diff').record('string')).toEqual({ meta: 'blue' });
  expect(issuesOf(() => git.value())).toEqual([['type', 'color', 'diff']]);
});

test('INI has the limits and encodings of other text', () => {
  expect(fromIni(Buffer.from('\ufeffa=é\r\n', 'utf16le')).value()).toEqual({ a: 'é' });
  expect(issuesOf(() => fromIni('a=1', { maxBytes: 2 }))).toEqual([['limit']]);
});

test('INI merges as a layer, and explain finds its unused keys', () => {
  const ini = expand(fromIni('[db]\nhost=${H}\nport=1\ntags=a\nold=1'), { H: 'h' });
  const stack = layers([{ db: { size: 3 } }, ini, fromEnv({ APP_DB_PORT: '2' })], {
    prefix: 'APP',
  });
  const spec = {
    db: { host: 'string', port: 'int', tags: the.list('string'), size: 'int' },
  } as const;
  expect(stack.read(spec)).toEqual({ db: { host: 'h', port: 2, tags: ['a'], size: 3 } });
  expect(explain(stack, spec).unused.map(({ path }) => path)).toEqual([['db', 'old']]);
});

test('an INI issue points at its value', () => {
  const record = (values: fc.Arbitrary<Tree>) =>
    fc.dictionary(fc.constantFrom('a', 'b.c', '__proto__'), values, {
      minKeys: 1,
      noNullPrototype: true,
    });
  const write = (tree: Record<string, Tree>, quoted: boolean) =>
    Object.entries(tree)
      .flatMap(([name, section]) => [
        `[${name}]`,
        ...Object.entries(section as Record<string, string | string[]>).flatMap(([key, values]) =>
          [values]
            .flat()
            .map((word) => (quoted ? `  ${key}: "${word}" ; hunter2` : `${key}=${word}`)),
        ),
      ])
      .join('\n');
  checkPositions(write, fromIni, record(record(fc.constantFrom<Tree>('', ['', '']))));
});

test.each(['a.ini', 'a.cfg', 'a.cnf', '.npmrc', '.editorconfig', '.gitconfig', 'php.ini'])(
  'random text in %s gives data or an ExtractorError',
  (file) => {
    const pieces = [...'[]=:;#$."\'\\ab \t\n\r', '[a]\n', '[a "a"]\n', 'a=', '__proto__', '😀'];
    checkFuzz(pieces, (text) => fromIni(text, { file }));
  },
);

test("includes: 'skip' reads past a directive", () => {
  const text = '!include a.cnf\n[s]\n!includedir d/\n.include b.cnf\na=x';
  const ini = fromIni(text, { file: 'my.cnf', includes: 'skip' });
  expect(ini.value()).toEqual({ s: { a: 'x' } });
  expect(issuesOf(() => ini.at('s.a').int())).toEqual([['type', 's', 'a']]);
  expect(() => fromIni(text, { includes: 'follow' as never })).toThrow(TypeError);
});

test.each(['.gitconfig', 'setup.cfg', '.editorconfig'])(
  '%s has keys in any letter case',
  (file) => {
    const ini = fromIni('[init]\ndefaultbranch = main', { file });
    const spec = { init: { defaultBranch: 'string' } } as const;
    const stack = layers([{ init: { defaultBranch: 'master' } }, ini]);
    expect(ini.exact().read(spec)).toEqual({ init: { defaultBranch: 'main' } });
    expect(stack.exact().read(spec)).toEqual({ init: { defaultBranch: 'main' } });
    expect(explain(stack, spec).unused).toEqual([]);
    expect(ini.get('init').record('string')).toEqual({ defaultbranch: 'main' });
  },
);

test('letter case matters where it does to the program', () => {
  const git = fromIni('[Remote "Up"]\nURL = a', { file: '.gitconfig' });
  expect(git.at('remote.Up.url').string()).toBe('a');
  expect(git.get('remote').has('up')).toBe(false);
  expect(fromIni('[S]\na=1', { file: 'a.cfg' }).has('s')).toBe(false);
  expect(fromIni('A=1', { file: '.npmrc' }).has('a')).toBe(false);
});

test('the lines of a Python value read as a list', () => {
  const tox = fromIni('deps =\n  a\n\n  # c\n  b', { file: 'tox.ini' });
  expect(tox.get('deps').list('string')).toEqual(['a', 'b']);
  expect(tox.at('deps[1]').string()).toBe('b');
  expect(tox.get('deps').string()).toBe('\na\n\nb');
  expect(layers([{}, tox]).read({ deps: ['string'] })).toEqual({ deps: ['a', 'b'] });
});

test("npm's null takes the default", () => {
  const npm = fromIni('proxy=null', { file: '.npmrc' });
  expect(npm.get('proxy').or('none').string()).toBe('none');
});

describe('a repeated key', () => {
  const text = 'registry = a\nport = 1\nregistry = B\nport = x';

  test.each(['.npmrc', '.gitconfig', '.editorconfig', 'php.ini'])(
    'in %s is its last value',
    (file) => {
      for (const config of [
        fromIni(text, { file }),
        layers([{ registry: 'c' }, fromIni(text, { file })]),
      ]) {
        const registry = config.get('registry');
        expect(config.read({ registry: 'string' })).toEqual({ registry: 'B' });
        expect(registry.lowerCase().enum(['a', 'b'])).toBe('b');
        expect(messageOf(() => config.get('port').int())).toBe(
          `${file}:4:8 port: expected int, got string "x"`,
        );
      }
    },
  );

  test('keeps both values for a list, oneOf and a try form', () => {
    const config = fromIni(text, { file: '.npmrc' });
    const registry = config.get('registry');
    expect([
      registry.list('string'),
      registry.trim().list('string'),
      registry.value(),
      registry.oneOf('string', ['string']),
      config.oneOf({ registry: 'string' }, { registry: ['string'] }).registry,
    ]).toEqual(Array(5).fill(['a', 'B']));
    expect([registry.tryString(), config.tryRead({ registry: 'string' })]).toEqual([null, null]);
    expect(messageOf(() => config.get('port').list('int'))).toBe(
      '.npmrc:4:8 port[1]: expected int, got string "x"',
    );
  });

  test('is used, at its last line, and stays secret', () => {
    const config = layers([fromIni('_authToken=hunter1\n_authToken=hunter2', { file: '.npmrc' })]);
    const report = explain(config, { _authToken: 'string' }, { showText: true });
    expect([report.value, report.unused]).toEqual([{ _authToken: 'hunter2' }, []]);
    expect(report.used).toEqual([{ path: ['_authToken'], origin: '.npmrc:2:12', overrides: [] }]);
    expect(formatError(errorOf(() => config.read({ _authToken: 'int' })))).not.toContain('hunter');
  });

  test.each([
    ['.npmrc', 'a[]=1'],
    ['.npmrc', 'a[]=1\na[]=2'],
    ['.npmrc', 'a=1\na=2\na[]=3'],
    ['.npmrc', 'a[]=1\na=2'],
    ['app.ini', 'a=1\na=2'],
    ['setup.cfg', 'a=1\na=2'],
    ['my.cnf', 'a=1\na=2'],
  ])('in %s, %j is no scalar', (file, text) => {
    expect(issuesOf(() => fromIni(text, { file }).get('a').int())).toEqual([['type', 'a']]);
  });
});

test('a blank last value takes a default only in a scalar read', () => {
  const file = fromIni('a=1\na=', { file: '.npmrc' });
  for (const config of [file, layers([file])]) {
    const a = config.get('a').or('d');
    expect([a.list('stringOrNull'), a.oneOf('string', ['stringOrNull']), a.tryString()]).toEqual([
      ['1', null],
      ['1', null],
      null,
    ]);
    const either = z.object({ a: z.union([z.string(), z.array(z.string().nullish())]) });
    expect(config.read(either).a).toHaveLength(2);
  }
  expect(file.get('a').or('d').string()).toBe('d');
});
