import { MAX_DEPTH } from '../core/depth-limit.js';
import type { Cursor } from '../core/types.js';
import { gatherFrom } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import {
  cacheByMessage,
  redactMessage,
  secretsAround,
  secretsAt,
} from '../errors/secrets/redact.js';
import { throwTooDeep } from '../errors/throw.js';
import { childOrMissing, hasChild } from '../navigation/children.js';
import { open } from '../navigation/open.js';
import { partsOf } from '../navigation/unknown-keys.js';
import { requireSynchronous, throwInvalid } from '../utils/mistake.js';
import { isKey } from '../utils/path.js';
import type { Fields } from '../utils/type-checks.js';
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

/** For Zod's "unrecognized key" in a config, the layer that has that key. */
function findPartToBlame(subject: Cursor, issue: StandardIssue): Cursor | undefined {
  const [key] = [(issue as { keys?: unknown }).keys].flat();
  if (!isKey(key)) return undefined;
  return partsOf(subject).find((part) => hasChild(part, key));
}

/** The value to give a schema. */
export function inputOfSchema(cursor: Cursor, schema: object): unknown {
  return open(cursor, { need: 'schema', shape: undefined, schema }).value;
}

/** Whether the value had the right type and failed a check, as a secret would. It knows the codes of Valibot, Zod and us. */
function isAboutCheck(issue: StandardIssue): boolean {
  const { kind, code } = issue as { kind?: unknown; code?: unknown };
  return (
    kind === 'validation' ||
    /^(?:rule|no_match|custom|too_|invalid_format|invalid_string)/.test(String(code))
  );
}

/** Whether data has more levels than any read of ours follows, or holds itself. */
function isTooDeep(value: unknown): boolean {
  let level = new Set([value]);
  for (let depth = 0; depth <= MAX_DEPTH && level.size > 0; depth++) {
    level = new Set(
      [...level].flatMap((one) =>
        typeof one === 'object' && one ? Object.values<unknown>(one as Fields) : [],
      ),
    );
  }
  return level.size > 0;
}

function validate(cursor: Cursor, schema: StandardSchema, problems: Problem[]): unknown {
  const value = inputOfSchema(cursor, schema);
  const outcome = schema['~standard'].validate(value);
  // Zod answers any exception, a stack overflow too, by trying again asynchronously.
  if (outcome instanceof Promise && isTooDeep(value)) {
    outcome.catch(() => undefined);
    throwTooDeep(cursor);
  }
  const result = requireSynchronous<StandardResult<unknown>>(outcome);
  if (!result.issues) return result.value;
  if (result.issues.length === 0) throwInvalid('schema result');
  const secrets = cacheByMessage(secretsAt(cursor, value));
  for (const issue of result.issues.slice(0, cursor.context.settings.maxIssues)) {
    const subject = subjectOf(cursor, issue);
    const message = redactMessage(issue.message, secretsAround(subject, secrets));
    problems.push({
      cursor: findPartToBlame(subject, issue) ?? subject,
      code: 'custom',
      message,
      hasExternalMessage: true,
      withheld: isAboutCheck(issue) ? {} : undefined,
    });
  }
  return undefined;
}

/** Reads a value by a Standard Schema, whose issues get our path in front. */
export function readStandard(cursor: Cursor, schema: StandardSchema, problems: Problem[]): unknown {
  return gatherFrom(cursor, () => validate(cursor, schema, problems), problems);
}

/**
 * What a schema gives for a value, if it takes that. One that throws counts as refusing,
 * as does `z.preprocess((text) => text.split(','), …)` for `null`.
 */
export function trySchema(
  schema: StandardSchema,
  value: unknown,
): { readonly value: unknown } | undefined {
  try {
    const result = requireSynchronous<StandardResult<unknown>>(schema['~standard'].validate(value));
    return result.issues ? undefined : result;
  } catch {
    return undefined;
  }
}
