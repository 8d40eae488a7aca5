import fc from 'fast-check';
import { between, described, optional, the, url, type Spec } from 'typed-extractor';
import { duration, envExample, explain, helpText, layers } from 'typed-extractor/config';
import { fromDotenv } from 'typed-extractor/env';
import { fromArgs } from 'typed-extractor/node';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';

const reader = vi.fn(() => 'made');
const settings = {
  server: {
    port: described(the.or(80).int(between(1, 65535)), 'Where to listen'),
    timeout: the.or('30s').read(duration()),
  },
  db: { password: 'string', apiKey: the.or('hunter2').string() },
  mode: described(the.enum(['dev', 'prod']), { deprecated: true }),
  verbose: the.or(false).bool(),
  hosts: the.or(['a', 'b']).list('string'),
  redis: optional({ url: 'string' }),
  store: the.match('type', {
    s3: { bucket: 'string' },
    disk: { dir: the.or('my files').string() },
  }),
  pool: z.object({ size: z.int().default(4) }),
  custom: described(reader, 'Anything'),
} satisfies Spec;

test('envExample assigns what is required, and comments out the rest with its default', () => {
  expect(envExample(settings, { prefix: 'APP_' })).toMatchInlineSnapshot(`
    "# Where to listen
    # int, 1 to 65535
    # APP_SERVER_PORT=80

    # duration
    # APP_SERVER_TIMEOUT=30s

    # string, secret, required
    APP_DB_PASSWORD=

    # string, secret
    # APP_DB_API_KEY=

    # dev|prod, required, deprecated
    APP_MODE=

    # bool
    # APP_VERBOSE=false

    # list of string
    # APP_HOSTS=a,b

    # string, in the optional section redis
    # APP_REDIS_URL=

    # s3|disk, required
    APP_STORE_TYPE=

    # string, when store.type is s3
    # APP_STORE_BUCKET=

    # string, when store.type is disk
    # APP_STORE_DIR='my files'

    # int
    # APP_POOL_SIZE=4

    # Anything
    # APP_CUSTOM=
    "
  `);
  expect(reader).not.toHaveBeenCalled();
});

test('helpText has a line for each option, with its variable', () => {
  expect(helpText(settings, { prefix: 'APP' })).toMatchInlineSnapshot(`
    "  --server-port <int>          Where to listen. 1 to 65535. Default: 80. [APP_SERVER_PORT]
      --server-timeout <duration>  Default: 30s. [APP_SERVER_TIMEOUT]
      --db-password <string>       Required. [APP_DB_PASSWORD]
      --db-api-key <string>        [APP_DB_API_KEY]
      --mode <dev|prod>            Deprecated. Required. [APP_MODE]
      --[no-]verbose               Default: false. [APP_VERBOSE]
      --hosts <list of string>     Default: a,b. [APP_HOSTS]
      --redis-url <string>         In the optional section redis. [APP_REDIS_URL]
      --store-type <s3|disk>       Required. [APP_STORE_TYPE]
      --store-bucket <string>      When store.type is s3. [APP_STORE_BUCKET]
      --store-dir <string>         When store.type is disk. Default: "my files". [APP_STORE_DIR]
      --pool-size <int>            Default: 4. [APP_POOL_SIZE]
      --custom <value>             Anything. [APP_CUSTOM]"
  `);
  expect(helpText({ a: 'intOrNull' })).toBe('  --a <int>');
});

test('a filled-in example reads back, with nothing unused', () => {
  const filled = envExample(settings, { prefix: 'APP' })
    .replace('PASSWORD=', '$&x')
    .replace('MODE=', '$&dev')
    .replace('TYPE=', '$&disk')
    .replace(/^# (APP_\w+=.+)/gm, '$1');
  const { value, unused } = explain(layers([fromDotenv(filled)], { prefix: 'APP' }), settings);
  expect(unused).toEqual([]);
  expect(value).toMatchObject({ hosts: ['a', 'b'], store: { dir: 'my files' }, pool: { size: 4 } });
});

test('no description or default can break the example, and a default reads back as itself', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'a "\'`#\\\n\r=$n'.split(''), 'B=1', '\u2028'),
    minLength: 1,
  });
  let assigned = 0;
  fc.assert(
    fc.property(text, text, (note, fallback) => {
      const example = envExample({
        name: described(the.or(fallback).string(), { description: note, examples: [note] }),
      });
      expect(fromDotenv(example).value()).toEqual({});
      const { NAME } = fromDotenv(example.replace(/^# NAME=/m, 'NAME=')).value() as {
        NAME: string;
      };
      if (NAME === '') expect(example).toContain('by default');
      else expect(NAME).toBe(fallback);
      if (NAME) assigned++;
    }),
  );
  expect(assigned).toBeGreaterThan(0);
});

test('no example or help shows a secret default, also of a schema', () => {
  const spec = {
    ...settings,
    z: z.object({ token: z.string().default('hunter2') }),
    a: the.secret().or('hunter2').string(),
  };
  expect(envExample(spec) + helpText(spec)).not.toContain('hunter2');
});

test('lists and maps show the names that reach into them, and those read back', () => {
  const spec = { dbs: [{ maxSize: 'int' }], labels: the.or({}).record('string') } satisfies Spec;
  expect(
    helpText(spec, { prefix: 'APP' })
      .split('\n')
      .map((line) => line.trim().replace(/ +/g, ' ')),
  ).toEqual([
    '--dbs <list> As JSON. Required. [APP_DBS]',
    '--dbs.0.max-size <int> [APP_DBS__0__MAX_SIZE]',
    '--labels <map of string> As JSON. Default: {}. [APP_LABELS]',
    '--labels.<key> <string> [APP_LABELS__<KEY>]',
  ]);
  const filled = envExample(spec, { prefix: 'APP' })
    .replace(/^# (APP_\w+__.*=)/gm, '$11')
    .replace('<KEY>', 'TEAM');
  const { value, unused } = explain(layers([fromDotenv(filled)], { prefix: 'APP' }), spec);
  expect([value, unused]).toEqual([{ dbs: [{ maxSize: 1 }], labels: { team: '1' } }, []]);
});

test.each([
  ['a $5', "# string\n# A='a $5'\n"],
  ["it's", '# string\n# A="it\'s"\n'],
  ["it's $5", '# string, by default "it\'s $5"\n# A=\n'],
  ['it\'s "x"', '# string, by default "it\'s \\"x\\""\n# A=\n'],
  ['a\nb', '# string, by default "a\\nb"\n# A=\n'],
  ['a\\', '# string, by default "a\\\\"\n# A=\n'],
])('the default %j is assigned only if a shell reads it back too', (fallback, example) => {
  expect(envExample({ a: the.or(fallback).string() })).toBe(example);
});

const withNames = (schema: z.ZodType, names: object) => schema.meta({ 'x-names': names });

test('given names take the place of the derived ones', () => {
  const spec = z.object({
    port: withNames(z.int(), { variable: ['PORT', 'HTTP_PORT'], option: ['port', 'p'] }),
    loud: withNames(z.boolean().default(false), { option: ['verbose', 'v'] }),
    gate: withNames(z.string().default('hunter2'), { variable: ['API_TOKEN'] }),
    db: withNames(z.object({ url: z.string() }), { variable: ['DATABASE'] }),
  });
  expect(helpText(spec, { prefix: 'APP' }).replace(/ +/g, ' ').split('\n')).toEqual([
    ' --port, -p <int> Required. [PORT, HTTP_PORT]',
    ' --[no-]verbose, -v Default: false. [APP_LOUD]',
    ' --gate <string> [API_TOKEN]',
    ' --db <map> As JSON. [DATABASE]',
    ' --db-url <string> Required. [APP_DB_URL]',
  ]);
  expect(envExample(spec, { prefix: 'APP' }).split('\n\n')).toEqual([
    '# int, required, also HTTP_PORT\nPORT=',
    '# bool\n# APP_LOUD=false',
    '# string, secret\n# API_TOKEN=',
    '# map, as JSON\n# DATABASE=',
    '# string, required\nAPP_DB_URL=\n',
  ]);
});

test('a given name inside a list or record is a TypeError', () => {
  const item = withNames(z.int(), { variable: ['PORT'] });
  expect(() => helpText({ a: z.array(item) })).toThrow(TypeError);
  expect(() => envExample({ a: z.record(z.string(), z.object({ item })) })).toThrow(TypeError);
});

test('where two settings would share a name, each printed name sets just its value', () => {
  const spec = {
    log: { fileSize: 'int' },
    logFile: { size: 'int' },
    db: { url: 'int' },
    dbUrl: 'int',
  } satisfies Spec;
  const help = helpText(spec, { prefix: 'APP' });
  const variables = help.match(/APP_\w+/g) ?? [];
  const options = help.match(/--\S+/g) ?? [];
  expect(variables).toEqual([
    'APP_LOG__FILE_SIZE',
    'APP_LOG_FILE__SIZE',
    'APP_DB__URL',
    'APP_DBURL',
  ]);
  expect(options).toEqual(['--log.file-size', '--log-file.size', '--db.url', '--dburl']);
  const assign = (name: string, index: number) => `${name}=${index}`;
  for (const layer of [
    fromDotenv(variables.map(assign).join('\n')),
    fromArgs(options.map(assign)),
  ]) {
    expect(layers([layer], { prefix: 'APP' }).read(spec)).toEqual({
      log: { fileSize: 0 },
      logFile: { size: 1 },
      db: { url: 2 },
      dbUrl: 3,
    });
  }
});

test('a setting with alternatives says that it is in an optional section', () => {
  const redis = optional({ ttl: duration(), size: the.oneOf('int', 'bool') });
  const text = envExample({ redis }, { prefix: 'APP' });
  expect(text.match(/in the optional section redis/gi)).toHaveLength(2);
});

test('a URL is called so, and not by its JSON Schema format', () => {
  expect(envExample({ db: the.string(url()) }, { prefix: 'APP' })).toContain(
    '# string, a URL, required',
  );
});
