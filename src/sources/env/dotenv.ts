import { put } from '../../utils/properties.js';
import { treeFinder, type PositionNode } from '../positions.js';
import { COERCE_WITHOUT_TRIM, ParseError } from '../source.js';
import type { Format } from '../text.js';
import { countOf, weighEscapes } from '../weight.js';
import { jsonAt } from './json-values.js';
import { literalOverrides } from './single-quotes.js';
import { continuesBase64 } from './wrapped-base64.js';

interface Assignment extends PositionNode {
  readonly key: string;
  readonly value: string;
  readonly end: number;
}

const QUOTE = /["'`]/;
const BLANKS = /\s*/y;
const NAME = /(export[ \t]+)?([\p{L}\p{N}_.-]{1,1024})[ \t]*=[ \t]*/uy;
const END_OF_VALUE = /[^\S\n]*(?:[#\n]|$)/y;
const LINE_BREAKS = new Map([
  ['\\n', '\n'],
  ['\\r', '\r'],
]);

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/**
 * Whether the quote at `quoteAt` opens the value of a later variable, as in `COLOR="#fff"`. If so,
 * it does not close the value that began at `start`.
 */
function opensLaterValue(text: string, start: number, quoteAt: number): boolean {
  const lineStart = text.lastIndexOf('\n', quoteAt) + 1;
  if (lineStart <= start) return false;
  const line = text.slice(lineStart, lineEnd(text, quoteAt));
  const head = matchAt(NAME, line, line.search(/\S/));
  if (!head || lineStart + head.index + head[0].length !== quoteAt) return false;
  // The last line of base64 also looks like `NAME="`, but nothing closes it.
  const quote = text.charAt(quoteAt);
  for (let at = quoteAt - lineStart; (at = line.indexOf(quote, at + 1)) >= 0;) {
    if (line[at - 1] !== '\\') return matchAt(END_OF_VALUE, line, at + 1) !== null;
  }
  return false;
}

/** Whether a `#` after a quote may be part of the value, not a comment: `"<a href="#top">"`. */
function mayBeInnerQuote(text: string, at: number): boolean {
  const rest = text.slice(at + 1, lineEnd(text, at)).trimEnd();
  return rest.startsWith('#') && rest.endsWith(text.charAt(at));
}

function backslashesBefore(text: string, offset: number): number {
  let count = 0;
  while (text[offset - count - 1] === '\\') count++;
  return count;
}

/** Finds the closing quote. As in `dotenv`, an escaped quote is the last resort: `'C:\dir\'`. */
function closingQuote(text: string, start: number): number {
  const quote = text.charAt(start);
  let escaped = -1;
  let at = start;
  while ((at = text.indexOf(quote, at + 1)) >= 0) {
    const backslashes = backslashesBefore(text, at);
    if (matchAt(END_OF_VALUE, text, at + 1)) {
      if (backslashes % 2) escaped = at;
      else if (mayBeInnerQuote(text, at)) break;
      else if (!opensLaterValue(text, start, at)) return at;
    }
    if (!backslashes) break;
  }
  if (escaped >= 0) return escaped;
  throw at < 0 || at > lineEnd(text, start)
    ? new ParseError('invalid .env: unclosed quote', start)
    : new ParseError('invalid .env: text after the closing quote', at + 1);
}

/** Expands `\n` and `\r`. It also matches `\\`, so that `\\n` is left alone. */
function withLineBreaks(inner: string): string {
  return inner.replace(/\\[\\nr]/g, (escape) => LINE_BREAKS.get(escape) ?? escape);
}

function quotedValueAt(text: string, start: number): [value: string, end: number] {
  const quote = text.charAt(start);
  // JSON is often pasted unescaped, as in `A="{"b":1}"`. Parsing it shows which quote closes it.
  const json = jsonAt(text, start + 1);
  if (json) {
    const end = start + json.length + 2;
    if (text[end - 1] === quote && matchAt(END_OF_VALUE, text, end)) {
      return [json, end];
    }
  }
  const close = closingQuote(text, start);
  const inner = text.slice(start + 1, close);
  return [quote === '"' ? withLineBreaks(inner) : inner, close + 1];
}

/** The value that starts at an offset, and where its text ends. */
function valueAt(text: string, start: number): [value: string, end: number] {
  if (QUOTE.test(text.charAt(start))) return quotedValueAt(text, start);
  // Include the previous character, to tell `A= #comment` from `A=#value`.
  const [uncommented = ''] = text.slice(start - 1, lineEnd(text, start)).split(/\s#/, 1);
  const written = uncommented.slice(1).trimEnd();
  return [written.trimStart(), start + written.length];
}

/** Refuses an assignment that is really the end of the unquoted value on the line above. */
function refuseWrappedBase64(text: string, above: Assignment, offset: number, end: number): void {
  const isNextLine = /^[^\S\n]*\n[^\S\n]*$/.test(text.slice(above.end, offset));
  if (!isNextLine || QUOTE.test(text.charAt(above.start))) return;
  if (continuesBase64(above.value, text.slice(offset, end))) {
    throw new ParseError(
      'invalid .env: this looks like the rest of the value above; join the lines, or put the value in quotes',
      offset,
    );
  }
}

function* assignments(text: string): Generator<Assignment> {
  let previous: Assignment | undefined;
  let offset = 0;
  while ((offset += matchAt(BLANKS, text, offset)?.[0].length ?? 0) < text.length) {
    if (text[offset] === '#') {
      offset = lineEnd(text, offset);
      continue;
    }
    const [head, exported = '', key = ''] = matchAt(NAME, text, offset) ?? [];
    if (!head) throw new ParseError('invalid .env: expected NAME=value', offset);
    const start = offset + head.length;
    const [value, end] = valueAt(text, start);
    const keyStart = offset + exported.length;
    if (previous) refuseWrappedBase64(text, previous, offset, end);
    previous = { key, value, start, end, keyStart, keyEnd: keyStart + key.length };
    yield previous;
    offset = lineEnd(text, end);
  }
}

function positionsIn(text: string): Map<string, PositionNode> {
  const positions = new Map<string, PositionNode>();
  for (const { key, start, end, keyStart, keyEnd } of assignments(text)) {
    positions.set(key, { start, end, keyStart, keyEnd });
  }
  return positions;
}

/** In estimated bytes of heap. See ../weight.ts. */
const VARIABLE_WEIGHT = 400;
/** A quoted value that looks like JSON is parsed, to see where it ends. */
const BRACKET_WEIGHT = 80;

function weighDotenv(text: string): number {
  const restOfLine = /=[^\n]*/g;
  let variables = 0;
  while (restOfLine.test(text)) variables++;
  const brackets = countOf('[', text) + countOf('{', text);
  return variables * VARIABLE_WEIGHT + brackets * BRACKET_WEIGHT + weighEscapes(text);
}

/** Parsed by hand, since no dotenv library reports positions or rejects a malformed line. */
export const DOTENV: Format = {
  kind: 'variables',
  weigh: weighDotenv,
  parse(text) {
    const value = {};
    const literals = new Map<string, string>();
    for (const { key, value: written, start } of assignments(text)) {
      put(value, key, written);
      if (text[start] === "'") literals.set(key, written);
      else literals.delete(key);
    }
    return {
      ...literalOverrides(literals),
      value,
      coerce: COERCE_WITHOUT_TRIM,
      finder: () => treeFinder({ start: 0, children: positionsIn(text) }),
    };
  },
};
