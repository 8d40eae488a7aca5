import { hasKeys, isString, kindOf } from '../base/kind.js';
import { throwInvalid } from '../base/mistake.js';
import { asIndex } from '../base/path.js';
import { withSettings, withValue, type Cursor } from '../cursor.js';
import { cursorOf, Extractor, wrap } from '../extractor.js';
import type { Resolver } from '../hooks.js';
import type { ExtractorOptions } from '../options.js';
import { rootOf } from '../sources/source.js';
import { inputFor } from './schema-input.js';
import { answerInStack } from './stack/answers.js';
import { layerOf, orInStack, writeInStack } from './stack/changes.js';
import { mounted } from './stack/mount.js';
import { plainListOf } from './stack/offers.js';
import { entriesOf, placeAt, StackPlace } from './stack/place.js';
import { within } from './stack/settings.js';

/** Options of `layers`. */
interface LayersOptions extends ExtractorOptions {
  /** What the names of variables start with, such as `'APP'`. `''` says that there is none. */
  readonly prefix?: string | undefined;
}

const STACK: Resolver = {
  answer: answerInStack,
  forSchema: inputFor,
  or: orInStack,
  write: writeInStack,
  childOf(cursor, key, name) {
    const place = placeAt(cursor);
    const list =
      place && typeof asIndex(key) === 'number'
        ? plainListOf(place.winner('container'))
        : undefined;
    return list ? place?.item(list, key) : place?.child(key, name);
  },
  partsOf(cursor) {
    const holder = answerInStack(cursor, 'fields');
    return (
      placeAt(holder)
        ?.sections.reverse()
        .map((entry) => mounted(cursor, { entry, cursor: entry.cursor })) ?? [holder]
    );
  },
  probe(cursor) {
    const place = placeAt(cursor);
    if (!place?.isTentative || cursor.depth === 0) return undefined;
    const { found } = place;
    return () => place.found > found;
  },
};

function cursorOfLayer(source: unknown, index: number): Cursor {
  // `cursorOf` names an Extractor of another copy of this package.
  if (source instanceof Extractor || hasKeys(cursorOf(source).value)) return layerOf(source);
  return throwInvalid(`layer ${index}: expected an Extractor or an object, got ${kindOf(source)}`);
}

function prefixFor(cursors: readonly Cursor[], given: unknown): string | undefined {
  if (given === undefined) {
    return cursors.every(({ context }) => context.source.kind === 'variables') ? '' : undefined;
  }
  if (!isString(given)) throwInvalid(`prefix: expected a string, got ${kindOf(given)}`);
  return given.replace(/(?<!_)_+$/, '');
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
  const cursors = sources.map(cursorOfLayer);
  const prefix = prefixFor(cursors, options?.prefix);
  const root = rootOf(undefined, { kind: 'stack', resolver: STACK, secrets: new Set() }, options);
  const entries = cursors.reverse().flatMap((cursor) => entriesOf(cursor, prefix));
  // The stack's coercion decides what is blank. Its other settings can still change, and apply later.
  const coercing = withSettings(root, { keys: undefined });
  const stacked = entries.map((entry) => within(coercing, entry));
  return wrap(withValue(root, new StackPlace(stacked, prefix)));
}
