import { fromEnv } from 'typed-extractor/env';
import { fromXml } from 'typed-extractor/xml';
import { expect, test } from 'vitest';
import { messageOf, of } from '../helpers.js';

const port = fromXml('<r><port unit="tcp"/></r>').get('port');
const env = fromEnv({ PORT: '81', BAD: 'x', TOKEN: 'hunter2' });

test('an element with only attributes gives way to another source when a scalar is read', () => {
  expect(port.or(env.get('PORT')).or(8080).int()).toBe(81);
  expect(port.or(env.get('NONE')).or(env.get('PORT')).or(env.get('BAD')).readOrNull('int')).toBe(
    81,
  );
  expect(port.or(env.get('NONE')).or(8080).int()).toBe(8080);
  expect(port.or(env.get('PORT')).split().list('int')).toEqual([81]);
  expect(port.or(env.get('PORT')).get('@unit').string()).toBe('tcp');
  expect(messageOf(() => port.or(env.get('BAD')).int())).toBe('BAD: expected int, got string "x"');
  expect(messageOf(() => port.or(env.get('BAD')).secret().int())).toBe(
    'BAD: expected int, got string',
  );
});

test('a default is meant as written', () => {
  expect(fromXml('<r/>').get('sep').or(', ').string()).toBe(', ');
  expect(of({}).coerce().get('seps').or([', ']).list('string')).toEqual([', ']);
  expect(of({}).coerce().get('n').or(' 5 ').int()).toBe(5);
});

test('an issue with a default says that it is one, so that the input is not blamed', () => {
  expect(() => of({}).get('port').or('80').int()).toThrow(
    'port: expected int, got string "80" (use coerce() to convert it; that is the default)',
  );
});
