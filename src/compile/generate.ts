import { namedGuard } from '../specs/names.js';
import { isStandard } from '../specs/standard.js';
import type { FieldMap, Spec } from '../specs/types.js';
import { BOOL, INT, NUMBER, STRING, type Guard } from '../values/guards.js';

/** The functions of the runtime that tell when a guard would return its value untouched. */
const TESTS = new Map<Guard, string>([
  [BOOL, 'isBool'],
  [INT, 'isInt'],
  [NUMBER, 'isNumber'],
  [STRING, 'isString'],
]);

/** Past these, containers are left to `readSpec`: engines do not optimise a huge function. */
const MAX_VALUES = 600;
export const MAX_NESTING = 24;

/** A value being read. Its input, result and cursor are the variables `v`, `r` and `c` with this id. */
interface Place {
  readonly id: number;
  readonly nesting: number;
  /** An expression for its cursor, which is made only when something needs it. */
  readonly cursor: string;
}

interface Generated {
  /** A test of `v0` for whether `body` can read it. */
  readonly accepts: string;
  /** Statements that read `v0` into `r0`. */
  readonly body: string;
  /** What the code calls `constants[i]`. Nothing else of a spec enters it but keys, as JSON. */
  readonly constants: readonly unknown[];
}

export function containerKind(spec: Spec): 'list' | 'fields' | undefined {
  if (typeof spec !== 'object' || (spec as unknown) === null || isStandard(spec)) return undefined;
  if (Array.isArray(spec)) return spec.length === 1 ? 'list' : undefined;
  return 'fields';
}

/**
 * Generates code for the usual case: plain objects, arrays, and scalars that are already right.
 * Every other value goes to `readSpec` where it is met, so results and messages are those of `read`,
 * and no value is read twice.
 */
export function generate(root: Spec): Generated {
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `constants[${constants.push(value) - 1}]`;
  const ancestors = new Set<Spec>();
  let count = 0;

  const stopIfFull = 'if (problems.length >= context.maxIssues) settle(c0, problems);';

  function interpreted(spec: Spec, { id, cursor }: Place): string {
    return `r${id} = readSpec(${cursor}, ${constant(spec)}, problems ??= []); ${stopIfFull}`;
  }

  function accepts(spec: Spec, id: number): string {
    const v = `v${id}`;
    if (containerKind(spec) === 'list') {
      return `Array.isArray(${v}) && ${v}.length >= 0 && Object.getPrototypeOf(${v}) === Array.prototype`;
    }
    // The idle `in` tells the engine the object's shape, which makes its prototype a constant.
    return `typeof ${v} === "object" && ${v} !== null &&
      ("" in ${v}, (proto = Object.getPrototypeOf(${v})) === Object.prototype ||
        (proto === null && !Array.isArray(${v})))`;
  }

  /** Declares a child's variables, fetches it unless a prototype would answer, and reads it. */
  function child(
    spec: Spec,
    parent: Place,
    key: string,
    prototype: string,
  ): [id: number, code: string] {
    const id = ++count;
    const cursor = `(c${id} ??= childCursor(${parent.cursor}, ${key}, v${id}))`;
    const holder = `v${parent.id}`;
    return [
      id,
      `const v${id} = ${key} in ${prototype} ? childOf(${holder}, ${key}) : ${holder}[${key}];
      let r${id} = v${id}, c${id};
      ${value(spec, { id, cursor, nesting: parent.nesting + 1 })}`,
    ];
  }

  function value(spec: Spec, place: Place): string {
    const { id } = place;
    const slow = interpreted(spec, place);
    if (typeof spec === 'string') {
      const [guard, form] = namedGuard(spec);
      const test = TESTS.get(guard);
      if (!test) return slow;
      const orNullish = !form ? '' : `else if (bare && v${id} == null) r${id} = null;`;
      return `if (bare && ${test}(v${id})); ${orNullish} else { ${slow} }`;
    }
    const inlines =
      containerKind(spec) &&
      !ancestors.has(spec) &&
      count < MAX_VALUES &&
      place.nesting < MAX_NESTING;
    return inlines
      ? `if (${accepts(spec, id)}) { ${contents(spec, place)} } else { ${slow} }`
      : slow;
  }

  function contents(spec: Spec, place: Place): string {
    ancestors.add(spec);
    const code =
      containerKind(spec) === 'list'
        ? list((spec as [Spec])[0], place)
        : fields(spec as FieldMap, place);
    ancestors.delete(spec);
    return code;
  }

  function list(spec: Spec, place: Place): string {
    const { id } = place;
    const [item, code] = child(spec, place, `i${id}`, 'Array.prototype');
    return `const n${id} = v${id}.length;
      r${id} = new Array(n${id});
      for (let i${id} = 0; i${id} < n${id}; i${id}++) { ${code} r${id}[i${id}] = r${item}; }`;
  }

  function fields(map: FieldMap, place: Place): string {
    const properties: string[] = [];
    const reads = Object.entries(map).map(([key, spec]) => {
      const literal = JSON.stringify(key);
      const [id, code] = child(spec, place, literal, 'Object.prototype');
      // Only as a computed key is `__proto__` a property in a literal.
      properties.push(`${key === '__proto__' ? `[${literal}]` : literal}: r${id}`);
      return code;
    });
    return `${reads.join('\n')}
      if (exact) { reportUnknownKeys(${place.cursor}, ${constant(Object.keys(map))}, problems ??= []); ${stopIfFull} }
      r${place.id} = { ${properties.join(', ')} };`;
  }

  const body = contents(root, { id: 0, nesting: 0, cursor: '(c0 ??= withValue(blank, v0))' });
  return { accepts: accepts(root, 0), body, constants };
}
