import { throwInvalid } from './mistake.js';
import { printable, quote } from './text.js';

/** One step into a value: a property name or an array index. */
export type Key = string | number;

/** The steps from the root to a value. */
export type Path = readonly Key[];

const NEEDS_QUOTES = /^$|[\s\p{Cc}\u2028-\u202e.[\]"\\]/u;

/** `.name`, `[0]` or `["any text"]`. */
const STEP = /\.([^.[\]]+)|\[(-?\d+|"(?:[^"\\]|\\.)*")\]/y;

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'number';
}

/** The key as a number when it spells one, otherwise as it is. */
export function asIndex(key: Key): Key {
  const number = Number(key);
  return Number.isSafeInteger(number) && String(number) === key ? number : key;
}

/**
 * Writes a path in the notation that `at` reads back, quoting keys where needed.
 *
 * @example
 * formatPath(['items', 0, 'app.io/name']); // 'items[0]["app.io/name"]'
 */
export function formatPath(path: Path): string {
  let text = '';
  for (const key of path) {
    const name = String(key);
    if (Number.isSafeInteger(key)) text += `[${name}]`;
    else if (NEEDS_QUOTES.test(name)) text += `[${printable(JSON.stringify(name))}]`;
    else text += text ? `.${name}` : name;
  }
  return text;
}

/** No real key is longer. An error repeats a key for each issue below it, so it cuts one that is. */
export const MAX_KEY_LENGTH = 1000;

export function withShortKeys(path: Path): Path {
  return path.map((key) =>
    typeof key === 'string' && key.length > MAX_KEY_LENGTH
      ? `${key.slice(0, MAX_KEY_LENGTH)}…`
      : key,
  );
}

function keyInBrackets(literal: string): Key | undefined {
  try {
    return JSON.parse(literal) as Key;
  } catch {
    return undefined;
  }
}

const parsedPaths = new Map<string, Path>();

/** A program has few paths and reads them often. The cache is bounded, since it may also build them from data. */
export function parsePath(path: string | Path): Path {
  if (typeof path !== 'string') return path;
  let keys = parsedPaths.get(path);
  if (!keys) {
    keys = keysInPath(path);
    if (parsedPaths.size >= 1000) parsedPaths.clear();
    if (path.length <= 200) parsedPaths.set(path, keys);
  }
  return keys;
}

function keysInPath(path: string): Path {
  // With a dot in front, the first name is a step like any other.
  const steps = path === '' || path.startsWith('[') ? path : `.${path}`;
  const keys: Key[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < steps.length) {
    const [, name, literal = ''] = STEP.exec(steps) ?? [];
    keys.push(name ?? keyInBrackets(literal) ?? throwInvalid(`path ${quote(path)}`));
  }
  return keys;
}

/** The keys of a JSON Pointer, such as `/a/b~1c` or `#/$defs/a`. */
export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}
