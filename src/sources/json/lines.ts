import { spotFinder, type Finder, type Spot } from '../positions.js';
import { Malformed } from '../source.js';
import type { Format } from '../text.js';
import type { Dialect } from './dialects.js';
import { adviseOnBigints, chooseDialect, parseJson, type JsonOptions } from './format.js';
import { outline } from './positions.js';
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
    if (thrown instanceof Malformed) return false;
    throw thrown;
  }
  return tokens === 0;
}

/** The lines that hold anything, without their indentation. */
function* filledLines(text: string, dialect: Dialect): Generator<Line> {
  for (const { 0: line, index } of text.matchAll(/[^ \t\r\n][^\r\n]*/g)) {
    if (!(dialect.comments && holdsOnlyComments(line, dialect))) yield { start: index, text: line };
  }
}

function parseLine({ start, text }: Line, dialect: Dialect, bigints: boolean): unknown {
  try {
    return parseJson(text, dialect, bigints);
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    const isMisplaced = /unexpected end|expected the end/.test(thrown.message);
    const hint = isMisplaced ? ' (JSON Lines takes one whole value on each line)' : '';
    throw new Malformed(thrown.message + hint, start + thrown.offset, thrown.code);
  }
}

function moved(offset: number | undefined, by: number): number | undefined {
  return offset === undefined ? undefined : offset + by;
}

/** A spot within a line, as a spot within the text. */
function shifted(spot: Spot, by: number): Spot {
  const get = (key: string): Spot | undefined => {
    const child = spot.children?.get(key);
    return child && shifted(child, by);
  };
  return {
    start: spot.start + by,
    end: moved(spot.end, by),
    keyStart: moved(spot.keyStart, by),
    keyEnd: moved(spot.keyEnd, by),
    children: { get },
  };
}

/** Keeps one number for each line, and outlines only the lines that fail. */
function lineFinder(text: string, dialect: Dialect): Finder {
  const starts = Array.from(filledLines(text, dialect), ({ start }) => start);
  const outlines = new Map<number, Spot>();
  const get = (index: string): Spot | undefined => {
    const start = starts[Number(index)];
    if (start === undefined) return undefined;
    const spot = outlines.get(start) ?? shifted(outline(lineAt(text, start), dialect), start);
    outlines.set(start, spot);
    return spot;
  };
  return spotFinder({ start: 0, children: { get } });
}

export function jsonLinesFormat(options: JsonOptions | undefined): Format {
  const dialect = chooseDialect(options);
  const bigints = options?.bigints ?? false;
  return {
    keepsLineEnds: true,
    weigh: (text) => weighJson(text, dialect, true),
    parse(text) {
      const lines = filledLines(text, dialect);
      const value = Array.from(lines, (line) => parseLine(line, dialect, bigints));
      return {
        value,
        advise: adviseOnBigints(value, bigints),
        finder: () => lineFinder(text, dialect),
      };
    },
  };
}
