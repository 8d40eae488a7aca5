import { childOf, keysOf } from '../../utils/properties.js';
import { isScalar, kindOf } from '../../utils/type-checks.js';
import { looksSecret, secretsInText, secretsInUrls } from './detect.js';

/** Skips a getter or Proxy that throws, since no message can have quoted its value. */
function entriesOf(holder: object): (readonly [key: unknown, child: unknown])[] {
  const attempt = <T>(get: () => T): T | undefined => {
    try {
      return get();
    } catch {
      return undefined;
    }
  };
  if (kindOf(holder) === 'Set') return attempt(() => [...(holder as Set<unknown>).entries()]) ?? [];
  const keys = attempt(() => keysOf(holder)) ?? [];
  return keys.map((key) => [key, attempt(() => childOf(holder, key))]);
}

function textOf(value: unknown): string {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- a Buffer spells its text
  return isScalar(value) || ArrayBuffer.isView(value) ? String(value).trim() : '';
}

/**
 * Collects the text of every secret in the values. With `areSecret`, that is every scalar.
 * Otherwise it is what lies under a secret-looking key, and secrets inside text:
 * `{ user: 'ann', token: 'abc' }` gives `abc`.
 */
export function collectSecrets(values: readonly unknown[], areSecret: boolean): Set<string> {
  const ordinary = new Set(areSecret ? [] : values);
  const secret = new Set(areSecret ? values : []);
  const texts = new Set<string>();
  // A Set visits what is added to it on the way, each value once, so cycles and depth are safe.
  for (const group of [ordinary, secret]) {
    for (const value of group) {
      if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
        for (const [key, child] of entriesOf(value)) (looksSecret(key) ? secret : group).add(child);
      } else if (group === secret) {
        texts.add(textOf(value));
      } else if (typeof value === 'string' && /[:=/% ]|eyJ/.test(value)) {
        for (const part of [...secretsInText(value), ...secretsInUrls(value)]) texts.add(part);
      }
    }
  }
  texts.delete('');
  return texts;
}
