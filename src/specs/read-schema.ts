import type { Cursor } from '../core/types.js';
import { gatherFrom } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import { redactMessage, secretsAround, secretsAt } from '../errors/secrets/redact.js';
import { childOrMissing, hasChild } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import { partsOf } from '../navigation/unknown-keys.js';
import { requireSynchronous, throwInvalid } from '../utils/mistake.js';
import { isKey } from '../utils/path.js';
import type { StandardIssue, StandardResult, StandardSchema } from './standard-types.js';

/** The value that a schema's issue is about. */
function subjectOf(root: Cursor, { path = [] }: StandardIssue): Cursor {
  let cursor = root;
  for (const step of path) {
    const key: unknown = typeof step === 'object' ? step.key : step;
    // Valibot gives a Set's items no key, and a Map's any key.
    if (isKey(key)) cursor = childOrMissing(cursor, key);
  }
  return cursor;
}

/** Of an object that is merged, the part with the key that Zod has not recognised. */
function findPartToBlame(subject: Cursor, issue: StandardIssue): Cursor | undefined {
  const [key] = [(issue as { keys?: unknown }).keys].flat();
  if (!isKey(key)) return undefined;
  return partsOf(subject).find((part) => hasChild(part, key));
}

/** The value to give a schema. */
export function inputOfSchema(cursor: Cursor, schema: object): unknown {
  return open(cursor, { need: 'schema', shape: undefined, schema }).value;
}

/** Whether an issue is about a check, and not about a type, in the terms of Valibot, of Zod or of our own. */
function isAboutCheck(issue: StandardIssue): boolean {
  const { kind, code } = issue as { kind?: unknown; code?: unknown };
  return (
    kind === 'validation' ||
    /^(?:rule|no_match|custom|too_|invalid_format|invalid_string)/.test(String(code))
  );
}

function validate(cursor: Cursor, schema: StandardSchema, problems: Problem[]): unknown {
  const value = inputOfSchema(cursor, schema);
  const result = requireSynchronous<StandardResult<unknown>>(schema['~standard'].validate(value));
  if (!result.issues) return result.value;
  if (result.issues.length === 0) throwInvalid('schema result');
  const secrets = secretsAt(cursor, value);
  for (const issue of result.issues.slice(0, cursor.context.settings.maxIssues)) {
    const subject = subjectOf(cursor, issue);
    const message = redactMessage(issue.message, secretsAround(subject, secrets));
    problems.push({
      cursor: findPartToBlame(subject, issue) ?? subject,
      code: 'custom',
      message,
      isForeign: true,
      withheld: isAboutCheck(issue) ? {} : undefined,
    });
  }
  return undefined;
}

/** Reads a value by a Standard Schema, whose issues get our path in front. */
export function readStandard(cursor: Cursor, schema: StandardSchema, problems: Problem[]): unknown {
  return gatherFrom(cursor, () => validate(cursor, schema, problems), problems);
}
