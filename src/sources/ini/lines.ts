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
