// What `explain` and the matchers may show. An error hides everything under a secret-looking key,
// since an invalid value could be anything. A report shows valid values, so it can go by their
// type: `tokenTtl: 3600` and `auth.enabled: true` are not secrets.

import { accessPath, cursorsOnAccessPath, pathOf } from '../../core/access-path.js';
import type { Cursor } from '../../core/types.js';
import type { Key } from '../../utils/path.js';
import { isBool, isNumber } from '../../utils/type-checks.js';
import { wordsOf } from '../../utils/words.js';
import { isSecret, looksSecret } from './detect.js';
import { isHidden } from './redact.js';

/**
 * Removes the words that often name no secret: `token` in `tokenTtl`, `tokens` in `input_tokens`,
 * and `auth` as a parent key.
 */
function dropHarmlessWords(key: Key, mayBeParent: boolean): string {
  const words = wordsOf(String(key));
  const isHarmlessWord = (word: string, index: number): boolean => {
    const isLast = index === words.length - 1;
    return word === 'tokens' || (word === 'token' && !isLast) || (word === 'auth' && mayBeParent);
  };
  return words.filter((word, index) => !isHarmlessWord(word, index)).join('_');
}

/** Whether a report may show a result although a key on its path looks secret. */
export function isHarmless(cursor: Cursor, result: unknown): boolean {
  const { settings, source } = cursor.context;
  if (settings.secret === true || source.isSecret?.(cursor)) return false;
  if (isBool(result)) return true;
  if (!isNumber(result) || !cursorsOnAccessPath(cursor).at(-1)?.fieldMap) return false;
  const path = accessPath(cursor);
  const keys = path.map((key, index) => dropHarmlessWords(key, index < path.length - 1));
  // Checks the layer's own keys too. A variable's name includes its parents, so `AUTH` in
  // `APP_AUTH_PORT` counts as a parent.
  const own = pathOf(cursor).map((key) =>
    dropHarmlessWords(key, !/auth$/i.test(String(key)) || key !== cursor.key),
  );
  return ![...keys, ...own].some(looksSecret);
}

/** Whether a report hides a result that was read at a cursor. */
export function isHiddenInReport(cursor: Cursor, result: unknown): boolean {
  // A hidden number whose own path is not secret was moved from a secret key, and stays hidden.
  return (
    isHidden(cursor, result) &&
    !(isHarmless(cursor, result) && (isBool(result) || isSecret(cursor)))
  );
}
