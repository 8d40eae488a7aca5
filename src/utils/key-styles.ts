import { capitalized, wordsOf } from './words.js';

export type KeyStyle = 'snake_case' | 'kebab-case' | 'CONSTANT_CASE' | 'PascalCase';

const JOINERS: Record<KeyStyle, (words: string[]) => string> = {
  snake_case: (words) => words.join('_'),
  'kebab-case': (words) => words.join('-'),
  CONSTANT_CASE: (words) => words.join('_').toUpperCase(),
  PascalCase: (words) => words.map(capitalized).join(''),
};

/** Leading signs, and an XML namespace or prefix. */
const KEPT_START = /^[_@$]*(?:\{[^}]*\}|[a-zA-Z][\w.-]*:)?/;

/** Field maps can be made from data, so there is a limit to what is remembered. */
const MAX_REMEMBERED = 10_000;
const remembered: Record<KeyStyle, Map<string, string> | undefined> = {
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
  const start = KEPT_START.exec(name)?.[0] ?? '';
  return start + JOINERS[style](wordsOf(name.slice(start.length)));
}

function remember(name: string, style: KeyStyle): string {
  const known = remembered[style];
  const keys = known && known.size < MAX_REMEMBERED ? known : new Map<string, string>();
  const key = spell(name, style);
  remembered[style] = keys.set(name, key);
  return key;
}

/** The key that a name of a field map stands for. Without a style, it is the name itself. */
export function respell(name: string, style: KeyStyle | false | undefined): string {
  if (!style) return name;
  return remembered[style]?.get(name) ?? remember(name, style);
}
