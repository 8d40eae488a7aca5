import { ParseError } from '../source.js';
import type { Token } from './tokens.js';

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['Infinity', Infinity],
  ['NaN', NaN],
]);

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|0\d|\r\n|.)/gs;
const LETTER_ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' }),
);
const NOT_A_NAME = /^[^\p{L}\p{Nl}$_]|[^\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$\u200c\u200d]/u;

function decodeHex(digits: string): string {
  return String.fromCharCode(parseInt(digits, 16));
}

function readString(text: string, { start, end }: Token): string {
  return text.slice(start + 1, end - 1).replace(ESCAPE, (_, escape: string, index: number) => {
    if (/^[\n\r\u2028\u2029]/.test(escape)) return '';
    if (/^[xu]./.test(escape)) return decodeHex(escape.slice(1));
    if (!/[xu1-9]|00/.test(escape)) return LETTER_ESCAPES.get(escape) ?? escape;
    throw new ParseError('invalid JSON5: malformed escape', start + 1 + index);
  });
}

function readNumber(written: string, bigints: boolean): number | bigint {
  // Neither `Number` nor `BigInt` takes a sign before `0x`.
  const digits = written.replace(/^[+-]/, '');
  const isBig = bigints && /^(?:\d+$|0x)/i.test(digits) && !Number.isSafeInteger(Number(digits));
  const magnitude = isBig ? BigInt(digits) : Number(digits);
  return written.startsWith('-') ? -magnitude : magnitude;
}

export function readJson5Scalar(text: string, token: Token, bigints: boolean): unknown {
  if (token.type === 'String') return readString(text, token);
  const written = text.slice(token.start, token.end);
  if (token.type === 'Number') return readNumber(written, bigints);
  if (WORDS.has(written)) return WORDS.get(written);
  throw new ParseError('invalid JSON5: expected a value; text needs straight quotes', token.start);
}

export function readJson5Key(text: string, token: Token): string {
  if (token.type === 'String') return readString(text, token);
  const name = text
    .slice(token.start, token.end)
    .replace(/\\u([\da-fA-F]{4})/g, (_, digits: string) => decodeHex(digits));
  if (!NOT_A_NAME.test(name)) return name;
  throw new ParseError('invalid JSON5: this key needs straight quotes', token.start);
}
