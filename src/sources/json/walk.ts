import { ParseError } from '../source.js';
import type { Dialect } from './dialects.js';
import type { Token } from './tokens.js';

interface Visitor {
  /** A scalar, or the bracket that opens an array or object; in an object, with its key. */
  value(token: Token, key: Token | undefined): void;
  /** The end of the innermost array or object. */
  close(): void;
}

type Next = 'a value' | 'a key' | 'a colon' | 'a comma or closing bracket' | 'the end';

const SCALARS = new Set(['String', 'Number', 'Boolean', 'Null', 'Word']);

/**
 * Visits the values of a JSON text in order, or throws where its tokens are out of order. momoa's
 * own `parse` is of no use here: it recurses for each level and for each comment in a row.
 */
export function walk(text: string, dialect: Dialect, visitor: Visitor): void {
  const closers: string[] = [];
  let next = 'a value' as Next;
  let mayClose = false;
  let key: Token | undefined;

  const member = (): Next => (closers.at(-1) === 'RBrace' ? 'a key' : 'a value');
  const expected = (): string => (next === 'a key' ? dialect.keyDescription : next);
  const afterValue = (): Next => (closers.length ? 'a comma or closing bracket' : 'the end');

  dialect.eachToken(text, (token) => {
    const { type } = token;
    const opens = type === 'LBrace' || type === 'LBracket';
    if (type === closers.at(-1) && (mayClose || next === 'a comma or closing bracket')) {
      closers.pop();
      visitor.close();
      next = afterValue();
    } else if (next === 'a value' && (opens || SCALARS.has(type))) {
      if (type === 'String') dialect.checkString?.(text, token);
      visitor.value(token, key);
      key = undefined;
      if (opens) closers.push(type === 'LBrace' ? 'RBrace' : 'RBracket');
      next = opens ? member() : afterValue();
    } else if (next === 'a key' && (type === 'String' || type === 'Word')) {
      dialect.checkString?.(text, token);
      key = token;
      next = 'a colon';
    } else if (next === 'a colon' && type === 'Colon') {
      next = 'a value';
    } else if (next === 'a comma or closing bracket' && type === 'Comma') {
      next = member();
    } else {
      throw new ParseError(`invalid ${dialect.name}: expected ${expected()}`, token.start);
    }
    mayClose = opens || (dialect.comments && type === 'Comma');
  });
  if (next !== 'the end') {
    throw new ParseError(
      `invalid ${dialect.name}: unexpected end, expected ${expected()}`,
      text.length,
    );
  }
}
