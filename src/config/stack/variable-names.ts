// Which variables or options reach a path. Nothing else looks into a name.

import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { childOrMissing } from '../../navigation/children.js';
import { once } from '../../utils/once.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { childOf, keysOf } from '../../utils/properties.js';
import { isBlank } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { optionFor, variableFor } from '../spelling.js';
import {
  follow,
  groupsOf,
  indexNames,
  lettersOf,
  namesBelow,
  type Branch,
  type Counted,
  type Reach,
} from './name-trie.js';

const SEPARATORS = {
  variables: { hard: '__', soft: '_' },
  options: { hard: '.', soft: '-' },
};

export function hasFlatNames(cursor: Cursor): boolean {
  const { kind } = sourceOf(cursor);
  return kind === 'variables' || kind === 'options';
}

/** A variable or option, as opposed to a whole source of them, the positionals or something parsed. */
export function isNamedValue(cursor: Cursor): boolean {
  const { depth, key, marks } = cursor;
  const isPositionals = key === '_' && sourceOf(cursor).kind === 'options';
  const isAsGiven = !marks?.reshaped?.movedFrom && !marks?.isDefault;
  return depth === 1 && hasFlatNames(cursor) && !isPositionals && isAsGiven;
}

function indexOf(layer: Cursor, isOptions: boolean): Reach {
  const holder = layer.value as object;
  // A flag such as `no-sandbox` is not listed, but can be read.
  const names = isOptions ? Object.getOwnPropertyNames(holder) : keysOf(holder).filter(isString);
  const entries = names.map((name): [string, boolean] => {
    const text = childOf(holder, name);
    return [name, text != null && !isBlank(text)];
  });
  return indexNames(entries, SEPARATORS[isOptions ? 'options' : 'variables']);
}

/** A name that spells exactly one path. */
export interface Named {
  readonly cursor: Cursor;
  readonly isSpanned: boolean;
  /** The branch of its `…_FILE`, if it is that which was given. */
  readonly file: Branch | undefined;
}

/** A name below a path that none of some keys accounts for. */
export interface Unmatched {
  readonly cursor: Cursor;
  /** The key that it asks for, if a hard separator says where that starts or ends. */
  readonly newKey: string | undefined;
}

interface NamesState {
  /** The root of the layer. */
  readonly cursor: Cursor;
  readonly prefix: string;
  /** The keys that the names spell after the prefix. */
  readonly path: Path;
  readonly parent: NamesEntry | undefined;
  readonly reaches: () => readonly Reach[];
  /** The last key is the index of an item, which a soft separator leads to only for a named field. */
  readonly isItem: boolean;
  /** `false` once a section has taken the place of the value that a name gives this very path. */
  readonly hasValues: boolean;
  /** `false` once that value has won, and longer names are meant for something else. */
  readonly goesOn: boolean;
}

/** What a layer of variables or options has at one path of a stack. */
export class NamesEntry {
  readonly #state: NamesState;

  private constructor(state: NamesState) {
    this.#state = state;
  }

  /** The layer as a whole. Its names are indexed at the first read. */
  static of(cursor: Cursor, prefix: string): NamesEntry {
    const reaches = once(() => {
      const root = [indexOf(cursor, sourceOf(cursor).kind === 'options')];
      return prefix ? follow(root, prefix).map((reach) => ({ ...reach, isSpanned: false })) : root;
    });
    return new NamesEntry({
      cursor,
      prefix,
      path: [],
      parent: undefined,
      reaches,
      isItem: false,
      hasValues: true,
      goesOn: true,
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

  /** Whether its names are surely meant for this program, which `PATH` or `USER` are not. */
  get isDeliberate(): boolean {
    return this.isOptions || this.prefix !== '';
  }

  get readsFiles(): boolean {
    return sourceOf(this.cursor).readsFiles;
  }

  /** The name that a person would write for this path. */
  get spelling(): string {
    const { path, prefix } = this.#state;
    return this.isOptions ? optionFor(path) : variableFor(path, prefix);
  }

  /** Whether a name goes on past this path. It may be meant for a key below, or for a longer key. */
  get hasLongerNames(): boolean {
    return this.#onward(true).some(({ branch }) => branch.isFilledBelow);
  }

  /** Whether a name goes on with a key that is no index, after a hard separator. */
  get hasHardKeys(): boolean {
    return this.#edges('hard').some(([word]) => !isIndex(word));
  }

  with(changes: Partial<Pick<NamesState, 'cursor' | 'hasValues' | 'goesOn'>>): NamesEntry {
    return new NamesEntry({ ...this.#state, ...changes });
  }

  /** @param isNamed Whether the read asks for this very key, and does not merely list what is there. */
  below(key: Key, isNamed = true): NamesEntry {
    return this.#step(key, false, () => follow(this.#onward(isNamed), key));
  }

  item(index: Key): NamesEntry {
    return this.#step(index, true, () =>
      follow(this.#onward(false), index).filter(({ isHard }) => isHard || this.isDeliberate),
    );
  }

  /** The indexes that names go on with: surely after a hard separator, and perhaps after a soft one. */
  indexes(separator: 'hard' | 'soft'): number[] {
    if (separator === 'soft' && !this.isDeliberate) return [];
    return this.#edges(separator).flatMap(([word]) => (isIndex(word) ? Number(word) : []));
  }

  /** The names that spell exactly this path, with those that a `…_FILE` stands for if asked. */
  values(withFiles: boolean): Named[] {
    const { reaches, isItem, hasValues } = this.#state;
    if (this.isRoot || !hasValues) return [];
    const own = reaches().filter(({ isHard }) => isHard || !isItem);
    const files = withFiles && this.readsFiles ? follow(own, 'file') : [];
    const named = new Map<string, Omit<Named, 'cursor'>>();
    for (const { branch, isSpanned } of files) {
      for (const name of branch.names.filter((one) => one.endsWith('_FILE'))) {
        named.set(name.slice(0, -'_FILE'.length), { isSpanned, file: branch });
      }
    }
    for (const { branch, isSpanned } of own) {
      for (const name of branch.names) named.set(name, { isSpanned, file: undefined });
    }
    return [...named].map(([name, more]) => ({
      ...more,
      cursor: childOrMissing(this.cursor, name),
    }));
  }

  /** The branches that some keys lead to, without spanning a hard separator. */
  branchesOf(keys: readonly Key[]): Branch[] {
    const reaches = keys.flatMap((key) => follow(this.#onward(true), key));
    return reaches.flatMap(({ branch, isSpanned }) => (isSpanned ? [] : branch));
  }

  /** The names below this path that a listing shows. */
  get longerNames(): string[] {
    return this.#onward(true).flatMap(({ branch }) => this.#listed(namesBelow(branch)));
  }

  /**
   * The names below this path, not blank, that no key accounts for.
   *
   * @param countOf What remains unaccounted for below a key.
   * @param isClaimed Whether a key beside or above this path has a branch.
   */
  unmatched(
    keys: readonly Key[],
    countOf: (key: Key) => Counted,
    isClaimed: (branch: Branch) => boolean,
    withFiles: boolean,
  ): Unmatched[] {
    const reaches = this.#onward(false);
    const counted = new Map<Branch, Counted>();
    for (const key of keys) {
      const reached = follow(reaches, key);
      for (const { branch } of reached) {
        counted.set(branch, branch.isFilledBelow ? countOf(key) : 'none');
      }
      if (withFiles) {
        for (const { branch } of follow(reached, 'file')) {
          if (!counted.has(branch)) counted.set(branch, 'longer');
        }
      }
    }
    const count = (branch: Branch): Counted =>
      isClaimed(branch) ? 'none' : (counted.get(branch) ?? 'all');
    return reaches
      .flatMap(({ branch }) =>
        this.#listed(namesBelow(branch, count)).map((name) => ({
          cursor: childOrMissing(this.cursor, name),
          newKey: this.#keyAfter(name, branch.depth),
        })),
      )
      .filter(({ cursor }) => !isBlank(cursor.value) && cursor.value != null);
  }

  withoutPrefix(name: string): string {
    let start = 0;
    for (let left = lettersOf(this.prefix).length; left > 0 && start < name.length; start++) {
      left -= lettersOf(name.charAt(start)).length;
    }
    return start > 0 ? name.slice(start).replace(/^_+/, '') : name;
  }

  /** `team` for `APP_LABELS__TEAM` after two words, and at the root also `labels` after one. */
  #keyAfter(name: string, depth: number): string | undefined {
    const separators = SEPARATORS[this.isOptions ? 'options' : 'variables'];
    const groups = groupsOf(name, separators);
    let left = depth;
    for (const [index, words] of groups.entries()) {
      if (left >= words.length) {
        left -= words.length;
        continue;
      }
      const startsHard = left === 0 && index > 0;
      const isMarked = this.isRoot
        ? this.isDeliberate && (startsHard || index < groups.length - 1)
        : startsHard;
      const key = words.slice(left).join(separators.soft);
      if (isMarked) return name === name.toUpperCase() ? key.toLowerCase() : key;
      break;
    }
    return undefined;
  }

  #listed(names: string[]): string[] {
    const holder = this.cursor.value as object;
    return names.filter(
      (name) => !this.isOptions || Object.prototype.propertyIsEnumerable.call(holder, name),
    );
  }

  #onward(isNamed: boolean): readonly Reach[] {
    const { reaches, isItem, goesOn } = this.#state;
    if (!goesOn) return [];
    return isItem && !isNamed ? reaches().filter(({ isHard }) => isHard) : reaches();
  }

  #edges(separator: 'hard' | 'soft'): [word: string, branch: Branch][] {
    return this.#onward(false).flatMap(({ branch }) =>
      [...branch[separator]].filter(([, { isFilled }]) => isFilled),
    );
  }

  #step(key: Key, isItem: boolean, find: () => Reach[]): NamesEntry {
    const path = [...this.#state.path, key];
    return new NamesEntry({
      ...this.#state,
      path,
      parent: this,
      reaches: once(find),
      isItem,
      hasValues: true,
      goesOn: true,
    });
  }
}

export function isIndex(key: Key): boolean {
  return typeof asIndex(key) === 'number';
}
