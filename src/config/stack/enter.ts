// Prepares a place for the spec that is about to read it.

import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { specOf, type Attached } from '../../specs/node.js';
import { traitsOf } from '../../specs/traits.js';
import type { Spec } from '../../specs/types.js';
import { isObject, isString } from '../../utils/type-checks.js';
import { outlineOf } from '../outline.js';
import { namesWithin } from './own-names.js';
import { placeAt } from './place.js';
import { withoutShellText } from './sections.js';
import { NamesEntry } from './variable-names.js';

/** A field map hands over what is attached to a field's spec, in the place of that spec. */
function specOfEntered(entered: unknown): Spec {
  return isObject(entered) && typeof entered.traits === 'function' && 'nullTest' in entered
    ? specOf(entered as unknown as Attached)
    : (entered as Spec);
}

export function enterPlace(at: Cursor, entered: unknown): Cursor {
  const given = placeAt(at);
  if (
    !given ||
    isString(entered) ||
    given.namesEntries.length + given.state.shadowed.length === 0
  ) {
    return at;
  }
  const spec = specOfEntered(entered);
  const tree = namesWithin(spec);
  const renamed = given.with({
    entries: given.entries.map((entry) =>
      entry instanceof NamesEntry ? entry.withNames(tree) : entry,
    ),
    shadowed: given.state.shadowed.map((entry) => entry.withNames(tree)),
  });
  const { fields, isSchema } = traitsOf(spec);
  if (isSchema) return withValue(at, renamed.with({ outline: outlineOf(spec) }));
  return withValue(at, fields ? withoutShellText(renamed) : renamed);
}
