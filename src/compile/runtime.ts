import { hasKeys } from '../base/kind.js';
import type { Key } from '../base/path.js';
import { childOf, put } from '../base/properties.js';
import { isBlank } from '../base/text.js';
import { applyStep } from '../chains/read.js';
import { cursorBelow, rootCursor } from '../cursor.js';
import { wrap } from '../extractor.js';
import { gatherThrown } from '../failures/gather.js';
import { hasRoom } from '../failures/problem.js';
import { enterReader, leaveReader, raiseProblems, toThrow } from '../failures/raise.js';
import { checkRules } from '../guards/check.js';
import { isMadeRule } from '../guards/rule.js';
import { reportUnknownKeys } from '../navigation/unknown-keys.js';
import { readInner } from '../specs/helpers/helper.js';
import { addTag, withTagKey } from '../specs/match.js';
import { LEFT_OUT } from '../specs/plan.js';
import { readAt } from '../specs/read-spec.js';
import { refuseRuleMaker } from '../specs/readers.js';
import type { Cursor } from '../types.js';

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
  hasRoom,
  invoke,
  isBlank,
  isMadeRule,
  leaveReader,
  put,
  raiseProblems,
  readAt,
  readInner,
  refuseRuleMaker,
  reportUnknownKeys,
  rootCursor,
  toThrow,
  withTagKey,
  wrap,
};
