import { isBool, isInt, isNumber, isString } from '../base/kind.js';
import type { Key } from '../base/path.js';
import { childOf, put } from '../base/properties.js';
import { isBlank } from '../base/text.js';
import { cursorBelow, rootCursor } from '../cursor.js';
import { wrap } from '../extractor.js';
import { gatherThrown } from '../failures/gather.js';
import { hasRoom } from '../failures/problem.js';
import { enterReader, leaveReader, raiseProblems, toThrow } from '../failures/raise.js';
import { isMadeRule } from '../guards/rule.js';
import { usualBool, usualDate, usualInt, usualNumber, usualString } from '../guards/usual.js';
import { reportUnknownKeys } from '../navigation/unknown-keys.js';
import { LEFT_OUT } from '../specs/plan.js';
import { readAt, readSpec } from '../specs/read-spec.js';
import { read } from '../specs/read.js';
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
  childOf,
  cursorBelow,
  enterReader,
  gatherThrown,
  hasRoom,
  invoke,
  isBlank,
  isBool,
  isInt,
  isMadeRule,
  isNumber,
  isString,
  leaveReader,
  put,
  read,
  readAt,
  readSpec,
  refuseRuleMaker,
  reportUnknownKeys,
  rootCursor,
  raiseProblems,
  toThrow,
  usualBool,
  usualDate,
  usualInt,
  usualNumber,
  usualString,
  wrap,
};
