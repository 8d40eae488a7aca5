// A test to copy. For Jest, import expect and test from '@jest/globals' instead.
import { min, nullable, the, type Spec } from 'typed-extractor';
import { draftSpec, matchers } from 'typed-extractor/testing';
import { expect, test } from 'vitest';

expect.extend(matchers);

// Replies that were recorded from the API.
const open = { id: 7, labels: [], merged_at: null, user: { login: 'example-bot' } };
const merged = {
  id: 8,
  labels: [{ id: 1, name: 'bug' }],
  merged_at: '2031-05-06T07:08:09Z',
  user: { login: 'example-bot' },
};

// 1. Draft. As a snapshot, this fails when new recordings have another shape, but not other values.
test('the shape of the replies has not drifted', () => {
  expect(draftSpec(open, merged)).toMatchInlineSnapshot(`
"{
  id: 'int',
  labels: [{ id: 'int', name: 'string' }],
  merged_at: nullable('string'),
  user: { login: 'string' },
}"
`);
});

// The draft, pasted, trimmed to what we rely on, and tightened.
const pullRequest = {
  id: the.int(min(1)),
  labels: [{ name: 'string' }],
  merged_at: nullable('date'),
} satisfies Spec;

// 2. Assert.
test('an open pull request has the fields that we rely on', () => {
  expect(open).toExtract(pullRequest, { id: 7, labels: [], merged_at: null });
});

// 3. Cover. The open one alone never tries the spec of a label, or of the date.
test('the samples try all of the spec', () => {
  expect([open]).not.toCover(pullRequest);
  expect([open, merged]).toCover(pullRequest);
});
