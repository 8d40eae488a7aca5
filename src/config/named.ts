import type { Cursor } from '../core/types.js';
import { helperSpec } from '../specs/helpers/wrap.js';
import type { Recipe, TypedReader } from '../specs/input/recipe.js';
import type { OwnNames } from '../specs/node.js';
import type { IsOptional, Present, Reader, Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { isPlainObject, isString } from '../utils/type-checks.js';
import { hasFlatNames } from './stack/flat-names.js';
import { normalizeWord } from './stack/name-trie.js';

/** Options of `named`. What is left out stays derived from the path. */
export interface NamedOptions {
  /** The whole name, such as `DATABASE_URL`. The stack's prefix is not added. */
  readonly variable?: string | readonly string[] | undefined;
  /** Without its dashes, such as `port` or `p`. */
  readonly option?: string | readonly string[] | undefined;
}

/** The type that `described` gives. Shared between two entries, its alias could not be named in a user's declarations. */
type Named<S> =
  IsOptional<S> extends true
    ? TypedReader<Present<S> | undefined, Recipe<S>> & {
        readonly '~optional': { readonly value: Present<S> };
      }
    : TypedReader<Present<S>, Recipe<S>>;

function namesIn(given: unknown, what: string): string[] {
  const names = [given].flat().map((name) => (isString(name) ? name.replace(/^-+/, '') : ''));
  if (names.length === 0 || names.some((name) => !normalizeWord(name) || /[\s=]/.test(name))) {
    throwInvalid(`${what}: named takes a name or a list of names`);
  }
  return names;
}

function refuseBareNames(cursor: Cursor): void {
  if (hasFlatNames(cursor) && !cursor.context.settings.mount) {
    throwInvalid('source: named needs a stack; wrap the variables or options in layers([…])');
  }
}

/**
 * Gives a setting its own variable or option, in the place of the one that a stack derives from its path.
 * Files are read as before.
 *
 * @example
 * const port = named(defaulted('int', 80), { variable: 'PORT', option: ['port', 'p'] });
 */
export function named<const S extends Spec>(spec: S, names: NamedOptions): Named<S>;
export function named(spec: Spec, given: NamedOptions): Reader {
  if (!isPlainObject(given)) throwInvalid('names: named takes { variable, option }');
  const { variable, option, ...others } = given;
  for (const other of Object.keys(others)) {
    throwInvalid(`${other}: named takes variable and option`);
  }
  const names: OwnNames = {
    ...(variable !== undefined && { variable: namesIn(variable, 'variable') }),
    ...(option !== undefined && { option: namesIn(option, 'option') }),
  };
  return helperSpec(
    { kind: 'described', inner: spec, notes: {}, names },
    { checkSource: refuseBareNames },
  );
}
