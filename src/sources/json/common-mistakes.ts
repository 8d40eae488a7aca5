import { FENCE } from '../../utils/text.js';
import { explainNoBreakSpace } from '../no-break-space.js';
import { skip } from './skip.js';

const HTML_TAG = /<(?:!doctype\s+html|html|head|body|title|h1|div|p|br)[\s/>]/i;

/** How many characters to search for an HTML tag. */
const HTML_SNIFF_LENGTH = 1024;

/** Syntax from other languages, matched against the text at the error offset. */
const FOREIGN_SYNTAX: readonly (readonly [start: RegExp, cause: string])[] = [
  [/^```/, FENCE],
  [/^'/, 'single quotes, where JSON takes only double quotes'],
  [/^[‘’“”]/, 'curly quotes, where JSON takes only straight double quotes'],
  [/^NaN\b/, 'NaN is not a JSON value'],
  [/^[+-]?Infinity\b/, 'Infinity is not a JSON value'],
  [/^undefined\b/, 'undefined is not a JSON value'],
  [/^(?:True|False|TRUE|FALSE)\b/, 'true and false are written in lower case'],
  [/^(?:None|Null|NULL|nil)\b/, 'JSON writes this value as null'],
];

/** How many characters to inspect on each side of the error offset. */
const NEARBY = 200;

/** Detects `"C:\dir"` and `"C:\users"`. The error is at the backslash, or in the digits of `\u`. */
function strayBackslash(text: string, offset: number): string | undefined {
  const before = text.slice(Math.max(0, offset - 5), offset);
  const isBadEscape = text[offset] === '\\' && offset + 1 < text.length && isInString(text, offset);
  const isBadCode =
    /\\(?:u[\da-fA-F]{0,3})?$/.test(before) && offset < text.length && isInString(text, offset);
  return isBadEscape || isBadCode ? 'a backslash in a string must be doubled' : undefined;
}

function isInString(text: string, offset: number): boolean {
  let start = 0;
  for (let end; (end = skip(text, start, false)) <= offset;) start = end;
  return start < offset && text[start] === '"';
}

function unquotedKey(text: string, offset: number): string | undefined {
  const before = text.slice(Math.max(0, offset - NEARBY), offset).trimEnd();
  const isKey = /^[\p{L}_$][\p{L}\p{N}_$-]*\s*:/u.test(text.slice(offset, offset + NEARBY));
  return isKey && /[{,]$/.test(before) ? 'a key needs double quotes' : undefined;
}

/** Recognizes text that is not JSON at all: HTML, XML or Markdown. */
function otherFormat(text: string): string | undefined {
  const content = text.trimStart();
  if (content.startsWith('<')) {
    return HTML_TAG.test(content.slice(0, HTML_SNIFF_LENGTH))
      ? 'the text is an HTML page'
      : 'the text is XML or HTML';
  }
  const hasFence = /^[^{["/]/.test(content) && /^[ \t]*(?:```|~~~)/m.test(content);
  return hasFence ? FENCE : undefined;
}

/** Explains the syntax error at `offset`, if it is a common mistake. */
export function explainCommonMistake(text: string, offset: number): string | undefined {
  if (!/[^ \t\r\n]/.test(text)) return 'the text is empty';
  const rest = text.slice(offset, offset + 12);
  return (
    otherFormat(text) ??
    explainNoBreakSpace(text, offset) ??
    strayBackslash(text, offset) ??
    unquotedKey(text, offset) ??
    FOREIGN_SYNTAX.find(([start]) => start.test(rest))?.[1]
  );
}
