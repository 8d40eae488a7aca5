// How a chain reads. Each step and end calls what the method of that name calls.

import { withExact, withMarks, withOptions, withSettings } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { VALUES, wantItems } from '../../core/wants.js';
import { gatherThrown } from '../../errors/gather.js';
import type { Problem } from '../../errors/problem.js';
import { enterReader, leaveReader } from '../../errors/throw.js';
import { check } from '../../guards/check.js';
import type { Guard } from '../../guards/guard.js';
import { parseJson, split } from '../../guards/transforms.js';
import { isNullish } from '../../navigation/open.js';
import { orValue } from '../../navigation/or.js';
import { once } from '../../utils/once.js';
import { readListWith, readRecord, readTuple } from '../collections.js';
import { takeOver } from '../helpers/helper.js';
import { readMatch } from '../match.js';
import { specOf, type End, type Read, type Step } from '../node.js';
import { readOneOf, type Misfit } from '../one-of/read.js';
import { readConverted, readOrNull } from '../read-methods.js';
import { readSpec } from '../read.js';
import type { Reader, Spec } from '../types.js';
import { copyDefault } from './defaults.js';
import { misfitOf, usualAfterStep, usualOfEnd } from './fast-paths.js';

export function applyStep(cursor: Cursor, step: Step, problems: Problem[]): Cursor {
  switch (step.kind) {
    case 'or':
      return orValue(cursor, typeof step.value === 'object' ? copyDefault(step.value) : step.value);
    case 'coerce':
      return withOptions(cursor, { coerce: step.options });
    case 'secret':
      return withSettings(cursor, { secret: true });
    case 'exact':
      return withExact(cursor);
    case 'withMessage':
      return withMarks(cursor, { message: step.message });
    case 'split':
      return split(cursor, step.separator, problems);
    case 'json':
      return parseJson(cursor, problems);
  }
}

function readEnd(
  cursor: Cursor,
  end: End,
  problems: Problem[],
  misfits: readonly Misfit[] | undefined,
): unknown {
  switch (end.kind) {
    case 'guard':
      return check(
        cursor,
        end.guard as Guard<never>,
        end.orNull ? 'orNull' : 'plain',
        end.rules,
        problems,
      );
    case 'list':
      if (end.orNull && isNullish(cursor, wantItems(end.item))) return null;
      return readListWith(cursor, end.item, end.rules, problems);
    case 'record':
      if (end.orNull && isNullish(cursor, VALUES)) return null;
      return readRecord(cursor, end.item, end.key, problems);
    case 'read':
      return (end.orNull ? readOrNull : readSpec)(cursor, end.spec, problems);
    case 'tuple':
      return readTuple(cursor, end.specs, problems);
    case 'oneOf':
      return readOneOf(cursor, end.specs, problems, misfits);
    case 'match':
      return readMatch(cursor, end, problems);
    case 'convert':
      return readConverted(cursor, end.spec, end.convert, problems);
    case 'lazy':
      return readSpec(cursor, end.spec(), problems);
  }
}

/** The same choice, whose specs tell the watcher when they are taken. */
function watchChoice(end: End): End {
  let count = 0;
  return mapSpecs(end, (spec) => {
    const index = count++;
    const read: Read = (cursor, problems) => {
      cursor.context.settings.watcher?.note({ kind: 'chose', cursor, end, index });
      return readSpec(cursor, spec, problems);
    };
    return specOf({ ...takeOver(spec), kind: 'described', notes: {}, fastPath: undefined, read });
  });
}

/** A finished chain. */
export function chainSpec(steps: readonly Step[], end: End): Reader {
  // A field map may get its last fields after a chain has been made of it.
  let misfits: Misfit[] | undefined;

  function read(start: Cursor, problems: Problem[]): unknown {
    const before = problems.length;
    if (end.kind === 'oneOf') misfits ??= end.specs.map(misfitOf);
    // A lazy source throws, and so may a rule of the user's. As for a reader, that is gathered here.
    enterReader();
    try {
      let cursor = start;
      for (const step of steps) {
        cursor = applyStep(cursor, step, problems);
        if (problems.length > before) return undefined;
      }
      const isWatched =
        cursor.context.settings.watcher && (end.kind === 'oneOf' || end.kind === 'match');
      return readEnd(cursor, isWatched ? watchChoice(end) : end, problems, misfits);
    } catch (thrown) {
      gatherThrown(start, thrown, problems);
      return undefined;
    } finally {
      leaveReader();
    }
  }

  const fastPath = steps.reduceRight(usualAfterStep, usualOfEnd(end));
  return specOf({ kind: 'chain', steps, end, path: undefined, isOptional: false, read, fastPath });
}

/** The same end, with each spec in it replaced. */
export function mapSpecs(end: End, replace: (spec: Spec) => Spec): End {
  switch (end.kind) {
    case 'guard':
      return end;
    case 'list':
      return { ...end, item: replace(end.item) };
    case 'record':
      return { ...end, item: replace(end.item), key: end.key && replace(end.key) };
    case 'read':
    case 'convert':
      return { ...end, spec: replace(end.spec) };
    case 'tuple':
    case 'oneOf':
      return { ...end, specs: end.specs.map((spec) => replace(spec)) };
    case 'match': {
      const cases = Object.entries(end.cases).map(([tag, spec]) => [tag, replace(spec)] as const);
      return {
        ...end,
        cases: Object.fromEntries(cases),
        otherwise: end.otherwise && replace(end.otherwise),
      };
    }
    case 'lazy':
      return { ...end, spec: once(() => replace(end.spec())) };
  }
}
