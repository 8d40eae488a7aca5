import { asIndex, type Key } from '../../base/path.js';
import { withValue, type Cursor, type Source } from '../../cursor.js';
import { wrap, type Extractor } from '../../extractor.js';
import { throwProblem } from '../../failures/raise.js';
import { childCursor, MAX_DEPTH } from '../../navigation/children.js';
import type { ExtractorOptions } from '../../options.js';
import { numberedRows, PARAMETERS } from '../parameters.js';
import { oneOrMany, rootOf } from '../source.js';

interface Node {
  readonly values: unknown[];
  children?: Map<Key, Node>;
  /** Written with `[]`, so a list even of one. */
  isList?: boolean;
  /** The index that `[]` gives the next child. */
  next: number;
}

/** `a[b][]` as `a`, `b` and an empty step. A name with stray brackets is one literal key. */
function stepsOf(name: string): string[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  // One step more than can be read is enough to be refused.
  const steps = name.slice(open + 1, -1).split('][', MAX_DEPTH + 1);
  const first = name.slice(0, open);
  return [first, ...steps].some((step) => /[[\]]/.test(step)) ? [name] : [first, ...steps];
}

function insert(root: Node, name: string, value: unknown): void {
  const steps = stepsOf(name);
  let node = root;
  for (const [position, step] of steps.entries()) {
    const appends = position > 0 && step === '';
    if (appends && position === steps.length - 1 && !node.children) {
      node.isList = true;
      break;
    }
    const key = appends ? node.next : position > 0 && !step.startsWith('-') ? asIndex(step) : step;
    if (typeof key === 'number') node.next = Math.max(node.next, key + 1);
    const child = (node.children ??= new Map<Key, Node>()).get(key) ?? { values: [], next: 0 };
    node.children.set(key, child);
    node = child;
  }
  node.values.push(value);
}

function dataOf({ values, children, isList }: Node, cursor: Cursor): unknown {
  if (!children) return isList ? values : oneOrMany(values);
  if (values.length) {
    throwProblem({ cursor, code: 'syntax', message: 'given both as a value and with [keys]' });
  }
  const entries = [...children].map(
    ([key, child]) => [key, dataOf(child, childCursor(cursor, key, undefined))] as const,
  );
  const isNumbered = entries.every(
    (entry): entry is [number, unknown] => typeof entry[0] === 'number',
  );
  return isNumbered ? numberedRows(entries) : Object.fromEntries(entries);
}

/** An Extractor of the structure that names such as `a[0][b]` describe. */
export function nest(
  pairs: Iterable<readonly [string, unknown]>,
  options: ExtractorOptions | undefined,
  about?: Partial<Source>,
): Extractor {
  const tree: Node = { values: [], next: 0 };
  for (const [name, value] of pairs) insert(tree, name, value);
  const root = rootOf(undefined, { ...PARAMETERS, ...about }, options);
  return wrap(withValue(root, dataOf(tree, root) ?? {}));
}
