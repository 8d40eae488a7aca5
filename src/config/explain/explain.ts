import { sourceOf } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import type { Issue } from '../../errors/issue.js';
import { calledAs } from '../../errors/throw.js';
import { cursorOf, type Extractor } from '../../extractor.js';
import { Recording } from '../../specs/recording.js';
import type { Infer, Spec } from '../../specs/types.js';
import type { Path } from '../../utils/path.js';
import { placeAt } from '../stack/place.js';
import { tableOf } from './table.js';
import { unusedIn } from './unused.js';
import { rowsOf } from './used.js';

/** Options of `explain`. */
interface ExplainOptions {
  /** Previews text too. It is off, since a log is no place for a secret under an innocent key. */
  readonly showText?: boolean | undefined;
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
    toString: () => tableOf(rows, unused, absentFiles),
  };
  return Object.defineProperties(report, {
    value: { enumerable: false },
    toString: { enumerable: false },
  });
}
