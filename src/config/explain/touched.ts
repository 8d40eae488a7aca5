import { accessPath } from '../../core/access-path.js';
import { sourceOf } from '../../core/cursor.js';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Cursor, ReadEvent } from '../../core/types.js';
import { schemaInfoOf, type SchemaInfo } from '../../json-schema/inspect.js';
import { childOrMissing } from '../../navigation/children.js';
import { isStandard } from '../../specs/node.js';
import { childOf, keysOf } from '../../utils/properties.js';
import { hasKeys, isPlainObject } from '../../utils/type-checks.js';
import { exactNames } from '../stack/exact-names.js';
import { normalizeWord } from '../stack/name-trie.js';
import { placeAt } from '../stack/place.js';
import { printedName } from '../stack/printed-names.js';
import { NamesEntry } from '../stack/variable-names.js';

function add<K, V>(sets: Map<K, Set<V>>, key: K, value: V): boolean {
  const set = sets.get(key) ?? new Set();
  const isNew = !set.has(value);
  sets.set(key, set.add(value));
  return isNew;
}

/** The same for all spellings of a name, and never the same for a variable and an option. */
function idOf(name: string, { isOptions }: NamesEntry): string {
  return (isOptions ? '--' : '') + normalizeWord(name);
}

/** Each layer's cursor at a place. Outside a stack, the cursor itself. */
export function inLayers(cursor: Cursor, withFiles: boolean): Cursor[] {
  const entries = placeAt(cursor)?.entries;
  return (
    entries?.flatMap((entry) =>
      entry instanceof NamesEntry
        ? exactNames(entry, withFiles).map((named) => named.cursor)
        : entry.cursor,
    ) ?? [cursor]
  );
}

/** The keys and variables that a read accessed. Objects are tracked by identity, not by path. */
export class Touched {
  readonly #keys = new Map<unknown, Set<string>>();
  readonly #whole = new Set<unknown>();
  /** The paths in a stack below which a key was read, without case or separators. */
  readonly #sections = new Set<string>();
  /** What is known of the schema that is about to read a cursor. */
  readonly #schemas = new Map<Cursor, SchemaInfo>();
  /** Tracked by name, so a variable that is read counts as read in every layer that has it. */
  readonly variables = new Set<string>();
  /** The variable and option name of each path that was read, for "did you mean" hints. */
  readonly spellings = new Set<string>();

  /** The names that `named` gave, by the normalized names that people try in their place. */
  readonly #ownNames = new Map<string, string>();

  constructor(events: readonly ReadEvent[]) {
    for (const event of events) {
      if (event.kind === 'variable') this.variables.add(event.name);
      else if (event.kind === 'entered') this.#enter(event.cursor, event.spec);
      else if (event.kind !== 'chose') this.#note(event);
    }
  }

  /** The keys of an object that were accessed, or `undefined` if none was. */
  keysIn(holder: unknown): ReadonlySet<string> | undefined {
    return this.#keys.get(holder);
  }

  /** Whether an object was used as a whole, so that all its keys count as read. */
  isWhole(holder: unknown): boolean {
    return this.#whole.has(holder);
  }

  /** Whether a variable starts with a section that was read and then `__`, as `db__hots` does. */
  isInSection(name: string): boolean {
    let start = '';
    for (const part of name.split('__').slice(0, -1)) {
      start += normalizeWord(part);
      if (start !== '' && this.#sections.has(start)) return true;
    }
    return false;
  }

  /** The name that `named` gave to what this one stands for: `PORT` for `APP_LISTEN_PORT` or `APP_PORT`. */
  ownNameFor(name: string, entry: NamesEntry): string | undefined {
    return this.#ownNames.get(idOf(name, entry));
  }

  #noteOwnName(entry: NamesEntry): void {
    if (!entry.ownNames || sourceOf(entry.cursor).isSecretFolder) return;
    const prefix = entry.isOptions ? '' : entry.prefix;
    for (const tried of [entry.state.path.join('_'), ...entry.ownNames]) {
      this.#ownNames.set(idOf(`${prefix}_${tried}`, entry), printedName(entry));
    }
  }

  #enter(cursor: Cursor, spec: unknown): void {
    if (isStandard(spec)) this.#schemas.set(cursor, schemaInfoOf(spec));
    else this.#schemas.delete(cursor);
  }

  #note(event: Exclude<ReadEvent, { kind: 'variable' | 'entered' | 'chose' }>): void {
    const isUsed = event.kind === 'used';
    const listsKeys = event.kind === 'listed' && hasKeys(event.answer.value);
    for (const entry of placeAt(event.cursor)?.namesEntries ?? []) {
      this.spellings.add(printedName(entry));
      this.#noteOwnName(entry);
    }
    if (placeAt(event.cursor)) {
      this.#sections.add(normalizeWord(accessPath(event.cursor).slice(0, -1).join('')));
    }
    const schema = isUsed && event.result === event.cursor.value && this.#schemas.get(event.cursor);
    if (isUsed) this.#schemas.delete(event.cursor);
    for (const cursor of inLayers(event.cursor, isUsed)) {
      this.#touch(cursor);
      if (schema) this.#touchBySchema(cursor, schema);
      else if (isUsed) this.#whole.add(cursor.value);
      if (isUsed && sourceOf(cursor).readsFiles) {
        this.variables.add(`${cursor.key}_FILE`);
      }
      if (listsKeys) this.#touchAll(cursor.value);
    }
  }

  /** Outside a stack, a schema is given the data whole, so only it can tell which keys it reads. */
  #touchBySchema(cursor: Cursor, schema: SchemaInfo): void {
    const { value } = cursor;
    const touchChild = (key: string | number, info: SchemaInfo): void => {
      const child = childOrMissing(cursor, key);
      this.#touch(child);
      this.#touchBySchema(child, info);
    };
    if (cursor.depth >= MAX_DEPTH) return;
    if (Array.isArray(value) && schema.takes('array')) {
      for (const index of value.keys()) touchChild(index, schema.item(index));
    } else if (isPlainObject(value) && schema.takes('object')) {
      const info = schema.narrow((key) => childOf(value, key));
      for (const key of info.isClosed ? info.keys : Object.keys(value)) {
        touchChild(key, info.child(key));
      }
    } else this.#whole.add(value);
  }

  #touchAll(holder: unknown): void {
    if (hasKeys(holder)) for (const key of keysOf(holder)) add(this.#keys, holder, String(key));
  }

  #touch(cursor: Cursor): void {
    const { parent, key } = cursor;
    if (!parent) return;
    const name = String(key);
    const { kind, readsSingleAsList: isXml } = sourceOf(cursor);
    if (kind === 'variables' && parent.depth === 0) this.variables.add(name);
    if (kind === 'options' && name.startsWith('no-')) add(this.#keys, parent.value, name.slice(3));
    if (isXml && name === '#innerText') this.#whole.add(parent.value);
    if (isXml && name === '#children') this.#touchAll(parent.value);
    if (add(this.#keys, parent.value, name)) this.#touch(parent);
  }
}
