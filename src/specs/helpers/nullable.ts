import { located, type Cursor } from '../../cursor.js';
import { mismatch, type Problem } from '../../failures/problem.js';
import { answering, isNullish } from '../../navigation/views.js';
import { readIfThere } from '../indirect.js';
import { innermostPlan, LEFT_OUT, type Plan } from '../plan.js';
import type { Present, Reader, Spec } from '../types.js';
import { readInner, specOf, takeOver, type Around } from './helper.js';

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
  const core = innermostPlan(spec);
  const shape = core.kind === 'guard' ? core.guard.shape : undefined;
  const readValue = (cursor: Cursor, problems: Problem[]): unknown =>
    readInner(cursor, spec, problems);
  function read(cursor: Cursor, problems: Problem[]): unknown {
    if (located(cursor).value !== undefined) {
      if (isNullish(cursor, shape === 'scalar' ? shape : undefined)) return null;
      const result = readIfThere(cursor, problems, readValue);
      if (result !== LEFT_OUT) return result;
      // A stack's section that no variable has filled after all is what its files say.
      if (answering(cursor, 'array').value === null) return null;
      if (taken.isOptional) return result;
    } else if (taken.isOptional) {
      return readValue(cursor, problems);
    }
    problems.push(mismatch(cursor, `${expectedBy(core)} or null`, undefined));
    return undefined;
  }
  return specOf({ ...taken, kind: 'nullable', read });
}
