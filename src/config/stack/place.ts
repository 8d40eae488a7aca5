import { sourceOf, withSettings, withValue } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import { askSource } from '../../core/wants.js';
import type { Problem } from '../../errors/problem.js';
import { cursorOf, Extractor } from '../../extractor.js';
import { childOrMissing } from '../../navigation/children.js';
import { readSpec } from '../../specs/read.js';
import type { Spec } from '../../specs/types.js';
import { throwInvalid } from '../../utils/mistake.js';
import { isKey, type Key } from '../../utils/path.js';
import { keysOf } from '../../utils/properties.js';
import { hasKeys } from '../../utils/type-checks.js';
import { DocumentEntry } from './documents.js';
import { inheritSettings } from './layer-settings.js';
import type { Branch } from './name-trie.js';
import { hasFlatNames, NamesEntry } from './variable-names.js';

export type LayerEntry = DocumentEntry | NamesEntry;

/** A field map or schema, and the cursor that it reads. */
interface SectionSpec {
  readonly at: Cursor;
  readonly spec: Spec;
}

interface PlaceState {
  /** From the top layer down. */
  readonly entries: readonly LayerEntry[];
  /** The names of the layers that a value on the way here hides. Only `explain` asks for them. */
  readonly shadowed: readonly NamesEntry[];
  readonly prefix: string | undefined;
  readonly parent: Place | undefined;
  /** Each gets the names that are read at or below this place. */
  readonly readLogs: readonly Set<string>[];
  /** No name is read across a hard separator. */
  readonly isLiteral: boolean;
  /** The read is a probe, whose result is dropped. */
  readonly isProbe: boolean;

  // The rest holds for this place alone.

  /** What a read has settled: it is a section, it is no scalar, or text in it is no JSON. */
  readonly shape: 'section' | 'container' | 'text' | undefined;
  readonly sectionSpec: SectionSpec | undefined;
  /** Longer names that an alternative would have read, had a scalar above them not won. For `explain`. */
  readonly overriddenNames: readonly Cursor[];
  /** The keys that the read asks for. */
  readonly keys: readonly Key[];
}

/**
 * One path in a stack, with what each layer has there. It is the value of the stack's cursors, and
 * keeps all private so that nothing takes its members for keys of the data.
 */
export class Place {
  readonly #state: PlaceState;
  #claims: Map<NamesEntry, Set<Branch>> | undefined;
  #literalNames: ReadonlySet<string> | undefined;

  private constructor(state: PlaceState) {
    this.#state = state;
  }

  static of(entries: readonly LayerEntry[], prefix: string | undefined): Place {
    return new Place({
      entries,
      shadowed: [],
      prefix,
      parent: undefined,
      readLogs: [],
      isLiteral: false,
      isProbe: false,
      shape: undefined,
      sectionSpec: undefined,
      overriddenNames: [],
      keys: [],
    });
  }

  get state(): PlaceState {
    return this.#state;
  }

  get entries(): readonly LayerEntry[] {
    return this.#state.entries;
  }

  /** The entries down to the first that hides the rest. */
  get visible(): readonly LayerEntry[] {
    const last = this.entries.findIndex(
      (entry) => entry instanceof DocumentEntry && entry.hidesLowerLayers,
    );
    return last < 0 ? this.entries : this.entries.slice(0, last + 1);
  }

  /** The objects that merge here. */
  get sections(): DocumentEntry[] {
    return this.visible
      .filter((entry) => entry instanceof DocumentEntry)
      .filter(({ state }) => state === 'section');
  }

  get namesEntries(): NamesEntry[] {
    return this.visible.filter((entry) => entry instanceof NamesEntry);
  }

  get hasLongerNames(): boolean {
    return this.namesEntries.some(({ hasLongerNames }) => hasLongerNames);
  }

  with(changes: Partial<PlaceState>): Place {
    return new Place({ ...this.#state, ...changes });
  }

  /** The same place with other entries, and without those of its own from some position down. */
  withEntries(entries: readonly LayerEntry[], hiddenFrom = this.entries.length): Place {
    const hidden = this.entries.slice(hiddenFrom).filter((entry) => entry instanceof NamesEntry);
    return this.with({ entries, shadowed: [...hidden, ...this.#state.shadowed] });
  }

  /** The same place with another layer, so many from the top. */
  withLayer(cursor: Cursor, position: number): Place {
    const entries = [...this.entries];
    entries.splice(position, 0, ...entriesOf(cursor, this.#state.prefix));
    return this.with({ entries, shape: undefined });
  }

  logRead(name: string): void {
    for (const log of this.#state.readLogs) log.add(name);
  }

  /** The keys of the objects that merge here, the lowest layer's first. A source may have others for a want. */
  mergedKeys(want?: Want): Key[] {
    const keys = this.sections
      .reverse()
      .flatMap(({ cursor }) => keysOf((want ? askSource(cursor, want) : cursor).value as object));
    return [...new Set(keys.filter(isKey))];
  }

  /** Whether a key beside or above this place has a branch, as `dbUrl` has `DB_URL` beside `db`. */
  isClaimed({ parent: entry }: NamesEntry, branch: Branch): boolean {
    const { parent } = this.#state;
    if (!parent || !entry) return false;
    const claims = (parent.#claims ??= new Map<NamesEntry, Set<Branch>>());
    const claimed =
      claims.get(entry) ??
      new Set(entry.branchesOf([...parent.mergedKeys(), ...parent.#state.keys]));
    claims.set(entry, claimed);
    return claimed.has(branch) || parent.isClaimed(entry, branch);
  }

  /** The names that the outermost spec reads as they are written, without spanning a hard separator. */
  get literalNames(): ReadonlySet<string> | undefined {
    const { parent, sectionSpec } = this.#state;
    return (
      parent?.literalNames ??
      (sectionSpec &&
        (this.#literalNames ??= probe(sectionSpec.at, sectionSpec.spec, { isLiteral: true }).names))
    );
  }

  /**
   * @param name The field map's name for the key.
   * @param isNamed Whether the read asks for this very key, and does not merely list what is there.
   */
  child(key: Key, name?: string, isRequested = true): Place {
    const { visible } = this;
    const entries = visible.flatMap((entry): LayerEntry[] => {
      if (entry instanceof DocumentEntry) return this.#entriesAt(entry, entry.child(key, name));
      const isPositionals = key === '_' && entry.isOptions && entry.isRoot;
      return [
        isPositionals
          ? new DocumentEntry(childOrMissing(entry.cursor, key))
          : entry.child(key, isRequested),
      ];
    });
    const { shadowed } = this.withEntries([], visible.length).#state;
    return this.#below(
      entries,
      shadowed.map((entry) => entry.child(key, isRequested)),
    );
  }

  /** An item, where the entries are names and at most one list, below them. */
  item(index: Key): Place {
    const entries = this.entries.flatMap((entry): LayerEntry[] =>
      entry instanceof NamesEntry
        ? [entry.item(index)]
        : this.#entriesAt(entry, childOrMissing(entry.cursor, index)),
    );
    return this.#below(
      entries,
      this.#state.shadowed.map((entry) => entry.item(index)),
    );
  }

  #below(entries: readonly LayerEntry[], shadowed: readonly NamesEntry[]): Place {
    return this.with({
      entries,
      shadowed,
      parent: this,
      shape: undefined,
      sectionSpec: undefined,
      overriddenNames: [],
      keys: [],
    });
  }

  #entriesAt(holder: DocumentEntry, child: Cursor): LayerEntry[] {
    const isEmbedded = holder.isFromCode && child.value instanceof Extractor;
    return isEmbedded
      ? entriesOf(cursorOf(child.value), this.#state.prefix)
      : [new DocumentEntry(child)];
  }
}

/** The place that a cursor of a stack stands at. Any other cursor has none. */
export function placeAt({ value }: Cursor): Place | undefined {
  return value instanceof Place ? value : undefined;
}

/** The entries that a layer makes. A stack makes those of its own layers. */
export function entriesOf(cursor: Cursor, prefix: string | undefined): LayerEntry[] {
  const place = placeAt(cursor);
  if (place) return place.entries.map((entry) => inheritSettings(cursor, entry));
  if (cursor.depth > 0 || !hasFlatNames(cursor) || !hasKeys(cursor.value)) {
    return [new DocumentEntry(cursor)];
  }
  const { kind, valueAsLayer } = sourceOf(cursor);
  if (kind === 'options') {
    const layer =
      valueAsLayer && !cursor.marks?.reshaped ? withValue(cursor, valueAsLayer) : cursor;
    return [NamesEntry.of(layer, '')];
  }
  if (prefix === undefined) {
    throwInvalid(
      "layers: variables beside other layers need the prefix option, such as 'APP', or '' for none",
    );
  }
  return [NamesEntry.of(cursor, prefix)];
}

export interface Probe {
  /** The variables and options that the spec has read. */
  readonly names: ReadonlySet<string>;
  readonly fits: boolean;
}

/** Reads a place to find out what a spec would take of it, since a reader does not say. No watcher is told. */
export function probe(at: Cursor, spec: Spec, changes?: Partial<PlaceState>): Probe {
  const names = new Set<string>();
  const problems: Problem[] = [];
  const place = placeAt(at)?.with({ ...changes, isProbe: true, readLogs: [names] });
  const cursor = withSettings(withValue(at, place ?? at.value), {
    watcher: undefined,
    maxIssues: Infinity,
  });
  readSpec(cursor, spec, problems);
  return { names, fits: problems.length === 0 };
}
