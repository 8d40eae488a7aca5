import type { Path } from '../base/path.js';
import { isRule } from '../guards/rule.js';
import { MAX_DEPTH } from '../navigation/children.js';
import { throwRuleAsSpec } from '../specs/mistakes.js';
import { findGuard, throwNoGuard } from '../specs/names.js';
import { isListSpec } from '../specs/read.js';
import type { FieldMap, Spec } from '../specs/types.js';
import { isContainer } from './generate.js';

/** Throws for the first name in a spec that is no guard's. What a reader does cannot be seen. */
export function checkNames(spec: Spec, path: Path = [], seen = new Set<Spec>()): void {
  if (typeof spec === 'string' && !findGuard(spec)) throwNoGuard(spec, path);
  if (!isContainer(spec) || seen.has(spec) || path.length >= MAX_DEPTH) return;
  seen.add(spec);
  for (const [key, inner] of Object.entries(spec as FieldMap)) {
    if (key === 'name' && isRule(spec) && !findGuard(inner as string)) throwRuleAsSpec(path);
    checkNames(inner, [...path, isListSpec(spec) ? 0 : key], seen);
  }
}
