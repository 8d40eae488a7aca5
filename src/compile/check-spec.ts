import { MAX_DEPTH } from '../navigation/children.js';
import { FIELD_ALONE, throwMistake } from '../specs/mistakes.js';
import { planOf } from '../specs/node.js';
import { mapSpecs } from '../specs/the/read.js';
import type { Spec } from '../specs/types.js';
import type { Path } from '../utils/path.js';

/** Throws for the first mistake in a spec. What a reader or `the.lazy` gives cannot be seen yet. */
export function checkSpec(spec: Spec): void {
  const seen = new Set<Spec>();

  function check(inner: Spec, path: Path, isField: boolean): void {
    const plan = planOf(inner);
    if ('inner' in plan && plan.path && !isField) throwMistake(FIELD_ALONE, path);
    if (seen.has(inner) || path.length >= MAX_DEPTH) return;
    seen.add(inner);
    switch (plan.kind) {
      case 'mistake':
        return throwMistake(plan, path);
      case 'list':
        check(plan.item, [...path, 0], false);
        break;
      case 'fields':
        for (const [name, field] of Object.entries(plan.fields)) {
          check(field, [...path, name], true);
        }
        break;
      case 'optional':
      case 'nullable':
      case 'field':
      case 'refine':
      case 'described':
        check(plan.inner, path, isField);
        break;
      case 'chain':
        mapSpecs(plan.end, (within) => {
          check(within, path, false);
          return within;
        });
        break;
      case 'compiled':
      case 'guard':
      case 'reader':
      case 'schema':
        break;
    }
  }

  check(spec, [], false);
}
