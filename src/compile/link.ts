// Turns generated code into functions.

import type { Context } from '../core/types.js';
import { nodeOf, type Read } from '../specs/node.js';
import type { Spec } from '../specs/types.js';
import { specCode, valueCode } from './generate.js';
import { Program } from './program.js';
import { RUNTIME } from './runtime.js';
import type { Exits, Slot } from './slot.js';

type Separate = (spec: Spec) => Spec;

/** Set at the first refusal, since each attempt makes a browser report a violation. */
let isForbidden = false;

/** The function that some code declares as `main`, unless generating code is forbidden here. */
function link({ constants, callers }: Program, main: string): unknown {
  if (isForbidden) return undefined;
  const source = `"use strict";
    const { ${Object.keys(RUNTIME).join()} } = runtime;
    ${constants.map((_, index) => `const k${index} = constants[${index}];`).join(' ')}
    const callers = [${callers.join(',\n')}];
    ${main}
    return main;`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this entry point exists to generate code
    const make = new Function('runtime', 'constants', source);
    return (make as (...values: unknown[]) => unknown)(RUNTIME, constants);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    isForbidden = true;
    return undefined;
  }
}

function rootSlot(sample: Context, cursor: string, exits?: Exits): Slot {
  return {
    value: 'v0',
    result: 'r0',
    nesting: 0,
    cursor,
    origin: undefined,
    sample,
    tags: [],
    exits,
    isOnTrial: false,
  };
}

/** A function that reads a cursor in a context like `sample`, and adds to its caller's problems. */
export function linkForCursor(spec: Spec, sample: Context, separate: Separate): Read | undefined {
  const program = new Program(separate, 'return undefined');
  const body = specCode(program, spec, rootSlot(sample, 'c0'));
  return link(
    program,
    `function main(c0, problems) { const v0 = c0.value; let proto, r0; ${body} return r0; }`,
  ) as Read | undefined;
}

/**
 * A function for plain input, which makes no cursor and no list of problems until it needs one.
 * `readOther` gets any input whose top it cannot read, such as an Extractor.
 */
export function linkForInput(
  spec: Spec,
  context: Context,
  separate: Separate,
  readOther: (input: unknown) => unknown,
): typeof readOther | undefined {
  const program = new Program(separate, 'break read');
  const leave = `return ${program.constant(readOther)}(v0);`;
  const cursor = `(c0 ??= rootCursor(v0, ${program.constant(context)}))`;
  const body = valueCode(
    program,
    spec,
    rootSlot(context, cursor, { refused: leave, unsure: leave }),
  );
  const main = `function main(v0) {
    let proto, problems, r0, c0;
    read: { ${body} }
    if (problems === undefined || problems.length === 0) return r0;
    throw toThrow(c0, withSecretsHidden(c0, ${program.constant(nodeOf(spec))}, problems), main);
  }`;
  return link(program, main) as typeof readOther | undefined;
}
