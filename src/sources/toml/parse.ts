import type { AST } from 'toml-eslint-parser';
// As a namespace, which the CommonJS build loads at first use: see tsup.config.ts.
import * as toml from 'toml-eslint-parser';
import { findDepthError } from '../limits.js';
import { explainNoBreakSpace } from '../no-break-space.js';
import { ParseError } from '../source.js';
import type { Piece } from './pieces.js';

/**
 * The parser spreads a value's characters as arguments, so about 100,000 overflow the stack. This
 * points at the longest value.
 */
function tooLong(text: string): ParseError {
  let longest = { length: 0, index: 0 };
  for (const {
    0: { length },
    index,
  } of text.matchAll(/"""[^]*?"""|'''[^]*?'''|"[^\n"]*"|'[^\n']*'|\w+/g)) {
    if (length > longest.length) longest = { length, index };
  }
  return new ParseError('a value is too long for the TOML parser', longest.index, 'limit');
}

function malformed(text: string, thrown: unknown): ParseError | undefined {
  if (!(thrown instanceof toml.ParseError)) {
    return (
      findDepthError(text, /([[{])|[\]}]/g) ??
      (thrown instanceof RangeError ? tooLong(text) : undefined)
    );
  }
  // Two messages quote a code point from the text.
  const reason =
    explainNoBreakSpace(text, thrown.index) ?? thrown.message.replace(/(code point) \S+/, '$1');
  return new ParseError(
    `invalid TOML: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`,
    thrown.index,
  );
}

/** Parses a piece into pairs and tables, with ranges relative to the piece. */
export function statementsOf({ text, shift }: Piece): (AST.TOMLKeyValue | AST.TOMLTable)[] {
  try {
    return toml.parseTOML(text, { tomlVersion: '1.1' }).body[0].body;
  } catch (thrown) {
    const failure = malformed(text, thrown);
    throw failure ? new ParseError(failure.message, failure.offset + shift, failure.code) : thrown;
  }
}
