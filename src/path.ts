import { invalid } from './options.js';

/** One step into a value: a property name or an array index. */
export type Key = string | number;

/** The steps from the root to a value. */
export type Path = readonly Key[];

export const isKey = (value: unknown): value is Key =>
  typeof value === 'string' || typeof value === 'number';

/** Escapes what could break a log line, drive a terminal or reorder the text around it. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028-\u202e]/gu,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** A JSON string literal that is safe to print. */
export const quote = (text: string): string => printable(JSON.stringify(text));

/** The key as a number when it spells one, otherwise as it is. */
export const asIndex = (key: Key): Key =>
  Number.isSafeInteger(Number(key)) && String(Number(key)) === key ? Number(key) : key;

/**
 * Writes a path in the notation that `at` reads back, quoting keys where needed.
 *
 * @example
 * formatPath(['items', 0, 'app.io/name']); // 'items[0]["app.io/name"]'
 */
export const formatPath = (path: Path): string => {
  const steps = path.map((key) => {
    if (Number.isSafeInteger(key)) return `[${key}]`;
    return /^$|[\s\p{Cc}\u2028-\u202e.[\]"\\]/u.test(String(key))
      ? `[${quote(String(key))}]`
      : `.${key}`;
  });
  return steps.join('').replace(/^\./, '');
};

export const parsePath = (path: string | Path): Path => {
  if (typeof path !== 'string') return path;
  const keys: Key[] = [];
  try {
    const rest = path
      .replace(/^(?=[^[])/, '.')
      .replace(
        /\.([^.[\]]+)|\[(-?\d+|"(?:[^"\\]|\\.)*")\]/gy,
        (_, name: string | undefined, literal: string) => {
          keys.push(name ?? (JSON.parse(literal) as Key));
          return '';
        },
      );
    if (!rest) return keys;
  } catch {
    // A bad literal in brackets is reported like any other slip.
  }
  return invalid(`path ${quote(path)}`);
};
