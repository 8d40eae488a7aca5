// Prepares a place for the spec that is about to read it.

import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { attachedToEntered, nodeOf } from '../../specs/node.js';
import { traitsOfNode } from '../../specs/traits.js';
import { isString } from '../../utils/type-checks.js';
import { outlineOf } from '../outline.js';
import { namesWithin, NO_NAMES, type NameTree } from './own-names.js';
import { placeAt, type LayerEntry, type Place } from './place.js';
import { withoutShellText } from './sections.js';
import { NamesEntry } from './variable-names.js';

function withOwnNames(place: Place, tree: NameTree): Place {
  const { entries, shadowed } = place.state;
  const isRenamed = (entry: LayerEntry): entry is NamesEntry =>
    entry instanceof NamesEntry && (tree !== NO_NAMES || entry.state.names.below.size > 0);
  if (!entries.some(isRenamed) && !shadowed.some(isRenamed)) return place;
  return place.with({
    entries: entries.map((entry) => (isRenamed(entry) ? entry.withNames(tree) : entry)),
    shadowed: shadowed.map((entry) => (isRenamed(entry) ? entry.withNames(tree) : entry)),
  });
}

/** @param entered A spec. For a field that is a helper or chain, what is attached to it. */
export function enterPlace(at: Cursor, entered: unknown): Cursor {
  const given = placeAt(at);
  if (
    !given ||
    isString(entered) ||
    given.namesEntries.length + given.state.shadowed.length === 0
  ) {
    return at;
  }
  const attached = attachedToEntered(entered);
  const node = attached?.node ?? nodeOf(entered);
  const { shape, isSchema } = attached?.traits() ?? traitsOfNode(node);
  let place = withOwnNames(given, namesWithin(attached ?? entered, node));
  if (node.kind === 'reader') {
    place = place.with({ reader: place.state.reader ?? { at, spec: node.reader } });
  }
  if (shape === 'object') place = withoutShellText(at, place);
  if (isSchema) place = place.with({ outline: outlineOf(node) });
  return place === given ? at : withValue(at, place);
}
