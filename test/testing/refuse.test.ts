import { min, the } from 'typed-extractor';
import { matchers } from 'typed-extractor/testing';
import { expect, test } from 'vitest';

expect.extend(matchers);

const order = { items: [{ qty: the.int(min(1)) }], email: 'string' } as const;
const bad = { items: [{ qty: 0 }] };

test('toRefuse passes for a refusal at just the expected paths, by code or by rule', () => {
  expect(bad).toRefuse(order);
  expect(bad).toRefuse(order, { 'items[0].qty': 'min', email: 'missing' });
  expect(bad).toRefuse(order, { 'items.0.qty': 'rule', email: 'missing' });
  expect({ items: [] }).toRefuse(order, 'email');
  expect(5).toRefuse(order, '');
  expect({ items: [], email: '' }).not.toRefuse(order);
});

test('toRefuse lists each path that differs', () => {
  expect(() => expect(bad).toRefuse(order, { 'items[0].qty': 'max', name: 'missing' })).toThrow(
    [
      'The spec refuses the value, but not as expected:',
      'items[0].qty: expected max, got min',
      'name: expected missing, got no issue',
      'not expected: email: expected string, but it is missing',
    ].join('\n  '),
  );
  expect(() => expect(1).toRefuse('int')).toThrow('The value fits the spec');
  expect(() => expect('x').not.toRefuse('int')).toThrow('expected int, got string "x"');
});

test('a promise as the value is a TypeError, and no refusal', () => {
  expect(() => expect(Promise.resolve(bad)).toRefuse(order)).toThrow(TypeError);
  expect(() => expect(Promise.resolve(bad)).not.toExtract(order)).toThrow(TypeError);
});
