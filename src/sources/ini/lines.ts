import type { Span } from '../positions.js';

/** A line of a text. Its span leaves out the white space around it. */
export interface Line extends Span {
  readonly content: string;
  readonly indent: number;
  /** Where the next line starts. */
  readonly next: number;
}

export function findLineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** The line, or the rest of one, that starts at an offset. */
export function readLine(text: string, offset: number): Line {
  const lineEnd = findLineEnd(text, offset);
  const unindented = text.slice(offset, lineEnd).trimStart();
  const content = unindented.trimEnd();
  const start = lineEnd - unindented.length;
  return { content, start, end: start + content.length, indent: start - offset, next: lineEnd + 1 };
}

export function isComment({ content }: Line): boolean {
  return content.startsWith(';') || content.startsWith('#');
}

/** Skips spaces and tabs. To git, PHP, MySQL and OpenSSL, a no-break space is part of the value. */
export function skipBlanks(text: string, offset: number): number {
  let at = offset;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at;
}

/** Drops the spaces and tabs at the end. */
export function trimBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
  return text.slice(0, end);
}
