import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { issueLine, pathLabel } from '../../errors/issue-line.js';
import type { Issue } from '../../errors/issue.js';
import { calledAs } from '../../errors/throw.js';
import { cursorOf, type Extractor } from '../../extractor.js';
import { Recording } from '../../specs/recording.js';
import type { Infer, Spec } from '../../specs/types.js';
import type { Path } from '../../utils/path.js';
import { blanksFor } from '../../utils/text-width.js';
import { placeAt } from '../stack/place.js';
import { unusedIn } from './unused.js';
import { rowsOf, type Row } from './used.js';
import { blankNamesIn, namesExpandedInto, type Expansion } from './variables.js';

/** Options of `explain`. */
interface ExplainOptions {
  /** Previews text too. It is off, since a log is no place for a secret under an innocent key. */
  readonly showText?: boolean | undefined;
}

const HEADINGS = ['key', 'value', 'from', 'overrides'];

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (cell: string): number => blanksFor(cell).length;
  const widths = HEADINGS.map((_, column) =>
    rows.reduce((widest, cells) => Math.max(widest, widthOf(cells[column] ?? '')), 0),
  );
  const padded = (cell: string, column: number): string =>
    cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell));
  return rows.map((cells) => cells.map(padded).join('  ').trimEnd());
}

function cellsOf(row: Row, expansions: readonly Expansion[]): string[] {
  const { path, preview, origin, overrides } = row.used;
  return [
    pathLabel(path) || '(all)',
    preview ?? (row.isSecret ? '***' : '…'),
    [origin, ...namesExpandedInto(row, expansions).map((name) => `\${${name}}`)].join(' '),
    overrides.join(', '),
  ];
}

function block(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [];
}

/** The report for a terminal or a log. */
function tableOf(
  rows: readonly Row[],
  unused: readonly Issue[],
  absentFiles: readonly string[],
  { events }: Recording,
): string {
  const expansions = events.filter((event) => event.kind === 'variable');
  const cells = rows.map((row) => cellsOf(row, expansions));
  const hasOverrides = rows.some(({ used }) => used.overrides.length > 0);
  // Likely typos come first, so that they are not lost among the other unused keys.
  const hintedFirst = [...unused.filter(({ hint }) => hint), ...unused.filter(({ hint }) => !hint)];
  return [
    ...aligned([hasOverrides ? HEADINGS : HEADINGS.slice(0, -1), ...cells]),
    ...block('Not read:', hintedFirst.map(issueLine)),
    ...block('Given blank:', blankNamesIn(events, rows)),
    ...block('Optional files not found:', absentFiles),
  ].join('\n');
}

function absentFilesOf(source: Cursor): string[] {
  const cursors = placeAt(source)?.entries.map(({ cursor }) => cursor) ?? [source];
  const sources = cursors.reverse().map(sourceOf);
  return sources.flatMap(({ isAbsent, file }) => (isAbsent && file ? [file] : []));
}

// The result's type is spelled out, since a user's declarations could not name an unexported one.

/**
 * Reads as `source.read(spec)` does, and tells where each value came from and which keys nothing read.
 *
 * @example
 * const report = explain(config, { port: 'int' });
 * console.log(String(report));
 * listen(report.value.port);
 */
export function explain<const S extends Spec>(
  source: Extractor,
  spec: S,
  options?: ExplainOptions,
): {
  /** The result. It is not enumerable, so that logging the report shows no secret. */
  readonly value: Infer<S>;
  /** Each value that was read, in reading order. */
  readonly used: readonly {
    readonly path: Path;
    /** Such as `'app.yaml:2:9'`, `'APP_PORT'`, `'--port'` or `'default'`. */
    readonly origin: string;
    /** Of a number, boolean or enum member that is not secret, and with `showText` of other text. */
    readonly preview?: string;
    /** The origins of the values that lost. */
    readonly overrides: readonly string[];
  }[];
  /** An `unknown_key` issue for each key that nothing read. */
  readonly unused: readonly Issue[];
  /** A table for a terminal or a start-up log. */
  toString(): string;
} {
  const cursor = cursorOf(source);
  const recording = new Recording();
  const value = calledAs(explain, () => recording.read(cursor, spec) as Infer<S>);
  const rows = rowsOf(recording.events, options?.showText ?? false);
  const unused = unusedIn(cursor, recording, rows);
  const absentFiles = absentFilesOf(cursor);
  const report = {
    value,
    used: rows.map(({ used }) => used),
    unused,
    toString: () => tableOf(rows, unused, absentFiles, recording),
  };
  return Object.defineProperties(report, {
    value: { enumerable: false },
    toString: { enumerable: false },
  });
}
