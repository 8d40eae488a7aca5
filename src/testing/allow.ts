// The `allow` option of `toGuarantee`.

import { throwInvalid } from '../utils/mistake.js';
import { listed } from '../utils/text.js';
import { isPlainObject, kindOf } from '../utils/type-checks.js';
import type { Finding, FindingKind } from './search/findings.js';

/** Paths, or for each path the kinds of finding. The path `'*'` stands for all. */
export type Allow = readonly string[] | Readonly<Record<string, readonly FindingKind[]>>;

export interface Allowance {
  /** How a message names it. */
  readonly name: string;
  readonly matches: (finding: Finding) => boolean;
}

const KINDS: readonly FindingKind[] = ['absent', 'null', 'type', 'value', 'undeclared'];

export const ROOT = 'the root';

function isLabel(path: string, label: string): boolean {
  return path === label || (path === ROOT && label === '');
}

export function allowancesIn(allow: Allow): Allowance[] {
  if (Array.isArray(allow)) {
    return (allow as readonly string[]).map((path) => ({
      name: path || ROOT,
      // With a sample, allowing `state` also allows what a change of `state` alone breaks elsewhere.
      matches: ({ label, causes }) => [label, ...causes].some((one) => isLabel(path, one)),
    }));
  }
  if (!isPlainObject(allow)) {
    throwInvalid(`allow: expected a list of paths or an object, got ${kindOf(allow)}`);
  }
  return Object.entries(allow).flatMap(([path, kinds]) => {
    if (!Array.isArray(kinds) || kinds.some((kind) => !KINDS.includes(kind as FindingKind))) {
      throwInvalid(`allow: ${path} takes a list of ${listed(KINDS, 'and')}`);
    }
    return (kinds as FindingKind[]).map((kind): Allowance => ({
      name: `${path || ROOT} (${kind})`,
      matches: (finding) => finding.kind === kind && (path === '*' || isLabel(path, finding.label)),
    }));
  });
}
