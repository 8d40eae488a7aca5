// One path in a stack, and how to step from it to a child. See read.ts for the words used here.

import { sourceOf, withSettings, withValue } from '../../core/cursor.js';
import type { Cursor, Want } from '../../core/types.js';
import type { Problem } from '../../errors/problem.js';
import { cursorOf, Extractor } from '../../extractor.js';
import { childOrMissing } from '../../navigation/children.js';
import { readSpec } from '../../specs/read.js';
import type { Spec } from '../../specs/types.js';
import { throwInvalid } from '../../utils/mistake.js';
import type { Key } from '../../utils/path.js';
import { hasKeys } from '../../utils/type-checks.js';
import { NO_KEYS, outlineBelow, type Outline } from '../outline.js';
import { DocumentEntry } from './documents.js';
import { hasFlatNames } from './flat-names.js';
import { inheritSettings } from './layer-settings.js';
import type { Branch } from './name-trie.js';
import { NamesEntry } from './variable-names.js';

export type LayerEntry = DocumentEntry | NamesEntry;

/** The field map, schema or reader that is reading a section, and the cursor of that section. */
interface SectionSpec {
  readonly at: Cursor;
  readonly spec: Spec;
}

interface PlaceState {
  /** Highest precedence first. */
  readonly entries: readonly LayerEntry[];
  /**
   * Layers of names that a higher layer hides at a parent path, as by `db: null`. For `explain`.
   */
  readonly shadowed: readonly NamesEntry[];
  readonly prefix: string | undefined;
  readonly parent: Place | undefined;
  /** Each set collects the names that are read at or below this place. */
  readonly readLogs: readonly Set<string>[];
  /** If set, a key never spans a hard separator: `logFile` does not match `LOG__FILE`. */
  readonly isLiteral: boolean;
  /**
   * Set if the read is a probe, whose result is dropped. A `quick` one starts no further probe for a
   * choice that has no scalar, since that would double the work at each level.
   */
  readonly probeKind: 'quick' | 'full' | undefined;
  /** If set, a schema is not given the keys that it would drop, so their names do not count as read. */
  readonly skipsDroppedKeys: boolean;
  /** What the spec reads here and further down. For the names in hints. */
  readonly outline: Outline;

  // Children do not inherit the rest.

  /**
   * What a read has already decided about this place:
   * - `section`: the entries are those that merge into one object.
   * - `container`: `oneOf` has dropped the scalar in favour of longer names.
   * - `text`: a variable that looks like JSON is not parsed.
   */
  readonly shape: 'section' | 'container' | 'text' | undefined;
  readonly sectionSpec: SectionSpec | undefined;
  /** The reader function that reads it. Unlike other specs, it may try one shape after another. */
  readonly reader: SectionSpec | undefined;
  /**
   * Longer names that `oneOf` would have read, had a higher layer's scalar not won. For `explain`.
   */
  readonly overriddenNames: readonly Cursor[];
  /** The keys that the read asks for. */
  readonly keys: readonly Key[];
}

/**
 * One path in a stack, with what each layer has there. It is a cursor's value, so its fields are
 * private: otherwise they could be mistaken for keys of the data.
 */
export class Place {
  readonly #state: PlaceState;
  #claims: Map<NamesEntry, Set<Branch>> | undefined;
  #literalNames: ReadonlySet<string> | undefined;
  #keptNames: ReadonlySet<string> | undefined;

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
      probeKind: undefined,
      skipsDroppedKeys: false,
      shape: undefined,
      sectionSpec: undefined,
      reader: undefined,
      overriddenNames: [],
      keys: [],
      outline: NO_KEYS,
    });
  }

  get state(): PlaceState {
    return this.#state;
  }

  get entries(): readonly LayerEntry[] {
    return this.#state.entries;
  }

  /** The entries, down to the first document whose scalar, list or `null` hides the lower ones. */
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

  /**
   * Replaces the entries. Old layers of names from index `hiddenFrom` on are kept as `shadowed`.
   */
  withEntries(entries: readonly LayerEntry[], hiddenFrom = this.entries.length): Place {
    const hidden = this.entries.slice(hiddenFrom).filter((entry) => entry instanceof NamesEntry);
    return this.with({ entries, shadowed: [...hidden, ...this.#state.shadowed] });
  }

  /** Inserts a layer at `position`. 0 is the highest. */
  withLayer(cursor: Cursor, position: number): Place {
    const entries = [...this.entries];
    entries.splice(position, 0, ...entriesOf(cursor, this.#state.prefix));
    return this.with({ entries, shape: undefined });
  }

  /** Tells each probe and trial above this place that a name was read. */
  logRead(name: string): void {
    for (const log of this.#state.readLogs) log.add(name);
  }

  /** Call it before throwing for a name that nothing reads. Otherwise `optional` takes the section for absent, and drops the issue. */
  markAsPresent(): void {
    this.logRead('');
  }

  /** The keys of the objects that merge here, the lowest layer's first. */
  mergedKeys(want?: Want): Key[] {
    return [...new Set(this.sections.reverse().flatMap((entry) => entry.keys(want)))];
  }

  /**
   * Whether a branch of names belongs to a key of an enclosing section. If `db` has a sibling
   * `dbUrl`, then `DB_URL` belongs to that, and is no unknown key of `db`.
   */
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

  /** Whether a name that reaches this place by spanning a hard separator belongs to another path. */
  isReadLiterally(name: Key): boolean {
    return this.#state.isLiteral || (this.literalNames?.has(String(name)) ?? false);
  }

  /**
   * The names that the outermost spec reads without any key spanning a hard separator. If it has
   * `log.file`, then `LOG__FILE` is one of them, and so does not also set `logFile`.
   */
  get literalNames(): ReadonlySet<string> | undefined {
    const { parent, sectionSpec } = this.#state;
    return (
      parent?.literalNames ??
      (sectionSpec &&
        (this.#literalNames ??= probe(sectionSpec.at, sectionSpec.spec, { isLiteral: true }).names))
    );
  }

  /** The names that the outermost spec reads, less those that its schemas only drop. */
  get keptNames(): ReadonlySet<string> | undefined {
    const { parent, reader, sectionSpec } = this.#state;
    const outer = reader ?? sectionSpec;
    return (
      parent?.keptNames ??
      (outer && (this.#keptNames ??= probe(outer.at, outer.spec, { skipsDroppedKeys: true }).names))
    );
  }

  /**
   * @param name The field map's name for the key, which each layer may spell in its own key style.
   * @param isRequested Whether the spec names this key, as opposed to finding it by listing keys.
   */
  child(key: Key, name?: string, isRequested = true): Place {
    const { visible } = this;
    const entries = visible.flatMap((entry): LayerEntry[] => {
      if (entry instanceof DocumentEntry) return this.#entriesAt(entry, entry.child(key, name));
      const isPositionals = key === '_' && entry.isOptions && entry.isRoot;
      return [
        isPositionals
          ? new DocumentEntry(childOrMissing(entry.cursor, key))
          : entry.child(key, isRequested, this.#state.outline),
      ];
    });
    const { shadowed } = this.withEntries([], visible.length).#state;
    return this.#below(
      key,
      entries,
      shadowed.map((entry) => entry.child(key, isRequested)),
    );
  }

  /** The place of a list item. The entries here must be layers of names, then at most one list. */
  item(index: Key): Place {
    const entries = this.entries.flatMap((entry): LayerEntry[] =>
      entry instanceof NamesEntry
        ? [entry.item(index)]
        : this.#entriesAt(entry, childOrMissing(entry.cursor, index)),
    );
    return this.#below(
      0,
      entries,
      this.#state.shadowed.map((entry) => entry.item(index)),
    );
  }

  #below(key: Key, entries: readonly LayerEntry[], shadowed: readonly NamesEntry[]): Place {
    return this.with({
      entries,
      shadowed,
      parent: this,
      shape: undefined,
      sectionSpec: undefined,
      reader: undefined,
      overriddenNames: [],
      keys: [],
      outline: outlineBelow(this.#state.outline, key),
    });
  }

  /** An Extractor inside an object, as in `{ host: env.get('HOST') }`, becomes a layer there. */
  #entriesAt(holder: DocumentEntry, child: Cursor): LayerEntry[] {
    const isEmbedded = holder.isFromCode && child.value instanceof Extractor;
    return isEmbedded
      ? entriesOf(cursorOf(child.value), this.#state.prefix)
      : [new DocumentEntry(child)];
  }
}

/** Returns a cursor's place, or `undefined` if it holds none. */
export function placeAt({ value }: Cursor): Place | undefined {
  return value instanceof Place ? value : undefined;
}

/** Turns a layer into entries: one, or for a nested stack one for each of its layers. */
export function entriesOf(cursor: Cursor, prefix: string | undefined): LayerEntry[] {
  const place = placeAt(cursor);
  if (place) return place.entries.map((entry) => inheritSettings(cursor, entry));
  if (cursor.depth > 0 || !hasFlatNames(cursor) || !hasKeys(cursor.value)) {
    return [new DocumentEntry(cursor)];
  }
  const { kind, valueAsLayer, isSecretFolder } = sourceOf(cursor);
  if (kind === 'options') {
    const layer =
      valueAsLayer && !cursor.marks?.reshaped ? withValue(cursor, valueAsLayer) : cursor;
    return [NamesEntry.of(layer, '')];
  }
  if (isSecretFolder) return [NamesEntry.of(cursor, prefix ?? '')];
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
  /** Whether the read found no problems. */
  readonly fits: boolean;
}

/**
 * A dry run: reads a place by a spec and drops the result, to learn which names the spec reads. A
 * reader function cannot be inspected, so it has to be run. The watcher is not notified.
 */
export function probe(at: Cursor, spec: Spec, changes?: Partial<PlaceState>): Probe {
  const names = new Set<string>();
  const problems: Problem[] = [];
  const place = placeAt(at)?.with({ probeKind: 'quick', ...changes, readLogs: [names] });
  const cursor = withSettings(withValue(at, place ?? at.value), {
    watcher: undefined,
    maxIssues: Infinity,
  });
  readSpec(cursor, spec, problems);
  return { names, fits: problems.length === 0 };
}

/**
 * The names that the specs read, to tell whether a section or an item exists. A quick probe may miss
 * them all: a `match` without its tag reads no case, and a `oneOf` stops at the first that fits.
 */
export function namesReadBy(at: Cursor, specs: readonly Spec[]): ReadonlySet<string> {
  const namesIn = (probeKind: PlaceState['probeKind']): Set<string> =>
    new Set(specs.flatMap((spec) => [...probe(at, spec, { probeKind }).names]));
  const names = namesIn('quick');
  return names.size > 0 || placeAt(at)?.state.probeKind === 'quick' ? names : namesIn('full');
}
