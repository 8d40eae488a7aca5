import { ParseError } from '../source.js';
import { eachJson5Token } from './json5-tokens.js';
import { readJson5Key, readJson5Scalar } from './json5-values.js';
import { eachToken, type Token } from './tokens.js';

/** The token syntax of JSON, JSONC or JSON5. They share the grammar in walk.ts. */
export interface Dialect {
  readonly name: 'JSON' | 'JSON5';
  /** Whether it takes comments and trailing commas. */
  readonly comments: boolean;
  /** How an error message describes a key, after "expected". */
  readonly keyDescription: string;
  eachToken(text: string, visit: (token: Token) => void): void;
  /** Throws for an invalid string that the tokenizer accepted. */
  checkString?(text: string, token: Token): void;
  readScalar(text: string, token: Token, bigints: boolean): unknown;
  readKey(text: string, token: Token): string;
}

/** momoa lets a string run over a line break or hold a tab, which JSON forbids. */
function checkString(text: string, { start, end }: Token): void {
  const at = text.slice(start, end).search(/[^ -\uffff]/);
  if (at >= 0) {
    throw new ParseError('invalid JSON: a line break or control character in a string', start + at);
  }
}

function readScalar(text: string, { start, end }: Token, bigints: boolean): unknown {
  const source = text.slice(start, end);
  const isBig = bigints && /^-?[1-9]\d{15,}$/.test(source) && !Number.isSafeInteger(Number(source));
  try {
    return isBig ? BigInt(source) : JSON.parse(source);
  } catch {
    throw new ParseError('invalid JSON: malformed value', start);
  }
}

export function jsonDialect(comments: boolean): Dialect {
  return {
    name: 'JSON',
    comments,
    keyDescription: 'a key in double quotes',
    eachToken: (text, visit) => {
      eachToken(text, comments, visit);
    },
    checkString,
    readScalar,
    readKey: (text, token) => readScalar(text, token, false) as string,
  };
}

export const JSON5: Dialect = {
  name: 'JSON5',
  comments: true,
  keyDescription: 'a key',
  eachToken: eachJson5Token,
  readScalar: readJson5Scalar,
  readKey: readJson5Key,
};
