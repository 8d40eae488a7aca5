// Without the dots option, `items.0.sku` is one key, and `items` would read as an empty list.

import { pathOf } from '../../route.js';
import type { Advise, Cursor } from '../../types.js';
import type { Traits } from '../source.js';
import { bracketSteps, dottedSteps, type Field } from './names.js';

/** A place that the option would make, and the names that lead through it. */
interface Place {
  readonly names: string[];
  below?: Map<string, Place>;
}

const HINT = 'found only names with dots: set the dots option';

const CONTAINERS = new Set(['array', 'object', 'array or object']);

function placesOf(names: readonly string[]): Place {
  const top: Place = { names: [] };
  for (const name of new Set(names)) {
    const steps = dottedSteps(name);
    if (steps.length === bracketSteps(name).length) continue;
    let place = top;
    for (const step of steps.slice(0, -1)) {
      if (typeof step !== 'string' && typeof step !== 'number') break;
      place.below ??= new Map();
      const next = place.below.get(String(step)) ?? { names: [] };
      place.below.set(String(step), next);
      next.names.push(name);
      place = next;
    }
  }
  return top;
}

function isGivenWithDots(top: Place, cursor: Cursor): boolean {
  let place: Place | undefined = top;
  for (const key of pathOf(cursor)) place = place?.below?.get(String(key));
  // A name that the same field map reads as it is has not been overlooked.
  return place?.names.some((name) => !Object.hasOwn(cursor.fieldMap ?? {}, name)) ?? false;
}

/** The hooks that name the option, if any name could need it. */
export function dotsAdvice(fields: readonly Field[], usual: Traits): Traits {
  const names = fields.map(({ name }) => name).filter((name) => name.includes('.'));
  if (names.length === 0) return {};
  let top: Place | undefined;
  const isOverlooked = (cursor: Cursor): boolean =>
    (cursor.value === undefined || cursor.marks?.isDefault === true) &&
    isGivenWithDots((top ??= placesOf(names)), cursor);
  const doubt: Advise = (value, wanted, cursor) =>
    CONTAINERS.has(wanted) && isOverlooked(cursor) ? HINT : usual.doubt?.(value, wanted, cursor);
  const advise: Advise = (value, wanted, cursor) =>
    isOverlooked(cursor) || (value == null && cursor.parent && isOverlooked(cursor.parent))
      ? HINT
      : usual.advise?.(value, wanted, cursor);
  return { doubt, advise };
}
