import { pathOf } from '../core/access-path.js';
import type { Cursor, FindHint } from '../core/types.js';
import { childOf } from '../utils/properties.js';

/** Returns a hint on how to rewrite a value so that the guard accepts it. */
type HintFor = (value: unknown, guardName: string) => string | undefined;

/** For YAML and TOML, where `version: 1.10` is a number unless it is quoted. */
export function quotesHint(value: unknown, guardName: string): string | undefined {
  const isBare =
    typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return guardName === 'string' && isBare ? 'put it in quotes' : undefined;
}

function isInDocument(document: unknown, cursor: Cursor, value: unknown): boolean {
  let found = document;
  for (const key of pathOf(cursor)) {
    if (typeof found !== 'object' || found === null) return false;
    found = childOf(found, key);
  }
  return !cursor.marks?.isKey && Object.is(found, value);
}

/**
 * Gives hints only for values that come from the document. Editing the file would not fix a default
 * or a transformed value.
 */
export function adviseOnDocument(document: unknown, hintFor: HintFor): FindHint {
  return (value, guardName, cursor) => {
    const hint = hintFor(value, guardName);
    return hint && isInDocument(document, cursor, value) ? hint : undefined;
  };
}
