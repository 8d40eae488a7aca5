// Parses a string into text and references, in linear time.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { ExpansionError } from './error.js';

/** `${NAME}`, or a form such as `${NAME:-word}`. */
export interface Reference {
  readonly name: string;
  /** `-` gives a default, `+` a replacement, and `?` the reason why the name is required. */
  readonly operator: '-' | '+' | '?' | undefined;
  /** With a colon before the operator, an empty value counts as unset. */
  readonly hasColon: boolean;
  /** What follows the operator. */
  readonly word: Template;
}

export type Template = readonly (string | Reference)[];

/** The escape `$${`, a brace, or `${` with as much of `NAME}` or `NAME:-` as follows. */
const TOKEN = /\$\$\{|\$\{(?:([a-z_]\w*)(?:\}|(:?)([-+?])))?|[{}]/gi;

export function refuseDeepNesting(depth: number): void {
  if (depth > MAX_DEPTH) throw new ExpansionError('limit', 'references are nested too deeply');
}

function throwMalformed(): never {
  throw new ExpansionError(
    'syntax',
    'expected ${NAME} or a form such as ${NAME:-default}; for the text ${, write $${',
  );
}

/** The offsets of each `{` that no `}` pairs with. */
function findUnpairedBraces(text: string): Set<number> {
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index);
    else open.pop();
  }
  return new Set(open);
}

class Parser {
  readonly #text: string;
  readonly #tokens: Iterator<RegExpExecArray, undefined>;
  readonly #unpaired: ReadonlySet<number>;
  /** Where the last token ended. */
  #offset = 0;

  constructor(text: string) {
    this.#text = text;
    this.#tokens = text.matchAll(TOKEN);
    this.#unpaired = findUnpairedBraces(text);
  }

  /**
   * Reads to the end of the text or, within a reference, to the `}` that closes it.
   *
   * @param pairsBraces Whether braces nest, as in `${A:-{}}`. False if unbalanced, as in `${A:-{}`.
   */
  readParts(depth: number, pairsBraces: boolean): Template {
    refuseDeepNesting(depth);
    const parts: (string | Reference)[] = [];
    let literal = '';
    let openBraces = 0;
    for (let token; (token = this.#tokens.next().value);) {
      const [written] = token;
      literal += this.#text.slice(this.#offset, token.index);
      this.#offset = token.index + written.length;
      if (written.startsWith('${')) {
        if (literal) parts.push(literal);
        parts.push(this.#readReference(token, depth));
        literal = '';
      } else if (written === '}' && depth > 0 && openBraces === 0) {
        return literal ? [...parts, literal] : parts;
      } else {
        if (pairsBraces) openBraces += written === '}' ? -1 : 1;
        literal += written === '$${' ? '${' : written;
      }
    }
    if (depth > 0) throwMalformed();
    literal += this.#text.slice(this.#offset);
    return literal ? [...parts, literal] : parts;
  }

  #readReference(token: RegExpExecArray, depth: number): Reference {
    const [, name = throwMalformed(), colon, sign] = token;
    const operator = sign === '-' || sign === '+' || sign === '?' ? sign : undefined;
    const word = operator ? this.readParts(depth + 1, !this.#unpaired.has(token.index + 1)) : [];
    return { name, operator, hasColon: colon === ':', word };
  }
}

/** Throws an `ExpansionError` for a malformed reference, also in a default that will not be used. */
export function parseTemplate(text: string): Template {
  return new Parser(text).readParts(0, false);
}
