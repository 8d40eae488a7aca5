import { isScalar } from '../base/kind.js';
import { quote } from '../base/text.js';
import { hideInUrls, looksSecret } from './secrets.js';

/** A short view of a scalar, after a space. Nothing for objects, which are only named. */
export function preview(value: unknown): string {
  if (!isScalar(value)) return '';
  const text = typeof value === 'string' ? quote(hideInUrls(value).slice(0, 99)) : String(value);
  const shown = text.replace(/^(.{40}).{2,}?("?)$/, '$1…$2');
  // Text such as `PASSWORD=…`, `{"token":…` or `user:…@host` carries its own secret.
  return looksSecret(/^.*[:=]/.exec(shown)?.[0]) || /^[^:]*:.*@/.test(text) ? '' : ` ${shown}`;
}
