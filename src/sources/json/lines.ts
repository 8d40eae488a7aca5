import { treeFinder, type PositionFinder, type PositionNode } from '../positions.js';
import { ParseError } from '../source.js';
import type { Format } from '../text.js';
import type { Dialect } from './dialects.js';
import { adviseOnBigints, chooseDialect, parseJson, type JsonOptions } from './format.js';
import { indexPositions } from './positions.js';
import { weighJson } from './weigh.js';

interface Line {
  readonly start: number;
  readonly text: string;
}

/** The line that starts at an offset. */
function lineAt(text: string, start: number): string {
  const lineBreak = /[\r\n]/g;
  lineBreak.lastIndex = start;
  return text.slice(start, lineBreak.exec(text)?.index);
}

function holdsOnlyComments(line: string, dialect: Dialect): boolean {
  if (!line.startsWith('/')) return false;
  let tokens = 0;
  try {
    dialect.eachToken(line, () => tokens++);
  } catch (thrown) {
    // Parsing the line will report it.
    if (thrown instanceof ParseError) return false;
    throw thrown;
  }
  return tokens === 0;
}

/** The lines that are not blank or comment-only, without their indentation. */
function* contentLines(text: string, dialect: Dialect): Generator<Line> {
  for (const { 0: line, index } of text.matchAll(/[^ \t\r\n][^\r\n]*/g)) {
    if (!(dialect.comments && holdsOnlyComments(line, dialect))) yield { start: index, text: line };
  }
}

function parseLine({ start, text }: Line, dialect: Dialect, bigints: boolean): unknown {
  try {
    return parseJson(text, dialect, bigints);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    const isMisplaced = /unexpected end|expected the end/.test(thrown.message);
    const hint = isMisplaced ? ' (JSON Lines takes one whole value on each line)' : '';
    throw new ParseError(thrown.message + hint, start + thrown.offset, thrown.code);
  }
}

function shiftOffset(offset: number | undefined, by: number): number | undefined {
  return offset === undefined ? undefined : offset + by;
}

/** Converts positions relative to a line into positions in the whole text. */
function shiftPosition(position: PositionNode, by: number): PositionNode {
  const get = (key: string): PositionNode | undefined => {
    const child = position.children?.get(key);
    return child && shiftPosition(child, by);
  };
  return {
    start: position.start + by,
    end: shiftOffset(position.end, by),
    keyStart: shiftOffset(position.keyStart, by),
    keyEnd: shiftOffset(position.keyEnd, by),
    children: { get },
  };
}

/** Stores only the start of each line. A line's positions are indexed when a read in it fails. */
function lineFinder(text: string, dialect: Dialect): PositionFinder {
  const starts = Array.from(contentLines(text, dialect), ({ start }) => start);
  const cache = new Map<number, PositionNode>();
  const get = (index: string): PositionNode | undefined => {
    const start = starts[Number(index)];
    if (start === undefined) return undefined;
    const position =
      cache.get(start) ?? shiftPosition(indexPositions(lineAt(text, start), dialect), start);
    cache.set(start, position);
    return position;
  };
  return treeFinder({ start: 0, children: { get } });
}

export function jsonLinesFormat(options: JsonOptions | undefined): Format {
  const dialect = chooseDialect(options);
  const bigints = options?.bigints ?? false;
  return {
    keepsLineEnds: true,
    weigh: (text) => weighJson(text, dialect, true),
    parse(text) {
      const lines = contentLines(text, dialect);
      const value = Array.from(lines, (line) => parseLine(line, dialect, bigints));
      return {
        value,
        hint: adviseOnBigints(value, bigints),
        finder: () => lineFinder(text, dialect),
      };
    },
  };
}
