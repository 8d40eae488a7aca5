import type { Cursor, State } from '../../core/types.js';
import { mismatch, type Problem } from '../../errors/problem.js';
import type { FastPath } from '../../guards/guard.js';
import { isAbsent, open } from '../../navigation/open.js';
import { innermostPlan, LEFT_OUT, specOf, type Plan, type Read } from '../node.js';
import { nullTestFor, readIfThere } from '../or-null.js';
import type { Present, Reader, Spec } from '../types.js';
import { readInner, takeOver, type Around } from './helper.js';

function expectedBy(plan: Plan): string {
  if (plan.kind === 'guard') return plan.guard.name;
  if (plan.kind === 'list') return 'array';
  return plan.kind === 'fields' ? 'object' : 'a value';
}

/**
 * Gives `null` for `null`, or for blank text under coercion. An absent key is still an issue.
 *
 * @example
 * e.read({ manager: nullable({ id: 'int' }) }); // { manager: { id: number } | null }
 */
export function nullable<const S extends Spec>(spec: S): Around<S, Present<S> | null>;
export function nullable(spec: Spec): Reader {
  const taken = takeOver(spec);
  const nullTest = nullTestFor(spec);
  const readValue: Read = (cursor, problems) => readInner(cursor, spec, problems);
  const readAbsent: Read = (cursor, problems) => {
    if (taken.isOptional) return LEFT_OUT;
    problems.push(mismatch(cursor, `${expectedBy(innermostPlan(spec))} or null`, undefined));
    return undefined;
  };
  function read(cursor: Cursor, problems: Problem[]): unknown {
    if (isAbsent(cursor)) return (taken.isOptional ? readValue : readAbsent)(cursor, problems);
    const opened = open(cursor, nullTest);
    if (opened.state !== 'present') return null;
    const instead = (state: State): unknown =>
      state === 'null' ? null : readAbsent(cursor, problems);
    return readIfThere(cursor, opened, problems, readValue, instead);
  }
  const fastPath: FastPath = (value, context) => {
    if (value === undefined) return undefined;
    return value === null && context.allowsFastContainers ? null : taken.fastPath?.(value, context);
  };
  return specOf({ ...taken, kind: 'nullable', read, fastPath });
}
