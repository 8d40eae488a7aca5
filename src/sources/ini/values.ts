// How each dialect of INI reads what follows the `=`.

import type { Span } from '../positions.js';
import { ParseError } from '../source.js';
import { findLineEnd, isComment, readLine, skipBlanks, trimBlanks } from './lines.js';

export interface Value extends Span {
  readonly value: string | null;
}

/** Reads the value that starts at `offset`. `indent` is the indentation of the key's line. */
export type ReadValue = (text: string, offset: number, indent: number) => Value;

export function rejectIni(reason: string, offset: number): never {
  throw new ParseError(`invalid INI: ${reason}`, offset);
}

/** Finds the closing quote, or -1. An escaped quote is the last resort, as in `"C:\dir\"`. */
function findClosingQuote(content: string, open: number): number {
  const quote = content.charAt(open);
  let close = -1;
  for (let at = open; (at = content.indexOf(quote, at + 1)) >= 0;) {
    close = at;
    if (content[at - 1] !== '\\') break;
  }
  return close;
}

/** A comment must follow white space. A `#` must also follow a value, so `color = #fff` is kept. */
function startsComment(text: string, at: number, valueStart: number): boolean {
  const isMark = text[at] === ';' || (text[at] === '#' && at > valueStart);
  return isMark && /\s/.test(text.charAt(at - 1));
}

/** Reads up to an unquoted comment. Strips the quotes if they enclose the whole value. */
export function readCommonValue(text: string, offset: number): Value {
  const { content, start } = readLine(text, offset);
  let firstClose = -1;
  let at = 0;
  for (; at < content.length && !startsComment(text, start + at, start); at++) {
    const isQuote = content[at] === '"' || content[at] === "'";
    // The apostrophe of `it's` opens nothing.
    if (!isQuote || /\w/.test(content.charAt(at - 1))) continue;
    const close = findClosingQuote(content, at);
    if (at === 0) firstClose = close < 0 ? rejectIni('unclosed quote', start) : close;
    at = Math.max(at, close);
  }
  const written = content.slice(0, at).trimEnd();
  const value = firstClose === written.length - 1 ? written.slice(1, -1) : written;
  return { value, start, end: start + written.length };
}

/**
 * To MySQL and OpenSSL any quote opens, so `it's # x` has no comment. They agree on `\\`, but not on
 * other escapes. As in MySQL, only a pair of quotes around the whole value is stripped.
 */
export function readCnfValue(text: string, offset: number): Value {
  const start = skipBlanks(text, offset);
  const rest = text.slice(start, findLineEnd(text, start));
  let at = 0;
  while (at < rest.length && rest[at] !== '#') {
    const close = rest[at] === '"' || rest[at] === "'" ? rest.indexOf(rest.charAt(at), at + 1) : at;
    if (close < 0 && at === 0) rejectIni('unclosed quote', start);
    at = close < 0 ? rest.length : close + 1;
  }
  const written = trimBlanks(rest.slice(0, at));
  const value = (/^(["']).*\1$/s.test(written) ? written.slice(1, -1) : written).replace(
    /\\(\\?)/g,
    (_, second: string) =>
      second || rejectIni('programs differ on a single backslash: write \\\\', start),
  );
  return { value, start, end: start + written.length };
}

/** EditorConfig has neither quotes nor comments after a value. */
export function readWholeLine(text: string, offset: number): Value {
  const { content, start, end } = readLine(text, offset);
  return { value: content, start, end };
}

/** As in Python's `configparser`, lines indented deeper than the key continue the value. */
export function readPythonValue(text: string, offset: number, indent: number): Value {
  let line = readLine(text, offset);
  const lines = [line.content];
  const { start } = line;
  let { end } = line;
  while (line.next < text.length) {
    line = readLine(text, line.next);
    if (isComment(line)) continue;
    if (line.content && line.indent <= indent) break;
    if (line.content) end = line.end;
    lines.push(line.content);
  }
  return { value: lines.join('\n').trimEnd(), start, end };
}

function parseJsonString(written: string): string | undefined {
  try {
    const parsed: unknown = JSON.parse(written);
    return typeof parsed === 'string' ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** npm tries JSON within single quotes too, so `'"a"'` is `a`. */
function unquoteNpm(written: string, start: number): string {
  const isSingle = /^'.*'$/s.test(written);
  const inner = isSingle ? written.slice(1, -1) : written;
  const parsed = /^\s*"/.test(inner) ? parseJsonString(inner) : undefined;
  if (parsed !== undefined || isSingle) return parsed ?? inner;
  return rejectIni('npm keeps these quotes, as the rest of the line is no JSON string', start);
}

function cutNpmComment(content: string): string {
  let at = 0;
  while (at < content.length && !';#'.includes(content.charAt(at))) {
    at += content[at] === '\\' ? 2 : 1;
  }
  return content.slice(0, at).trimEnd();
}

/** npm parses a quoted value as JSON, and ends an unquoted one at `;` or `#`. */
export function readNpmValue(text: string, offset: number): Value {
  const { content, start } = readLine(text, offset);
  const isQuoted = /^["']/.test(content);
  const written = isQuoted ? content : cutNpmComment(content);
  const value = isQuoted ? unquoteNpm(written, start) : written.replace(/\\([\\;#])/g, '$1');
  return { value: value === 'null' ? null : value, start, end: start + written.length };
}

const GIT_ESCAPES = new Map(
  Object.entries({ '"': '"', '\\': '\\', n: '\n', t: '\t', b: '\b', '\n': '', '': '' }),
);

/** In git, double quotes may open and close anywhere, and `;` or `#` outside them ends the value. */
export function readGitValue(text: string, offset: number): Value {
  const start = skipBlanks(text, offset);
  const pieces = /[^"\\;# \t\n]+|[ \t]+|\\.?|[";#]/sy;
  let [value, blanks, end, isQuoted] = ['', '', start, false];
  pieces.lastIndex = start;
  for (let match; (match = pieces.exec(text));) {
    const [piece] = match;
    if (!isQuoted && /^[;#]/.test(piece)) break;
    if (!isQuoted && /^[ \t]/.test(piece)) {
      if (value) blanks += piece;
      continue;
    }
    value += blanks;
    blanks = '';
    end = pieces.lastIndex;
    if (piece === '"') isQuoted = !isQuoted;
    else if (!piece.startsWith('\\')) value += piece;
    else {
      value +=
        GIT_ESCAPES.get(piece.slice(1)) ??
        rejectIni('unknown escape; write a backslash as \\\\', match.index);
    }
  }
  return isQuoted ? rejectIni('unclosed quote', start) : { value, start, end };
}

/** In double quotes, PHP takes a `\"` that ends its line for a backslash and the closing quote. */
function findPhpQuoteEnd(text: string, open: number): number {
  const stops = text[open] === '"' ? /\\(?!"(?:\n|$)).|"/gs : /'/g;
  stops.lastIndex = open + 1;
  for (let match; (match = stops.exec(text));) {
    if (match[0] === text[open]) return stops.lastIndex;
  }
  return rejectIni('unclosed quote', open);
}

/**
 * PHP joins quoted and bare pieces, and drops the blanks beside double quotes: `${HOME} "/lib"` is
 * `${HOME}/lib`. A `;` outside quotes ends the value.
 */
export function readPhpValue(text: string, offset: number): Value {
  const start = skipBlanks(text, offset);
  // A `$` takes the next character with it, even a `;` or a quote.
  const pieces = /[^"';$ \t\n]+|\$\\?.?|[ \t]+|["']/sy;
  let [value, blanks, end, followsDoubleQuote] = ['', '', start, false];
  pieces.lastIndex = start;
  for (let match; (match = pieces.exec(text));) {
    const [piece] = match;
    if (/^[ \t]/.test(piece)) {
      blanks = followsDoubleQuote ? '' : piece;
      continue;
    }
    if (piece.endsWith('\n')) {
      rejectIni('PHP joins the next line to a final $: put the value in quotes', match.index);
    }
    if (piece === '"' || piece === "'") {
      pieces.lastIndex = findPhpQuoteEnd(text, match.index);
      const quoted = text.slice(match.index + 1, pieces.lastIndex - 1);
      if (piece === "'" && !quoted && /^[^;]/.test(readLine(text, pieces.lastIndex).content)) {
        rejectIni("PHP drops what follows '': remove these quotes", match.index);
      }
      value += piece === '"' ? quoted.replace(/\\([\\"$])/g, '$1') : blanks + quoted;
    } else value += blanks + piece;
    [blanks, end, followsDoubleQuote] = ['', pieces.lastIndex, piece === '"'];
  }
  return { value, start, end };
}
