import { PLAN } from '../base/field-keys.js';
import { withOptions } from '../cursor.js';
import { cursorOf } from '../extractor.js';
import { calledAs } from '../failures/raise.js';
import { MAX_DEPTH } from '../navigation/children.js';
import type { ExtractorOptions } from '../options.js';
import { readInner, takeOver } from '../specs/helpers/helper.js';
import { innermostPlan, type Helper } from '../specs/plan.js';
import { read } from '../specs/read.js';
import { callReader } from '../specs/readers.js';
import type { Infer, Spec } from '../specs/types.js';
import type { Cursor } from '../types.js';
import { checkSpec } from './check-spec.js';
import { isContainer, MAX_NESTING } from './generate.js';
import { link, type Compiled } from './link.js';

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
  checkSpec(spec);
  const { context } = cursorOf(undefined, options);
  const compiled = isContainer(innermostPlan(spec)) ? link(spec, context, readOther) : undefined;
  /** An Extractor may bring another style of keys, which needs other code. */
  const byStyle = new Map([[context.settings.keys ?? false, compiled]]);

  function compiledFor(cursor: Cursor): Compiled | undefined {
    const keys = cursor.context.settings.keys ?? false;
    if (compiled && !byStyle.has(keys)) {
      byStyle.set(keys, link(spec, cursorOf(undefined, { ...options, keys }).context, readOther));
    }
    return byStyle.get(keys);
  }

  function readOther(input: unknown): unknown {
    const cursor = cursorOf(input, options);
    const callee = compiled?.readInput ?? readOther;
    const code = suitsGeneratedCode(cursor) ? compiledFor(cursor) : undefined;
    if (!code) return read(cursor, spec, callee);
    return code === compiled
      ? code.readCursor(cursor)
      : calledAs(callee, () => code.readCursor(cursor));
  }

  const readInput = compiled?.readInput ?? readOther;
  const taken = takeOver(spec);
  const helper: Helper = {
    ...taken,
    kind: 'compiled',
    usualName: undefined,
    // Only a helper's own `read` can leave a value out.
    read: (cursor, problems) =>
      taken.isOptional
        ? readInner(options ? withOptions(cursor, options) : cursor, spec, problems)
        : callReader(cursor, readInput, problems),
  };
  return Object.assign(readInput as (input: unknown) => Infer<S>, { [PLAN]: helper });
}
