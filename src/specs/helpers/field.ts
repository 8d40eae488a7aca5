import { pathIn } from '../../core/field-keys.js';
import { parsePath, type Path } from '../../utils/path.js';
import type { Recipe } from '../input/recipe.js';
import type { Present, Reader, Spec } from '../types.js';
import { helperSpec, type Around } from './wrap.js';

/**
 * As a value of a field map: reads `path`, written as for `at`, in the place of the key.
 *
 * @example
 * e.read({ createdAt: field('created_at', 'date'), team: field('org.team.name', 'string') });
 */
export function field<const S extends Spec, const P extends string | Path = string | Path>(
  path: P,
  spec: S,
): Around<S, Present<S>, ['field', Recipe<S>, P]>;
export function field(path: string | Path, spec: Spec): Reader {
  return helperSpec(
    { kind: 'field', inner: spec },
    { path: [...parsePath(path), ...(pathIn(spec) ?? [])] },
  );
}
