// `the.secret()` hides the value while its own chain reads it. But other parts of the spec can fail on the
// same value: another alternative of `oneOf`, or the list in `[the.secret().string()]` if it gets text.
// So after a read has failed, each problem is looked up in the spec by its path.

import { accessPath } from '../core/access-path.js';
import type { Cursor } from '../core/types.js';
import { resolveCursor } from '../core/wants.js';
import type { Problem } from '../errors/problem.js';
import { couldShowValue, hideProblem, maskProblem } from '../errors/secrets/hide.js';
import { isKey, type Key } from '../utils/path.js';
import { childOf, keysOf } from '../utils/properties.js';
import { hasKeys, isScalar } from '../utils/type-checks.js';
import { wordsOf } from '../utils/words.js';
import { childrenOf, mayHold, type Child } from './children.js';
import { nodeOf, type SpecNode } from './node.js';
import type { Spec } from './types.js';

/** Far more than read one value, unless a spec makes itself anew without end. */
const MAX_SPECS_AT_VALUE = 1000;

function isSecretStep(node: SpecNode): boolean {
  return node.kind === 'step' && node.step.kind === 'secret';
}

/** Whether `the.secret()` is anywhere in a spec. What a reader does cannot be seen. */
export function holdsSecret(spec: Spec): boolean {
  return mayHold(spec, isSecretStep);
}

/** Whether a spec calls all of this value secret. A transform may take its secret from any part. */
function callsSecret({ spec, path }: Child): boolean {
  if (path.length > 0) return false;
  const node = nodeOf(spec);
  return (
    isSecretStep(node) ||
    (node.kind === 'step' && node.step.kind === 'transform' && holdsSecret(spec))
  );
}

/** The specs, and the children of each that reads this very value, and so on through all wrappers. */
function unwrap(start: readonly Child[]): Child[] {
  const all = [...start];
  const seen = new Set<Spec>();
  for (const { spec, path } of all) {
    if (path.length > 0 || seen.has(spec) || seen.size > MAX_SPECS_AT_VALUE) continue;
    seen.add(spec);
    for (const child of childrenOf(nodeOf(spec))) all.push(child);
  }
  return all;
}

/** `apiKey` reads `api_key` or `API_KEY` under the option `keys`. */
function isSameKey(one: Key, other: Key): boolean {
  return wordsOf(String(one)).join('') === wordsOf(String(other)).join('');
}

/** From the specs that read a value, those that read its child. Below a secret, all is secret. */
function specsBelow(specs: readonly Child[], key: Key): Child[] {
  const secret = specs.find(callsSecret);
  if (secret) return [secret];
  const reaching = specs.filter(
    ({ path: [first], isEach }) => first !== undefined && (isEach ?? isSameKey(first, key)),
  );
  return unwrap(reaching.map(({ spec, path }) => ({ spec, path: path.slice(1) })));
}

/** Text that was meant to be a list or object is secret if a part of that would be. */
function isSecretValue(specs: readonly Child[], value: unknown): boolean {
  return specs.some((child) => (isScalar(value) ? holdsSecret(child.spec) : callsSecret(child)));
}

/** The parts of a value that the specs call secret. */
function secretsIn(specs: readonly Child[], value: unknown, seen = new Set()): unknown[] {
  if (isSecretValue(specs, value)) return [value];
  if (specs.length === 0 || !(Array.isArray(value) || hasKeys(value)) || seen.has(value)) return [];
  seen.add(value);
  return keysOf(value)
    .filter(isKey)
    .flatMap((key) => secretsIn(specsBelow(specs, key), childOf(value, key), seen));
}

/** Replaces each problem that could show a secret of the spec. `root` is the value that `node` has read. */
export function hideSecretsOfSpec(root: Cursor, node: SpecNode, problems: Problem[]): void {
  const atRoot = unwrap(childrenOf(node));
  const rootDepth = accessPath(root).length;
  for (const [index, problem] of problems.entries()) {
    if (!couldShowValue(problem)) continue;
    const specs = accessPath(problem.cursor).slice(rootDepth).reduce(specsBelow, atRoot);
    const { value } = resolveCursor(problem.cursor);
    if (isSecretValue(specs, problem.value ?? value)) problems[index] = hideProblem(problem);
    else if (problem.hasExternalMessage ?? problem.causes) {
      problems[index] = maskProblem(problem, secretsIn(specs, value));
    }
  }
}
