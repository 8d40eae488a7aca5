import { isScalar } from '../../base/kind.js';
import { childOf } from '../../base/properties.js';
import { MAX_DEPTH } from '../../navigation/children.js';

/** Why a string cannot be expanded. */
export class Unexpandable extends Error {
  constructor(
    readonly code: 'syntax' | 'missing' | 'limit',
    message: string,
    /** The name that it is about. */
    readonly variable?: string,
  ) {
    super(message);
  }
}

/** `$${`, or `${` with as much of `NAME}` or `NAME:-default}` as follows. */
const REFERENCE = /\$\$\{|\$\{(?:([a-z_]\w*)(?::-([^}]*))?\})?/gi;

/** Keys that each refer twice to the next would otherwise fill the memory. */
const MAX_ADDED = 1024 * 1024;

/** The value of a name, if it has one. */
export type LookUp = (name: string) => unknown;

function textOf(value: unknown): string | undefined {
  return isScalar(value) ? String(value) : undefined;
}

/** The expansion of one string. */
export class Substitution {
  /** Each name that was met, with what took its place. */
  readonly names = new Map<string, string>();
  readonly #variables: LookUp;
  readonly #ownKeys: object | undefined;
  /** The own keys that are being expanded, the outermost first. */
  readonly #open: string[];
  readonly #expanded = new Map<string, string>();

  /** @param key The string's own key, if it is one of `ownKeys`. */
  constructor(variables: LookUp, ownKeys: object | undefined, key: string | undefined) {
    this.#variables = variables;
    this.#ownKeys = ownKeys;
    this.#open = key === undefined ? [] : [key];
  }

  apply(text: string): string {
    let result = '';
    let copied = 0;
    for (const { 0: written, 1: name, 2: fallback, index } of text.matchAll(REFERENCE)) {
      result +=
        text.slice(copied, index) + (written === '$${' ? '${' : this.#valueOf(name, fallback));
      copied = index + written.length;
      if (result.length > copied + MAX_ADDED) {
        throw new Unexpandable('limit', 'it expands to more than 1 MiB');
      }
    }
    return result + text.slice(copied);
  }

  #valueOf(name: string | undefined, fallback: string | undefined): string {
    if (name === undefined || fallback?.includes('${')) {
      throw new Unexpandable(
        'syntax',
        'expected ${NAME} or ${NAME:-default}; for the text ${, write $${',
      );
    }
    const found = textOf(this.#variables(name)) ?? this.#ownValue(name, fallback !== undefined);
    // As in a shell, the default also takes the place of an empty value.
    const value = found === '' ? (fallback ?? found) : (found ?? fallback);
    if (value === undefined) {
      throw new Unexpandable('missing', 'is not set, and has no default', name);
    }
    this.names.set(name, value);
    return value;
  }

  #ownValue(name: string, hasDefault: boolean): string | undefined {
    const text = textOf(this.#ownKeys && childOf(this.#ownKeys, name));
    // `PORT=${PORT:-80}` asks for the variable, and not for itself.
    if (text === undefined || (hasDefault && this.#open.at(-1) === name)) return undefined;
    if (this.#open.includes(name)) {
      throw new Unexpandable('syntax', 'refers to itself, in a cycle', name);
    }
    if (this.#open.length > MAX_DEPTH) {
      throw new Unexpandable('limit', 'references are nested too deeply');
    }
    this.#open.push(name);
    const value = this.#expanded.get(name) ?? this.apply(text);
    this.#open.pop();
    this.#expanded.set(name, value);
    return value;
  }
}
