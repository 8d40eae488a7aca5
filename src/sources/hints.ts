import { pathOf } from '../core/access-path.js';
import type { Advise, Cursor } from '../core/types.js';
import { childOf } from '../utils/properties.js';

/** A hint on how to write a value so that a guard takes it. */
type HintFor = (value: unknown, guardName: string) => string | undefined;

/** For formats in which text needs quotes where it looks like something else. */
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

/** Advises on a document's own values. Editing it would not mend a default or a reshaped value. */
export function adviseOnDocument(document: unknown, hintFor: HintFor): Advise {
  return (value, guardName, cursor) => {
    const hint = hintFor(value, guardName);
    return hint && isInDocument(document, cursor, value) ? hint : undefined;
  };
}
