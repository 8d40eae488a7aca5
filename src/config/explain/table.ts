import { issueLine, pathLabel } from '../../errors/issue-line.js';
import type { Issue } from '../../errors/issue.js';
import { blanksFor } from '../../utils/text-width.js';
import type { Row } from './used.js';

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

function cellsOf({ used: { path, preview, origin, overrides }, isSecret }: Row): string[] {
  return [
    pathLabel(path) || '(all)',
    preview ?? (isSecret ? '***' : '…'),
    origin,
    overrides.join(', '),
  ];
}

function block(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : [];
}

/** The report for a terminal or a log. */
export function tableOf(
  rows: readonly Row[],
  unused: readonly Issue[],
  absentFiles: readonly string[],
): string {
  const hasOverrides = rows.some(({ used }) => used.overrides.length > 0);
  // A likely typo should not drown among keys that are merely of no interest.
  const hintedFirst = [...unused.filter(({ hint }) => hint), ...unused.filter(({ hint }) => !hint)];
  return [
    ...aligned([hasOverrides ? HEADINGS : HEADINGS.slice(0, -1), ...rows.map(cellsOf)]),
    ...block('Not read:', hintedFirst.map(issueLine)),
    ...block('Optional files not found:', absentFiles),
  ].join('\n');
}
