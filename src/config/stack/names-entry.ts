import { isString } from '../../base/kind.js';
import type { Key, Path } from '../../base/path.js';
import { childOf, keysOf } from '../../base/properties.js';
import { isBlank } from '../../base/text.js';
import { childOrMissing } from '../../navigation/children.js';
import { factsOf } from '../../sources/source.js';
import type { Cursor } from '../../types.js';
import { optionFor, variableFor } from '../spelling.js';
import { follow, indexNames, lettersOf, type Branch } from './name-index.js';

/** A variable or option, as opposed to a whole source of them, the positionals or something parsed. */
export function isNamedValue(cursor: Cursor): boolean {
  const { depth, key, marks } = cursor;
  const isPositionals = key === '_' && factsOf(cursor).kind === 'options';
  const isAsGiven = !marks?.reshaped?.movedFrom && !marks?.isDefault;
  return depth === 1 && hasFlatNames(cursor) && !isPositionals && isAsGiven;
}

export function hasFlatNames(cursor: Cursor): boolean {
  const { kind } = factsOf(cursor);
  return kind === 'variables' || kind === 'options';
}

function indexOf(cursor: Cursor): Branch {
  const holder = cursor.value as object;
  // A flag such as `no-sandbox` is not listed, but can be read.
  const isOptions = factsOf(cursor).kind === 'options';
  const names = isOptions ? Object.getOwnPropertyNames(holder) : keysOf(holder).filter(isString);
  const entries = names.map((name): [string, boolean] => {
    const text = childOf(holder, name);
    return [name, text != null && !isBlank(text)];
  });
  return indexNames(entries, isOptions ? /[.-]/ : /_/);
}

/** What a layer of variables or options has at one path of a stack. */
export class NamesEntry {
  readonly #find: () => Branch[];
  #branches: Branch[] | undefined;

  private constructor(
    /** The root of the layer. */
    readonly cursor: Cursor,
    readonly prefix: string,
    /** The keys that the names spell after the prefix. */
    readonly path: Path,
    readonly parent: NamesEntry | undefined,
    find: () => Branch[],
  ) {
    this.#find = find;
  }

  /** The layer as a whole. Its names are indexed at the first read. */
  static of(cursor: Cursor, prefix: string): NamesEntry {
    return new NamesEntry(cursor, prefix, [], undefined, () => {
      const root = [indexOf(cursor)];
      return prefix ? follow(root, prefix) : root;
    });
  }

  get branches(): Branch[] {
    return (this.#branches ??= this.#find());
  }

  get isOptions(): boolean {
    return factsOf(this.cursor).kind === 'options';
  }

  /** Whether its names are surely meant for this program, which `PATH` or `USER` are not. */
  get isDeliberate(): boolean {
    return this.isOptions || this.prefix !== '';
  }

  get readsFiles(): boolean {
    return factsOf(this.cursor).readsFiles;
  }

  /** Whether a name goes on past this path. It may be meant for a key below, or for a longer key. */
  get hasLongerNames(): boolean {
    return this.branches.some(({ isFilledBelow }) => isFilledBelow);
  }

  /** The name that a person would write for this path. */
  get spelling(): string {
    return this.isOptions ? optionFor(this.path) : variableFor(this.path, this.prefix);
  }

  below(key: Key): NamesEntry {
    const find = (): Branch[] => follow(this.branches, key);
    return new NamesEntry(this.cursor, this.prefix, [...this.path, key], this, find);
  }

  withCursor(cursor: Cursor): NamesEntry {
    return new NamesEntry(cursor, this.prefix, this.path, this.parent, () => this.branches);
  }

  /** The values whose names spell exactly this path, with those that a `…_FILE` stands for if asked. */
  values(withFiles: boolean): Cursor[] {
    if (this.path.length === 0) return [];
    const files = withFiles && this.readsFiles ? follow(this.branches, 'file') : [];
    const names = new Set([
      ...this.branches.flatMap((branch) => branch.names),
      ...files.flatMap((branch) => branch.names.map((name) => name.replace(/_FILE$/, ''))),
    ]);
    const isOwn = (name: string): boolean => files.every((branch) => !branch.names.includes(name));
    return [...names].filter(isOwn).map((name) => childOrMissing(this.cursor, name));
  }

  withoutPrefix(name: string): string {
    let start = 0;
    for (let left = lettersOf(this.prefix).length; left > 0 && start < name.length; start++) {
      left -= lettersOf(name.charAt(start)).length;
    }
    return start > 0 ? name.slice(start).replace(/^_+/, '') : name;
  }
}
