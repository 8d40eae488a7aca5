import { nearest } from '../errors/typos.js';
import { ruleAdvice } from '../rules/misuse.js';
import { throwInvalid } from '../utils/mistake.js';
import { formatPath, type Path } from '../utils/path.js';
import { isObject, kindOf } from '../utils/type-checks.js';

/** What other libraries call our guards. */
const OTHER_NAMES = new Map([
  ['boolean', 'bool'],
  ['integer', 'int'],
  ['str', 'string'],
  ['text', 'string'],
  ['double', 'number'],
  ['datetime', 'date'],
]);

/** The node of something that is no spec, such as `'integer'` or `Number`. Reading by it throws a TypeError. */
export interface Mistake {
  readonly kind: 'mistake';
  readonly what: string;
  readonly advice: string | undefined;
}

export function mistake(what: string, advice?: string): Mistake {
  return { kind: 'mistake', what, advice };
}

/** `Invalid what[ at path][: advice]` */
export function throwMistake({ what, advice }: Mistake, path: Path): never {
  const place = path.length > 0 ? ` at ${formatPath(path)}` : '';
  return throwInvalid(what + place + (advice ? `: ${advice}` : ''));
}

function guardMeantByName(name: string, names: readonly string[]): string | undefined {
  const [, base = '', suffix] = /^([a-z]+?)(OrNull|\?)?$/i.exec(name) ?? [];
  const meant = (OTHER_NAMES.get(base.toLowerCase()) ?? base) + (suffix ? 'OrNull' : '');
  return names.includes(meant) ? meant : nearest(name, names);
}

/** `'number'` for `Number`, and so on. Such a constructor is a function, but no reader. */
export function guardMeantBy(spec: unknown): string | undefined {
  switch (spec) {
    case Number:
      return 'number';
    case String:
      return 'string';
    case Boolean:
      return 'bool';
    case Date:
      return 'date';
    case Array:
      return 'array';
    case Object:
      return 'object';
    default:
      return undefined;
  }
}

export function badName(name: string, names: readonly string[]): Mistake {
  const meant = guardMeantByName(name, names);
  const advice =
    name === 'unknown' || name === 'any' ? 'use the.value()' : meant && `use '${meant}'`;
  return mistake(`guard name ${name}`, advice);
}

export function ruleAsSpec(call: string): Mistake {
  return mistake('spec', ruleAdvice(call));
}

export const FIELD_ALONE = mistake(
  'spec',
  'field() must be a value of a field map; elsewhere, use at()',
);

/** Zod became a Standard Schema in 3.24. An older schema looks like a field map of readers. */
export function isOldZodSchema(spec: { _def?: unknown; safeParse?: unknown }): boolean {
  return spec._def !== undefined && typeof spec.safeParse === 'function';
}

/** For a value that is no kind of spec. */
export function noSpec(spec: unknown): Mistake {
  const guard = guardMeantBy(spec);
  if (guard) return mistake(`spec ${(spec as { name: string }).name}`, `use '${guard}'`);
  if (Array.isArray(spec)) {
    return mistake(
      'spec array',
      "a list takes one spec, as in ['string']; for a choice or a tuple, write " +
        '(e) => e.enum([…]), e.oneOf(…) or e.tuple(…)',
    );
  }
  if (!isObject(spec)) return mistake(`spec ${kindOf(spec)}`);
  if (isOldZodSchema(spec)) return mistake('spec', 'a Zod schema needs Zod 3.24 or later');
  return mistake('spec', 'only a field map can be spread; spread it first, and wrap the result');
}
