// An error hides all that stands under a secret-looking key, since a wrong value may be anything. A
// report shows values that were read well, and their type tells more.

import { accessPath, cursorsOnAccessPath, pathOf } from '../../core/access-path.js';
import type { Cursor } from '../../core/types.js';
import type { Key } from '../../utils/path.js';
import { isBool, isNumber } from '../../utils/type-checks.js';
import { wordsOf } from '../../utils/words.js';
import { isSecret, looksSecret } from './detect.js';
import { isHidden } from './redact.js';

/** A key without the words that also name what is no secret: `tokenTtl`, `input_tokens`, a parent `auth`. */
function dropMildWords(key: Key, mayBeParent: boolean): string {
  const words = wordsOf(String(key));
  const isMild = (word: string, index: number): boolean => {
    const isLast = index === words.length - 1;
    return word === 'tokens' || (word === 'token' && !isLast) || (word === 'auth' && mayBeParent);
  };
  return words.filter((word, index) => !isMild(word, index)).join('_');
}

/** Whether a result may stand in a report, although a key on its path looks secret. */
export function isHarmless(cursor: Cursor, result: unknown): boolean {
  const { settings, source } = cursor.context;
  if (settings.secret === true || source.isSecret?.(cursor)) return false;
  if (isBool(result)) return true;
  if (!isNumber(result) || !cursorsOnAccessPath(cursor).at(-1)?.fieldMap) return false;
  const path = accessPath(cursor);
  const keys = path.map((key, index) => dropMildWords(key, index < path.length - 1));
  // The keys of the layer itself. The name of a variable holds its parents too.
  const own = pathOf(cursor).map((key) =>
    dropMildWords(key, !/auth$/i.test(String(key)) || key !== cursor.key),
  );
  return ![...keys, ...own].some(looksSecret);
}

/** Whether a report hides a result that was read at a cursor. */
export function isHiddenInReport(cursor: Cursor, result: unknown): boolean {
  // A number that is hidden for no key of its own has been moved here from a secret one.
  return (
    isHidden(cursor, result) &&
    !(isHarmless(cursor, result) && (isBool(result) || isSecret(cursor)))
  );
}
