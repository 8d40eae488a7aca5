import { rootCursor, withOptions, withSource } from '../core/cursor.js';
import type { CoerceOptions, ExtractorOptions } from '../core/options.js';
import type { Cursor, Source } from '../core/types.js';
import { throwProblem } from '../errors/throw.js';
import { throwInvalid } from '../utils/mistake.js';
import { printable } from '../utils/text.js';
import { isString } from '../utils/type-checks.js';

/** How a source differs from plain data. */
export type SourceOverrides = Partial<Source>;

/** Makes messages name the file, as in `port in app.yaml`. */
export function fileOverrides(name: string): SourceOverrides {
  const file = printable(name);
  return { file, label: (path) => `${path} in ${file}` };
}

/** Coercion for text-only sources. It does not trim: spaces may matter in a password or prefix. */
export const COERCE_WITHOUT_TRIM: CoerceOptions = { trim: false };

/** Kubernetes gives each pod a variable such as `APP_PORT=tcp://10.0.0.7:80` for each service. */
function adviseOnServiceLink(value: unknown, _: string, { key }: Cursor): string | undefined {
  const service = /^(\w{1,63})_PORT$/.exec(String(key))?.[1]?.toLowerCase().replaceAll('_', '-');
  if (!service || !isString(value) || !/^(?:tcp|udp|sctp):\/\/\S+:\d+$/.test(value)) {
    return undefined;
  }
  return `Kubernetes sets this for a service named ${service}: use another name, or set enableServiceLinks to false`;
}

/** The overrides shared by sources of environment variables. */
export const VARIABLES = {
  kind: 'variables',
  coerce: COERCE_WITHOUT_TRIM,
  hint: adviseOnServiceLink,
} satisfies SourceOverrides;

export function processEnv(): object {
  return (
    (globalThis as { process?: { env?: object } }).process?.env ??
    throwInvalid('call: this runtime has no process.env')
  );
}

/** The root cursor of a source. The user's options take precedence over the source's defaults. */
export function rootOf(
  value: unknown,
  source: SourceOverrides,
  options?: ExtractorOptions,
): Cursor {
  const root = withSource(rootCursor(value), source);
  return options ? withOptions(root, options) : root;
}

/** The data for a name that may repeat: `[]` gives `undefined`, `[a]` gives `a`, `[a, b]` stays. */
export function oneOrMany(values: readonly unknown[]): unknown {
  return values.length > 1 ? values : values[0];
}

/** A parse error at an offset. `readText` turns it into an issue with a line and column. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
    readonly code: 'syntax' | 'limit' | 'type' = 'syntax',
  ) {
    super(message);
  }
}

/** Throws an issue about the input as a whole. */
export function reject(
  code: 'syntax' | 'limit' | 'type',
  message: string,
  options: ExtractorOptions | undefined,
  source: SourceOverrides = {},
): never {
  return throwProblem({ cursor: rootOf(undefined, source, options), code, message });
}
