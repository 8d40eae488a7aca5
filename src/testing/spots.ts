// The places of a sample that are worth changing: those that a spec reads, and of many items a few.

import { accessPath } from '../core/access-path.js';
import { MAX_DEPTH } from '../core/depth-limit.js';
import type { Cursor } from '../core/types.js';
import { pathLabel } from '../errors/issue-line.js';
import type { Recording } from '../specs/recording.js';
import { asIndex, type Path } from '../utils/path.js';
import { isObject, kindOf } from '../utils/type-checks.js';

export interface Spot {
  readonly path: Path;
  /** The path with `[]` for each item of a list or entry of a record. */
  readonly label: string;
  readonly value: unknown;
}

/** What a read has done at one value. */
interface Trace {
  readonly below: Map<string, Trace>;
  isWhole: boolean;
  isListed: boolean;
}

/** So many items of different shapes are tried at one path. Each try reads the whole sample. */
const MAX_SHAPES = 30;

function newTrace(isWhole = false): Trace {
  return { below: new Map(), isWhole, isListed: false };
}

function traceOf(sample: Cursor, { events, dropped }: Recording): Trace {
  const root = newTrace();
  for (const event of [...events, ...dropped]) {
    if (event.kind === 'variable') continue;
    let trace = root;
    for (const key of accessPath(event.cursor).slice(accessPath(sample).length).map(String)) {
      const next = trace.below.get(key) ?? newTrace();
      trace.below.set(key, next);
      trace = next;
    }
    trace.isWhole ||= event.kind === 'used';
    trace.isListed ||= event.kind === 'listed';
  }
  return root;
}

/** Its keys and types, down to what was read of it. Items that read alike have one shape. */
function shapeOf(value: unknown, trace: Trace): string {
  if (!isObject(value)) return kindOf(value);
  const parts = Object.entries(value).map(([key, child]) => `${key}:${kindOf(child)}`);
  return [...parts.sort(), '|', ...trace.below.keys()].join();
}

/** @param read The recording of a read of the sample. */
export function spotsIn(sample: Cursor, read: Recording): Spot[] {
  const spots: Spot[] = [];
  const shapes = new Map<string, Set<string>>();

  function isNewShape({ label, value }: Spot, trace: Trace, context: string): boolean {
    const seen = shapes.get(label) ?? new Set();
    shapes.set(label, seen);
    const { size } = seen;
    return size < MAX_SHAPES && seen.add(`${context}>${shapeOf(value, trace)}`).size > size;
  }

  function visit(spot: Spot, trace: Trace, context: string): void {
    const { path, label, value } = spot;
    if (isNewShape(spot, trace, context)) spots.push(spot);
    if (typeof value !== 'object' || value === null || path.length >= MAX_DEPTH) return;
    const isList = Array.isArray(value);
    const own = isList || trace.isListed ? '' : shapeOf(value, trace);
    for (const [name, child] of Object.entries(value)) {
      const isTaken = trace.isWhole || trace.isListed;
      const found = trace.below.get(name) ?? (isTaken ? newTrace() : undefined);
      if (!found) continue;
      const key = isList ? asIndex(name) : name;
      const below = isList || trace.isListed ? `${label}[]` : pathLabel([key], label);
      visit(
        { path: [...path, key], label: below, value: child },
        { ...found, isWhole: found.isWhole || trace.isWhole },
        own,
      );
    }
  }

  visit({ path: [], label: '', value: sample.value }, traceOf(sample, read), '');
  return spots;
}
