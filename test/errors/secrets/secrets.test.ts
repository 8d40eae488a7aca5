import { min, url } from 'typed-extractor';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { messageOf, of } from '../../helpers.js';

const shows = (key: string) =>
  messageOf(() =>
    of({ [key]: { a: ['hunter2'] } })
      .at([key, 'a', 0])
      .int(),
  ).includes('hunter2');

const reject = (value: unknown) => {
  throw new Error(`cannot use ${JSON.stringify(value)} here`);
};

test.each([
  'password',
  'DB_PASSWD',
  'PassWord',
  'passphrase',
  'clientSecret',
  'x-auth-token',
  'Authorization',
  'cookies',
  'credentials',
  'PIHOLE_PW',
  'userPwd',
  'SMTP_PASS',
  'pass2',
  'basicAuth',
  'AUTH',
  'apiKey',
  'APIKey',
  'APIKEY',
  'ssh.key',
  'key',
  'signingKeys',
  'sEcReT',
  'API_KEY_2',
  'ssh_key_2',
  'PRIVATE_KEY_PEM',
  'accesskey',
  'STRIPE_KEY_LIVE',
  'client-key-data',
  'DBPASS',
  'requirepass',
  'GITHUB_PAT',
  'jwt',
  'salt',
  'pin',
  'otp',
  'cvc',
  'signature',
])('nothing is shown at or below %s', (key) => {
  expect(shows(key)).toBe(false);
});

test.each([
  'author',
  'passenger',
  'compass',
  'monkey',
  'keyboard',
  'keyName',
  'upward',
  'bypass',
  'path',
  'shipping',
  'design',
])('%s is no secret', (key) => {
  expect(shows(key)).toBe(true);
});

test('secret hides values from rules, hints and both sides of or', () => {
  expect(messageOf(() => of('abc').secret().string(min(8)))).toBe(
    'expected at least 8 characters, got string',
  );
  expect(messageOf(() => of('smpt').secret().enum(['smtp']))).toBe(
    'expected one of "smtp", got string',
  );
  const e = of({ plain: 'hunter2' });
  expect(messageOf(() => e.get('token').or(e.get('plain')).int())).toBe(
    'plain: expected int, got string',
  );
  expect(messageOf(() => e.get('plain').or(e.get('token')).int())).toBe(
    'plain: expected int, got string',
  );
});

test.each([
  ['postgres://app:hunter2@db:5432/shop?ssl=hunter2', ' "postgres://db:5432/shop"'],
  ['redis://:hun@ter 2@cache', ' "redis://cache"'],
  ['https://host/a#hunter2', ' "https://host/a"'],
  ['jdbc:sqlserver://db;user=hunter2', ' "jdbc:sqlserver://db"'],
  ['/callback?code=hunter2', ' "/callback"'],
  ['amqp://app:hun/ter?2@queue', ' "amqp://"'],
  [`https://git:${'hunter2'.repeat(99)}@host/`, ' "https://"'],
  ['DB_PASSWORD=hunter2', ''],
  ['app:hunter2@tcp(db:3306)/x', ''],
  ['jdbc:oracle:thin:app/hunter2@db', ''],
  ['{"token":"hunter2"}', ''],
  ['Basic dXNlcjpodW50ZXIy', ''],
  ['bearer hunter2', ''],
  ['eyJhbGciOiJub25lIn0.e30.x', ''],
  ['password%3Dhunter2', ''],
  ['pg%3A%2F%2Fapp%3Ahunter2%40db', ''],
  [`pg%3A%2F%2Fapp%3A${'hunter2'.repeat(9)}%40db`, ''],
  ['50%25 off', ' "50%25 off"'],
])('the preview of %s is%s', (text, shown) => {
  expect(messageOf(() => of(text).int())).toBe(`expected int, got string${shown}`);
});

test('a URL that fails its rule is not shown', () => {
  expect(messageOf(() => of('ftp://a:hunter2@host').string(url()))).toBe(
    'expected a URL (http or https), but its scheme is ftp',
  );
});

test.each([
  [{ token: 'hun"ter2' }, 'cannot use {"token":"***"} here'],
  [
    { a: 'open', auth: { pins: [4711, 'e'] } },
    'cannot use {"a":"open","auth":{"pins":[***,"***"]}} here',
  ],
  [{ a: 'https://u:hunter2@host/' }, 'cannot use {"a":"https://host/"} here'],
])("masks %j in a convert function's message", (value, message) => {
  expect(messageOf(() => of(value).convert('object', reject))).toBe(message);
});

test('masks the converted value too', () => {
  expect(messageOf(() => of('0047110').coerce().secret().convert('int', reject))).toBe(
    'cannot use *** here',
  );
});

test("masks a schema's message, without garbling it for a short secret", () => {
  expect(messageOf(() => of({ pw: 'hunter2' }).read(v.object({ pw: v.number() })))).toBe(
    'pw: Invalid type: Expected number but received "***"',
  );
  expect(
    messageOf(() => of({ pw: 'a' }).read({ pw: z.string().min(8, 'has to be a long phrase') })),
  ).toBe('pw: has to be *** long phrase');
});

test('masking survives cycles and depth', () => {
  let deep: Record<string, unknown> = { token: 'hunter2' };
  deep.self = deep;
  for (let level = 0; level < 50_000; level++) deep = { deep };
  expect(messageOf(() => of(deep).convert('object', () => reject('hunter2')))).toBe(
    'cannot use "***" here',
  );
});

test('a huge message full of secrets is masked and cut', () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => ({ token: `hunter${n}` }));
  expect(messageOf(() => of(rows).convert('array', reject))).toMatch(
    /^cannot use \[(?:\{"token":"\*\*\*"\},)+[^\d]*…$/,
  );
});

test('the piece of its input that JSON.parse quotes is not passed on', () => {
  expect(
    messageOf(() =>
      of({ token: 'hunter2'.repeat(9) })
        .get('token')
        .convert('string', JSON.parse),
    ),
  ).toBe('token: invalid');
});

test('what JSON.parse quotes inside a schema is not passed on', () => {
  const token = v.pipe(v.string(), v.parseJson());
  expect(messageOf(() => of({ token: 'hunter2'.repeat(9) }).read({ token }))).toBe(
    'token: invalid',
  );
});
