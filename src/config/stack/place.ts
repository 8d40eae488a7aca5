import { hasKeys } from '../../base/kind.js';
import { throwInvalid } from '../../base/mistake.js';
import type { Key } from '../../base/path.js';
import { cursorOf, Extractor } from '../../extractor.js';
import { childOrMissing } from '../../navigation/children.js';
import { factsOf } from '../../sources/source.js';
import type { Cursor } from '../../types.js';
import { DocumentEntry } from './document-entry.js';
import { hasFlatNames, NamesEntry } from './names-entry.js';
import { isUnfilled, offersOf, type LayerEntry, type Offer, type Wanted } from './offers.js';
import { inheritSettings } from './settings.js';

/**
 * One path in a stack, with what each layer has there. It is the value of the stack's cursors, and
 * keeps all private so that nothing takes its members for keys of the data.
 */
export class StackPlace {
  readonly #entries: readonly LayerEntry[];
  readonly #prefix: string | undefined;
  readonly #parent: StackPlace | undefined;
  #wasFound = false;

  /** @param entries From the top layer down. */
  constructor(entries: readonly LayerEntry[], prefix: string | undefined, parent?: StackPlace) {
    this.#entries = entries;
    this.#prefix = prefix;
    this.#parent = parent;
  }

  get entries(): readonly LayerEntry[] {
    return this.#entries;
  }

  /** The entries down to the first that hides the rest. */
  get visible(): readonly LayerEntry[] {
    const last = this.#entries.findIndex((entry) => entry instanceof DocumentEntry && entry.hides);
    return last < 0 ? this.#entries : this.#entries.slice(0, last + 1);
  }

  /** The objects that merge here. */
  get sections(): DocumentEntry[] {
    return this.visible
      .filter((entry) => entry instanceof DocumentEntry)
      .filter(({ state }) => state === 'section');
  }

  get named(): NamesEntry[] {
    return this.visible.filter((entry) => entry instanceof NamesEntry);
  }

  /** Whether all that is here is longer names, which may as well be meant for a longer key. */
  get isTentative(): boolean {
    return (
      isUnfilled(this.winner('container')) &&
      this.named.some(({ hasLongerNames }) => hasLongerNames)
    );
  }

  /** Whether a variable or option has been read through this very object. */
  get wasFound(): boolean {
    return this.#wasFound;
  }

  /** The same place, through which nothing has been read yet. */
  forTrial(): StackPlace {
    return new StackPlace(this.#entries, this.#prefix, this);
  }

  noteFound(): void {
    this.#wasFound = true;
    this.#parent?.noteFound();
  }

  /** The value of the last layer that has one. */
  winner(wanted: Wanted): Offer | undefined {
    return offersOf(this.#entries, wanted).find(({ state }) => state !== 'empty');
  }

  /** The winner for a read that takes anything. A secret file hides no list or section. */
  get top(): Offer | undefined {
    const container = this.winner('container');
    const value = container?.cursor.value;
    return typeof value === 'object' && value !== null
      ? container
      : (this.winner('scalar') ?? container);
  }

  child(key: Key, name?: string): StackPlace {
    const entries = this.visible.flatMap((entry): LayerEntry[] => {
      if (entry instanceof DocumentEntry) return this.#entriesAt(entry, entry.child(key, name));
      if (key === '_' && entry.isOptions && entry.path.length === 0) {
        return [new DocumentEntry(childOrMissing(entry.cursor, key))];
      }
      // Names do not reach into the items of a list.
      return typeof key === 'number' && this.sections.length === 0 ? [] : [entry.below(key)];
    });
    return new StackPlace(entries, this.#prefix, this);
  }

  /** An item of a list that was written in code. */
  item(list: DocumentEntry, index: Key): StackPlace {
    return new StackPlace(
      this.#entriesAt(list, childOrMissing(list.cursor, index)),
      this.#prefix,
      this,
    );
  }

  /** The same place with another layer, so many from the top. */
  withLayer(cursor: Cursor, position: number): StackPlace {
    const entries = [...this.#entries];
    entries.splice(position, 0, ...entriesOf(cursor, this.#prefix));
    return new StackPlace(entries, this.#prefix, this);
  }

  #entriesAt(holder: DocumentEntry, child: Cursor): LayerEntry[] {
    const isEmbedded = holder.isPlain && child.value instanceof Extractor;
    return isEmbedded ? entriesOf(cursorOf(child.value), this.#prefix) : [new DocumentEntry(child)];
  }
}

/** The place that a cursor of a stack stands at. Any other cursor has none. */
export function placeAt({ value }: Cursor): StackPlace | undefined {
  return value instanceof StackPlace ? value : undefined;
}

/** The entries that a layer makes. A stack makes those of its own layers. */
export function entriesOf(cursor: Cursor, prefix: string | undefined): LayerEntry[] {
  const place = placeAt(cursor);
  if (place) return place.entries.map((entry) => inheritSettings(cursor, entry));
  if (cursor.depth > 0 || !hasFlatNames(cursor) || !hasKeys(cursor.value)) {
    return [new DocumentEntry(cursor)];
  }
  if (factsOf(cursor).kind === 'options') return [NamesEntry.of(cursor, '')];
  if (prefix === undefined) {
    throwInvalid(
      "layers: variables beside other layers need the prefix option, such as 'APP', or '' for none",
    );
  }
  return [NamesEntry.of(cursor, prefix)];
}
