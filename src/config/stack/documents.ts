import { pathOf } from '../../core/access-path.js';
import { cursorBelow, sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { PRESENCE } from '../../core/wants.js';
import { Extractor } from '../../extractor.js';
import { childOrMissing, MAX_DEPTH } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import { respell } from '../../utils/key-styles.js';
import type { Key } from '../../utils/path.js';
import { hasKeys, isPlainObject } from '../../utils/type-checks.js';
import { isVariableOrOption } from './variable-names.js';

/**
 * What a layer's value means to those below it. `absent` and `empty` hide nothing, a `section` merges
 * with them, and `null` or any other `value` hides them. `blank` is a variable that is blank and, by
 * `blankAsNull: false`, not `null`: it is a value only to a read of text or of a list.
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

/** Whether an object that was written in code holds nothing but places for values that are not set. */
function holdsOnlyUnset(value: unknown, depth = 0): boolean {
  if (value instanceof Extractor) return value.isNullish();
  if (!isPlainObject(value) || depth > MAX_DEPTH) return false;
  const keys = Object.keys(value);
  return keys.length > 0 && keys.every((key) => holdsOnlyUnset(value[key], depth + 1));
}

/** What a file or an object has at one path of a stack. */
export class DocumentEntry {
  #state: LayerState | undefined;

  /** @param isWritten Whether `set` has made it. */
  constructor(
    readonly cursor: Cursor,
    readonly isFromSet = false,
  ) {}

  get state(): LayerState {
    return (this.#state ??= stateOfValue(this.cursor));
  }

  get hidesLowerLayers(): boolean {
    return this.state === 'null' || this.state === 'value';
  }

  /** Whether it was written in code, and so may hold Extractors. */
  get isFromCode(): boolean {
    return sourceOf(this.cursor).kind === 'data' && !this.cursor.context.source.isLazy;
  }

  /** As `{ host: env.get('SMTP_HOST') }` is while that is not set. */
  get isAllUnset(): boolean {
    return this.isFromCode && this.state === 'section' && holdsOnlyUnset(this.cursor.value);
  }

  with({ cursor }: { readonly cursor: Cursor }): DocumentEntry {
    return new DocumentEntry(cursor);
  }

  /** Its child, in its own style of keys if that is a field map's `name`. Only a section has any. */
  child(key: Key, name: string | undefined): Cursor {
    const { keys } = this.cursor.context.settings;
    const own = name === undefined || keys === undefined ? key : respell(name, keys);
    return this.state === 'section'
      ? childOrMissing(this.cursor, own)
      : cursorBelow(this.cursor, own, undefined);
  }
}
