// Where a read by a spec starts and ends: the Extractor's methods, which throw what it has gathered.

import { withListsKept } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import type { Problem } from '../errors/problem.js';
import type { Callee } from '../errors/stack-traces.js';
import {
  fatalProblems,
  originalError,
  readOrThrow,
  throwIfAny,
  toError,
  toThrow,
} from '../errors/throw.js';
import { nodeOf, type SpecNode } from './node.js';
import { readSpec } from './read.js';
import type { ReadResult, Spec } from './types.js';

type HideSecrets = (cursor: Cursor, node: SpecNode, problems: Problem[]) => void;

/** Set by the first `the.secret()`. A program without one neither bundles nor runs the search. */
let hide: HideSecrets | undefined;

export function hideSecretsWith(hideSecrets: HideSecrets): void {
  hide = hideSecrets;
}

/** The problems of a whole read, in which those about a value that the spec calls secret now hide it. */
export function withSecretsHidden(cursor: Cursor, node: SpecNode, problems: Problem[]): Problem[] {
  hide?.(cursor, node, problems);
  return problems;
}

export function read(cursor: Cursor, spec: Spec, callee?: Callee): unknown {
  const problems: Problem[] = [];
  const value = readSpec(cursor, spec, problems);
  if (problems.length === 0) return value;
  throw toThrow(cursor, withSecretsHidden(cursor, nodeOf(spec), problems), callee);
}

/** For a method such as `record`, which reads just as the chain of its name does. */
export function readByNode<N extends SpecNode>(
  cursor: Cursor,
  node: N,
  readNode: (cursor: Cursor, node: N, problems: Problem[]) => unknown,
  callee: Callee,
): unknown {
  return readOrThrow(cursor, callee, (at, problems) => {
    const result = readNode(at, node, problems);
    if (problems.length > 0) withSecretsHidden(at, node, problems);
    return result;
  });
}

export function tryRead(cursor: Cursor, spec: Spec): unknown {
  const problems: Problem[] = [];
  const value = readSpec(withListsKept(cursor), spec, problems);
  if (problems.length === 0) return value;
  throwIfAny(cursor, fatalProblems(problems));
  return null;
}

export function safeRead(cursor: Cursor, spec: Spec, callee: Callee): ReadResult<unknown> {
  const problems: Problem[] = [];
  try {
    const value = readSpec(cursor, spec, problems);
    if (problems.length === 0) return { ok: true, value };
    return {
      ok: false,
      error: toError(cursor, withSecretsHidden(cursor, nodeOf(spec), problems), callee),
    };
  } catch (thrown) {
    // Only a limit gets here, and is reported like any other bad data.
    const error = originalError(thrown);
    if (!error) throw thrown;
    return { ok: false, error };
  }
}
