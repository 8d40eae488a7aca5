import type { Cursor } from '../cursor.js';
import { cursorOf } from '../extractor.js';
import { MAX_DEPTH } from '../navigation/children.js';
import type { ExtractorOptions } from '../options.js';
import { read } from '../specs/forms.js';
import type { Infer, Spec } from '../specs/types.js';
import { checkNames } from './check-names.js';
import { isContainer, MAX_NESTING } from './generate.js';
import { link } from './link.js';

/** Generated code knows nothing of a source's views, and does not count levels. */
function suitsGeneratedCode({ context, depth }: Cursor): boolean {
  return context.takesContainers && depth + MAX_NESTING < MAX_DEPTH;
}

/**
 * Generates a function that gives what `Extractor.for(input, options).read(spec)` gives, faster.
 * Given an Extractor it keeps its path and source, so it is itself a reader. Where generating code
 * is forbidden, it reads as `read` does.
 *
 * @example
 * const readUser = compile({ id: 'int', tags: ['string'] });
 * readUser(payload); // { id: number; tags: string[] }
 */
export function compile<const S extends Spec>(
  spec: S,
  options?: ExtractorOptions,
): (input: unknown) => Infer<S> {
  function readOther(input: unknown): unknown {
    const cursor = cursorOf(input, options);
    return compiled && suitsGeneratedCode(cursor)
      ? compiled.readCursor(cursor)
      : read(cursor, spec, compiled?.readInput ?? readOther);
  }
  checkNames(spec);
  const compiled = isContainer(spec)
    ? link(spec, cursorOf(undefined, options).context, readOther)
    : undefined;
  return (compiled?.readInput ?? readOther) as (input: unknown) => Infer<S>;
}
