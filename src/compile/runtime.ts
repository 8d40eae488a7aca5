import { cursorBelow, rootCursor } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { gatherThrown } from '../errors/gather.js';
import { isBelowMaxIssues } from '../errors/problem.js';
import { enterReader, leaveReader, toThrow } from '../errors/throw.js';
import { wrap } from '../extractor.js';
import { checkRules } from '../guards/check.js';
import { reportUnknownKeys } from '../navigation/unknown-keys.js';
import { isLibraryRule } from '../rules/rule.js';
import { addTag, withTagKey } from '../specs/match.js';
import { LEFT_OUT } from '../specs/node.js';
import { readAt } from '../specs/read-fields.js';
import { withSecretsHidden } from '../specs/read-methods.js';
import { readInner } from '../specs/read.js';
import { refuseRuleMaker } from '../specs/readers.js';
import { applyStep } from '../specs/the/read.js';
import type { Key } from '../utils/path.js';
import { childOf, put } from '../utils/properties.js';
import { isBlank } from '../utils/text.js';
import { hasKeys } from '../utils/type-checks.js';

type Caller = (parent: Cursor, key: Key, value: unknown) => unknown;

/**
 * Each reader has a small generated caller, into which the engine inlines all of it, and where it
 * need not make the cursor, the Extractor or the rules. V8 does that only for a few hundred bytes
 * of objects in one function, so this shared call site keeps the callers from being inlined in turn.
 */
function invoke(caller: Caller, parent: Cursor, key: Key, value: unknown): unknown {
  return caller(parent, key, value);
}

/** What generated code calls by name. */
export const RUNTIME = {
  LEFT_OUT,
  addTag,
  applyStep,
  checkRules,
  childOf,
  cursorBelow,
  enterReader,
  gatherThrown,
  hasKeys,
  isBelowMaxIssues,
  invoke,
  isBlank,
  isLibraryRule,
  leaveReader,
  put,
  readAt,
  readInner,
  refuseRuleMaker,
  reportUnknownKeys,
  rootCursor,
  toThrow,
  withSecretsHidden,
  withTagKey,
  wrap,
};
