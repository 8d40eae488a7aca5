import { ExtractorError } from 'typed-extractor';
import { fromBody, fromForm, fromQuery } from 'typed-extractor/http';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../helpers.js';

describe('fromQuery', () => {
  test.each([
    ['a=1', { a: '1' }],
    ['?a=b+c%21&d=100%', { a: 'b c!', d: '100%' }],
    ['/path?a=1#b=2', { a: '1' }],
    ['/a=1', {}],
    ['https://localhost/#?a=1', {}],
    ['to=https://localhost/?x', { to: 'https://localhost/?x' }],
    [new URL('http://localhost/?a=1'), { a: '1' }],
    [new URLSearchParams('a=1&a=2'), { a: ['1', '2'] }],
    ['a[b]=1&c[]=2&d[0][e]=3', { a: { b: '1' }, c: ['2'], d: [{ e: '3' }] }],
    ['a[1]=y&a[0]=x&a[]=z', { a: ['x', 'y', 'z'] }],
    ['a[][b]=1&a[][b]=2', { a: [{ b: '1' }, { b: '2' }] }],
    ['a[999999999]=1', { a: { 999999999: '1' } }],
    ['a[b=1&[c]=2&d.e=3&0=4', { 'a[b': '1', '[c]': '2', 'd.e': '3', 0: '4' }],
  ])('reads %s', (query, expected) => {
    expect(fromQuery(query).value()).toEqual(expected);
  });

  test('none, one or many read as a list', () => {
    const e = fromQuery('one=1&many=1&many=2&blank=');
    expect(e.read({ none: ['int'], blank: ['int'], one: ['int'], many: ['int'] })).toEqual({
      none: [],
      blank: [],
      one: [1],
      many: [1, 2],
    });
    expect([
      e.at('one.0').int(),
      e.get('one').values().length,
      e.get('none').arrayOrNull(),
    ]).toEqual([1, 1, null]);
    expect(issuesOf(() => e.get('many').int())).toEqual([['type', 'many']]);
  });

  test('rows with gaps are a list with the submitted indexes, or a record', () => {
    const rows = fromQuery('r[7][n]=x&r[3][n]=1&qty[0]=2').get('r');
    expect(issuesOf(() => rows.list({ n: 'int' }))).toEqual([['type', 'r', 7, 'n']]);
    expect([...rows].map(([index]) => index.value())).toEqual([3, 7]);
    expect([rows.at('3.n').int(), Object.keys(rows.record('object'))]).toEqual([1, ['3', '7']]);
    expect(fromQuery('qty[0]=2').get('qty').record('int')).toEqual({ 0: 2 });
  });

  test('JSON inside a parameter is ordinary data', () => {
    expect(issuesOf(() => fromQuery('f={"a":1}').get('f').json().get('a').list('int'))).toEqual([
      ['type', 'f', 'a'],
    ]);
  });

  test('__proto__ is data', () => {
    expect(JSON.stringify(fromQuery('__proto__[a]=1&b[__proto__][c]=2').value())).toBe(
      '{"__proto__":{"a":"1"},"b":{"__proto__":{"c":"2"}}}',
    );
  });

  test('refuses what it would lose or misread', () => {
    expect(issuesOf(() => fromQuery('a=1&a[b]=2'))).toEqual([['syntax', 'a']]);
    expect(issuesOf(() => fromQuery('a=%E9'))).toEqual([['syntax']]);
    expect(issuesOf(() => fromQuery(`a${'[a]'.repeat(50_000)}=1`))[0]?.[0]).toBe('limit');
    expect(() => fromQuery(7)).toThrow(TypeError);
  });
});

function form(): FormData {
  const data = new FormData();
  data.append('user[age]', '7');
  data.append('photo', new File(['abc'], 'a.txt'));
  return data;
}

test('fromForm keeps uploads, and takes an empty file input for blank', () => {
  const data = form();
  data.append('other', new File([], ''));
  const e = fromForm(data);
  expect(e.get('photo').list((file) => file.instanceOf(File).name)).toEqual(['a.txt']);
  expect([e.at('photo.size').int(), e.get('other').instanceOfOrNull(File)]).toEqual([3, null]);
  expect(() => fromForm('a=1')).toThrow(TypeError);
});

describe('fromBody', () => {
  const body = (content: BodyInit | null, type?: string) =>
    new Response(content, type ? { headers: { 'content-type': type } } : {});
  const failure = (reading: Promise<unknown>) =>
    reading.then(String, (error: unknown) =>
      error instanceof ExtractorError
        ? `${String(error.issues[0]?.code)}: ${error.message}`
        : error,
    );

  test.each([
    body('{"user":{"age":7}}', 'application/json'),
    body('{"user":{"age":7}}', 'Application/Problem+JSON; charset=UTF-8'),
    body(new URLSearchParams('user[age]=7')),
    new Request('http://localhost/', { method: 'POST', body: form() }),
  ])('reads body %#', async (message) => {
    expect((await fromBody(message)).at('user.age').int()).toBe(7);
  });

  test('does not coerce JSON, and follows its charset', async () => {
    expect((await fromBody(body('"7"', 'application/json'))).tryInt()).toBeNull();
    expect(
      (
        await fromBody(body(new Uint8Array([34, 0xe9, 34]), 'application/json; charset=iso-8859-1'))
      ).string(),
    ).toBe('é');
  });

  const badField = new Uint8Array(
    Buffer.from(
      '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n\xe9\r\n--b--\r\n',
      'latin1',
    ),
  );

  test.each([
    [
      body('<p>', 'text/html; charset=utf-8'),
      'type: expected a JSON, URL-encoded or multipart body, got content type "text/html"',
    ],
    [
      new Response(null, { status: 502 }),
      'type: expected a JSON, URL-encoded or multipart body, got no content type with status 502',
    ],
    [body(null, 'application/json'), 'syntax: 1:1 invalid JSON: the text is empty'],
    [body('hunter2', 'multipart/form-data; boundary=b'), 'syntax: invalid multipart body'],
    [body(badField, 'multipart/form-data; boundary=b'), 'syntax: a form field is not valid UTF-8'],
  ])('refuses body %#', async (message, expected) => {
    expect(await failure(fromBody(message))).toBe(expected);
  });

  test('stops reading an endless body', async () => {
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (stream) => stream.enqueue(new Uint8Array(65_536)),
      cancel: () => void (cancelled = true),
    });
    expect(await failure(fromBody(body(endless, 'application/json')))).toBe(
      'limit: the input is larger than 10485760 bytes: see the maxBytes option',
    );
    expect(cancelled).toBe(true);
  });

  test('a used body, or no message at all, is a TypeError', async () => {
    const used = body('1', 'application/json');
    await used.text();
    await expect(fromBody(used)).rejects.toThrow(TypeError);
    await expect(fromBody({ headers: {} } as never)).rejects.toThrow(TypeError);
  });
});

test.each([
  ['application/json', '{"error":"gone"}'],
  ['application/json', '<html>'],
  ['application/json', ''],
  ['application/x-www-form-urlencoded', 'error=gone'],
  ['text/html', '<html>'],
])('an issue of an error reply as %s %j names the status', async (type, body) => {
  const response = new Response(body, { status: 503, headers: { 'content-type': type } });
  await expect(fromBody(response).then((e) => e.read({ id: 'int' }))).rejects.toThrow('status 503');
});

test.each([null, undefined])('%s is an empty query', (query) => {
  expect(fromQuery(query).read({ page: 'intOrNull', tag: ['string'] })).toEqual({
    page: null,
    tag: [],
  });
});
