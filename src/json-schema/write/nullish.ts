// Whether a spec takes or gives `null`, or an absent value. No reader or check of the user's runs for that.

import { rootCursor, withSettings } from '../../core/cursor.js';
import type { Problem } from '../../errors/problem.js';
import { childrenOf, mayHold, type Child } from '../../specs/children.js';
import { isOptionalSpec } from '../../specs/helpers/wrap.js';
import { nodeOf, type SpecNode } from '../../specs/node.js';
import { readSpec } from '../../specs/read.js';
import { areBuiltIn } from '../../specs/the/fast-paths.js';
import type { Spec } from '../../specs/types.js';
import { validateNow } from './other-libraries.js';
import { scopeWithin, type Scope } from './scope.js';

function runsUserCode(node: SpecNode): boolean {
  if (node.kind === 'refine') return node.hasChecks;
  if (node.kind === 'described') return node.notes.input !== undefined;
  if (node.kind === 'guard' || node.kind === 'list') return !areBuiltIn(node.rules);
  return ['reader', 'schema', 'convert', 'custom'].includes(node.kind);
}

/** Whether a chain that starts with `or` accepts its own default. `the.or('x').int()` does not. */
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
      return (
        node.form !== 'plain' || (value === null && (node.guard.members?.includes(null) ?? false))
      );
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
      return value === null || (isOptionalSpec(spec) && childrenOf(node).every(takes));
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
      return !validateNow(node.schema, value).issues;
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
      return (
        (value === null && node.form !== 'plain') || (node.guard.members?.includes(value) ?? false)
      );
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
      return givesNullish(node.inner, value);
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
      const result = validateNow(node.schema, undefined);
      return !result.issues && result.value === value;
    }
    case 'fields':
    case 'tuple':
    case 'convert':
    case 'reader':
    case 'mistake':
      return false;
  }
}
