// Builds the line of source text that an error shows. Only the failing key and value appear, since
// the rest of the line may hold a secret: `{ "a": 1, "port": "x" }` becomes `…"port": "x"…`.

import type { Frame } from '../errors/frame.js';
import { printable } from '../utils/text.js';
import type { EntrySpans, Locator, Span } from './positions.js';

/** The longest key, value or run of blanks that a frame shows. */
export const MAX_SHOWN = 100;

const ELLIPSIS = '…';
const BLANKS = /[ \t]*/y;
const SEPARATOR = /^[ \t]*[:=>]?[ \t]*/;

function blanksEnd(text: string, offset: number): number {
  BLANKS.lastIndex = offset;
  BLANKS.test(text);
  return BLANKS.lastIndex;
}

/** The span, if it is short and on one line. */
function ifShowable(text: string, span: Span | undefined): Span | undefined {
  if (!span || span.end <= span.start || span.end - span.start > MAX_SHOWN) return undefined;
  return /[\r\n]/.test(text.slice(span.start, span.end)) ? undefined : span;
}

function printSpan(text: string, { start, end }: Span): string {
  return printable(text.slice(start, end));
}

/** The line's indentation, then an ellipsis if anything else precedes `offset`. */
function linePrefix(text: string, lineStart: number, offset: number): string {
  const end = Math.min(blanksEnd(text, lineStart), offset);
  if (end - lineStart > MAX_SHOWN) return ELLIPSIS;
  return text.slice(lineStart, end) + (end < offset ? ELLIPSIS : '');
}

/** The text between a key and its value, with comments, anchors, tags and attributes elided. */
function separator(gap: string): string {
  const [kept = ''] = SEPARATOR.exec(gap.slice(0, MAX_SHOWN)) ?? [];
  if (kept === gap) return kept;
  const closesStartTag = gap.endsWith('>') && !kept.includes('>');
  return kept + ELLIPSIS + (closesStartTag ? '>' : '');
}

function lineSuffix(text: string, offset: number): string {
  return /[^\r\n]/.test(text.charAt(blanksEnd(text, offset))) ? ELLIPSIS : '';
}

/** In V8 a slice references its parent, so without a copy an error would retain the whole text. */
function copyString(text: string): string {
  return text.split('').join('');
}

/** A frame that highlights the value, or else the key. `undefined` if neither can be shown. */
export function codeFrame(text: string, locate: Locator, spans: EntrySpans): Frame | undefined {
  const key = ifShowable(text, spans.key);
  const marked = ifShowable(text, spans.value) ?? key;
  if (!marked) return undefined;
  const { line, column } = locate(marked.start);
  const lineStart = marked.start - column + 1;
  const before =
    key && key !== marked && key.start >= lineStart
      ? linePrefix(text, lineStart, key.start) +
        printSpan(text, key) +
        separator(text.slice(key.end, marked.start))
      : linePrefix(text, lineStart, marked.start);
  return {
    line,
    before: copyString(before),
    marked: copyString(printSpan(text, marked)),
    after: lineSuffix(text, marked.end),
  };
}
