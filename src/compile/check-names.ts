import type { Path } from '../base/path.js';
import { isRule } from '../guards/rule.js';
import { MAX_DEPTH } from '../navigation/children.js';
import { helperOf, innermost } from '../specs/helper.js';
import { throwFieldAlone, throwRuleAsSpec } from '../specs/mistakes.js';
import { findGuard, throwNoGuard } from '../specs/names.js';
import { isListSpec } from '../specs/read.js';
import type { FieldMap, Spec } from '../specs/types.js';
import { isContainer } from './generate.js';

/**
 * Throws for the first name in a spec that is no guard's, or `field` that is in no field map. What a
 * reader does cannot be seen.
 */
export function checkNames(spec: Spec, path: Path = [], seen = new Set<Spec>()): void {
  if (typeof spec === 'string' && !findGuard(spec)) throwNoGuard(spec, path);
  if (helperOf(spec)?.path) throwFieldAlone(path);
  const container = innermost(spec);
  if (!isContainer(container) || seen.has(container) || path.length >= MAX_DEPTH) return;
  seen.add(container);
  if (isListSpec(container)) {
    checkNames(container[0], [...path, 0], seen);
    return;
  }
  for (const [key, inner] of Object.entries(container as FieldMap)) {
    if (key === 'name' && isRule(container) && !findGuard(inner as string)) throwRuleAsSpec(path);
    checkNames(innermost(inner), [...path, key], seen);
  }
}
