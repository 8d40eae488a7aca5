// The code for the nodes that `the` builds. Names and `[spec]` are such nodes too.

import { rootCursor } from '../core/cursor.js';
import { fastString } from '../guards/fast-paths.js';
import { keptTag } from '../specs/match.js';
import { nodeOf, type ChainNode, type NodeOf } from '../specs/node.js';
import { areBuiltIn, fastPathOfChain } from '../specs/the/fast-paths.js';
import { applyStep, chainSpec } from '../specs/the/read.js';
import type { Spec } from '../specs/types.js';
import { once } from '../utils/once.js';
import { childValue, fieldsCode, ifContainer, listCode } from './containers.js';
import { defaultCode, missesOf, specCode, thenIfGood, unlessBlank, valueCode } from './generate.js';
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

function listWithRulesCode(
  program: Program,
  { item, rules }: NodeOf<'list'>,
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
  const checks = `if (!(${rulesTest(program, rules, slot.result, 'list')})) { ${ifBroken} }`;
  return ifContainer('list', slot, thenIfGood(program, items, checks), miss);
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

function caseCode(
  program: Program,
  match: NodeOf<'match'>,
  tag: string,
  slot: Slot,
  miss: Exits,
): string {
  const spec = match.cases[tag] as Spec;
  const name = String(match.key);
  const node = nodeOf(spec);
  const isInline =
    node.kind === 'fields' && !program.ancestors.has(spec) && program.hasRoomAt(slot);
  const field = { name, result: program.literal(keptTag(match, tag)), isOptional: false };
  if (isInline && !(match.keepTag && Object.hasOwn(node.fields, name))) {
    return fieldsCode(program, node.fields, slot, match.keepTag ? field : undefined);
  }
  if (!match.keepTag) return valueCode(program, spec, slot);
  if (slot.isOnTrial) return miss.unsure;
  const add = `${slot.result} = addTag(${slot.cursor}, ${slot.result}, ${program.constant(match)}, ${program.literal(tag)});`;
  return thenIfGood(program, valueCode(program, spec, slot), add);
}

function matchCode(program: Program, match: NodeOf<'match'>, given: Slot, miss: Exits): string {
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

function stepCode(program: Program, node: NodeOf<'step'>, slot: Slot, miss: Exits): string {
  const { step, inner } = node;
  const apply = (cursor: string): string => `applyStep(${cursor}, ${program.constant(step)})`;
  switch (step.kind) {
    case 'transform':
    case 'split':
    case 'json':
      return miss.unsure;
    case 'or':
      return `if (${slot.value} == null) { ${defaultCode(program, fastPathOfChain(node), slot, miss)} }
        else ${unlessBlank(slot, specCode(program, inner, slot), miss)}`;
    case 'text': {
      const [declaration, derived] = deriveSlot(program, slot, apply);
      const value = `v${program.nextId()}`;
      return `{ ${declaration}
        const ${value} = typeof ${slot.value} === "string" ? ${program.constant(step.change)}(${slot.value}) : ${slot.value};
        ${specCode(program, inner, { ...derived, value })} }`;
    }
    case 'coerce':
    case 'secret':
    case 'exact':
    case 'withMessage': {
      const [declaration, derived] = deriveSlot(program, slot, apply);
      const sample = applyStep(rootCursor(undefined, slot.sample), step, []).context;
      return `{ ${declaration} ${specCode(program, inner, { ...derived, sample })} }`;
    }
  }
}

export function chainCode(program: Program, node: ChainNode, slot: Slot): string {
  const { separate } = program;
  // Where the node itself is left to the interpreter, the specs in it still run as generated code.
  const missesWith = (changed: ChainNode): Exits => missesOf(program, chainSpec(changed), slot);
  const ifRoom = (miss: Exits, code: (miss: Exits) => string): string =>
    program.hasRoomAt(slot) ? code(miss) : miss.unsure;
  const orNull = (code: string, miss: Exits, inner?: Spec): string =>
    `if (${slot.value} == null) ${slot.result} = null; else ${unlessBlank(slot, code, miss, inner)}`;

  switch (node.kind) {
    case 'guard':
      return guardCode(program, node, slot, missesWith(node));
    case 'step':
      return stepCode(program, node, slot, missesWith({ ...node, inner: separate(node.inner) }));
    case 'list':
      return ifRoom(missesWith({ ...node, item: separate(node.item) }), (miss) => {
        const code = listWithRulesCode(program, node, slot, miss);
        return node.orNull ? orNull(code, miss) : code;
      });
    case 'read':
      return ifRoom(missesWith({ ...node, inner: separate(node.inner) }), (miss) => {
        const code = valueCode(program, node.inner, slot);
        return node.orNull ? orNull(code, miss, node.inner) : code;
      });
    case 'oneOf':
      return ifRoom(
        missesWith({ ...node, alternatives: node.alternatives.map(separate) }),
        (miss) => oneOfCode(program, node.alternatives, slot, miss),
      );
    case 'match': {
      const cases = Object.entries(node.cases).map(([tag, spec]) => [tag, separate(spec)] as const);
      const otherwise = node.otherwise && separate(node.otherwise);
      return ifRoom(missesWith({ ...node, cases: Object.fromEntries(cases), otherwise }), (miss) =>
        matchCode(program, node, slot, miss),
      );
    }
    case 'record':
      return missesWith({ ...node, item: separate(node.item), key: node.key && separate(node.key) })
        .unsure;
    case 'tuple':
      return missesWith({ ...node, items: node.items.map(separate) }).unsure;
    case 'convert':
      return missesWith({ ...node, inner: separate(node.inner) }).unsure;
    case 'value':
      // At the root, the input may be an Extractor.
      return slot.nesting > 0 ? `${slot.result} = ${slot.value};` : missesWith(node).unsure;
    case 'lazy':
      return missesWith({ ...node, get: once(() => separate(node.get())) }).unsure;
  }
}
