import type { Spec } from '../specs/types.js';
import type { Context, Cursor } from '../types.js';
import { generate, type Generated } from './generate.js';
import { RUNTIME } from './runtime.js';

type Read = (input: unknown) => unknown;

export interface Compiled {
  /** For any input. */
  readonly readInput: Read;
  /** For the state of an Extractor. */
  readonly readCursor: (cursor: Cursor) => unknown;
}

/** Set at the first refusal, since each attempt makes a browser report a violation. */
let isForbidden = false;

/**
 * The body stands twice, so that plain input pays for no test of its context or of being an
 * Extractor, which `accepts` turns away in any case.
 */
function sourceOf({ accepts, body, callers, constants }: Generated, context: Context): string {
  const finish = 'if (problems !== undefined) raiseProblems(c0, problems, readInput); return r0;';
  return `"use strict";
    const { ${Object.keys(RUNTIME).join()} } = runtime;
    const [${constants.map((_, index) => `k${index}`).join()}] = constants;
    const callers = [${callers}];
    function readInput(v0) {
      let proto, problems, r0, c0;
      if (!(${accepts})) return readOther(v0);
      const strict = ${String(!context.coerce)}, exact = false;
      ${body}
      ${finish}
    }
    function readCursor(c0) {
      const { value: v0, context } = c0;
      let proto, problems, r0;
      if (!(${accepts})) return read(c0, spec, readInput);
      const strict = !context.coerce, exact = context.settings.exact;
      ${body}
      ${finish}
    }
    return { readInput, readCursor };`;
}

/**
 * Turns a spec into functions for one style of keys, unless generating code is forbidden here. `readOther`
 * gets any input that is no plain array or object.
 */
export function link(spec: Spec, context: Context, readOther: Read): Compiled | undefined {
  const generated = generate(spec, context.settings.keys ?? false);
  if (isForbidden) return undefined;
  const scope = { runtime: RUNTIME, constants: generated.constants, context, readOther, spec };
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this entry point exists to generate code
    const make = new Function(...Object.keys(scope), sourceOf(generated, context));
    return (make as (...values: unknown[]) => Compiled)(...Object.values(scope));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    isForbidden = true;
    return undefined;
  }
}
