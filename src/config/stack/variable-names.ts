// Maps variables and options to paths: `APP_DB_PORT` and `--db-port` both set `db.port`.
//
// The mapping runs from the path to the name. Each key that is read moves further into a trie of
// the names (name-trie.ts), which also explains hard and soft separators.

import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { childOrMissing } from '../../navigation/children.js';
import { once } from '../../utils/once.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { childOf, keysOf } from '../../utils/properties.js';
import { isBlank } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { NO_KEYS, type Outline } from '../outline.js';
import { dashed, optionFor, rivalsOf, spell, variableFor, type Segment } from '../spelling.js';
import {
  buildTrie,
  followKey,
  namesBelow,
  normalizeWord,
  splitName,
  type Branch,
  type NameFilter,
  type Separators,
  type TrieMatch,
} from './name-trie.js';
import { NO_NAMES, refuseNamedItem, type NameTree } from './own-names.js';

const SEPARATORS = {
  variables: { hard: '__', soft: '_' },
  options: { hard: '.', soft: '-' },
  files: { hard: '__', soft: '_', anySoft: /[_.-]/ },
};

function separatorsOf(layer: Cursor): Separators {
  const { kind, isSecretFolder } = sourceOf(layer);
  if (isSecretFolder) return SEPARATORS.files;
  return kind === 'options' ? SEPARATORS.options : SEPARATORS.variables;
}

/** Whether the cursor comes from a source of variables or options. */
export function hasFlatNames(cursor: Cursor): boolean {
  const { kind } = sourceOf(cursor);
  return kind === 'variables' || kind === 'options';
}

/**
 * Whether the cursor is one variable or option. False for their source as a whole, positional
 * arguments, a default, and a value parsed from JSON.
 */
export function isVariableOrOption(cursor: Cursor): boolean {
  const { depth, key, marks } = cursor;
  const isPositionals = key === '_' && sourceOf(cursor).kind === 'options';
  const isAsGiven = !marks?.reshaped?.movedFrom && !marks?.isDefault;
  return depth === 1 && hasFlatNames(cursor) && !isPositionals && isAsGiven;
}

function isFilled(text: unknown): boolean {
  return text != null && !isBlank(text);
}

function trieOf(layer: Cursor): TrieMatch {
  const isOptions = sourceOf(layer).kind === 'options';
  const holder = layer.value as object;
  // A negated flag such as `no-sandbox` is not enumerable, but can be read.
  const names = isOptions ? Object.getOwnPropertyNames(holder) : keysOf(holder).filter(isString);
  const entries = names.map((name): [string, boolean] => {
    return [name, isFilled(childOf(holder, name))];
  });
  return buildTrie(entries, separatorsOf(layer));
}

/** A name that matches a whole path, as `APP_DB_PORT` does `db.port`. */
export interface ExactName {
  readonly cursor: Cursor;
  readonly spansHardSeparator: boolean;
  /** If the value comes from `NAME_FILE`, the branch of that variable. */
  readonly file: Branch | undefined;
}

/** A longer name that matches none of the known keys. */
export interface Unmatched {
  readonly cursor: Cursor;
  /** The key that it adds, if a hard separator marks one: `team` for `APP_LABELS__TEAM`. */
  readonly newKey: string | undefined;
  /** A hard separator stands on both sides of that key, as of `EU_WEST` in `APP_DBS__EU_WEST__URL`. */
  readonly isEnclosed: boolean;
  readonly spansHardSeparator: boolean;
}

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
    // In a folder, a name counts with or without the prefix.
    const { isSecretFolder } = sourceOf(cursor);
    const matches = once(() => {
      const root = [trieOf(cursor)];
      if (!prefix) return root;
      const prefixed = followKey(root, prefix).map((match) => ({
        ...match,
        spansHardSeparator: false,
      }));
      return isSecretFolder ? [...root, ...prefixed] : prefixed;
    });
    return new NamesEntry({
      cursor,
      prefix: isSecretFolder ? '' : prefix,
      path: [],
      parent: undefined,
      matches,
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

  /** The name that sets just this path, such as `APP_DB_PORT`, `APP_DBS__EU__PORT` or `--db-port`. */
  get spelling(): string {
    const [own] = this.#ownIn(this.#state.names) ?? [];
    const segments = this.#segments;
    const { isSecretFolder, origin } = sourceOf(this.cursor);
    if (isSecretFolder) return origin?.([own ?? spell(segments, '-', '__')]) ?? '';
    if (this.isOptions) return own === undefined ? optionFor(segments) : dashed(own);
    return own ?? variableFor(segments, this.prefix);
  }

  /** Whether `NAME_FILE` sets just this path. Beside the key `passwordFile`, `PASSWORD_FILE` does not. */
  get hasFileName(): boolean {
    const file = { key: 'file', isEntry: false, section: NO_KEYS };
    const isOwn = this.#ownIn(this.#state.names) !== undefined;
    return this.readsFiles && (isOwn || rivalsOf([...this.#segments, file]).length === 0);
  }

  get #segments(): Segment[] {
    const { parent, path, section } = this.#state;
    const key = path.at(-1);
    if (!parent || key === undefined) return [];
    return [...parent.#segments, { key, isEntry: this.#isEntry, section }];
  }

  /** Whether the last key is an item of a list or an entry of a record. */
  get #isEntry(): boolean {
    const { isItem, parent } = this.#state;
    return isItem || (parent !== undefined && parent.#state.isRecord);
  }

  get #isInEntry(): boolean {
    return this.#isEntry || (this.parent !== undefined && this.parent.#isInEntry);
  }

  /** True at `db` if `APP_DB_URL` is set and not blank. It may mean `db.url` or `dbUrl`. */
  get hasLongerNames(): boolean {
    return (
      this.#matchesForChildren(true).some(({ branch }) => branch.isFilledBelow) ||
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
    if (below.size + names.below.size + Object.keys(own).length === 0) return this;
    if (this.#isInEntry) refuseNamedItem();
    return new NamesEntry({ ...this.#state, names: { own: { ...names.own, ...own }, below } });
  }

  #ownIn({ own }: NameTree): readonly string[] | undefined {
    return this.isOptions ? own.option : own.variable;
  }

  /** The layer's names that are written as one of these, and with `withFiles` their `NAME_FILE`s. */
  #givenAs(names: readonly string[], withFiles: boolean): string[] {
    const holder = this.cursor.value as object;
    if (sourceOf(this.cursor).isSecretFolder) {
      const letters = names.map(normalizeWord);
      return Object.keys(holder).filter((file) => letters.includes(normalizeWord(file)));
    }
    const wanted =
      withFiles && this.readsFiles ? names.flatMap((name) => [name, `${name}_FILE`]) : names;
    return wanted.filter((name) => childOf(holder, name) !== undefined);
  }

  #ownNamesBelow(tree = this.#state.names): string[] {
    if (!this.#state.keepsLongerNames) return [];
    return [...tree.below.values()].flatMap((child) => [
      ...this.#givenAs(this.#ownIn(child) ?? [], true),
      ...this.#ownNamesBelow(child),
    ]);
  }

  /**
   * @param isRequested Whether the spec names this key, as opposed to finding it by listing keys.
   * @param section What the spec reads at this path.
   */
  child(key: Key, isRequested = true, section = NO_KEYS): NamesEntry {
    return this.#step(key, false, section, () =>
      followKey(this.#matchesForChildren(isRequested), key),
    );
  }

  item(index: Key): NamesEntry {
    return this.#step(index, true, NO_KEYS, () =>
      followKey(this.#matchesForChildren(false), index).filter(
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

  /** The names that match this whole path. With `withFiles`, `NAME_FILE` counts as `NAME`. */
  exactNames(withFiles: boolean): ExactName[] {
    const { matches, isItem, keepsExactNames } = this.#state;
    if (this.isRoot || !keepsExactNames) return [];
    const ownNames = this.#ownIn(this.#state.names);
    if (ownNames) {
      const given = this.#givenAs(ownNames, withFiles).map((name) =>
        this.readsFiles && !ownNames.includes(name) ? name.replace(/_FILE$/, '') : name,
      );
      return [...new Set(given)].map((name) => ({
        cursor: childOrMissing(this.cursor, name),
        spansHardSeparator: false,
        file: undefined,
      }));
    }
    const own = matches().filter(({ afterHardSeparator }) => afterHardSeparator || !isItem);
    const files = withFiles && this.readsFiles ? followKey(own, 'file') : [];
    const named = new Map<string, Omit<ExactName, 'cursor'>>();
    for (const { branch, spansHardSeparator } of files) {
      for (const name of branch.names.filter((one) => one.endsWith('_FILE'))) {
        named.set(name.slice(0, -'_FILE'.length), { spansHardSeparator, file: branch });
      }
    }
    for (const { branch, spansHardSeparator } of own) {
      for (const name of branch.names) named.set(name, { spansHardSeparator, file: undefined });
    }
    // Where `URL` and `url` are both set, only one of them is meant for this program.
    const asWritten = this.#state.path.join('_');
    const isMeant = (name: string): boolean =>
      this.isAppSpecific ||
      name === asWritten ||
      !isFilled(named.has(asWritten) ? childOf(this.cursor.value as object, asWritten) : undefined);
    return [...named]
      .filter(([name]) => isMeant(name) && !this.#state.isForeign(name))
      .map(([name, more]) => ({
        ...more,
        cursor: childOrMissing(this.cursor, name),
      }));
  }

  /** The branches that some keys lead to, without spanning a hard separator. */
  branchesOf(keys: readonly Key[]): Branch[] {
    const matches = keys.flatMap((key) => followKey(this.#matchesForChildren(true), key));
    return matches.flatMap(({ branch, spansHardSeparator }) => (spansHardSeparator ? [] : branch));
  }

  /** The names that continue past this path, including blank ones. */
  get longerNames(): string[] {
    const derived = this.#matchesForChildren(true).flatMap(({ branch }) =>
      this.#listable(namesBelow(branch)),
    );
    return [...new Set([...derived, ...this.#ownNamesBelow()])];
  }

  /**
   * The longer names that are not blank and match none of `keys`.
   *
   * @param filterFor Which of the names that continue past a key count as unmatched.
   * @param isClaimed Whether a branch belongs to a key of an enclosing section.
   */
  unmatched(
    keys: readonly Key[],
    filterFor: (key: Key) => NameFilter,
    isClaimed: (branch: Branch) => boolean,
    withFiles: boolean,
  ): Unmatched[] {
    const matches = this.#matchesForChildren(false);
    // A folder's prefixed names lie below its root too, and must not be listed twice.
    const filters = new Map<Branch, NameFilter>(matches.map(({ branch }) => [branch, 'none']));
    for (const key of keys) {
      const matched = followKey(matches, key);
      for (const { branch } of matched) {
        filters.set(branch, branch.isFilledBelow ? filterFor(key) : 'none');
      }
      if (withFiles) {
        for (const { branch } of followKey(matched, 'file')) {
          if (!filters.has(branch)) filters.set(branch, 'longer');
        }
      }
    }
    const filter = (branch: Branch): NameFilter =>
      isClaimed(branch) ? 'none' : (filters.get(branch) ?? 'all');
    return matches
      .flatMap(({ branch, spansHardSeparator }) =>
        this.#listable(namesBelow(branch, filter)).map((name) => ({
          spansHardSeparator,
          cursor: childOrMissing(this.cursor, name),
          ...this.#keyAfter(name, branch.depth),
        })),
      )
      .filter(({ cursor }) => isFilled(cursor.value));
  }

  withoutPrefix(name: string): string {
    const prefix = normalizeWord(this.prefix);
    for (let end = 1; prefix !== '' && end <= name.length; end++) {
      const start = normalizeWord(name.slice(0, end));
      if (start === prefix) return name.slice(end).replace(/^_+/, '');
      if (!prefix.startsWith(start)) break;
    }
    return name;
  }

  /**
   * The key that starts after `depth` words of a name, if a hard separator marks it. For
   * `APP_LABELS__TEAM`, depth 2 gives `team`. At the root, depth 1 gives `labels`.
   */
  #keyAfter(name: string, depth: number): Pick<Unmatched, 'newKey' | 'isEnclosed'> {
    const separators = separatorsOf(this.cursor);
    const groups = splitName(name, separators);
    let left = depth;
    for (const [index, words] of groups.entries()) {
      if (left >= words.length) {
        left -= words.length;
        continue;
      }
      const startsHard = left === 0 && index > 0;
      const isMarked = this.isRoot
        ? this.isAppSpecific && (startsHard || index < groups.length - 1)
        : startsHard;
      // A file's name keeps its own separators: `tokens__github.com` adds `github.com`.
      const key =
        separators.anySoft && left === 0
          ? (name.split(separators.hard).filter(normalizeWord)[index] as string)
          : words.slice(left).join(separators.soft);
      if (!isMarked) break;
      const isEnclosed = startsHard && index < groups.length - 1;
      return { newKey: name === name.toUpperCase() ? key.toLowerCase() : key, isEnclosed };
    }
    return { newKey: undefined, isEnclosed: false };
  }

  /** Leaves out a negated flag, which stands for another option, and the names of another key. */
  #listable(names: string[]): string[] {
    const holder = this.cursor.value as object;
    return names
      .filter((name) => !this.isOptions || Object.prototype.propertyIsEnumerable.call(holder, name))
      .filter((name) => !this.#state.isForeign(name));
  }

  /** The trie matches from which child keys are followed. */
  #matchesForChildren(isRequested: boolean): readonly TrieMatch[] {
    const { matches, isItem, keepsLongerNames } = this.#state;
    if (!keepsLongerNames) return [];
    return isItem && !isRequested
      ? matches().filter(({ afterHardSeparator }) => afterHardSeparator)
      : matches();
  }

  #edges(separator: 'hard' | 'soft'): [word: string, branch: Branch][] {
    return this.#matchesForChildren(false).flatMap(({ branch }) =>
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
