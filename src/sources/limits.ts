import { MAX_DEPTH } from '../core/depth-limit.js';
import { throwInvalid } from '../utils/mistake.js';
import { ParseError } from './source.js';

export const MEBIBYTE = 1024 * 1024;

export const DEFAULT_MAX_BYTES = 64 * MEBIBYTE;

export function byteLimit(maxBytes = DEFAULT_MAX_BYTES): number {
  return maxBytes >= 0 ? maxBytes : throwInvalid(`maxBytes: ${maxBytes}`);
}

/** The size of a text in UTF-8. Counted here, since Jest with jsdom has no `TextEncoder`. */
export function utf8Length(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    if (point < 0x80) bytes += 1;
    else if (point < 0x800) bytes += 2;
    else if (point < 0x10000) bytes += 3;
    else {
      bytes += 4;
      index++;
    }
  }
  return bytes;
}

export function exceeds(input: string | Uint8Array, maxBytes: number): boolean {
  if (typeof input !== 'string' || input.length > maxBytes) return input.length > maxBytes;
  // A UTF-16 unit takes at most three bytes, so most text need not be measured.
  return input.length * 3 > maxBytes && utf8Length(input) > maxBytes;
}

export function tooLarge(maxBytes: number): string {
  return `the input is larger than ${maxBytes} bytes: see the maxBytes option`;
}

export function tooDeep(offset: number): ParseError {
  return new ParseError('nested too deeply', offset, 'limit');
}

/**
 * After a parser has overflowed the stack, finds where the nesting exceeds `MAX_DEPTH`. `marks`
 * matches opening and closing tokens, and captures only the opening ones.
 */
export function findDepthError(text: string, marks: RegExp): ParseError | undefined {
  let depth = 0;
  for (const { 1: opens, index } of text.matchAll(marks)) {
    depth += opens ? 1 : -1;
    if (depth > MAX_DEPTH) return tooDeep(index);
  }
  return undefined;
}
