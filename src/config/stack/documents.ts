// What a file or an object has at one path of a stack, and how that affects lower layers.

import { pathOf } from '../../core/access-path.js';
import { cursorBelow, sourceOf } from '../../core/cursor.js';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Cursor, Want } from '../../core/types.js';
import { askSource, PRESENCE } from '../../core/wants.js';
import { Extractor } from '../../extractor.js';
import { childOrMissing } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import { respell } from '../../utils/key-styles.js';
import { isKey, type Key } from '../../utils/path.js';
import { keysOf } from '../../utils/properties.js';
import { hasKeys, isPlainObject } from '../../utils/type-checks.js';
import { isVariableOrOption } from './flat-names.js';

/**
 * How a layer's value affects the layers below it:
 * - `absent`, `empty`: they show through. `empty` is a blank variable, or `db:` in YAML.
 * - `section`: an object, which merges with them.
 * - `null`, `value`: they are hidden.
 * - `blank`: a blank variable under `blankAsNull: false`. It is a `value` when read as text or as a
 *   list, and otherwise `empty`.
 */
export type LayerState = 'absent' | 'empty' | 'blank' | 'section' | 'null' | 'value';

export function stateOfValue(cursor: Cursor): LayerState {
  const { value, state, isBlank } = open(cursor, PRESENCE);
  if (state === 'absent') return state;
  if (value === null) return sourceOf(cursor).isLeftEmpty?.(pathOf(cursor)) ? 'empty' : 'null';
  if (state === 'null') return 'empty';
  if (isBlank && isVariableOrOption(cursor)) return 'blank';
  return hasKeys(value) ? 'section' : 'value';
}

/** Whether every leaf of an object is an Extractor that has no value. */
function holdsOnlyUnset(value: unknown, depth = 0): boolean {
  if (value instanceof Extractor) return value.isNullish();
  if (!isPlainObject(value) || depth > MAX_DEPTH) return false;
  const keys = Object.keys(value);
  return keys.length > 0 && keys.every((key) => holdsOnlyUnset(value[key], depth + 1));
}

/** What a file or an object has at one path of a stack. */
export class DocumentEntry {
  #state: LayerState | undefined;

  /** @param isFromSet Whether this layer was added by `set`. */
  constructor(
    readonly cursor: Cursor,
    readonly isFromSet = false,
  ) {}

  get state(): LayerState {
    return (this.#state ??= this.#isAllUnset ? 'absent' : stateOfValue(this.cursor));
  }

  get hidesLowerLayers(): boolean {
    return this.state === 'null' || this.state === 'value';
  }

  /** Whether it is an object passed in by code, which may hold Extractors. */
  get isFromCode(): boolean {
    return sourceOf(this.cursor).kind === 'data' && !this.cursor.context.source.isLazy;
  }

  /** True for `{ host: env.get('SMTP_HOST') }` while that variable is not set. */
  get #isAllUnset(): boolean {
    const { depth, value } = this.cursor;
    return this.isFromCode && depth > 0 && isPlainObject(value) && holdsOnlyUnset(value);
  }

  /** The same entry, but an object of unset values counts as a section, and not as absent. */
  withUnsetAsSection(): DocumentEntry {
    if (this.state !== 'absent' || !this.#isAllUnset) return this;
    const entry = new DocumentEntry(this.cursor, this.isFromSet);
    entry.#state = 'section';
    return entry;
  }

  /** With a `want`, the source is asked for them, since an XML element's keys depend on the read. */
  keys(want?: Want): Key[] {
    const { value } = want ? askSource(this.cursor, want) : this.cursor;
    return keysOf(value as object).filter(isKey);
  }

  with({ cursor }: { readonly cursor: Cursor }): DocumentEntry {
    return new DocumentEntry(cursor);
  }

  /** Returns a child's cursor. A field map's `name` is respelled in this layer's key style. */
  child(key: Key, name: string | undefined): Cursor {
    const { keys } = this.cursor.context.settings;
    const own = name === undefined || keys === undefined ? key : respell(name, keys);
    // An unset variable is still found, so that an issue can name it.
    return this.state === 'section' || this.#isAllUnset
      ? childOrMissing(this.cursor, own)
      : cursorBelow(this.cursor, own, undefined);
  }
}
