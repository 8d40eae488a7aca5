// A test to copy. For Jest, import expect and test from '@jest/globals' instead.
import { min } from 'typed-extractor';
import { matchers } from 'typed-extractor/testing';
import { expect, test } from 'vitest';

expect.extend(matchers);

const payload: unknown = {
  id: 7,
  created_at: '2031-05-06T07:08:09Z',
  owner: { login: 'example-bot', admin: false },
  tags: ['a'],
};

test('the payload has the fields that we rely on', () => {
  expect(payload).toExtract({ id: (e) => e.int(min(1)), created_at: 'date', tags: ['string'] });
});

test('the owner is who we expect, whatever else is sent', () => {
  expect(payload).toExtract({ owner: { login: 'string' } }, { owner: { login: 'example-bot' } });
});

test('the id is not text', () => {
  expect(payload).not.toExtract({ id: 'string' });
});
