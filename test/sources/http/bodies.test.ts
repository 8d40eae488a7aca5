import { PassThrough } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync } from 'node:zlib';
import { fromBody, fromForm } from 'typed-extractor/http';
import { describe, expect, test } from 'vitest';
import { messageOf } from '../../helpers.js';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary="b"';

function post(body: string | Buffer, type: string, headers: object = {}): Request {
  return new Request('http://localhost/', {
    method: 'POST',
    body: new Uint8Array(Buffer.from(body)),
    headers: { 'content-type': type, ...headers },
  });
}

function writePart(parameters: string, content: string): string {
  return `--b\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
}

describe('JSON with the content type of a form', () => {
  const message = 'the body is JSON, not a form: send it with the content type application/json';

  test.each(['{"password":"a=b&c"}', ' {}', '[{"a":1}]', '[1, 2]\n'])(
    '%j is an issue',
    async (body) => {
      await expect(fromBody(post(body, FORM))).rejects.toMatchObject({ message });
    },
  );

  test('is an issue after a parser has made a key of it', () => {
    expect(messageOf(() => fromForm({ '{"a":1}': '' }))).toBe(message);
  });

  test('is told from a form whose names have brackets or braces', async () => {
    expect((await fromBody(post('[a]=1&{b}=[2]', FORM))).value()).toEqual({
      '[a]': '1',
      '{b}': '[2]',
    });
  });
});

describe.each([
  [JSON_TYPE, '{"a":"1"}'],
  [FORM, 'a=1'],
  [`${FORM}; charset=latin1`, 'a=1'],
  [MULTIPART, `${writePart('name="a"', '1')}--b--\r\n`],
])('a body of %s with a Content-Encoding', (type, text) => {
  test.each([
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
  ])('is an issue while it is compressed with %s (%#)', async (coding, compress) => {
    const request = post(compress(text), type, { 'content-encoding': coding });
    await expect(fromBody(request)).rejects.toThrow(`the body is compressed with ${coding}`);
  });

  test('is read if it is decoded already', async () => {
    const request = post(text, type, { 'content-encoding': 'br' });
    expect((await fromBody(request)).value()).toEqual({ a: '1' });
  });
});

test.each(['utf8', 'latin1'] as const)(
  'JSON in %s, labelled windows-1252, is read',
  async (encoding) => {
    const request = post(Buffer.from('"Zoë"', encoding), `${JSON_TYPE}; charset=windows-1252`, {
      'content-encoding': 'br',
    });
    expect((await fromBody(request)).string()).toBe('Zoë');
  },
);

test('multipart is read as .NET writes it', async () => {
  const content = 'é\r\nContent-Disposition: form-data; name=x';
  const body = [
    '--b\r\nContent-Type: text/plain; charset=utf-8\r\nContent-Disposition: form-data; name=a\r\n\r\n€\r\n',
    writePart("name=f; filename=Zoe.txt; filename*=utf-8''Zo%C3%AB.txt", content),
    writePart('name="g"; filename*=utf-8\'\'b.txt', 'x'),
    writePart('name="empty"; filename=""', ''),
    '--b--\r\n',
  ];
  const form = await fromBody(post(body.join(''), MULTIPART));
  const file = form.get('f').instanceOf(File);
  expect([form.get('a').string(), file.name, await file.text()]).toEqual(['€', 'Zoë.txt', content]);
  expect([form.get('g').instanceOf(File).name, !form.get('empty').isNullish()]).toEqual([
    'b.txt',
    false,
  ]);
});

test.each([undefined, {}])(
  'a second fromBody on a Node request whose body is %j is a TypeError',
  async (body) => {
    const request = Object.assign(new PassThrough(), { headers: { 'content-type': FORM }, body });
    const first = fromBody(request);
    await expect(fromBody(request)).rejects.toThrow('it has been read already');
    request.end('a=1');
    expect((await first).value()).toEqual({ a: '1' });
    await expect(fromBody(request)).rejects.toThrow(TypeError);
  },
);

test('the issue for a 204 reply names the status', async () => {
  const reply = new Response(null, { status: 204, headers: { 'content-type': JSON_TYPE } });
  await expect(fromBody(reply)).rejects.toThrow('the response has status 204');
});

test.each([
  [FORM, `a${'%5Bb%5D'.repeat(101)}=1&`.repeat(10_000)],
  [MULTIPART, `${writePart(`name="a${'[b]'.repeat(401)}"`, '1').repeat(2500)}--b--\r\n`],
])('the names of %s may nest 1,000,000 keys in all', async (type, body) => {
  await expect(fromBody(post(body, type))).rejects.toThrow('more than 1000000 nested keys');
});

describe('the number of fields', () => {
  const message =
    'the form has more than 200000 fields: raise the maxBytes option, which allows 200000 for each 10 MiB';

  test.each([
    [FORM, 'a=1&'],
    [MULTIPART, writePart('name=a', '')],
  ])('in %s is limited to 200,000', async (type, field) => {
    await expect(fromBody(post(field.repeat(200_001), type))).rejects.toMatchObject({
      issues: [{ code: 'limit', message }],
    });
  });

  test.each([
    [200_000, 1_000_000],
    [220_000, 11 * 1024 * 1024],
  ])('may be %i with a maxBytes of %i', async (count, maxBytes) => {
    const form = await fromBody(post('a=1&'.repeat(count), FORM), { maxBytes });
    expect(form.get('a').array().length).toBe(count);
  });
});
