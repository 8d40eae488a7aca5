import { throwInvalid } from '../../utils/mistake.js';
import type { TextOptions } from '../text.js';

/** Options of INI. */
export interface IniOptions extends TextOptions {
  /** `'skip'` reads past a directive such as `!includedir`, which is otherwise an issue. */
  readonly includes?: 'skip' | undefined;
}

export function skipsIncludes(options: IniOptions | undefined): boolean {
  const includes: unknown = options?.includes;
  if (includes !== undefined && includes !== 'skip') throwInvalid("includes: expected 'skip'");
  return includes === 'skip';
}
