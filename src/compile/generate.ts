// Generates code for the common case: plain objects, arrays, scalars that a fast path takes, and calls of
// readers. Any other value is handed to the interpreter, so results and messages are those of `read`.

import { pathIn } from '../core/field-keys.js';
import type { FastPath } from '../guards/guard.js';
import { isOptionalSpec } from '../specs/helpers/wrap.js';
import { FIELD_ALONE, throwMistake } from '../specs/mistakes.js';
import { attachedTo, fastPathOf, nodeOf, type HelperNode } from '../specs/node.js';
import { traitsOf } from '../specs/traits.js';
import type { FieldMap, Reader, Spec } from '../specs/types.js';
import { chainCode } from './chains.js';
import { fieldsCode, ifContainer } from './containers.js';
import { COUNT, PROBLEMS, type Program } from './program.js';
import { isStrict, type Exits, type Slot } from './slot.js';

/** What to do with a value that the code does not read itself: by default, to interpret the spec. */
export function missesOf(program: Program, spec: Spec, slot: Slot): Exits {
  const unsure = program.interpret(spec, slot);
  return slot.exits ?? { refused: unsure, unsure };
}

/** Under coercion, that of the `inner` spec too, blank text may stand for `null`. The interpreter decides that. */
export function unlessBlank(slot: Slot, code: string, miss: Exits, inner?: Spec): string {
  return isStrict(slot) && !(inner && traitsOf(inner).mayCoerce)
    ? `{ ${code} }`
    : `if (isBlank(${slot.value})) { ${miss.unsure} } else { ${code} }`;
}

/** A default that the fast path takes is read once, now. A Date is mutable, so results may not share one. */
export function defaultCode(
  program: Program,
  fastPath: FastPath | undefined,
  slot: Slot,
  miss: Exits,
): string {
  const known = fastPath?.(undefined, slot.sample);
  return known === undefined || known instanceof Date
    ? miss.unsure
    : `${slot.result} = ${program.constant(known)};`;
}

/** Runs `code`, and then `more` if that has added no problem. */
export function thenIfGood(program: Program, code: string, more: string): string {
  const before = `before${program.nextId()}`;
  return `const ${before} = ${COUNT}; { ${code} } if (${COUNT} === ${before}) { ${more} }`;
}

/** Does what `callReader` does, through a small function for just this reader: see `invoke` in runtime.ts. */
function readerCode(program: Program, reader: Reader, slot: Slot): string {
  const { value, result, cursor, origin } = slot;
  if (slot.exits || !origin) return program.interpret(reader, slot);
  const self = program.constant(reader);
  const caller = `(parent, key, value) => ${self}(wrap(cursorBelow(parent, key, value, ${origin.fieldMap})))`;
  return `enterReader();
    try {
      ${result} = invoke(callers[${program.callers.push(caller) - 1}], ${origin.parent}, ${origin.key}, ${value});
      if (isLibraryRule(${result})) refuseRuleMaker(${cursor}, ${self}, ${result});
    }
    catch (thrown) { gatherThrown(${cursor}, thrown, ${PROBLEMS}); }
    finally { leaveReader(); }
    if (problems !== undefined && !isBelowMaxIssues(c0, problems)) ${program.stop};`;
}

function fieldMapCode(program: Program, fields: FieldMap, slot: Slot): string {
  if (program.ancestors.has(fields) || !program.hasRoomAt(slot)) {
    return program.interpret(program.separate(fields), slot);
  }
  return ifContainer(
    'fields',
    slot,
    fieldsCode(program, fields, slot),
    missesOf(program, fields, slot),
  );
}

/** Reads a value by a spec whose `field` path has been followed. The result may be `LEFT_OUT`. */
export function specCode(program: Program, spec: Spec, slot: Slot): string {
  const { value, result, cursor } = slot;
  const node = nodeOf(spec);
  const miss = (): Exits => missesOf(program, spec, slot);
  const inner = (helper: HelperNode): string => specCode(program, helper.inner, slot);
  // Only the interpreter checks the source, which it does for an absent value too.
  if (attachedTo(spec)?.checkSource) return miss().unsure;
  switch (node.kind) {
    case 'step':
    case 'guard':
    case 'list':
    case 'record':
    case 'tuple':
    case 'oneOf':
    case 'match':
    case 'read':
    case 'convert':
    case 'value':
    case 'lazy':
      return chainCode(program, node, slot);
    case 'fields':
      return fieldMapCode(program, node.fields, slot);
    case 'reader':
      return readerCode(program, node.reader, slot);
    case 'field':
      return inner(node);
    case 'optional':
      return `if (${value} === undefined) ${result} = LEFT_OUT; else ${unlessBlank(slot, inner(node), miss(), spec)}`;
    case 'nullable':
      return `if (${value} === null) ${result} = null;
        else if (${value} === undefined) { ${isOptionalSpec(spec) ? miss().unsure : miss().refused} }
        else ${unlessBlank(slot, inner(node), miss(), spec)}`;
    case 'defaulted':
      return `if (${value} === undefined) { ${defaultCode(program, fastPathOf(spec), slot, miss())} }
        else ${unlessBlank(slot, inner(node), miss(), spec)}`;
    case 'refine': {
      if (slot.isOnTrial || !node.runChecks) return miss().unsure;
      const checks = program.gather(
        `${program.constant(node.runChecks)}(${cursor}, ${result}, ${PROBLEMS})`,
      );
      return thenIfGood(program, inner(node), `if (${result} !== LEFT_OUT) { ${checks} }`);
    }
    case 'compiled':
      return node.options ? miss().unsure : inner(node);
    case 'described':
      return node.notes.input ? miss().unsure : inner(node);
    case 'custom':
    case 'schema':
    case 'ownSchema':
    case 'mistake':
      return miss().unsure;
  }
}

/** Reads a value that is no field, and so cannot be left out. */
export function valueCode(program: Program, spec: Spec, slot: Slot): string {
  if (pathIn(spec)) throwMistake(FIELD_ALONE, []);
  const code = specCode(program, spec, slot);
  return isOptionalSpec(spec)
    ? `{ ${code} } if (${slot.result} === LEFT_OUT) ${slot.result} = undefined;`
    : code;
}
