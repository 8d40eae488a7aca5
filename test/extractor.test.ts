import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { Extractor, ExtractorError } from 'typed-extractor';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf, of, polluted } from './helpers.js';

describe('wrapping', () => {
  test('does not touch the value', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(of(proxy).value() === proxy).toBe(true);
  });

  test('keeps its state private', () => {
    const e = of({ password: 'hunter2' });
    expect([Reflect.ownKeys(e), JSON.stringify(e), inspect(e)]).toEqual([
      [],
      '{}',
      'Extractor { the root: object }',
    ]);
  });

  test('keeps what an Extractor knows, and overrides options one by one', () => {
    const first = of({ a: 'x', b: '1' }, { name: 'Old', coerce: true }).secret();
    expect(messageOf(() => of(first.get('a'), { name: 'New' }).int())).toBe(
      'New.a: expected int, got string',
    );
    expect(of(first, { maxIssues: 5, coerce: undefined }).get('b').int()).toBe(1);
  });

  test('shows the name in messages but not in the path', () => {
    const error = errorOf(() => of([{}], { name: 'Input' }).at('0.a.b').int());
    expect(error.message).toBe('Input[0].a.b: expected int, but Input[0].a is missing');
    expect(error.path).toEqual([0, 'a', 'b']);
    expect(messageOf(() => of('x', { name: 'Input' }).int())).toBe(
      'Input: expected int, got string "x"',
    );
  });

  test.each([0, -1, NaN])('maxIssues %d is a TypeError', (maxIssues) => {
    expect(() => of({}, { maxIssues })).toThrow(TypeError);
  });
});

describe('createError', () => {
  class BadRequest extends Error {}
  const createError = vi.fn((error: ExtractorError) => new BadRequest(error.message));
  const e = of({ a: 'x', b: 'y' }, { createError });
  const int = (child: Extractor) => child.int();

  test('is thrown instead, with all that was gathered', () => {
    expect(() => e.get('a').int()).toThrow(BadRequest);
    expect(() => e.read({ a: int, b: int })).toThrow(/^2 issues/);
  });

  test('leaves try, safeRead and oneOf as they are', () => {
    expect(e.tryRead({ a: int })).toBeNull();
    expect(e.get('a').oneOf(int, 'string')).toBe('x');
    expect(e.safeRead({ a: int })).toEqual({
      ok: false,
      error: expect.any(ExtractorError) as unknown,
    });
  });

  test('is not called by a try guard', () => {
    createError.mockClear();
    expect(e.get('a').tryInt()).toBeNull();
    expect(createError).not.toHaveBeenCalled();
  });
});

describe('get', () => {
  class Base {
    #id = 7;
    get id() {
      return this.#id;
    }
    method() {
      return 1;
    }
  }
  class User extends Base {}

  test.each([
    ['a dotted key', { 'a.b': 1 }, 'a.b', 1],
    ['an object without prototype', Object.assign(Object.create(null) as object, { a: 1 }), 'a', 1],
    ['an object of another realm', runInNewContext('({ a: 1 })') as unknown, 'a', 1],
    ['the prototype in another realm', runInNewContext('({})') as unknown, '__proto__', undefined],
    ['a getter of a base class', new User(), 'id', 7],
    ['a method', new User(), 'method', undefined],
    ['inherited data', Object.create({ a: 1 }) as unknown, 'a', undefined],
    ['constructor', {}, 'constructor', undefined],
    ['the inherited __proto__', {}, '__proto__', undefined],
    ['an own __proto__', JSON.parse('{"__proto__":1}') as unknown, '__proto__', 1],
    ['an index', ['x'], 0, 'x'],
    ['an index as digits', ['x'], '0', 'x'],
    ['an index out of range', ['x'], '99999999999', undefined],
    ['a negative index', ['x'], -1, undefined],
    ['a Map entry', new Map([['a', 1]]), 'a', 1],
    ['a Map of another realm', runInNewContext('new Map([[1, 2]])') as unknown, 1, 2],
    ['the size of a Map', new Map(), 'size', undefined],
    ['a child of null', null, 'a', undefined],
  ])('reads %s', (_, value, key, expected) => {
    expect(of(value).get(key).value()).toBe(expected);
    expect(of(value).has(key)).toBe(expected !== undefined);
  });

  test('ignores what was put on Object.prototype', () => {
    const property = { value: true, enumerable: true };
    const seen = polluted(
      { admin: property, secret: property, name: property, 0: { ...property, writable: true } },
      () => [
        of({}).has('admin'),
        of([]).has(0),
        of({}).read({ admin: 'boolOrNull' }).admin,
        of({}).values().length,
        messageOf(() => of({ a: 'x' }).get('a').int()),
      ],
    );
    expect(seen).toEqual([false, false, null, 0, 'a: expected int, got string "x"']);
  });

  test.each([['text'], [1], [true], [['x']], [() => 1]])(
    'a name on %s is a type issue at its path',
    (a) => {
      expect(issuesOf(() => of({ a }).at('a.length'))).toEqual([['type', 'a']]);
      expect(of(a).has('length')).toBe(false);
    },
  );

  test.each([
    [Promise.resolve(), 'Promise (await it)'],
    [new Set([1]), 'Set (use Array.from)'],
    [new Request('http://localhost/'), 'Request (use fromBody)'],
    [new Response(), 'Response (use fromBody)'],
    [new Headers(), 'Headers (use Object.fromEntries)'],
    [new URLSearchParams(), 'URLSearchParams (use fromQuery)'],
    [new FormData(), 'FormData (use fromForm)'],
  ])('refuses a value that only looks empty: %#', (value, ending) => {
    const e = of(value);
    for (const read of [
      () => e.get('a'),
      () => e.object(),
      () => e.read({}),
      () => e.record('int'),
    ]) {
      expect(messageOf(read)).toBe(`expected object, got ${ending}`);
    }
    expect(messageOf(() => [...e])).toBe(`expected array or object, got ${ending}`);
  });

  test('has does not throw when a getter does', () => {
    const get = () => {
      throw new Error('boom');
    };
    expect(of(Object.defineProperty({}, 'a', { get })).has('a')).toBe(false);
  });
});

describe('navigating', () => {
  const e = of({ tags: ['a'], none: null, zero: 0, empty: '', no: false });

  test('an array index is a number in the path', () => {
    expect(e.at('tags.0').getPath()).toEqual(['tags', 0]);
    expect(e.at(['tags', '0']).getPath()).toEqual(['tags', 0]);
    expect(of({ 404: 1 }).at('404').getPath()).toEqual(['404']);
  });

  test('tells absent from null', () => {
    const states = ['gone', 'none', 'zero'].map((key) => [
      e.get(key).isMissing(),
      e.get(key).isNullish(),
    ]);
    expect(states).toEqual([
      [true, true],
      [false, true],
      [false, false],
    ]);
    expect(e.get('none').present().intOrNull()).toBeNull();
    expect(messageOf(() => e.get('gone').present())).toBe(
      'gone: expected a value, but it is missing',
    );
  });

  test('or replaces only nullish', () => {
    const keys = ['gone', 'none', 'zero', 'empty', 'no'];
    expect(keys.map((key) => e.get(key).or('x').value())).toEqual(['x', 'x', 0, '', false]);
  });

  test('an Extractor as fallback brings its path, unless it is nullish too', () => {
    const file = of({ port: 'x' }, { name: 'file' });
    expect(messageOf(() => e.get('PORT').or(file.get('port')).int())).toBe(
      'file.port: expected int, got string "x"',
    );
    expect(e.get('PORT').or(file.get('other')).getPath()).toEqual(['PORT']);
  });

  test('iterates over arrays, objects and Maps', () => {
    const pairs = (value: unknown) =>
      [...of(value)].map(([key, child]) => [key.value(), child.value()]);
    expect(pairs(['a'])).toEqual([[0, 'a']]);
    expect(pairs({ a: 1 })).toEqual([['a', 1]]);
    expect(pairs(new Map([[true, 1]]))).toEqual([[true, 1]]);
    expect(pairs(null)).toEqual([]);
    expect(issuesOf(() => pairs('text'))).toEqual([['type']]);
    expect(
      e
        .get('tags')
        .values()
        .map((tag) => tag.getPath()),
    ).toEqual([['tags', 0]]);
  });

  test('onlyKeys reports each other key', () => {
    const config = of({ hots: 1, port: 2, x: 3 });
    expect(messageOf(() => config.onlyKeys(['host', 'port']))).toBe(
      '2 issues:\n  hots: unknown key (did you mean "host"?)\n  x: unknown key',
    );
    expect(config.onlyKeys(['hots', 'port', 'x'])).toBe(config);
    expect(of(null).onlyKeys([]).value()).toBeNull();
  });

  test('withMessage holds for the value and not for its children', () => {
    const user = of({ age: 'x' }).withMessage('Bad user');
    expect(messageOf(() => user.or(1).secret().int())).toBe('Bad user');
    expect(messageOf(() => user.get('age').int())).toBe('age: expected int, got string "x"');
    expect(
      messageOf(() => user.withMessage((issue) => `Need ${String(issue.expected)}`).int()),
    ).toBe('Need int');
  });

  test('fail throws a custom issue', () => {
    expect(errorOf(() => e.get('zero').fail('too low')).issues).toStrictEqual([
      { code: 'custom', path: ['zero'], message: 'too low' },
    ]);
  });
});
