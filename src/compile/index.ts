import { withValue, type Cursor } from '../cursor.js';
import { settle } from '../errors/problem.js';
import { cursorOf } from '../extractor.js';
import type { ExtractorOptions } from '../options.js';
import { read } from '../specs/forms.js';
import { readSpec, reportUnknownKeys } from '../specs/read.js';
import type { Infer, Spec } from '../specs/types.js';
import { childCursor, MAX_DEPTH } from '../values/children.js';
import { isBool, isInt, isNumber, isString } from '../values/guards.js';
import { childOf } from '../values/kind.js';
import { containerKind, generate, MAX_NESTING } from './generate.js';

interface Compiled {
  /** For any input. */
  readonly entry: (input: unknown) => unknown;
  /** For the state of an Extractor. */
  readonly run: (cursor: Cursor) => unknown;
}

/** What generated code calls by name. */
const HELPERS = {
  childCursor,
  childOf,
  isBool,
  isInt,
  isNumber,
  isString,
  read,
  readSpec,
  reportUnknownKeys,
  settle,
  withValue,
};

/** Set at the first refusal, since each attempt makes a browser report a violation. */
let isForbidden = false;

function load(spec: Spec, blank: Cursor, other: (input: unknown) => unknown): Compiled | undefined {
  const { accepts, body, constants } = generate(spec);
  if (isForbidden) return undefined;
  const runtime = { constants, blank, other, spec, ...HELPERS };
  // The body stands twice, so that plain input pays for no test of its context or of being an
  // Extractor, which `accepts` turns away in any case.
  const { coerce } = blank.context;
  const source = `"use strict";
    const context = blank.context;
    return {
      entry(v0) {
        let proto, problems, r0, c0;
        if (!(${accepts})) return other(v0);
        const bare = ${String(!coerce)}, exact = false;
        ${body}
        return problems === undefined ? r0 : settle(c0, problems, r0);
      },
      run(c0) {
        const { value: v0, context } = c0;
        let proto, problems, r0;
        if (!(${accepts})) return read(c0, spec);
        const bare = !context.coerce, exact = context.exact;
        ${body}
        return problems === undefined ? r0 : settle(c0, problems, r0);
      },
    };`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this entry exists to generate code
    const link = new Function(...Object.keys(runtime), source) as (
      ...values: unknown[]
    ) => Compiled;
    return link(...(Object.values(runtime) as unknown[]));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    isForbidden = true;
    return undefined;
  }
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
  const other = (input: unknown): unknown => {
    const cursor = cursorOf(input, options);
    // Generated code knows nothing of a format's views, and does not count levels.
    const fits = compiled && !cursor.context.view && cursor.depth + MAX_NESTING < MAX_DEPTH;
    return fits ? compiled.run(cursor) : read(cursor, spec);
  };
  const compiled = containerKind(spec) && load(spec, cursorOf(undefined, options), other);
  return (compiled?.entry ?? other) as (input: unknown) => Infer<S>;
}
