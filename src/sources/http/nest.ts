import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { throwProblem } from '../../errors/throw.js';
import { wrap, type Extractor } from '../../extractor.js';
import { childCursor } from '../../navigation/children.js';
import type { Key } from '../../utils/path.js';
import { put } from '../../utils/properties.js';
import { isScalar, isString } from '../../utils/type-checks.js';
import { areNumbered, letLastWin, numberRows, PARAMETERS } from '../parameters.js';
import { oneOrMany, rootOf, type SourceOverrides } from '../source.js';
import { withDotsHints } from './dots-hints.js';
import { APPEND, innerKey, type Field, type Step } from './field-names.js';
import { withJsonBlobs, type JsonBlobs } from './json-blobs.js';
import type { FormOptions } from './options.js';
import { isPreParsed } from './pre-parsed.js';
import { withRows } from './rows.js';
import { isEmptyUpload } from './uploads.js';

interface Node {
  readonly values: unknown[];
  children?: Map<Key, Node>;
  /** Written with `[]`, so a list even of one. */
  isList?: boolean;
  /** The index that `[]` gives the next child. */
  next: number;
}

function keyFor(step: Step, node: Node): Key {
  if (step === APPEND) return node.next;
  return typeof step === 'object' ? (step.index ??= node.next) : step;
}

function insert(root: Node, { steps, value }: Field): void {
  let node = root;
  for (const [position, step] of steps.entries()) {
    if (step === APPEND && position === steps.length - 1 && !node.children) {
      node.isList = true;
      break;
    }
    const key = keyFor(step, node);
    if (typeof key === 'number') node.next = Math.max(node.next, key + 1);
    const child = (node.children ??= new Map<Key, Node>()).get(key) ?? { values: [], next: 0 };
    node.children.set(key, child);
    node = child;
  }
  node.values.push(value);
}

function containerOf(entries: readonly (readonly [Key, unknown])[]): object {
  if (entries.length > 0 && areNumbered(entries)) return numberRows(entries);
  // Node 20 is slow at `Object.fromEntries`.
  const container = {};
  for (const [key, value] of entries) put(container, key, value);
  return container;
}

function isGiven(value: unknown): boolean {
  return value !== undefined && !isEmptyUpload(value);
}

function adoptItems(items: readonly unknown[], cursor: Cursor): unknown[] {
  return items
    .filter(isGiven)
    .map((item, index) => adoptParsed(item, childCursor(cursor, index, undefined)));
}

/** Copies a value that a framework has nested, so that numeric keys can be read as a list too. */
function adoptParsed(value: unknown, cursor: Cursor): unknown {
  if (Array.isArray(value)) {
    const items = adoptItems(value, cursor);
    // Some parsers give a list for every name, so that `page=2` is `{ page: ['2'] }`.
    return value.length === 1 && isScalar(items[0]) ? letLastWin(items) : items;
  }
  if (!isPreParsed(value)) return value;
  const below = (key: Key, child: unknown): unknown =>
    adoptParsed(child, childCursor(cursor, key, undefined));
  const given = Object.entries(value).filter(([, child]) => isGiven(child));
  return containerOf(given.map(([key, child]) => [innerKey(key), below(innerKey(key), child)]));
}

function dataOf({ values, children, isList }: Node, cursor: Cursor): unknown {
  if (!children) {
    return isList ? adoptItems(values, cursor) : adoptParsed(oneOrMany(values), cursor);
  }
  if (values.length) {
    throwProblem({ cursor, code: 'syntax', message: 'given both as a value and with [keys]' });
  }
  const entries: [Key, unknown][] = [];
  for (const [key, child] of children) {
    entries.push([key, dataOf(child, childCursor(cursor, key, undefined))]);
  }
  return containerOf(entries);
}

/** Matches `10:00 02:00`: a time whose unescaped `+02:00` was decoded with a space for the `+`. */
const OFFSET_WITHOUT_SIGN = /\d:\d\d(?:[.,]\d+)? {1,2}\d\d(?::?\d\d)?$/;

function adviseOnPlusSign(value: unknown, guardName: string): string | undefined {
  return guardName === 'date' && typeof value === 'string' && OFFSET_WITHOUT_SIGN.test(value)
    ? 'a + in a query is a space: write + as %2B'
    : undefined;
}

const FIELDS: SourceOverrides = {
  ...PARAMETERS,
  hint: (value, wanted) => adviseOnPlusSign(value, wanted) ?? PARAMETERS.hint(value, wanted),
};

/** Builds nested data from field names such as `a[0][b]`, and wraps it in an Extractor. */
export function nest(
  fields: readonly Field[],
  options: FormOptions | undefined,
  overrides?: SourceOverrides,
  blobs?: JsonBlobs,
): Extractor {
  const tree: Node = { values: [], next: 0 };
  // Drop empty uploads only after grouping, since they help to show where a row ends.
  const given = withRows(fields).filter(({ value }) => !isEmptyUpload(value));
  for (const field of given) insert(tree, field);
  const hasObjects = given.some(({ value }) => !isString(value));
  // Node 20 is slow at a spread that adds keys, and most queries are short.
  const source = Object.assign({}, hasObjects ? withJsonBlobs(FIELDS, blobs) : FIELDS, overrides);
  const root = rootOf(undefined, options?.dots ? source : withDotsHints(source, given), options);
  return wrap(withValue(root, dataOf(tree, root) ?? {}));
}
