import { PassThrough } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync } from 'node:zlib';
import { the } from 'typed-extractor';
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

describe('a text part with a charset', () => {
  const send = (charset: string, bytes: Buffer, transfer = '8bit') => {
    const head = `--b\r\nContent-Disposition: form-data; name="a"\r\nContent-Type: text/plain; charset=${charset}\r\nContent-Transfer-Encoding: ${transfer}\r\n\r\n`;
    const pieces = [
      Buffer.from(writePart('name="z"', 'é') + head),
      bytes,
      Buffer.from('\r\n--b--\r\n'),
    ];
    return fromBody(post(Buffer.concat(pieces), MULTIPART));
  };

  test.each([
    ['ISO-8859-1', Buffer.from('José', 'latin1')],
    ['ISO-8859-1', Buffer.from('José')],
    ['UTF-16LE', Buffer.from('José', 'utf16le')],
    ['UTF-16', Buffer.from('\ufeffJosé', 'utf16le').swap16()],
  ])('is read as %s', async (charset, bytes) => {
    expect((await send(charset, bytes)).value()).toEqual({ z: 'é', a: 'José' });
  });

  test.each([
    ['UTF-16LE', '004e', '一'],
    ['UTF-16BE', '4e00', '一'],
    ['UTF-16', '004e0867', '一月'],
    ['UTF-16', '004a006f', 'Jo'],
    ['ISO-8859-1', 'e9000000', 'é\0\0\0'],
  ])('in %s, with the bytes %s, is %j', async (charset, hex, expected) => {
    expect((await send(charset, Buffer.from(hex, 'hex'))).get('a').value()).toBe(expected);
  });

  test.each([
    ['ISO-8859-1', 'base64', 'Sm9z6Q=='],
    ['UTF-8', 'base64', 'Sm9zw6k='],
    ['ISO-8859-1', 'quoted-printable', 'Jos=E9'],
    ['UTF-8', 'Quoted-Printable', 'J=\r\nos=C3=A9='],
  ])('is read as %s in %s', async (charset, transfer, sent) => {
    const form = await send(charset, Buffer.from(sent), transfer);
    expect(form.value()).toEqual({ z: 'é', a: 'José' });
  });

  test('that is not UTF-8 is refused, though another part holds U+FFFD', async () => {
    const upload = writePart('name="f"; filename="f.bin"', '\ufffd');
    const formWith = (field: Buffer) =>
      fromBody(
        post(Buffer.concat([Buffer.from(upload), field, Buffer.from('--b--\r\n')]), MULTIPART),
      );
    const invalid = formWith(Buffer.from(writePart('name="a"', 'José'), 'latin1'));
    await expect(invalid).rejects.toThrow('is not valid UTF-8');
    const valid = await formWith(Buffer.from(writePart('name="a"', 'Jos\ufffd')));
    expect(valid.get('a').string()).toBe('Jos\ufffd');
  });

  test('is refused with the cause', async () => {
    await expect(send('UTF-32LE', Buffer.of(65, 0, 0, 0))).rejects.toThrow('unknown charset');
    await expect(send('UTF-7', Buffer.from('Jos+AOk-'))).rejects.toThrow('unknown charset');
    await expect(send('nope', Buffer.of(0xe9))).rejects.toThrow('has an unknown charset');
    await expect(send('UTF-16LE', Buffer.of(0xe9))).rejects.toThrow('is not valid UTF-16LE');
  });
});

test('a quoted-printable upload is decoded', async () => {
  const headers = 'Content-Type: text/csv\r\nContent-Transfer-Encoding: quoted-printable';
  const part = writePart(`name="f"; filename="f.csv"\r\n${headers}`, 'a=3D1,=C3=A9');
  const file = (await fromBody(post(`${part}--b--\r\n`, MULTIPART))).get('f').instanceOf(File);
  expect([file.name, file.type, await file.text()]).toEqual(['f.csv', 'text/csv', 'a=1,é']);
});

describe('a JSON Blob', () => {
  const formOf = (json: string, name = 'blob') => {
    const form = new FormData();
    form.append('meta', new Blob([json], { type: JSON_TYPE }), name);
    return form;
  };
  const send = (json: string, name?: string) => fromBody(new Response(formOf(json, name)));
  const spec = { meta: { name: 'string' } } as const;

  test('gives its JSON as an object or list, and is otherwise a File', async () => {
    const body = await send('{"name":"Kit"}');
    expect(body.read(spec)).toEqual({ meta: { name: 'Kit' } });
    expect(body.at('meta.name').string()).toBe('Kit');
    expect(body.get('meta').read([spec.meta])).toEqual([{ name: 'Kit' }]);
    expect(body.get('meta').instanceOf(File).name).toBe('blob');
    expect(body.get('meta').value()).toBeInstanceOf(File);
    expect((await send('[1,2]')).read({ meta: ['int'] })).toEqual({ meta: [1, 2] });
    expect((await send('{}', 'a.json')).read(spec)).toEqual({ meta: { name: 'a.json' } });
  });

  test('gives its JSON to the guards object and array, and stays a list of one File', async () => {
    expect((await send('{"name":"Kit"}')).get('meta').object()).toEqual({ name: 'Kit' });
    const list = (await send('[1,2]')).get('meta');
    expect(list.array()).toEqual([1, 2]);
    expect(list.list(the.instanceOf(File)).map(({ name }) => name)).toEqual(['blob']);
    expect(messageOf(() => fromForm(formOf('{}')).get('meta').objectOrNull())).toContain(
      'use fromBody',
    );
  });

  test('is read in its charset', async () => {
    const form = new FormData();
    const bytes = new Uint8Array(Buffer.from('{"name":"José"}', 'latin1'));
    form.append('meta', new Blob([bytes], { type: `${JSON_TYPE}; charset=iso-8859-1` }));
    expect((await fromBody(new Response(form))).read(spec)).toEqual({ meta: { name: 'José' } });
  });

  test('that holds a list is not said to be given twice', async () => {
    const body = await send('[1,2]');
    expect(messageOf(() => body.read(spec))).toBe('meta: expected object, got array');
  });

  test('is an issue if it is invalid, or given to fromForm', async () => {
    const body = await send('{');
    expect(messageOf(() => body.read(spec))).toContain('cannot be read as JSON');
    expect(messageOf(() => [...body.get('meta')])).toContain('cannot be read as JSON');
    const form = fromForm(formOf('{"name":"Kit"}'));
    expect(messageOf(() => form.get('meta').values())).toContain('use fromBody');
    expect(messageOf(() => form.read(spec))).toContain('use fromBody');
    expect(messageOf(() => form.at('meta.name').string())).toContain('use fromBody');
  });
});
