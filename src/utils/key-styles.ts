import { capitalized, wordsOf } from './words.js';

export type KeyStyle = 'snake_case' | 'kebab-case' | 'CONSTANT_CASE' | 'PascalCase';

const JOINERS: Record<KeyStyle, (words: string[]) => string> = {
  snake_case: (words) => words.join('_'),
  'kebab-case': (words) => words.join('-'),
  CONSTANT_CASE: (words) => words.join('_').toUpperCase(),
  PascalCase: (words) => words.map(capitalized).join(''),
};

/** The prefix that is never respelled: leading `_`, `@` or `$`, and an XML namespace or prefix. */
const KEPT_PREFIX = /^[_@$]*(?:\{[^}]*\}|[a-zA-Z][\w.-]*:)?/;

/** Field maps can be built from data, so the cache is bounded. */
const MAX_CACHED = 10_000;
const caches: Record<KeyStyle, Map<string, string> | undefined> = {
  snake_case: undefined,
  'kebab-case': undefined,
  CONSTANT_CASE: undefined,
  PascalCase: undefined,
};

export function isKeyStyle(value: unknown): value is KeyStyle {
  return typeof value === 'string' && Object.hasOwn(JOINERS, value);
}

function spell(name: string, style: KeyStyle): string {
  if (name.startsWith('#')) return name;
  const start = KEPT_PREFIX.exec(name)?.[0] ?? '';
  return start + JOINERS[style](wordsOf(name.slice(start.length)));
}

function spellAndCache(name: string, style: KeyStyle): string {
  const known = caches[style];
  const keys = known && known.size < MAX_CACHED ? known : new Map<string, string>();
  const key = spell(name, style);
  caches[style] = keys.set(name, key);
  return key;
}

/**
 * The input key for a field's name: `createdAt` is `created_at` in snake_case. Without a style, the
 * name itself.
 */
export function respell(name: string, style: KeyStyle | false | undefined): string {
  if (!style) return name;
  return caches[style]?.get(name) ?? spellAndCache(name, style);
}
