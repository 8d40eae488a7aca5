import { sourceOf } from '../../core/cursor.js';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Cursor } from '../../core/types.js';
import { askSource, wantOtherKeys } from '../../core/wants.js';
import { issueLine } from '../../errors/issue-line.js';
import type { Issue } from '../../errors/issue.js';
import { unknownKey, type Problem } from '../../errors/problem.js';
import { toIssue } from '../../errors/to-issue.js';
import { childOrMissing, mapChildren } from '../../navigation/children.js';
import type { Recording } from '../../specs/recording.js';
import type { Key } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isBlank, quote } from '../../utils/text.js';
import { hasKeys } from '../../utils/type-checks.js';
import { isVariableOrOption } from '../stack/flat-names.js';
import { serviceVariablesIn } from '../stack/kubernetes.js';
import { mountOffer, writtenName } from '../stack/mount.js';
import { placeAt } from '../stack/place.js';
import { NamesEntry } from '../stack/variable-names.js';
import { Touched } from './touched.js';
import type { Row } from './used.js';

/** Searching for a similar key is slow, so only this many issues get a hint. */
const MAX_HINTS = 100;

function unknownMessage(cursor: Cursor): string {
  if (!isVariableOrOption(cursor)) return 'unknown key';
  const { kind, isSecretFolder } = sourceOf(cursor);
  if (isSecretFolder) return 'unknown file';
  return kind === 'options' ? 'unknown option' : 'unknown variable';
}

/** Finds the keys that a read did not access. */
class UnusedKeySearch {
  readonly problems: Problem[] = [];
  readonly #read: Touched;
  /** Also includes the keys of rejected alternatives, since an unused key may be a typo of one. */
  readonly #asked: Touched;
  /** The variables and options that the report lists as used or overridden. */
  readonly #listed: ReadonlySet<string>;
  readonly #seen = new Set<unknown>();

  constructor({ events, dropped }: Recording, rows: readonly Row[]) {
    const expanded = events.flatMap((event) => (event.kind === 'variable' ? event.name : []));
    this.#listed = new Set([...rows.flatMap(({ names }) => names), ...expanded]);
    this.#read = new Touched(events);
    this.#asked = dropped.length > 0 ? new Touched([...events, ...dropped]) : this.#read;
  }

  /**
   * Reports unread keys. Below the root, an object with no key accessed is skipped: it was either
   * used whole or overridden.
   */
  inDocument(cursor: Cursor, isTop: boolean): void {
    const { value } = cursor;
    if (this.#seen.has(value) || this.#read.isWhole(value) || cursor.depth >= MAX_DEPTH) return;
    if (Array.isArray(value)) {
      this.#seen.add(value);
      mapChildren(cursor, value, (item) => {
        this.inDocument(item, false);
      });
      return;
    }
    const isVariables = sourceOf(cursor).kind === 'variables' && cursor.depth === 0;
    const read = isVariables ? this.#read.variables : this.#read.keysIn(value);
    if (!hasKeys(value) || !(read ?? isTop)) return;
    this.#seen.add(value);
    const unclaimed = askSource(cursor, wantOtherKeys([...(read ?? [])])).value as object;
    mapChildren(cursor, unclaimed, (child, key) => {
      if (cursor.marks?.extraKnownKeys?.includes(key as Key)) return;
      if (read?.has(String(key))) this.inDocument(child, false);
      else {
        const asked = this.#allowsHints ? [...(this.#asked.keysIn(value) ?? [])] : [];
        this.problems.push({ ...unknownKey(child, key, asked), message: unknownMessage(child) });
      }
    });
  }

  /**
   * Reports unread names: any in a `.env` file or the arguments, but in the environment only those
   * that start with the prefix, or with a section and `__`.
   */
  inNames(at: Cursor, entry: NamesEntry): void {
    const { value, context } = entry.cursor;
    const checksAllNames = entry.isRoot && (entry.isOptions || context.source.locate);
    const read = entry.isOptions ? this.#read.keysIn(value) : this.#read.variables;
    const ofServices = serviceVariablesIn(value as object);
    for (const name of checksAllNames ? Object.keys(value as object) : entry.longerNames) {
      const isOwn = entry.isAppSpecific || this.#asked.isInSection(name);
      if (!isOwn && !checksAllNames) continue;
      const text = childOf(value as object, name);
      const cursor = childOrMissing(entry.cursor, name);
      // A name that has a value counts as read only if a row lists it, so the report always shows
      // it.
      const mustBeListed = isOwn && isVariableOrOption(cursor) && !isBlank(text);
      const isRead = mustBeListed ? this.#listed.has(writtenName(cursor) ?? name) : read?.has(name);
      if (isRead || text === undefined || ofServices.has(name)) continue;
      const problem = { cursor: mountOffer(at, { entry, cursor }), code: 'unknown_key' as const };
      if (name === '_' && entry.isOptions) {
        this.problems.push({ ...problem, message: 'positional arguments' });
      } else {
        // A blank name switches no optional section on, so it may be unread although the spec has it.
        const message = isBlank(text) ? 'blank, and not read' : unknownMessage(cursor);
        this.problems.push({ ...problem, message, ...this.#hintOn(cursor, entry) });
      }
    }
  }

  get #allowsHints(): boolean {
    return this.problems.length < MAX_HINTS;
  }

  #hintOn(cursor: Cursor, entry: NamesEntry): Partial<Problem> {
    if (!this.#allowsHints) return {};
    const { isOptions, prefix } = entry;
    const value = writtenName(cursor) ?? '';
    const { spellings } = this.#asked;
    const meant = spellings.has(`${prefix}_${value}`)
      ? `${prefix}_${value}`
      : this.#asked.ownNameFor(String(cursor.key), entry);
    if (meant) return { hint: `did you mean ${quote(meant)}?` };
    return {
      value,
      candidates: [...spellings].filter((name) => name.startsWith('--') === isOptions),
    };
  }
}

/** An issue for each key that nothing read, at its topmost unread level. */
export function unusedIn(source: Cursor, recording: Recording, rows: readonly Row[]): Issue[] {
  const search = new UnusedKeySearch(recording, rows);
  const place = placeAt(source);
  const { kind } = sourceOf(source);
  const { locate } = source.context.source;
  if (!place && (kind !== 'variables' || locate)) search.inDocument(source, true);
  for (const entry of [...(place?.entries ?? [])].reverse()) {
    if (entry instanceof NamesEntry) search.inNames(source, entry);
    else if (!entry.isFromCode) {
      search.inDocument(mountOffer(source, { entry, cursor: entry.cursor }), true);
    }
  }
  // `fromEnv` and `fromSecretFiles` may hold the same variable.
  const issues = search.problems.map(toIssue);
  const idOf = (issue: Issue): string => issueLine({ ...issue, message: '', hint: '' });
  return [...new Map(issues.map((issue) => [idOf(issue), issue])).values()];
}
