import { keysNamedBy } from '../../base/field-keys.js';
import { asIndex, type Key, type Path } from '../../base/path.js';
import { put } from '../../base/properties.js';
import { withValue } from '../../cursor.js';
import { factsOf } from '../../sources/source.js';
import { carriedPlan, planOf } from '../../specs/plan.js';
import type { Spec } from '../../specs/types.js';
import type { Answer, Cursor, Trial, Want } from '../../types.js';
import {
  answerWith,
  askSource,
  ENTRIES,
  FIELDS,
  resolveCursor,
  SCALAR,
  VALUES,
  WHOLE,
} from '../../wants.js';
import { keysAt } from './keys.js';
import { listAt } from './lists.js';
import { answerNothing, mountOffer, readOffer, standIn } from './mount.js';
import { isUnfilled, plainListOf, type Offer } from './offers.js';
import { overScalar } from './over-scalar.js';
import { placeAt, type StackPlace } from './place.js';
import { refuseStrays } from './strays.js';
import { merges, wholeAt, wholeItems } from './whole.js';

function presenceAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.top;
  if (isUnfilled(offer) && (place.isTentative || merges(at, place))) return standIn(at, {});
  return offer ? resolveCursor(mountOffer(at, offer)) : answerNothing(at, place);
}

function scalarAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('scalar');
  return offer ? readOffer(at, place, offer, SCALAR) : answerNothing(at, place);
}

/** The stack goes on to the children, unless a value stands here that is no section. */
function fieldsAt(at: Cursor, place: StackPlace, keys: Path): Cursor {
  const offer = place.winner('section');
  if (offer?.state !== 'value') return at;
  return overScalar(at, keys) ?? readOffer(at, place, offer, FIELDS);
}

/** Whether an index would pick an item of a list, and not be the key of an object. */
export function takesIndex(offer: Offer): boolean {
  return (
    offer.state === 'value' || (offer.state === 'section' && factsOf(offer.cursor).hasLoneItems)
  );
}

function itemsAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('container');
  return offer && takesIndex(offer) && !plainListOf(offer) ? listAt(at, place) : at;
}

function objectAt(at: Cursor, place: StackPlace): Cursor {
  const offer = place.winner('section');
  if (offer?.state === 'value') return readOffer(at, place, offer, VALUES);
  const keys = keysAt(place, 'object');
  refuseStrays(at, place, keys);
  if (offer?.state === 'null') return mountOffer(at, offer);
  if (!offer && at.depth > 0) return standIn(at, undefined, false);
  const children = {};
  for (const key of keys) put(children, key, place.child(key));
  return withValue(at, children);
}

function entriesAt(at: Cursor, place: StackPlace): Cursor {
  // Longer names give iteration no keys, so alone they do not outweigh a variable.
  const offer = place.winner(place.sections.length > 0 ? 'section' : 'container');
  const isList =
    offer?.state === 'value' ||
    (offer?.state === 'section' && Array.isArray(askSource(offer.cursor, ENTRIES).value));
  return isList ? listAt(at, place) : objectAt(at, place);
}

/** Whether a spec says in so many words that it gives `null`. */
function takesNull(spec: Spec): boolean {
  const plan = planOf(spec);
  if (plan.kind === 'guard') return plan.form === 'orNull';
  return plan.kind === 'nullable' || ('inner' in plan && takesNull(plan.inner));
}

/** In a stack, `null` is how a layer takes a value away, unless the spec has a use for it. */
function isTakenAway({ value }: Cursor, { spec }: Want): boolean {
  return value === null && carriedPlan(spec)?.kind === 'optional' && !takesNull(spec as Spec);
}

/** The cursor that holds what a read wants of a place: the stack's own, or a layer's. */
function cursorFor(at: Cursor, place: StackPlace, want: Want): Cursor {
  const { need, shape, keys, spec } = want;
  switch (need) {
    case 'presence': {
      const found = presenceAt(at, place);
      return isTakenAway(found, want) ? standIn(at, undefined) : found;
    }
    case 'value':
      if (shape === 'scalar') return scalarAt(at, place);
      return shape ? askSource(listAt(at, place), WHOLE).cursor : wholeAt(at, place, WHOLE);
    case 'whole':
    case 'unchecked':
    case 'schema':
      return wholeAt(at, place, want);
    case 'children':
      if (shape === 'array') return listAt(at, place);
      return shape === 'object' ? objectAt(at, place) : entriesAt(at, place);
    case 'child':
      return typeof asIndex(keys[0] as Key) === 'number'
        ? itemsAt(at, place)
        : fieldsAt(at, place, keys);
    case 'fields':
    case 'parts':
      return fieldsAt(at, place, keysNamedBy(spec ?? {}, at.context.settings.keys));
  }
}

function childAt(place: StackPlace, key: Key, name: string | undefined): StackPlace {
  const list =
    typeof asIndex(key) === 'number' ? plainListOf(place.winner('container')) : undefined;
  return list ? place.item(list, key) : place.child(key, name);
}

/** A section that only longer names make is there if a read uses one of them. */
function trialAt(at: Cursor, place: StackPlace): Trial | undefined {
  if (at.depth === 0 || !place.isTentative) return undefined;
  const tried = place.forTrial();
  const otherwise = place.winner('container') ? 'null' : 'absent';
  return { cursor: withValue(at, tried), outcome: () => (tried.wasFound ? 'present' : otherwise) };
}

/** What a stack gives a read. Besides places, its cursors can hold keys, and containers of places. */
export function answerInStack(at: Cursor, want: Want): Answer {
  const { need, keys, name } = want;
  const place = placeAt(at);
  if (!place) {
    const isTaken =
      need === 'whole' || need === 'unchecked' || (need === 'value' && want.shape !== 'scalar');
    const cursor = isTaken && Array.isArray(at.value) ? wholeItems(at, at.value, want) : at;
    return answerWith(cursor, cursor.value);
  }
  const cursor = cursorFor(at, place, want);
  const section = placeAt(cursor);
  if (section && need === 'child') {
    const key = keys[0] as Key;
    return answerWith(cursor, { [key]: childAt(section, key, name) });
  }
  const answer = section ? answerWith(cursor, section) : askSource(cursor, want);
  if (need === 'presence') return { ...answer, trial: trialAt(at, place) };
  if (need !== 'parts') return answer;
  const parts = section?.sections
    .reverse()
    .map((entry) => mountOffer(at, { entry, cursor: entry.cursor }));
  return { ...answer, parts: parts ?? [cursor] };
}
