import { blanksFor } from '../utils/text-width.js';
import type { ExtractorError } from './error.js';
import { frames, type Frame } from './frame.js';
import { issueLine } from './issue-line.js';

/** Options of `formatError`. */
interface FormatErrorOptions {
  /** Adds ANSI colours. Off by default. */
  readonly color?: boolean | undefined;
}

type Paint = (code: number, text: string) => string;

const BOLD = 1;
const DIM = 2;
const RED = 31;

function frameLines(frame: Frame | undefined, paint: Paint): string[] {
  if (!frame) return [];
  const { line, before, marked, after } = frame;
  const number = String(line);
  const carets = '^'.repeat(Math.max(1, blanksFor(marked).length));
  return [
    `  ${paint(DIM, `${number} |`)} ${before}${marked}${after}`,
    `  ${paint(DIM, `${blanksFor(number)} |`)} ${blanksFor(before)}${paint(RED, carets)}`,
  ];
}

/**
 * Lays an error out for a terminal. An issue in a text gets its line as written, from the key to the
 * end of the value, or the key alone where the value may not be shown. All else becomes `…`.
 */
export function formatError(error: ExtractorError, options: FormatErrorOptions = {}): string {
  const paint: Paint = (code, text) => (options.color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const blocks = error.issues.map((issue) =>
    [paint(BOLD, issueLine(issue)), ...frameLines(frames.get(issue), paint)].join('\n'),
  );
  const count = error.issues.length > 1 ? error.message.split('\n', 1) : [];
  return [...count, ...blocks].join('\n\n');
}
