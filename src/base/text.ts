const UNPRINTABLE = /[\p{Cc}\u2028-\u202e]/gu;

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Escapes what could break a log line, drive a terminal or reorder the text around it. */
export function printable(text: string): string {
  // Replacing through a function is slow even where nothing matches.
  return text.search(UNPRINTABLE) < 0 ? text : text.replace(UNPRINTABLE, escapeUnit);
}

/** A JSON string literal that is safe to print. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

export function isBlank(value: unknown): value is string {
  return typeof value === 'string' && value.trim() === '';
}
