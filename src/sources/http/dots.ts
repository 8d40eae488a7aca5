// Without the dots option, `items.0.sku` is one key, and `items` would read as an empty list.

import { pathOf } from '../../route.js';
import type { Advise, Cursor } from '../../types.js';
import type { Traits } from '../source.js';
import { bracketSteps, dottedSteps, type Field } from './field-names.js';

/** A section that the option would make, and the names that lead through it. */
interface Section {
  readonly names: string[];
  below?: Map<string, Section>;
}

const HINT = 'found only names with dots: set the dots option';

const CONTAINERS = new Set(['array', 'object', 'array or object']);

function sectionsOf(names: readonly string[]): Section {
  const top: Section = { names: [] };
  for (const name of new Set(names)) {
    const steps = dottedSteps(name);
    if (steps.length === bracketSteps(name).length) continue;
    let section = top;
    for (const step of steps.slice(0, -1)) {
      if (typeof step !== 'string' && typeof step !== 'number') break;
      section.below ??= new Map();
      const next = section.below.get(String(step)) ?? { names: [] };
      section.below.set(String(step), next);
      next.names.push(name);
      section = next;
    }
  }
  return top;
}

function isGivenWithDots(top: Section, cursor: Cursor): boolean {
  let section: Section | undefined = top;
  for (const key of pathOf(cursor)) section = section?.below?.get(String(key));
  // A name that the same field map reads as it is has not been overlooked.
  return section?.names.some((name) => !Object.hasOwn(cursor.fieldMap ?? {}, name)) ?? false;
}

/** The hooks that name the option, if any name could need it. */
export function dotsAdvice(fields: readonly Field[], usual: Traits): Traits {
  const names = fields.map(({ name }) => name).filter((name) => name.includes('.'));
  if (names.length === 0) return {};
  let top: Section | undefined;
  const isOverlooked = (cursor: Cursor): boolean =>
    (cursor.value === undefined || cursor.marks?.isDefault === true) &&
    isGivenWithDots((top ??= sectionsOf(names)), cursor);
  const doubt: Advise = (value, wanted, cursor) =>
    CONTAINERS.has(wanted) && isOverlooked(cursor) ? HINT : usual.doubt?.(value, wanted, cursor);
  const advise: Advise = (value, wanted, cursor) =>
    isOverlooked(cursor) || (value == null && cursor.parent && isOverlooked(cursor.parent))
      ? HINT
      : usual.advise?.(value, wanted, cursor);
  return { doubt, advise };
}
