import { field, optional } from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { fromEnv } from 'typed-extractor/env';
import { fromXml } from 'typed-extractor/xml';
import { expect, test } from 'vitest';
import { issuesOf, messageOf, of } from '../helpers.js';

const snake = (value: unknown) => of(value, { keys: 'snake_case' });

test.each([
  ['createdAt', 'snake_case', 'created_at'],
  ['createdAt', 'kebab-case', 'created-at'],
  ['createdAt', 'CONSTANT_CASE', 'CREATED_AT'],
  ['createdAt', 'PascalCase', 'CreatedAt'],
  ['created-at', 'snake_case', 'created_at'],
  ['apiURL', 'snake_case', 'api_url'],
  ['HTMLBody', 'snake_case', 'html_body'],
  ['oauth2Client', 'snake_case', 'oauth2_client'],
  ['line1', 'snake_case', 'line1'],
  ['allowedIPs', 'snake_case', 'allowed_ips'],
  ['IPsAllowed', 'snake_case', 'ips_allowed'],
  ['caféÉtage', 'snake_case', 'café_étage'],
  ['_rowId', 'kebab-case', '_row-id'],
  ['__typeName', 'snake_case', '__type_name'],
  ['@rowId', 'PascalCase', '@RowId'],
  ['$refId', 'CONSTANT_CASE', '$REF_ID'],
  ['#innerText', 'snake_case', '#innerText'],
  ['dc:pubDate', 'PascalCase', 'dc:PubDate'],
] as const)('%s in %s is %s', (name, keys, key) => {
  expect(
    of({ [key]: 1 }, { keys })
      .exact()
      .read({ [name]: 'int' }),
  ).toEqual({ [name]: 1 });
  expect(compile({ [name]: 'int' }, { keys })({ [key]: 1 })).toEqual({ [name]: 1 });
});

test("issues and hints have the input's names", () => {
  expect(
    messageOf(() =>
      snake({ user_info: { createdAt: 1 } }).read({ userInfo: { createdAt: 'int' } }),
    ),
  ).toBe('user_info.created_at: expected int, but it is missing (found "createdAt": a typo?)');
  expect(
    messageOf(() =>
      snake({ max_retrys: 1 })
        .exact()
        .read({ maxRetries: optional('int') }),
    ),
  ).toBe('max_retrys: unknown key (did you mean "max_retries"?)');
});

test('get, at, field, match, record keys and fallbacks stay as written', () => {
  const e = snake({ aB: { cD: 1 }, tagName: 'x', e_f: 2 });
  expect([e.get('aB').get('cD').int(), e.at('aB.cD').int()]).toEqual([1, 1]);
  expect(e.read({ x: field('aB.cD', 'int') })).toEqual({ x: 1 });
  expect(e.match('tagName', { x: { eF: 'int' } })).toEqual({ eF: 2 });
  expect(e.get('aB').record('int')).toEqual({ cD: 1 });
  expect(e.get('none').or({ gH: 3 }).read({ gH: 'int' })).toEqual({ gH: 3 });
});

test('keys: false ends the respelling below it', () => {
  const spec = { aB: (e: ReturnType<typeof of>) => of(e, { keys: false }).read({ cD: 'int' }) };
  expect(snake({ a_b: { cD: 1 } }).read(spec)).toEqual({ aB: { cD: 1 } });
});

test('works under other sources', () => {
  expect(fromEnv({ DB_PORT: '1' }, { keys: 'CONSTANT_CASE' }).read({ dbPort: 'int' })).toEqual({
    dbPort: 1,
  });
  const xml = fromXml('<R RowId="1"><UnitPrice>2</UnitPrice></R>', { keys: 'PascalCase' });
  expect(xml.read({ '@rowId': 'int', unitPrice: 'int' })).toEqual({ '@rowId': 1, unitPrice: 2 });
});

test('a compiled spec follows the style of each Extractor', () => {
  const read = compile({ aB: 'int' });
  const inputs = [snake({ a_b: 1 }), { aB: 2 }, of({ AB: 3 }, { keys: 'PascalCase' })];
  expect(inputs.map((input) => read(input).aB)).toEqual([1, 2, 3]);
});

test('no spelling reaches the prototype', () => {
  expect(issuesOf(() => snake({}).read({ Constructor: (e) => e.present() }))).toEqual([
    ['missing', 'constructor'],
  ]);
});

test.each(['camelCase', true, 'toString'])('the style %j is a TypeError', (keys) => {
  expect(() => of({}, { keys: keys as never })).toThrow(/^Invalid keys/);
});
