import { throwInvalid } from '../../utils/mistake.js';
import { quote } from '../../utils/text.js';
import { isPlainObject, isString } from '../../utils/type-checks.js';
import type { Recipe } from '../input/recipe.js';
import { refuseEarlyMistake, type Notes, type Read } from '../node.js';
import { readInner, readSpec } from '../read.js';
import type { Present, Reader, Spec } from '../types.js';
import { optional } from './optional.js';
import { helperSpec, isOptionalSpec, type Around } from './wrap.js';

function notesOf(given: string | Notes): Notes {
  if (isString(given)) return { description: given };
  if (!isPlainObject(given)) throwInvalid('notes: described takes a text or an object');
  const { description, name, examples, deprecated, input, output, ...others } = given as Notes;
  for (const other of Object.keys(others)) {
    throwInvalid(
      `note ${other}: described takes description, name, examples, deprecated, input and output`,
    );
  }
  if (name !== undefined && !/^[\w.-]+$/.test(name)) {
    throwInvalid(`name ${quote(name)}: use letters, digits, "_", "." and "-"`);
  }
  if (output !== undefined) refuseEarlyMistake(output);
  return { description, name, examples, deprecated, input, output };
}

/**
 * Reads the value by `input`, and then by `spec`. Descriptions and `InferInput` go by `input`.
 *
 * @example
 * const link = described((e) => new URL(e.string()), { input: the.string(url()) });
 */
export function described<const S extends Spec, const I extends Spec>(
  spec: S,
  notes: Notes & { readonly input: I },
): Around<S, Present<S>, ['described', Recipe<S>, Recipe<I>]>;
/**
 * Reads as `spec` does, and gives `toJsonSchema`, `envExample` and `helpText` something to say of it.
 *
 * @example
 * const city = described('string', 'The name of a city');
 */
export function described<const S extends Spec>(
  spec: S,
  notes: string | Notes,
): Around<S, Present<S>, Recipe<S>>;
export function described(spec: Spec, given: string | Notes): Reader {
  const notes = notesOf(given);
  if (notes.input === undefined) return helperSpec({ kind: 'described', inner: spec, notes });

  refuseEarlyMistake(notes.input);
  const input = isOptionalSpec(spec) ? optional(notes.input) : notes.input;
  const read: Read = (cursor, problems) => {
    const before = problems.length;
    readSpec(cursor, input, problems);
    return problems.length === before ? readInner(cursor, spec, problems) : undefined;
  };
  return helperSpec(
    { kind: 'described', inner: spec, notes: { ...notes, input } },
    { read, fastPath: undefined },
  );
}
