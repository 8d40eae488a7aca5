// What one read has looked at, as a tree that follows the payload.

import { accessPath } from '../../core/access-path.js';
import { withValue } from '../../core/cursor.js';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Cursor } from '../../core/types.js';
import type { Issue } from '../../errors/issue.js';
import { originalError } from '../../errors/throw.js';
import { nodeOf } from '../../specs/node.js';
import { Recording } from '../../specs/recording.js';
import type { Spec } from '../../specs/types.js';
import { asIndex, type Path } from '../../utils/path.js';
import { childOf, isInherited } from '../../utils/properties.js';
import { isNumber, isPlainObject, isString } from '../../utils/type-checks.js';
import { refuseAsyncReader } from '../result.js';
import { isContainer } from './payload.js';

export class Trace {
  readonly below = new Map<string, Trace>();
  /** The tags that a `match` has cases for. */
  readonly hints: unknown[] = [];
  /** The specs that began to read it. */
  readonly specs: unknown[] = [];
  /** The reader found a value here. After `set` or `transform`, the payload may have none. */
  hasValue = false;
  /** It was handed out as it is, as by `value()` or to a Zod schema. */
  isWhole = false;
  /** Its items or entries were read alike, as by `list` or `record`. */
  isListed = false;
  /** Code that got it whole has asked for all its keys, as `JSON.stringify` does. */
  isEnumerated = false;

  at(path: Path): Trace {
    return path.reduce<Trace>((trace, key) => {
      const next = trace.below.get(String(key)) ?? new Trace();
      trace.below.set(String(key), next);
      return next;
    }, this);
  }
}

export interface Outcome {
  readonly isRead: boolean;
  /** None if the reader crashed. */
  readonly issues: readonly Issue[];
  readonly trace: Trace;
  /** The spec is a function that has read nothing from its Extractor. */
  readonly isIgnored: boolean;
  /** What the reader returned or threw. */
  readonly result: unknown;
}

/** Keys that the language asks any object for. */
function isProbe(key: string): boolean {
  return key === 'then' || key === 'toJSON' || isInherited(key);
}

/** A stand-in for the value that notes in the trace which keys are asked of a part that was handed out whole. */
function watched(value: unknown, trace: Trace, isInWhole: boolean): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const isWatched = isInWhole || trace.isWhole;
  const children = new Map<string, unknown>();
  function note(key: string | symbol): Trace | undefined {
    if (!isString(key)) return undefined;
    if (!isWatched) return trace.below.get(key);
    if (!Array.isArray(value)) return isProbe(key) ? undefined : trace.at([key]);
    trace.isListed ||= key === 'length';
    return isNumber(asIndex(key)) ? trace.at([key]) : undefined;
  }
  // A copy, since a Proxy of a frozen object must give its very children.
  return new Proxy<object>(Array.isArray(value) ? [...(value as unknown[])] : { ...value }, {
    get(target, key) {
      const child: unknown = Reflect.get(target, key);
      const below = note(key);
      if (!below) return child;
      if (!children.has(String(key))) children.set(String(key), watched(child, below, isWatched));
      return children.get(String(key));
    },
    has(target, key) {
      // Compiled code asks each object for the empty key.
      if (key !== '') note(key);
      return Reflect.has(target, key);
    },
    ownKeys(target) {
      trace.isEnumerated ||= isWatched;
      return Reflect.ownKeys(target);
    },
  });
}

/** Counts all that is in a whole part as looked at. */
function noteWholeParts(value: unknown, trace: Trace, depth: number): void {
  if (!isContainer(value) || depth > MAX_DEPTH) return;
  trace.isEnumerated ||= trace.isWhole;
  for (const key of trace.isWhole ? Object.keys(value) : []) trace.at([key]).isWhole = true;
  for (const [key, below] of trace.below) noteWholeParts(childOf(value, key), below, depth + 1);
}

function attempt(
  cursor: Cursor,
  spec: Spec,
  recording: Recording,
): Omit<Outcome, 'trace' | 'isIgnored'> {
  try {
    return { isRead: true, issues: [], result: recording.read(cursor, spec) };
  } catch (thrown) {
    // A reader that crashes on a payload has assumed too much as well.
    return { isRead: false, issues: originalError(thrown)?.issues ?? [], result: thrown };
  }
}

/** Reads the cursor's value. The paths of the issues start at that value. */
export function traceRead(cursor: Cursor, spec: Spec): Outcome {
  const recording = new Recording();
  const { isRead, issues: found, result } = attempt(cursor, spec, recording);
  if (isRead) refuseAsyncReader(result, cursor.value);
  const start = accessPath(cursor).length;
  const issues = found.map((issue) => ({
    ...issue,
    path: issue.path.slice(start),
    // A key that a record refuses is a fault of the record, and not of the value under it.
    code: issue.message.startsWith('expected the key ') ? 'unknown_key' : issue.code,
  }));
  const trace = new Trace();
  let hasWholePart = false;
  for (const event of [...recording.events, ...recording.dropped]) {
    if (event.kind === 'variable') continue;
    const at = trace.at(accessPath(event.cursor).slice(start));
    at.isListed ||= event.kind === 'listed';
    at.hasValue ||= event.kind === 'asked' && event.cursor.value !== undefined;
    if (event.kind === 'entered') at.specs.push(event.spec);
    if (event.kind === 'used' && isContainer(event.cursor.value)) at.isWhole = hasWholePart = true;
    if (event.kind === 'chose' && event.node.kind === 'match') {
      at.at([event.node.key]).hints.push(...Object.keys(event.node.cases));
    }
  }
  for (const { path, code } of issues) trace.at(code === 'unknown_key' ? path.slice(0, -1) : path);
  // To write an issue, the library itself looks around in the payload.
  if (hasWholePart && issues.length === 0) {
    const standIn = withValue(cursor, watched(cursor.value, trace, false));
    // Some code refuses a Proxy, as `structuredClone` does.
    if (attempt(standIn, spec, new Recording()).isRead !== isRead) {
      noteWholeParts(cursor.value, trace, 0);
    }
  }
  // The first event is the start of the read itself.
  const isIgnored =
    nodeOf(spec).kind === 'reader' && recording.events.length + recording.dropped.length < 2;
  return { isRead, issues, trace, isIgnored, result };
}
