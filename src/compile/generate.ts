import { keysNamedBy } from '../base/field-keys.js';
import { respell, type KeyStyle } from '../base/key-styles.js';
import type { Key, Path } from '../base/path.js';
import { DATE } from '../guards/dates/guard.js';
import type { Guard } from '../guards/guard.js';
import { BOOL, INT, NUMBER, STRING } from '../guards/scalars.js';
import type { NamedGuard } from '../specs/guard-names.js';
import { helperOf, innermostPlan, planOf, type Helper, type Plan } from '../specs/plan.js';
import type { FieldMap, Reader, Spec } from '../specs/types.js';
import { resultOf } from './result.js';
import type { RUNTIME } from './runtime.js';

type RuntimeName = keyof typeof RUNTIME;

/** For each guard, the test for a value that it returns untouched, and its fast path for others. */
const FAST_PATHS = new Map<Guard, { isRight?: RuntimeName; usual: RuntimeName }>([
  [BOOL, { isRight: 'isBool', usual: 'usualBool' }],
  [INT, { isRight: 'isInt', usual: 'usualInt' }],
  [NUMBER, { isRight: 'isNumber', usual: 'usualNumber' }],
  [STRING, { isRight: 'isString', usual: 'usualString' }],
  [DATE, { usual: 'usualDate' }],
]);

/** Past these, containers are left to `readSpec`: engines do not optimise a huge function. */
const MAX_VALUES = 600;
export const MAX_NESTING = 24;

const PROBLEMS = '(problems ??= [])';
const COUNT = '(problems === undefined ? 0 : problems.length)';
const STOP_IF_FULL = 'if (!hasRoom(c0, problems)) throw toThrow(c0, problems, readInput);';

/** A value being read. Its input, result and cursor are the variables `v`, `r` and `c` with this id. */
interface Slot {
  readonly id: number;
  readonly nesting: number;
  /** Expressions for its cursor and its parent's, which are made only when something needs them. */
  readonly cursor: string;
  readonly parent: string;
  /** Expressions for its key, and for the field map that names it. */
  readonly key: string;
  readonly fieldMap: string;
}

/** Code that declares the result `r` with this id, and reads a value into it. */
interface Step {
  readonly id: number;
  readonly code: string;
}

export interface Generated {
  /** A test of `v0` for whether `body` can read it. */
  readonly accepts: string;
  /** Statements that read `v0` into `r0`, given `context`, `strict` and `exact`. */
  readonly body: string;
  /** The functions that `body` calls its readers through. */
  readonly callers: string;
  /** The values of `k0`, `k1` and so on. Nothing else of a spec enters the code but keys, as JSON. */
  readonly constants: readonly unknown[];
}

type Container = Extract<Plan, { kind: 'list' | 'fields' }>;

export function isContainer(plan: Plan): plan is Container {
  return plan.kind === 'list' || plan.kind === 'fields';
}

/** A test for whether a value is the plain array or object that a container's code can read. */
function accepts(kind: Plan['kind'], id: number): string {
  const v = `v${id}`;
  if (kind === 'list') {
    return `Array.isArray(${v}) && ${v}.length >= 0 && Object.getPrototypeOf(${v}) === Array.prototype`;
  }
  // The idle `in` tells the engine the object's shape, which makes its prototype a constant.
  return `typeof ${v} === "object" && ${v} !== null &&
    ("" in ${v}, (proto = Object.getPrototypeOf(${v})) === Object.prototype ||
      (proto === null && !Array.isArray(${v})))`;
}

/**
 * Writes code for the usual case: plain objects, arrays, usual scalars and calls of readers. Every
 * other value goes to `readSpec` where it is met, so results and messages are those of `read`, and
 * no value is read twice.
 */
class Generator {
  readonly constants: unknown[] = [];
  readonly callers: string[] = [];
  readonly #ancestors = new Set<Spec>();
  readonly #keys: KeyStyle | false;
  #count = 0;

  constructor(keys: KeyStyle | false) {
    this.#keys = keys;
  }

  /** Reads a root that `accepts` has let through. */
  root(spec: Spec, slot: Slot): string {
    const plan = planOf(spec);
    return isContainer(plan) ? this.#contents(spec, plan, slot) : this.#value(spec, slot);
  }

  /** Reads what is inside a container that `accepts` has let through. */
  #contents(spec: Spec, plan: Container, slot: Slot): string {
    this.#ancestors.add(spec);
    const code =
      plan.kind === 'list' ? this.#list(plan.item, slot) : this.#fields(plan.fields, slot);
    this.#ancestors.delete(spec);
    return code;
  }

  #constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  #value(spec: Spec, slot: Slot): string {
    const plan = planOf(spec);
    switch (plan.kind) {
      case 'guard':
        return this.#guard(spec, plan, slot);
      case 'reader':
        return this.#reader(plan.reader, slot);
      case 'list':
      case 'fields':
        return this.#container(spec, plan, slot);
      case 'optional':
      case 'nullable':
      case 'field':
      case 'refine':
      case 'compiled':
        // `checkSpec` has refused a path here.
        return `${this.#helper(plan, slot)} if (r${slot.id} === LEFT_OUT) r${slot.id} = undefined;`;
      case 'schema':
      case 'mistake':
        return this.#interpreted(spec, slot);
    }
  }

  #container(spec: Spec, plan: Container, slot: Slot): string {
    const hasRoom = this.#count < MAX_VALUES && slot.nesting < MAX_NESTING;
    if (this.#ancestors.has(spec) || !hasRoom) return this.#interpreted(spec, slot);
    return `if (${accepts(plan.kind, slot.id)}) { ${this.#contents(spec, plan, slot)} }
      else { ${this.#interpreted(spec, slot)} }`;
  }

  #interpreted(spec: Spec, { id, cursor }: Slot): string {
    return `r${id} = readSpec(${cursor}, ${this.#constant(spec)}, ${PROBLEMS}); ${STOP_IF_FULL}`;
  }

  /** What the helper's `read` does. Blank text, and what is an issue in itself, are left to that. */
  #helper(helper: Helper, slot: Slot): string {
    const [v, r] = [`v${slot.id}`, `r${slot.id}`];
    const within = helperOf(helper.inner);
    const self = this.#constant(helper);
    const interpreted = `${r} = ${self}.read(${slot.cursor}, ${PROBLEMS}); ${STOP_IF_FULL}`;
    if (helper.kind === 'compiled') return interpreted;
    const inner = within ? this.#helper(within, slot) : this.#value(helper.inner, slot);
    switch (helper.kind) {
      case 'field':
        return inner;
      case 'optional':
        return `if (${v} === undefined) ${r} = LEFT_OUT;
          else if (!strict && isBlank(${v})) { ${interpreted} }
          else { ${inner} }`;
      case 'nullable':
        return `if (${v} === null) ${r} = null;
          else if (${v} === undefined || (!strict && isBlank(${v}))) { ${interpreted} }
          else { ${inner} }`;
      case 'refine':
        return `{
          const before = ${COUNT};
          ${inner}
          if (${COUNT} === before && ${r} !== LEFT_OUT) {
            ${self}.judge(${slot.cursor}, ${r}, ${PROBLEMS}); ${STOP_IF_FULL}
          }
        }`;
    }
  }

  /** Follows a field's path through plain objects, and reads what is there into the result of `id`. */
  #along(path: Path, helper: Helper, parent: Slot, fieldMap = 'undefined'): Step {
    const [key, ...rest] = path;
    const interpreted = (id: number, from: Slot, steps: Path, namedBy: string): string =>
      `r${id} = readAt(${from.cursor}, ${this.#constant(steps)}, ${this.#constant(helper)}, ${PROBLEMS}, ${namedBy});
      ${STOP_IF_FULL}`;
    if (key === undefined || parent.nesting + path.length > MAX_NESTING) {
      const id = ++this.#count;
      return { id, code: `let r${id}; ${interpreted(id, parent, path, fieldMap)}` };
    }
    return this.#child(parent, this.#literal(key), 'Object', fieldMap, (slot) => {
      if (rest.length === 0) return this.#helper(helper, slot);
      const next = this.#along(rest, helper, slot);
      return `if (${accepts('fields', slot.id)}) { ${next.code} r${slot.id} = r${next.id}; }
        else { ${interpreted(slot.id, slot, rest, 'undefined')} }`;
    });
  }

  #literal(key: Key): string {
    return typeof key === 'string' ? JSON.stringify(key) : this.#constant(key);
  }

  #guard(name: Spec, named: NamedGuard, slot: Slot): string {
    const paths = FAST_PATHS.get(named.guard);
    if (!paths) return this.#interpreted(name, slot);
    const [v, r] = [`v${slot.id}`, `r${slot.id}`];
    const branches = [];
    if (paths.isRight) branches.push(`if (strict && ${paths.isRight}(${v})) ${r} = ${v};`);
    if (named.form !== 'plain') branches.push(`if (strict && ${v} == null) ${r} = null;`);
    branches.push(`if ((${r} = ${paths.usual}(${v}, context)) === undefined) {
      ${this.#interpreted(name, slot)}
    }`);
    return branches.join(' else ');
  }

  /** What `callReader` does, through a caller of the reader's own: see `invoke`. */
  #reader(reader: Reader, { id, cursor, parent, key, fieldMap }: Slot): string {
    const self = this.#constant(reader);
    const caller = `(parent, key, value) => ${self}(wrap(cursorBelow(parent, key, value, ${fieldMap})))`;
    const index = this.callers.push(caller) - 1;
    return `enterReader();
      try {
        r${id} = invoke(callers[${index}], ${parent}, ${key}, v${id});
        if (isMadeRule(r${id})) refuseRuleMaker(${cursor}, ${self}, r${id});
      }
      catch (thrown) { gatherThrown(${cursor}, thrown, ${PROBLEMS}); }
      finally { leaveReader(); }
      if (problems !== undefined) { ${STOP_IF_FULL} }`;
  }

  /** Declares a child's variables, fetches it unless a prototype would answer, and reads it. */
  #child(
    parent: Slot,
    key: string,
    holderClass: 'Object' | 'Array',
    fieldMap: string,
    read: (slot: Slot) => string,
  ): Step {
    const id = ++this.#count;
    const cursor = `(c${id} ??= cursorBelow(${parent.cursor}, ${key}, v${id}, ${fieldMap}))`;
    const holder = `v${parent.id}`;
    const code = `const v${id} = ${key} in ${holderClass}.prototype ? childOf(${holder}, ${key}) : ${holder}[${key}];
      let r${id}, c${id};
      ${read({ id, nesting: parent.nesting + 1, cursor, parent: parent.cursor, key, fieldMap })}`;
    return { id, code };
  }

  #list(spec: Spec, slot: Slot): string {
    const { id } = slot;
    const item = this.#child(slot, `i${id}`, 'Array', 'undefined', (at) => this.#value(spec, at));
    return `const n${id} = v${id}.length;
      r${id} = new Array(n${id});
      for (let i${id} = 0; i${id} < n${id}; i${id}++) { ${item.code} r${id}[i${id}] = r${item.id}; }`;
  }

  #fields(fields: FieldMap, slot: Slot): string {
    const fieldMap = this.#constant(fields);
    const steps = Object.entries(fields).map(([name, spec]) => {
      const key = respell(name, this.#keys);
      const helper = helperOf(spec);
      const step = helper
        ? this.#along(helper.path ?? [key], helper, slot, fieldMap)
        : this.#child(slot, this.#literal(key), 'Object', fieldMap, (at) => this.#value(spec, at));
      return { ...step, name, isOptional: helper?.isOptional ?? false };
    });
    const named = this.#constant(keysNamedBy(fields, this.#keys));
    return `${steps.map(({ code }) => code).join('\n')}
      if (exact) { reportUnknownKeys(${slot.cursor}, ${named}, ${PROBLEMS}); ${STOP_IF_FULL} }
      ${resultOf(steps, `r${slot.id}`)}`;
  }
}

/** The code for a list or field map, which helpers may wrap. */
export function generate(spec: Spec, keys: KeyStyle | false): Generated {
  const generator = new Generator(keys);
  const cursor = '(c0 ??= rootCursor(v0, context))';
  const body = generator.root(spec, {
    id: 0,
    nesting: 0,
    cursor,
    parent: '',
    key: '',
    fieldMap: '',
  });
  const { callers, constants } = generator;
  return {
    accepts: accepts(innermostPlan(spec).kind, 0),
    body,
    callers: callers.join(',\n'),
    constants,
  };
}
