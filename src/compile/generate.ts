// Writes code for the usual case: plain objects, arrays, usual scalars and calls of readers. Every
// other value goes to the interpreter where it is met, so results and messages are those of `read`.

import { NO_RULES } from '../guards/check.js';
import { FIELD_ALONE, throwMistake } from '../specs/mistakes.js';
import { carriedPlan, planOf, type Helper, type Plan } from '../specs/node.js';
import type { Reader, Spec } from '../specs/types.js';
import { chainCode } from './chains.js';
import { fieldsCode, ifContainer, listCode } from './containers.js';
import { guardCode } from './guards.js';
import { COUNT, PROBLEMS, type Program } from './program.js';
import { isStrict, type Exits, type Slot } from './slot.js';

export function missesOf(program: Program, spec: Spec, slot: Slot): Exits {
  const unsure = program.interpret(spec, slot);
  return slot.exits ?? { refused: unsure, unsure };
}

/** Under coercion, blank text may stand for `null`, which is the interpreter's to decide. */
export function unlessBlank(slot: Slot, code: string, miss: Exits): string {
  return isStrict(slot)
    ? `{ ${code} }`
    : `if (isBlank(${slot.value})) { ${miss.unsure} } else { ${code} }`;
}

/** Runs `code`, and then `more` if that has added no problem. */
export function thenIfGood(program: Program, code: string, more: string): string {
  const before = `before${program.nextId()}`;
  return `const ${before} = ${COUNT}; { ${code} } if (${COUNT} === ${before}) { ${more} }`;
}

/** What `callReader` does, through a caller of the reader's own: see `invoke`. */
function readerCode(program: Program, reader: Reader, slot: Slot): string {
  const { value, result, cursor, origin } = slot;
  if (slot.exits || !origin) return program.interpret(reader, slot);
  const self = program.constant(reader);
  const caller = `(parent, key, value) => ${self}(wrap(cursorBelow(parent, key, value, ${origin.fieldMap})))`;
  return `enterReader();
    try {
      ${result} = invoke(callers[${program.callers.push(caller) - 1}], ${origin.parent}, ${origin.key}, ${value});
      if (isMadeRule(${result})) refuseRuleMaker(${cursor}, ${self}, ${result});
    }
    catch (thrown) { gatherThrown(${cursor}, thrown, ${PROBLEMS}); }
    finally { leaveReader(); }
    if (problems !== undefined && !hasRoom(c0, problems)) ${program.stop};`;
}

function containerCode(
  program: Program,
  spec: Spec,
  plan: Extract<Plan, { kind: 'list' | 'fields' }>,
  slot: Slot,
): string {
  if (program.ancestors.has(spec) || !program.hasRoomAt(slot)) {
    return program.interpret(program.separate(spec), slot);
  }
  const code =
    plan.kind === 'list'
      ? listCode(program, plan.item, slot)
      : fieldsCode(program, plan.fields, slot);
  return ifContainer(plan.kind, slot, code, missesOf(program, spec, slot));
}

/** Reads a value by a spec whose path has been followed. The result may be `LEFT_OUT`. */
export function specCode(program: Program, spec: Spec, slot: Slot): string {
  const { value, result, cursor } = slot;
  const plan = planOf(spec);
  const miss = (): Exits => missesOf(program, spec, slot);
  const inner = ({ inner: within }: Helper): string => specCode(program, within, slot);
  switch (plan.kind) {
    case 'guard': {
      const { refused, unsure } = miss();
      const end = { ...plan, rules: NO_RULES, orNull: plan.form !== 'plain' };
      return guardCode(program, end, slot, {
        refused: plan.form === 'try' ? unsure : refused,
        unsure,
      });
    }
    case 'list':
    case 'fields':
      return containerCode(program, spec, plan, slot);
    case 'reader':
      return readerCode(program, plan.reader, slot);
    case 'chain':
      return chainCode(program, plan, slot);
    case 'field':
      return inner(plan);
    case 'optional':
      return `if (${value} === undefined) ${result} = LEFT_OUT; else ${unlessBlank(slot, inner(plan), miss())}`;
    case 'nullable':
      return `if (${value} === null) ${result} = null;
        else if (${value} === undefined) { ${plan.isOptional ? miss().unsure : miss().refused} }
        else ${unlessBlank(slot, inner(plan), miss())}`;
    case 'refine': {
      if (slot.isOnTrial || !plan.judge) return miss().unsure;
      const judge = program.gather(
        `${program.constant(plan)}.judge(${cursor}, ${result}, ${PROBLEMS})`,
      );
      return thenIfGood(program, inner(plan), `if (${result} !== LEFT_OUT) { ${judge} }`);
    }
    case 'compiled':
      return plan.options ? miss().unsure : inner(plan);
    case 'described':
      return plan.notes.input ? miss().unsure : inner(plan);
    case 'schema':
    case 'mistake':
      return miss().unsure;
  }
}

/** Reads a value that is no field, and so cannot be left out. */
export function valueCode(program: Program, spec: Spec, slot: Slot): string {
  const plan = carriedPlan(spec);
  if (plan?.path) throwMistake(FIELD_ALONE, []);
  const code = specCode(program, spec, slot);
  return plan?.isOptional
    ? `{ ${code} } if (${slot.result} === LEFT_OUT) ${slot.result} = undefined;`
    : code;
}
