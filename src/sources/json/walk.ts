import { Malformed } from '../source.js';
import { eachToken, type Token } from './tokens.js';

interface Visitor {
  /** A scalar, or the bracket that opens an array or object; in an object, with its key. */
  value(token: Token, key: Token | undefined): void;
  /** The end of the innermost array or object. */
  close(): void;
}

type Next =
  'a value' | 'a key in double quotes' | 'a colon' | 'a comma or closing bracket' | 'the end';

const SCALARS = new Set(['String', 'Number', 'Boolean', 'Null']);

/** momoa lets a string run over a line break or hold a tab, which JSON forbids. */
function checkString(text: string, { start, end }: Token): void {
  const at = text.slice(start, end).search(/[^ -\uffff]/);
  if (at >= 0) {
    throw new Malformed('invalid JSON: a line break or control character in a string', start + at);
  }
}

/**
 * Visits the values of a JSON text in order, or throws where its tokens are out of order. momoa's
 * own `parse` is of no use here: it recurses for each level and for each comment in a row.
 */
export function walk(text: string, comments: boolean, visitor: Visitor): void {
  const closers: string[] = [];
  let next = 'a value' as Next;
  let mayClose = false;
  let key: Token | undefined;

  const member = (): Next => (closers.at(-1) === 'RBrace' ? 'a key in double quotes' : 'a value');
  const afterValue = (): Next => (closers.length ? 'a comma or closing bracket' : 'the end');

  eachToken(text, comments, (token) => {
    const { type } = token;
    const opens = type === 'LBrace' || type === 'LBracket';
    if (type === closers.at(-1) && (mayClose || next === 'a comma or closing bracket')) {
      closers.pop();
      visitor.close();
      next = afterValue();
    } else if (next === 'a value' && (opens || SCALARS.has(type))) {
      if (type === 'String') checkString(text, token);
      visitor.value(token, key);
      key = undefined;
      if (opens) closers.push(type === 'LBrace' ? 'RBrace' : 'RBracket');
      next = opens ? member() : afterValue();
    } else if (next === 'a key in double quotes' && type === 'String') {
      checkString(text, token);
      key = token;
      next = 'a colon';
    } else if (next === 'a colon' && type === 'Colon') {
      next = 'a value';
    } else if (next === 'a comma or closing bracket' && type === 'Comma') {
      next = member();
    } else {
      throw new Malformed(`invalid JSON: expected ${next}`, token.start);
    }
    mayClose = opens || (comments && type === 'Comma');
  });
  if (next !== 'the end') {
    throw new Malformed(`invalid JSON: unexpected end, expected ${next}`, text.length);
  }
}
