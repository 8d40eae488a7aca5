// The code for chains of `the`.

import { rootCursor } from '../core/cursor.js';
import { fastString } from '../guards/fast-paths.js';
import type { Match } from '../specs/match.js';
import { planOf, type Chain, type End, type Step } from '../specs/node.js';
import { areBuiltIn, usualAfterStep, usualOfEnd } from '../specs/the/fast-paths.js';
import { applyStep, chainSpec, mapSpecs } from '../specs/the/read.js';
import type { Spec } from '../specs/types.js';
import { childValue, fieldsCode, ifContainer, listCode } from './containers.js';
import { missesOf, thenIfGood, unlessBlank, valueCode } from './generate.js';
import { guardCode, rulesTest } from './guards.js';
import { PROBLEMS, type Program } from './program.js';
import type { Exits, Slot } from './slot.js';

/** The same value under another cursor, which `change` makes of the slot's own. */
function deriveSlot(
  program: Program,
  slot: Slot,
  change: (cursor: string) => string,
): [declaration: string, slot: Slot] {
  const name = `c${program.nextId()}`;
  return [
    `let ${name};`,
    { ...slot, cursor: `(${name} ??= ${change(slot.cursor)})`, origin: undefined },
  ];
}

function listEndCode(
  program: Program,
  { item, rules }: Extract<End, { kind: 'list' }>,
  slot: Slot,
  miss: Exits,
): string {
  if (!areBuiltIn(rules)) return miss.unsure;
  const items = listCode(program, item, slot);
  if (rules.length === 0) return ifContainer('list', slot, items, miss);
  const ifBroken = slot.isOnTrial
    ? miss.refused
    : program.gather(
        `checkRules(${slot.cursor}, ${slot.result}, ${program.constant(rules)}, ${PROBLEMS})`,
      );
  const judge = `if (!(${rulesTest(program, rules, slot.result, 'list')})) { ${ifBroken} }`;
  return ifContainer('list', slot, thenIfGood(program, items, judge), miss);
}

/** Tries each alternative in code that has no effects. Only if none fits are they read for their issues. */
function oneOfCode(program: Program, specs: readonly Spec[], slot: Slot, miss: Exits): string {
  const id = program.nextId();
  const trials = specs.map((spec, index) => {
    const label = `alternative${id}_${index}`;
    const exits = { refused: `break ${label};`, unsure: `break unsure${id};` };
    return `${label}: { ${valueCode(program, spec, { ...slot, exits, isOnTrial: true })} break done${id}; }`;
  });
  const ifRefused = miss.refused === miss.unsure ? '' : miss.refused;
  return `done${id}: { unsure${id}: { ${trials.join('\n')} ${ifRefused} } ${miss.unsure} }`;
}

function caseCode(program: Program, match: Match, tag: string, slot: Slot, miss: Exits): string {
  const spec = match.cases[tag] as Spec;
  const name = String(match.key);
  const plan = planOf(spec);
  const isInline =
    plan.kind === 'fields' && !program.ancestors.has(spec) && program.hasRoomAt(slot);
  const field = { name, result: program.literal(tag), isOptional: false };
  if (isInline && !(match.keepTag && Object.hasOwn(plan.fields, name))) {
    return fieldsCode(program, plan.fields, slot, match.keepTag ? field : undefined);
  }
  if (!match.keepTag) return valueCode(program, spec, slot);
  if (slot.isOnTrial) return miss.unsure;
  const add = `${slot.result} = addTag(${slot.cursor}, ${slot.result}, ${program.constant(match)}, ${field.result});`;
  return thenIfGood(program, valueCode(program, spec, slot), add);
}

function matchCode(program: Program, match: Match, given: Slot, miss: Exits): string {
  const key = program.literal(match.key);
  const [declaration, derived] = deriveSlot(
    program,
    given,
    (cursor) => `withTagKey(${cursor}, ${key})`,
  );
  const slot = {
    ...derived,
    tags: [...given.tags, match.key],
    exits: given.isOnTrial ? given.exits : undefined,
  };
  const cases = Object.keys(match.cases)
    .filter((tag) => fastString(tag, slot.sample) !== undefined)
    .map(
      (tag) =>
        `case ${program.literal(tag)}: { ${caseCode(program, match, tag, slot, miss)} break; }`,
    );
  const code = `${declaration}
    switch (${childValue(slot.value, key, 'Object')}) { ${cases.join('\n')} default: { ${miss.unsure} } }`;
  return ifContainer('fields', slot, code, miss);
}

function endCode(program: Program, end: End, slot: Slot, miss: Exits): string {
  if (end.kind === 'guard') return guardCode(program, end, slot, miss);
  if (!program.hasRoomAt(slot)) return miss.unsure;
  const orNull = (isOn: boolean, code: string): string =>
    isOn
      ? `if (${slot.value} == null) ${slot.result} = null; else ${unlessBlank(slot, code, miss)}`
      : code;
  switch (end.kind) {
    case 'list':
      return orNull(end.orNull, listEndCode(program, end, slot, miss));
    case 'read':
      return orNull(end.orNull, valueCode(program, end.spec, slot));
    case 'oneOf':
      return oneOfCode(program, end.specs, slot, miss);
    case 'match':
      return matchCode(program, end, slot, miss);
    case 'record':
    case 'tuple':
    case 'convert':
    case 'lazy':
      return miss.unsure;
  }
}

function stepsCode(
  program: Program,
  [step, ...rest]: readonly Step[],
  end: End,
  slot: Slot,
  miss: Exits,
): string {
  if (!step) return endCode(program, end, slot, miss);
  if (step.kind === 'split' || step.kind === 'json') return miss.unsure;
  if (step.kind === 'or') {
    const known = [step, ...rest].reduceRight(usualAfterStep, usualOfEnd(end))?.(
      undefined,
      slot.sample,
    );
    const isShared = known !== undefined && !(known instanceof Date);
    return `if (${slot.value} == null) { ${isShared ? `${slot.result} = ${program.constant(known)};` : miss.unsure} }
      else ${unlessBlank(slot, stepsCode(program, rest, end, slot, miss), miss)}`;
  }
  const apply = (cursor: string): string => `applyStep(${cursor}, ${program.constant(step)})`;
  const [declaration, derived] = deriveSlot(program, slot, apply);
  const sample = applyStep(rootCursor(undefined, slot.sample), step, []).context;
  return `{ ${declaration} ${stepsCode(program, rest, end, { ...derived, sample }, miss)} }`;
}

export function chainCode(program: Program, { steps, end }: Chain, slot: Slot): string {
  // Where the chain itself is interpreted, the containers in it still run as generated code.
  const interpreted = chainSpec(steps, mapSpecs(end, program.separate));
  return stepsCode(program, steps, end, slot, missesOf(program, interpreted, slot));
}
