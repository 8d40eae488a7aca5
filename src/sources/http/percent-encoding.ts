import { decodeStrictly } from '../decode.js';

export type Pair = readonly [name: string, value: unknown];

function isUtf8(query: string): boolean {
  if (!query.includes('%')) return true;
  try {
    decodeURIComponent(query.replace(/%(?![\da-f]{2})/gi, '_'));
    return true;
  } catch {
    return false;
  }
}

export function bytesOf(ascii: string): Uint8Array {
  const unescaped = ascii.replace(/%[\da-f]{2}/gi, (escape) =>
    String.fromCharCode(parseInt(escape.slice(1), 16)),
  );
  return new Uint8Array(unescaped.length).map((_, at) => unescaped.charCodeAt(at));
}

/** Decodes escapes together with adjacent ASCII, since a Shift_JIS second byte can be ASCII. */
function unescapeIn(text: string, encoding: string): string | undefined {
  const parts = text
    .replaceAll('+', ' ')
    .split(/([\x80-\uffff]+)/)
    .map((part) => (part.includes('%') ? decodeStrictly(bytesOf(part), encoding) : part));
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** The pairs of a query, in UTF-8 or else in the fallback; `undefined` if it is in neither. */
export function decodePairs(query: string, fallback: string | undefined): Pair[] | undefined {
  // Check first, since URLSearchParams silently replaces invalid bytes with U+FFFD.
  if (isUtf8(query)) return [...new URLSearchParams(query)];
  // Forms are never percent-encoded as UTF-16, but almost any bytes would decode as it.
  if (fallback === undefined || fallback.startsWith('utf-')) return undefined;
  const pairs: Pair[] = [];
  for (const pair of query.replace(/^\?/, '').split('&').filter(Boolean)) {
    const end = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = unescapeIn(pair.slice(0, end), fallback);
    const value = unescapeIn(pair.slice(end + 1), fallback);
    if (name === undefined || value === undefined) return undefined;
    pairs.push([name, value]);
  }
  return pairs;
}
