import type { Cursor } from '../cursor.js';
import { gatherThrown } from '../failures/gather.js';
import type { Problem } from '../failures/problem.js';
import { enterReader, leaveReader } from '../failures/raise.js';
import { accessPath } from '../route.js';
import { throwBadSpec } from './mistakes.js';
import type { Reader } from './types.js';

type Wrap = (cursor: Cursor) => Parameters<Reader>[0];

/** Makes the Extractor that a reader is given. */
let wrap: Wrap;

/** The class says how to make an instance, so that specs need not import it. */
export function wrapCursorsWith(makeExtractor: Wrap): void {
  wrap = makeExtractor;
}

/** The guard that was meant by a constructor, which is a function but no reader. */
function guardMeantBy(spec: unknown): string | undefined {
  switch (spec) {
    case Number:
      return 'number';
    case String:
      return 'string';
    case Boolean:
      return 'bool';
    case Date:
      return 'date';
    case Array:
      return 'array';
    case Object:
      return 'object';
    default:
      return undefined;
  }
}

export function isConstructor(spec: unknown): boolean {
  return guardMeantBy(spec) !== undefined;
}

/** Calls a reader, and gathers what it throws. */
export function callReader(cursor: Cursor, reader: Reader, problems: Problem[]): unknown {
  const meant = guardMeantBy(reader);
  if (meant) throwBadSpec(`spec ${reader.name}`, accessPath(cursor), `use '${meant}'`);
  enterReader();
  try {
    return reader(wrap(cursor));
  } catch (thrown) {
    gatherThrown(cursor, thrown, problems);
    return undefined;
  } finally {
    leaveReader();
  }
}
