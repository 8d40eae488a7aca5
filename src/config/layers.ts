// Builds a stack. See stack/read.ts for how one is read.

import { sourceOf, withSettings, withValue } from '../core/cursor.js';
import type { ExtractorOptions } from '../core/options.js';
import type { Answer, Cursor, Want } from '../core/types.js';
import { answerWith } from '../core/wants.js';
import { cursorOf, Extractor, wrap } from '../extractor.js';
import { rootOf, VARIABLES, type SourceOverrides } from '../sources/source.js';
import { throwInvalid } from '../utils/mistake.js';
import { hasKeys, kindOf } from '../utils/type-checks.js';
import { inputFor } from './schema-input.js';
import { trimPrefix } from './spelling.js';
import { enterPlace } from './stack/enter.js';
import { inheritSettings } from './stack/layer-settings.js';
import { entriesOf, Place } from './stack/place.js';
import { answerInStack } from './stack/read.js';
import { changeInStack, layerOf } from './stack/set-and-or.js';

/** Options of `layers`. */
interface LayersOptions extends ExtractorOptions {
  /** What the names of variables start with, such as `'APP'`. `''` says that there is none. */
  readonly prefix?: string | undefined;
}

function openInStack(at: Cursor, want: Want): Answer {
  if (want.need === 'schema') return answerWith(at, inputFor(at, want.schema));
  return answerInStack(at, want);
}

const STACK: SourceOverrides = {
  kind: 'stack',
  isLazy: true,
  open: openInStack,
  enter: enterPlace,
  change: changeInStack,
};

function cursorOfLayer(source: unknown, index: number): Cursor {
  // `cursorOf` throws a clear error for an Extractor from another copy of this package.
  if (source instanceof Extractor || hasKeys(cursorOf(source).value)) return layerOf(source);
  return throwInvalid(`layer ${index}: expected an Extractor or an object, got ${kindOf(source)}`);
}

/** `process.env` is a plain object. With a prefix, its prefixed names count as variables too. */
function variablesOf(source: unknown, prefix: unknown): Cursor[] {
  const { process } = globalThis as { process?: { env?: object } };
  return prefix && source === process?.env ? [rootOf(source, VARIABLES, undefined)] : [];
}

function prefixFor(cursors: readonly Cursor[], given: unknown): string | undefined {
  if (given === undefined) {
    return cursors.every((cursor) => sourceOf(cursor).kind === 'variables') ? '' : undefined;
  }
  return trimPrefix(given);
}

/**
 * Files, variables, arguments and objects as one value. The last layer that has a value wins, and
 * objects merge. Nothing is copied: each value is looked up when it is read.
 *
 * @example
 * const config = layers([fromFile('app.yaml'), fromEnv(), fromArgs()], { prefix: 'APP' });
 * config.at('server.port').int(); // --server-port, APP_SERVER_PORT, or the file's
 */
export function layers(sources: readonly object[], options?: LayersOptions): Extractor {
  if (kindOf(sources) !== 'array') throwInvalid('sources: layers takes an array');
  const cursors = sources.flatMap((source, index) => [
    cursorOfLayer(source, index),
    ...variablesOf(source, options?.prefix),
  ]);
  const prefix = prefixFor(cursors, options?.prefix);
  const root = rootOf(undefined, { ...STACK, secrets: new Set() }, options);
  const entries = cursors.reverse().flatMap((cursor) => entriesOf(cursor, prefix));
  // Coercion is applied now, since it decides what is blank. The key style can still change, so it
  // is applied when a value is read.
  const coercing = withSettings(root, { keys: undefined });
  const stacked = entries.map((entry) => inheritSettings(coercing, entry));
  return wrap(withValue(root, Place.of(stacked, prefix)));
}
