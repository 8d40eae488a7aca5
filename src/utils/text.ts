const UNPRINTABLE = /[\p{Cc}\u061c\u2028-\u202e\u2066-\u2069]/gu;

/** What looks like a space, or like nothing. Joiners are left out, since emoji and scripts need them. */
const INVISIBLE = /[\u00a0\u00ad\u2000-\u200b\u200e\u200f\u202f\u205f-\u206f\ufeff]/g;

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function escapeAll(text: string, pattern: RegExp): string {
  // Replacing through a function is slow even where nothing matches.
  return text.search(pattern) < 0 ? text : text.replace(pattern, escapeUnit);
}

/** Escapes what could break a log line, drive a terminal or reorder the text around it. */
export function printable(text: string): string {
  return escapeAll(text, UNPRINTABLE);
}

/** Escapes what a reader of a message would not see. */
export function visible(text: string): string {
  return escapeAll(text, INVISIBLE);
}

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, '');
}

/** A JSON string literal for a message. */
export function quote(text: string): string {
  return visible(printable(JSON.stringify(text)));
}

export function isBlank(value: unknown): value is string {
  return typeof value === 'string' && value.trim() === '';
}

/** `a`, `a or b`, `a, b or c` */
export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) as string}`;
}

export const FENCE = 'a Markdown code fence; pass only what is inside it';
