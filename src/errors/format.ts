import { formatPath } from '../base/path.js';
import type { ExtractorError } from './error.js';
import type { Issue } from './issue.js';
import { issueLine } from './line.js';

/** Options of `formatError`. */
interface FormatErrorOptions {
  /** Adds ANSI colours. Off by default. */
  readonly color?: boolean | undefined;
}

type Paint = (code: number, text: string) => string;

const BOLD = 1;
const DIM = 2;
const RED = 31;

/** The key and preview of an issue, set out like a line of the file, but made from the issue alone. */
function excerpt({ location, path, message, received, code }: Issue, paint: Paint): string[] {
  if (!location || code === 'syntax' || code === 'limit') return [];
  const key = formatPath(path.slice(-1));
  const lead = `, got ${received ?? ''} `;
  const at = received ? message.indexOf(lead) : -1;
  const value = at < 0 ? '' : message.slice(at + lead.length);
  const marked = value || key;
  if (!marked) return [];
  const before = value && key ? `${key}: ` : '';
  const number = String(location.line);
  return [
    `  ${paint(DIM, `${number} |`)} ${before}${marked}`,
    `  ${paint(DIM, `${' '.repeat(number.length)} |`)} ${' '.repeat(before.length)}${paint(RED, '^'.repeat(marked.length))}`,
  ];
}

/**
 * Lays an error out for a terminal. An issue with a location gets its line number and key, with
 * the value's preview underlined. Nothing else of the source is shown.
 */
export function formatError(error: ExtractorError, options: FormatErrorOptions = {}): string {
  const paint: Paint = (code, text) => (options.color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const blocks = error.issues.map((issue) =>
    [paint(BOLD, issueLine(issue)), ...excerpt(issue, paint)].join('\n'),
  );
  const count = error.issues.length > 1 ? error.message.split('\n', 1) : [];
  return [...count, ...blocks].join('\n\n');
}
