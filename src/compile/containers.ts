// The code for lists and field maps.

import { keysNamedBy } from '../core/field-keys.js';
import { attachedTo } from '../specs/node.js';
import type { FieldMap, Spec } from '../specs/types.js';
import { respell } from '../utils/key-styles.js';
import type { Path } from '../utils/path.js';
import { specCode, valueCode } from './generate.js';
import { MAX_NESTING, PROBLEMS, type Program } from './program.js';
import { resultOf, type ResultField } from './result.js';
import type { Exits, Slot } from './slot.js';

/** Code that declares a variable, and reads a value into it. */
interface Reading {
  readonly result: string;
  readonly code: string;
}

/** Runs `code` on a plain array or object. What is no container of that kind is surely refused. */
export function ifContainer(
  kind: 'list' | 'fields',
  { value }: Slot,
  code: string,
  miss: Exits,
): string {
  // `length` and `in` do nothing here but show the engine the hidden class, so that it folds `getPrototypeOf` away.
  const isPlain =
    kind === 'list'
      ? `Array.isArray(${value}) && ${value}.length >= 0 && Object.getPrototypeOf(${value}) === Array.prototype`
      : `typeof ${value} === "object" && ${value} !== null &&
        ("" in ${value}, (proto = Object.getPrototypeOf(${value})) === Object.prototype ||
          (proto === null && !Array.isArray(${value})))`;
  const mayFit = kind === 'list' ? `Array.isArray(${value})` : `hasKeys(${value})`;
  const otherwise =
    miss.refused === miss.unsure
      ? miss.unsure
      : `if (${mayFit}) { ${miss.unsure} } else { ${miss.refused} }`;
  return `if (${isPlain}) { ${code} } else { ${otherwise} }`;
}

/** Reads a property directly, unless it could be inherited, as `constructor` could. */
export function childValue(holder: string, key: string, holderClass: 'Object' | 'Array'): string {
  return `${key} in ${holderClass}.prototype ? childOf(${holder}, ${key}) : ${holder}[${key}]`;
}

function childReading(
  program: Program,
  parent: Slot,
  key: string,
  fieldMap: string,
  holderClass: 'Object' | 'Array',
  read: (slot: Slot) => string,
): Reading {
  const id = program.nextId();
  const [value, result] = [`v${id}`, `r${id}`];
  const slot: Slot = {
    ...parent,
    value,
    result,
    nesting: parent.nesting + 1,
    cursor: `(c${id} ??= cursorBelow(${parent.cursor}, ${key}, ${value}, ${fieldMap}))`,
    origin: { parent: parent.cursor, key, fieldMap },
    tags: [],
    exits: parent.isOnTrial ? parent.exits : undefined,
  };
  const code = `const ${value} = ${childValue(parent.value, key, holderClass)}; let ${result}, c${id}; ${read(slot)}`;
  return { result, code };
}

/** Reads the items of a plain array. */
export function listCode(program: Program, item: Spec, slot: Slot): string {
  const id = program.nextId();
  const { code, result } = childReading(program, slot, `i${id}`, 'undefined', 'Array', (at) =>
    valueCode(program, item, at),
  );
  return `const n${id} = ${slot.value}.length;
    ${slot.result} = new Array(n${id});
    for (let i${id} = 0; i${id} < n${id}; i${id}++) { ${code} ${slot.result}[i${id}] = ${result}; }`;
}

/** Follows the path of a field through plain objects, and reads what is there. */
function pathReading(
  program: Program,
  path: Path,
  spec: Spec,
  parent: Slot,
  fieldMap: string,
): Reading {
  const [key, ...rest] = path;
  function interpret(result: string, from: Slot, steps: Path, namedBy: string): string {
    if (from.isOnTrial) return (from.exits as Exits).unsure;
    const [keys, attached] = [program.constant(steps), program.constant(attachedTo(spec))];
    return program.gather(
      `${result} = readAt(${from.cursor}, ${keys}, ${attached}, ${PROBLEMS}, ${namedBy})`,
    );
  }
  if (key === undefined || parent.nesting + path.length > MAX_NESTING) {
    const result = `r${program.nextId()}`;
    return { result, code: `let ${result}; ${interpret(result, parent, path, fieldMap)}` };
  }
  return childReading(program, parent, program.literal(key), fieldMap, 'Object', (slot) => {
    if (rest.length === 0) return specCode(program, spec, slot);
    const next = pathReading(program, rest, spec, slot, 'undefined');
    const unsure = interpret(slot.result, slot, rest, 'undefined');
    return ifContainer('fields', slot, `${next.code} ${slot.result} = ${next.result};`, {
      refused: unsure,
      unsure,
    });
  });
}

/** The check of `exact()`. It only compares keys, and leaves the report of an unknown one to the interpreter. */
function exactCode(program: Program, fields: FieldMap, slot: Slot): string {
  const { value, cursor, sample, tags, exits, nesting } = slot;
  const named = keysNamedBy(fields, sample.settings.keys);
  const isUnknown = [...named, ...tags].map((key) => `key !== ${JSON.stringify(String(key))}`);
  const report = program.gather(
    `reportUnknownKeys(${cursor}, ${program.constant(named)}, ${PROBLEMS})`,
  );
  // At the top, a `match` outside this function may have allowed the key of its tag.
  const isSure = `${String(nesting > 0)} && Object.hasOwn(${value}, key)`;
  const ifUnknown =
    slot.isOnTrial && exits
      ? `if (${isSure}) { ${exits.refused} } ${exits.unsure}`
      : `${report} break;`;
  return `for (const key in ${value}) if (${isUnknown.join(' && ') || 'true'}) { ${ifUnknown} }`;
}

/** Reads the fields of a plain object. `tag` is one more for its result. */
export function fieldsCode(
  program: Program,
  fields: FieldMap,
  slot: Slot,
  tag?: ResultField,
): string {
  const { keys, exact } = slot.sample.settings;
  const fieldMap = program.constant(fields);
  program.ancestors.add(fields);
  const readings = Object.entries(fields).map(([name, spec]) => {
    const attached = attachedTo(spec);
    const reading = pathReading(
      program,
      attached?.path ?? [respell(name, keys)],
      spec,
      slot,
      fieldMap,
    );
    return { ...reading, name, isOptional: attached?.isOptional ?? false };
  });
  program.ancestors.delete(fields);
  return `${readings.map(({ code }) => code).join('\n')}
    ${exact ? exactCode(program, fields, slot) : ''}
    ${resultOf(tag ? [...readings, tag] : readings, slot.result)}`;
}
