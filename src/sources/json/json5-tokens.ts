// A JSON5 tokenizer. The momoa library has one, but it rejects `-.5`, and does not end a `//`
// comment at U+2028.

import { ParseError } from '../source.js';
import type { Token } from './tokens.js';

const PUNCTUATION = new Map([
  ['{', 'LBrace'],
  ['}', 'RBrace'],
  ['[', 'LBracket'],
  [']', 'RBracket'],
  [':', 'Colon'],
  [',', 'Comma'],
]);

const NUMBER =
  /^[+-]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;

const NOT_BLANK = /\S/g;
const LINE_BREAK = /[\n\r\u2028\u2029]/g;
const END_OF_WORD = /[\s{}[\]:,/"']/g;

/** The offset of the next match of a one-character pattern, or else the end of the text. */
function findNext(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

/** The start of the next token, past white space and comments. */
function skipGap(text: string, from: number): number {
  let at = findNext(NOT_BLANK, text, from);
  while (text[at] === '/') {
    if (text[at + 1] === '/') at = findNext(LINE_BREAK, text, at);
    else if (text[at + 1] === '*') {
      const close = text.indexOf('*/', at + 2);
      if (close < 0) throw new ParseError('invalid JSON5: unclosed comment', at);
      at = close + 2;
    } else throw new ParseError('invalid JSON5: unexpected character', at);
    at = findNext(NOT_BLANK, text, at);
  }
  return at;
}

function findStringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length && text[at] !== '\n' && text[at] !== '\r'; at++) {
    if (text[at] === text[start]) return at + 1;
    if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  throw new ParseError('invalid JSON5: unclosed quote', start);
}

/** A `Word` is an unquoted key, or a literal such as `null` or `NaN`. */
function readToken(text: string, start: number): Token {
  const first = text.charAt(start);
  const punctuation = PUNCTUATION.get(first);
  if (punctuation) return { type: punctuation, start, end: start + 1 };
  if (first === '"' || first === "'") {
    return { type: 'String', start, end: findStringEnd(text, start) };
  }
  const end = findNext(END_OF_WORD, text, start);
  if (!/[\d.+-]/.test(first)) return { type: 'Word', start, end };
  if (NUMBER.test(text.slice(start, end))) return { type: 'Number', start, end };
  throw new ParseError('invalid JSON5: malformed number', start);
}

/** Calls `visit` with each token of a JSON5 text. */
export function eachJson5Token(text: string, visit: (token: Token) => void): void {
  for (let at = skipGap(text, 0); at < text.length;) {
    const token = readToken(text, at);
    visit(token);
    at = skipGap(text, token.end);
  }
}
