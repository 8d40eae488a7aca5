import { accessPath, cursorsFromRoot } from '../core/access-path.js';
import { keysNamedBy } from '../core/field-keys.js';
import type { Cursor } from '../core/types.js';
import { listed, quote } from '../utils/text.js';
import { hasKeys, kindOf, OPAQUE_KINDS } from '../utils/type-checks.js';
import { pathLabel } from './issue-line.js';
import type { Problem } from './problem.js';
import { isHidden } from './secrets/redact.js';
import { candidateKeys, nearest } from './typos.js';

/** How many steps of a path are joined in the search for a key with dots. */
const MAX_STEPS = 8;

/**
 * The key in the input that looks like a typo of the missing one. Keys that the same field map
 * names are skipped.
 */
export function misspeltKey({ key, value, parent, fieldMap, context }: Cursor): string | undefined {
  if (value !== undefined) return undefined;
  const given = candidateKeys(parent?.value);
  if (nearest(key, given) === undefined) return undefined;
  const named = new Set<unknown>(fieldMap && keysNamedBy(fieldMap, context.settings.keys));
  return nearest(
    key,
    given.filter((one) => !named.has(one)),
  );
}

/** Finds a literal key such as `'db.port'` when the path `db`, `port` is missing. */
function keyWithDots(cursor: Cursor, gap: Cursor): string | undefined {
  const chain = cursorsFromRoot(cursor).slice(0, gap.depth + MAX_STEPS);
  for (const { value, depth } of chain.slice(Math.max(0, gap.depth - MAX_STEPS), gap.depth)) {
    if (!hasKeys(value)) continue;
    for (let end = Math.max(depth + 2, gap.depth); end < chain.length; end++) {
      const key = chain
        .slice(depth + 1, end + 1)
        .map((step) => step.key)
        .join('.');
      if (Object.hasOwn(value, key)) return key;
    }
  }
  return undefined;
}

function labelOf(cursor: Cursor): string {
  const { source, settings } = cursor.context;
  const path = pathLabel(accessPath(cursor), settings.name) || 'the root';
  return source.label?.(path) ?? path;
}

function placesTried(cursor: Cursor): string | undefined {
  const tried = cursor.marks?.tried;
  return tried && `tried ${listed([...new Set([cursor, ...tried].map(labelOf))], 'and')}`;
}

function whyMissing(cursor: Cursor, gap: Cursor, misspelt: string | undefined): string | undefined {
  const dotted = cursor.depth > 1 && gap.value === undefined ? keyWithDots(cursor, gap) : undefined;
  if (dotted) return `the key ${quote(dotted)} is there: read it with get`;
  return misspelt && `found ${quote(misspelt)}: a typo?`;
}

function whyWrong(problem: Problem): string | undefined {
  const { cursor, expected, value, members, candidates = members, hint } = problem;
  const opaqueHint = expected && OPAQUE_KINDS.get(kindOf(value));
  if (opaqueHint) return opaqueHint;
  // A near miss would tell what a secret is close to.
  const suggestion =
    candidates && !(expected && isHidden(cursor, value)) && nearest(value, candidates);
  if (suggestion) return `did you mean ${quote(suggestion)}?`;
  return typeof hint === 'function' ? hint() : hint;
}

/** All hints for a problem, joined. `gap` is the first missing step of its path, if there is one. */
export function hintFor(
  problem: Problem,
  gap: Cursor | undefined,
  misspelt: string | undefined,
): string {
  const { cursor, code, isFatal } = problem;
  const isMissing = !isFatal && (code === 'missing' || cursor.value === undefined);
  const hints = [
    (gap && whyMissing(cursor, gap, misspelt)) ?? whyWrong(problem),
    code === 'missing' ? placesTried(cursor) : cursor.marks?.isDefault && 'that is the default',
    cursor.context.source.hintSuffix?.(cursor, isMissing),
  ];
  return hints.filter(Boolean).join('; ');
}
