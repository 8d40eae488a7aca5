import { throwInvalid } from '../../utils/mistake.js';
import { isObject, isString, listOf } from '../../utils/type-checks.js';
import type { Entities } from './parse.js';

/** The names that the `root` option allows. */
export function rootNames(root: unknown): readonly string[] | undefined {
  if (root === undefined) return undefined;
  const names = listOf(root);
  return names.length > 0 && names.every(isString)
    ? names
    : throwInvalid('root: expected a name or a list of names');
}

/** A copy of the `entities` option, since the text is parsed again later and must read the same. */
export function entityTable(entities: unknown = {}): Entities {
  const refuse = (): never =>
    throwInvalid("entities: expected names and their text, as in { copy: '©' }");
  if (!isObject(entities)) return refuse();
  const table = new Map<string, string>();
  for (const [name, text] of Object.entries(entities)) {
    if (!isString(text) || /[&;]/.test(name)) return refuse();
    table.set(`&${name};`, text);
  }
  return table;
}
