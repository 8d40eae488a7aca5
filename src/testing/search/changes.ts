// The changes to one place of a payload that a contract accepts.

import type { Issue } from '../../errors/issue.js';
import { isNumber, isString, listOf } from '../../utils/type-checks.js';
import { scalarsFor } from './builder.js';
import type { Contract } from './contract.js';
import { hintsIn, NO_HINTS, type Hints } from './hints.js';
import { changeAt, startsWith, valueAt } from './payload.js';
import type { Place } from './places.js';
import { ANY, type Shape } from './shapes.js';
import { respellingsOf } from './texts.js';

export interface Change {
  readonly payload: unknown;
  /** The place with its new value. */
  readonly place: Place;
}

/** Tried at each place of a contract that is a spec, since it may convert what its JSON Schema refuses. */
const CONVERTIBLE: Shape = {
  enum: [null, 'text', '1', '', 1, 0, 1.5, true, false, [], ['text'], {}],
};

/** A contract names members that its JSON Schema lacks when it is given something else, also those behind a `split`. */
function issuesAt(payload: unknown, { path, value }: Place, contract: Contract): Issue[] {
  return contract
    .issuesOf(changeAt(payload, path, isNumber(value) ? -987_654_321 : 'no member'))
    .filter((issue) => startsWith(issue.path, path));
}

/** Texts that a contract which is a spec may take: those that its issues suggest, and other spellings of a plain one. */
function otherTexts(shapes: readonly Shape[], issues: readonly Issue[]): Shape {
  const plain = shapes.map((shape) => scalarsFor(shape, NO_HINTS)?.[0]).filter(isString);
  return { enum: [...hintsIn(issues).values.filter(isString), ...plain.flatMap(respellingsOf)] };
}

/**
 * @param tried The values to leave out, to which it adds. `undefined` stands for absence.
 * @param onMiss Is told each shape of which the contract accepts no value, and whether one could be built.
 */
export function* changesAt(
  payload: unknown,
  place: Place,
  contract: Contract,
  hints: Hints,
  tried: Set<unknown>,
  onMiss: (shape: Shape, isBuilt: boolean) => void,
): Generator<Change> {
  const { path, value: present } = place;
  if (present === undefined && !place.isDeclared) return;
  const issues = contract.isSchema ? [] : issuesAt(payload, place, contract);
  const members: Shape = { enum: issues.flatMap(({ args }) => listOf(args?.members)) };
  const shapes = contract.isSchema ? place.shapes : [...place.shapes, members];

  /** A change may need others beside or inside it, as `state: 'paid'` needs a `paidAt`. */
  function changeTo(value: unknown, mayRepair: boolean): Change | undefined {
    let changed = changeAt(payload, path, value);
    if (!contract.accepts(changed)) {
      if (!mayRepair) return undefined;
      changed = contract.repair(
        changed,
        (at) => startsWith(at, path.slice(0, -1)) && !startsWith(path, at),
      );
      if (!contract.accepts(changed)) return undefined;
    }
    return { payload: changed, place: { ...place, shapes, value: valueAt(changed, path) } };
  }

  const isKnown = !shapes.includes(ANY);
  const absence = !tried.has(undefined) && !place.isRequired && changeTo(undefined, isKnown);
  if (absence) yield absence;
  tried.add(undefined);
  for (const shape of contract.isSchema
    ? shapes
    : [...shapes, CONVERTIBLE, otherTexts(shapes, issues)]) {
    const values = contract.valuesFor(shape, hints, present, place.isListed);
    let isAccepted = contract.shapes.mayFit(shape, present);
    for (const value of values.filter((one) => !tried.has(one))) {
      tried.add(value);
      const mayRepair =
        'type' in shape && !shape.nullable && ('enum' in shape || value === values[0]);
      const change = changeTo(value, mayRepair);
      isAccepted ||= change !== undefined;
      if (change) yield change;
    }
    if (!isAccepted && shape.type) onMiss(shape, values.length > 0);
  }
}
