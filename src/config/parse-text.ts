// Parses the text of a variable or option as a list (`a,b` or JSON) or as a section (JSON).

import { asPlainData, withReshaped, withSource, withValue } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { isString, listOf } from '../utils/type-checks.js';

function parseIfJson(text: unknown, start: '[' | '{'): unknown {
  if (!isString(text) || !text.trimStart().startsWith(start)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function holdsJson(value: unknown): boolean {
  return listOf(value).some((text) => parseIfJson(text, '[') ?? parseIfJson(text, '{'));
}

/** Whether text is meant as a JSON array: `["a"` or `[a, b]`, but not `[::1]` or `[skip ci],[WIP]`. */
function looksLikeJsonList(given: unknown): boolean {
  const text = isString(given) ? given.trim() : '';
  if (/^\[\s*["{]/.test(text)) return true;
  if (!text.startsWith('[') || !text.includes(',')) return false;
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[[\]]/g)) {
    depth += bracket === '[' ? 1 : -1;
    if (depth === 0) return index === text.length - 1;
  }
  return false;
}

/** Splits at each comma that no pair of braces encloses: `*.{ts,js},*.md` has two items. */
function splitAtCommas(text: string): string[] {
  const commas: number[] = [];
  // For each open brace, how many commas stand before it.
  const counts: number[] = [];
  for (const { 0: sign, index } of text.matchAll(/[{},]/g)) {
    if (sign === ',') commas.push(index);
    else if (sign === '{') counts.push(commas.length);
    else commas.length = counts.pop() ?? commas.length;
  }
  return [-1, ...commas].map((comma, index) => text.slice(comma + 1, commas[index]));
}

function parseItems(text: unknown, takesJson: boolean): readonly unknown[] | undefined {
  const parsed = parseIfJson(text, '[') as unknown[] | undefined;
  if (parsed) return takesJson ? parsed : undefined;
  if (looksLikeJsonList(text)) return undefined;
  if (!isString(text)) return [text];
  return text.trim() === '' ? [] : splitAtCommas(text).map((item) => item.trim());
}

/** The cursor of a variable or option, with the items that its text was parsed to. */
export function withItems(named: Cursor, items: readonly unknown[]): Cursor {
  return asPlainData(withReshaped(named, items, true));
}

/**
 * Parses text as a list. A repeated option gives one list: `--tag a,b --tag c` has three items.
 * Text that is refused, such as `[a, b]`, is returned with a hint.
 */
export function parseList(named: Cursor, takesJson = true): Cursor {
  const texts = listOf(named.value);
  const lists = texts.map((text) => parseItems(text, takesJson));
  const refused = lists.indexOf(undefined);
  if (refused < 0) return withItems(named, lists.flat());
  const hint = (): string => 'write a,b without brackets, or a JSON array such as ["a","b"]';
  return withSource(asPlainData(withValue(named, texts[refused])), { hint });
}

/** Parses text as a JSON object, or returns `undefined`. */
export function parseSection(named: Cursor): Cursor | undefined {
  const parsed = parseIfJson(named.value, '{');
  return parsed === undefined ? undefined : asPlainData(withReshaped(named, parsed, true));
}
