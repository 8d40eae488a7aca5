// Whether a spec takes or gives `null`, or an absent value. No reader, conversion or check of the user's runs for that.

import { rootCursor, withSettings } from '../../core/cursor.js';
import type { Problem } from '../../errors/problem.js';
import { REJECTED, type Guard } from '../../guards/guard.js';
import { childrenOf, mayHold, type Child } from '../../specs/children.js';
import { isOptionalSpec } from '../../specs/helpers/wrap.js';
import { nodeOf, type SpecNode } from '../../specs/node.js';
import { trySchema } from '../../specs/read-schema.js';
import { readSpec } from '../../specs/read.js';
import { areBuiltIn } from '../../specs/the/fast-paths.js';
import { traitsOf } from '../../specs/traits.js';
import type { Spec } from '../../specs/types.js';
import { scopeWithin, type Scope } from './scope.js';

function runsUserCode(node: SpecNode): boolean {
  if (node.kind === 'step') return node.step.kind === 'transform';
  if (node.kind === 'refine') return node.hasChecks || !areBuiltIn(node.rules);
  if (node.kind === 'guard' && node.guard.name === 'custom') return true;
  if (node.kind === 'described') return node.notes.input !== undefined;
  if (node.kind === 'guard' || node.kind === 'list') return !areBuiltIn(node.rules);
  return ['reader', 'schema', 'convert', 'custom'].includes(node.kind);
}

/** The test of `the.custom` is called on these two values, as a schema of another library is. */
function guardTakes(guard: Guard, value: null | undefined): boolean {
  try {
    return guard.read(value, false) !== REJECTED;
  } catch {
    return false;
  }
}

/** Whether a spec accepts its own default. `the.or('x').int()` does not. */
function acceptsDefault(spec: Spec, { exact, coerces }: Scope): boolean {
  if (mayHold(spec, runsUserCode)) return true;
  const problems: Problem[] = [];
  readSpec(
    withSettings(rootCursor(undefined), { exact, coerce: coerces ? {} : undefined }),
    spec,
    problems,
  );
  return problems.length === 0;
}

/** Whether a spec takes `null`, or `undefined` for an absent value. In doubt, it does. */
export function takesNullish(spec: Spec, value: null | undefined, outer: Scope): boolean {
  const node = nodeOf(spec);
  const scope = scopeWithin(node, outer);
  const takes = (child: Pick<Child, 'spec'>): boolean => takesNullish(child.spec, value, scope);
  switch (node.kind) {
    case 'guard':
      return node.form !== 'plain' || guardTakes(node.guard, value);
    case 'list':
    case 'record':
      return node.orNull;
    case 'fields':
    case 'tuple':
    case 'match':
      return false;
    case 'step':
      if (node.step.kind !== 'or') return childrenOf(node).every(takes);
      return node.step.value == null
        ? takesNullish(node.inner, node.step.value, scope)
        : acceptsDefault(spec, scope);
    case 'read':
      return node.orNull || childrenOf(node).every(takes);
    case 'optional':
      return value === undefined || childrenOf(node).every(takes);
    case 'nullable':
      if (value === null) return true;
      return (isOptionalSpec(spec) || traitsOf(spec).hasDefault) && childrenOf(node).every(takes);
    case 'defaulted':
      return value === null ? childrenOf(node).every(takes) : acceptsDefault(spec, scope);
    case 'oneOf':
      return childrenOf(node).some(takes);
    case 'convert':
    case 'lazy':
    case 'field':
    case 'described':
    case 'refine':
    case 'compiled':
    case 'custom':
    case 'ownSchema':
      return childrenOf(node).every(takes);
    case 'schema':
      return trySchema(node.schema, value) !== undefined;
    case 'value':
    case 'reader':
    case 'mistake':
      return true;
  }
}

/** Whether the result of a spec may be `null`, or `undefined`. */
export function givesNullish(spec: Spec, value: null | undefined): boolean {
  const node = nodeOf(spec);
  const childGives = (): boolean =>
    childrenOf(node).some((child) => givesNullish(child.spec, value));
  switch (node.kind) {
    case 'guard':
      return (value === null && node.form !== 'plain') || guardTakes(node.guard, value);
    case 'list':
    case 'record':
      return value === null && node.orNull;
    case 'read':
      return (value === null && node.orNull) || childGives();
    case 'optional':
      return value === undefined || childGives();
    case 'nullable':
      return value === null || childGives();
    case 'described':
      if (value === undefined && isOptionalSpec(spec)) return true;
      return givesNullish(node.notes.output ?? node.inner, value);
    case 'defaulted':
      // Only an absent value is left out, and the default stands in for that.
      return (value === null || node.value === undefined || !isOptionalSpec(spec)) && childGives();
    case 'value':
      return true;
    case 'step':
    case 'oneOf':
    case 'match':
    case 'lazy':
    case 'field':
    case 'refine':
    case 'compiled':
    case 'custom':
    case 'ownSchema':
      return childGives();
    case 'schema': {
      const result = trySchema(node.schema, undefined);
      return result !== undefined && result.value === value;
    }
    case 'fields':
    case 'tuple':
    case 'convert':
    case 'reader':
    case 'mistake':
      return false;
  }
}
