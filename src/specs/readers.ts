import { accessPath } from '../core/access-path.js';
import { rootCursor } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { gatherThrown } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import { enterReader, leaveReader } from '../errors/throw.js';
import { isExtractorLike } from '../rules/misuse.js';
import { isLibraryRule, type BuiltInRule, type Rule } from '../rules/rule.js';
import { throwInvalid } from '../utils/mistake.js';
import { ruleAsSpec, throwMistake } from './mistakes.js';
import type { Reader } from './types.js';

type Wrap = (cursor: Cursor) => Parameters<Reader>[0];

/** Makes the Extractor that a reader is given. */
let wrap: Wrap;

/** Called by the class, so that specs need not import it, which would be a circle. */
export function wrapCursorsWith(makeExtractor: Wrap): void {
  wrap = makeExtractor;
}

export function isExtractor(value: unknown): boolean {
  return isExtractorLike(value) && value instanceof wrap(rootCursor(undefined)).constructor;
}

/** Whether a function returns without calling any method of the Extractor that it is given. */
function ignoresValue(reader: (argument: never) => unknown, extractor: object): boolean {
  const get = (_: object, key: PropertyKey): undefined =>
    key in extractor ? throwInvalid('use') : undefined;
  try {
    reader(new Proxy({}, { get }) as never);
    return true;
  } catch {
    return false;
  }
}

/** Throws for `{ a: email }`, where `email` is called as a reader and returns a rule. `(e) => min(e.int())` is fine. */
export function refuseRuleMaker(cursor: Cursor, reader: Reader, made: Rule<never>): void {
  if (!ignoresValue(reader, wrap(cursor))) return;
  const { kind, first }: Partial<BuiltInRule<never, unknown, unknown>> = made;
  const call = `${made.name}(${isExtractorLike(first) ? '…' : ''})`;
  throwMistake(ruleAsSpec(`${kind?.guard ?? 'string'}(${call})`), accessPath(cursor));
}

/** Calls a reader, and gathers what it throws. */
export function callReader(cursor: Cursor, reader: Reader, problems: Problem[]): unknown {
  // As `gatherFrom` does, without the cost of a closure.
  enterReader();
  try {
    const result = reader(wrap(cursor));
    if (isLibraryRule(result)) refuseRuleMaker(cursor, reader, result);
    return result;
  } catch (thrown) {
    gatherThrown(cursor, thrown, problems);
    return undefined;
  } finally {
    leaveReader();
  }
}
