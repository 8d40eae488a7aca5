// Maps variables and options to paths: `APP_DB_PORT` and `--db-port` both set `db.port`.
//
// The mapping runs from the path to the name. Each key that is read moves further into a trie of
// the names (name-trie.ts), which also explains hard and soft separators. exact-names.ts then finds
// the names that end at the path, and unmatched-names.ts those that no key accounts for.

import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { once } from '../../utils/once.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { NO_KEYS, type Outline } from '../outline.js';
import { givenAs, isFilled, matchesAfterPrefix } from './flat-names.js';
import { followKey, namesBelow, normalizeWord, type Branch, type TrieMatch } from './name-trie.js';
import { NO_NAMES, refuseNamedItem, type NameTree } from './own-names.js';

interface NamesState {
  /** The root of the layer. */
  readonly cursor: Cursor;
  readonly prefix: string;
  /** The keys that have been followed after the prefix. */
  readonly path: Path;
  readonly parent: NamesEntry | undefined;
  /** Where in the trie the path leads. Computed on first use. */
  readonly matches: () => readonly TrieMatch[];
  /**
   * The last key is a list index. `APP_DBS_0_PORT` then matches only a field that the spec names.
   */
  readonly isItem: boolean;
  /** `false` once this path is read as a section: at `db`, `APP_DB` is then ignored. */
  readonly keepsExactNames: boolean;
  /** `false` once `oneOf` has chosen a scalar: at `db`, `APP_DB_URL` is then ignored. */
  readonly keepsLongerNames: boolean;
  /** What `named` says of this path and those below it. */
  readonly names: NameTree;
  /** For each name that a record has given to one key, that key, normalized. */
  readonly owners: ReadonlyMap<string, string>;
  /** The names that belong to another key of an enclosing record. */
  readonly isForeign: (name: string) => boolean;
  /** Its children are the entries of a record. */
  readonly isRecord: boolean;
  /** What is read in the section that has the last key. */
  readonly section: Outline;
}

const NO_OWNERS: ReadonlyMap<string, string> = new Map();

/** What a layer of variables or options has at one path of a stack. */
export class NamesEntry {
  readonly #state: NamesState;

  private constructor(state: NamesState) {
    this.#state = state;
  }

  /** The entry for a layer's root. The trie is built on the first read. */
  static of(cursor: Cursor, prefix: string): NamesEntry {
    return new NamesEntry({
      cursor,
      prefix: sourceOf(cursor).isSecretFolder ? '' : prefix,
      path: [],
      parent: undefined,
      matches: once(() => matchesAfterPrefix(cursor, prefix)),
      isItem: false,
      keepsExactNames: true,
      keepsLongerNames: true,
      names: NO_NAMES,
      owners: NO_OWNERS,
      isForeign: () => false,
      isRecord: false,
      section: NO_KEYS,
    });
  }

  get state(): NamesState {
    return this.#state;
  }

  get cursor(): Cursor {
    return this.#state.cursor;
  }

  get prefix(): string {
    return this.#state.prefix;
  }

  get parent(): NamesEntry | undefined {
    return this.#state.parent;
  }

  get isRoot(): boolean {
    return this.#state.path.length === 0;
  }

  get isOptions(): boolean {
    return sourceOf(this.cursor).kind === 'options';
  }

  /**
   * True for options, secret folders and prefixed variables. Without a prefix, a layer also has `PATH` and `USER`.
   */
  get isAppSpecific(): boolean {
    return this.isOptions || this.prefix !== '' || sourceOf(this.cursor).isSecretFolder;
  }

  get readsFiles(): boolean {
    return sourceOf(this.cursor).readsFiles;
  }

  /** The names that `named` gives this path in this kind of layer. */
  get ownNames(): readonly string[] | undefined {
    return this.#ownIn(this.#state.names);
  }

  /** Whether the last key is an item of a list or an entry of a record. */
  get isEntry(): boolean {
    const { isItem, parent } = this.#state;
    return isItem || (parent !== undefined && parent.#state.isRecord);
  }

  get #isInEntry(): boolean {
    return this.isEntry || (this.parent !== undefined && this.parent.#isInEntry);
  }

  /** True at `db` if `APP_DB_URL` is set and not blank. It may mean `db.url` or `dbUrl`. */
  get hasLongerNames(): boolean {
    return (
      this.matchesForChildren(true).some(({ branch }) => branch.isFilledBelow) ||
      this.#ownNamesBelow().some((name) => isFilled(childOf(this.cursor.value as object, name)))
    );
  }

  /** True at `labels` for `APP_LABELS__TEAM`, but not for `APP_LABELS_TEAM` or `APP_LABELS__0`. */
  get hasHardKeys(): boolean {
    return this.#edges('hard').some(([word]) => !isIndex(word));
  }

  with(
    changes: Partial<
      Pick<NamesState, 'cursor' | 'keepsExactNames' | 'keepsLongerNames' | 'owners' | 'isRecord'>
    >,
  ): NamesEntry {
    return new NamesEntry({ ...this.#state, ...changes });
  }

  /** Takes the names of a spec that reads this path. A name of the path itself stays until another is given. */
  withNames({ own, below }: NameTree): NamesEntry {
    const { names } = this.#state;
    if (this.#isInEntry) refuseNamedItem();
    return new NamesEntry({ ...this.#state, names: { own: { ...names.own, ...own }, below } });
  }

  #ownIn({ own }: NameTree): readonly string[] | undefined {
    return this.isOptions ? own.option : own.variable;
  }

  #ownNamesBelow(tree = this.#state.names): string[] {
    if (!this.#state.keepsLongerNames) return [];
    return [...tree.below.values()].flatMap((child) => [
      ...givenAs(this.cursor, this.#ownIn(child) ?? [], true),
      ...this.#ownNamesBelow(child),
    ]);
  }

  /**
   * @param isRequested Whether the spec names this key, as opposed to finding it by listing keys.
   * @param section What the spec reads at this path.
   */
  child(key: Key, isRequested = true, section = NO_KEYS): NamesEntry {
    return this.#step(key, false, section, () =>
      followKey(this.matchesForChildren(isRequested), key),
    );
  }

  item(index: Key): NamesEntry {
    return this.#step(index, true, NO_KEYS, () =>
      followKey(this.matchesForChildren(false), index).filter(
        ({ afterHardSeparator }) => afterHardSeparator || this.isAppSpecific,
      ),
    );
  }

  /**
   * The indexes that follow this path: at `dbs`, `APP_DBS__0` has a hard one, `APP_DBS_0` a soft
   * one.
   */
  indexes(separator: 'hard' | 'soft'): number[] {
    if (separator === 'soft' && !this.isAppSpecific) return [];
    return this.#edges(separator).flatMap(([word]) => (isIndex(word) ? Number(word) : []));
  }

  /** The branches that some keys lead to, without spanning a hard separator. */
  branchesOf(keys: readonly Key[]): Branch[] {
    const matches = keys.flatMap((key) => followKey(this.matchesForChildren(true), key));
    return matches.flatMap(({ branch, spansHardSeparator }) => (spansHardSeparator ? [] : branch));
  }

  /** The names that continue past this path, including blank ones. */
  get longerNames(): string[] {
    const derived = this.matchesForChildren(true).flatMap(({ branch }) =>
      this.listable(namesBelow(branch)),
    );
    return [...new Set([...derived, ...this.#ownNamesBelow()])];
  }

  /** Leaves out a negated flag, which stands for another option, and the names of another key. */
  listable(names: string[]): string[] {
    const holder = this.cursor.value as object;
    return names
      .filter((name) => !this.isOptions || Object.prototype.propertyIsEnumerable.call(holder, name))
      .filter((name) => !this.#state.isForeign(name));
  }

  /** The trie matches from which child keys are followed. */
  matchesForChildren(isRequested: boolean): readonly TrieMatch[] {
    const { matches, isItem, keepsLongerNames } = this.#state;
    if (!keepsLongerNames) return [];
    return isItem && !isRequested
      ? matches().filter(({ afterHardSeparator }) => afterHardSeparator)
      : matches();
  }

  #edges(separator: 'hard' | 'soft'): [word: string, branch: Branch][] {
    return this.matchesForChildren(false).flatMap(({ branch }) =>
      [...branch[separator]].filter(([, { isFilled }]) => isFilled),
    );
  }

  #step(key: Key, isItem: boolean, section: Outline, find: () => TrieMatch[]): NamesEntry {
    const { names, owners, isForeign, keepsLongerNames } = this.#state;
    const path = [...this.#state.path, key];
    const letters = names.below.size + owners.size > 0 ? normalizeWord(key) : '';
    return new NamesEntry({
      ...this.#state,
      path,
      parent: this,
      matches: once(find),
      isItem,
      keepsExactNames: true,
      keepsLongerNames: true,
      names: (keepsLongerNames ? names.below.get(letters) : undefined) ?? NO_NAMES,
      owners: NO_OWNERS,
      isForeign:
        owners.size > 0
          ? (name) => isForeign(name) || (owners.get(name) ?? letters) !== letters
          : isForeign,
      isRecord: false,
      section,
    });
  }
}

export function isIndex(key: Key): boolean {
  return typeof asIndex(key) === 'number';
}
