import { respell } from '../../base/key-styles.js';
import { hasKeys } from '../../base/kind.js';
import type { Key } from '../../base/path.js';
import { cursorBelow } from '../../cursor.js';
import { childOrMissing } from '../../navigation/children.js';
import { isNullish } from '../../navigation/open.js';
import { pathOf } from '../../route.js';
import { factsOf } from '../../sources/source.js';
import type { Cursor } from '../../types.js';
import { resolveCursor } from '../../wants.js';

/**
 * What a layer's value means to those below it. `absent` and `empty` hide nothing, a `section` merges
 * with them, and `null` or any other `value` hides them.
 */
export type LayerState = 'absent' | 'empty' | 'section' | 'null' | 'value';

function stateOf(cursor: Cursor): LayerState {
  const found = resolveCursor(cursor);
  if (found.value === undefined) return 'absent';
  if (found.value === null) {
    return factsOf(cursor).isLeftEmpty?.(pathOf(cursor)) ? 'empty' : 'null';
  }
  if (isNullish(found)) return 'empty';
  return hasKeys(found.value) ? 'section' : 'value';
}

/** What a file or an object has at one path of a stack. */
export class DocumentEntry {
  #state: LayerState | undefined;

  constructor(readonly cursor: Cursor) {}

  get state(): LayerState {
    return (this.#state ??= stateOf(this.cursor));
  }

  get hides(): boolean {
    return this.state === 'null' || this.state === 'value';
  }

  /** Whether it was written in code, and so may hold Extractors. */
  get isPlain(): boolean {
    return factsOf(this.cursor).kind === 'data' && !this.cursor.context.source.isLazy;
  }

  withCursor(cursor: Cursor): DocumentEntry {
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
