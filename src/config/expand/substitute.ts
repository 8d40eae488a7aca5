import { childOf } from '../../utils/properties.js';
import { isScalar, isString } from '../../utils/type-checks.js';
import { ExpansionError, type FailedReference } from './error.js';
import { parseTemplate, refuseDeepNesting, type Reference, type Template } from './template.js';

/** Limits exponential growth, as in `A=${B}${B}`, `B=${C}${C}`, and so on. */
const MAX_ADDED = 1024 * 1024;

/** Where names get their values. */
export interface Definitions {
  /** The value of a variable, if it has one. */
  readonly lookUp: (name: string) => unknown;
  /** The values of a `.env` source. The variables take precedence over them. */
  readonly ownKeys: object | undefined;
  /** The single-quoted values of that source, by key. They are not expanded. */
  readonly literals: ReadonlyMap<unknown, string>;
}

/** A string that is being expanded. */
interface ParsedText {
  readonly text: string;
  readonly template: Template;
}

function textOf(value: unknown): string | undefined {
  return isScalar(value) ? String(value) : undefined;
}

/**
 * Prints the `why` of `${NAME:?why}`. References in it are not expanded, since they may be secret.
 */
function printReason(word: Template): string {
  return word.map((part) => (isString(part) ? part : `\${${part.name}}`)).join('');
}

/** The expansion of one string. */
export class Substitution {
  /** Each name that was referred to, with the values and defaults that replaced it. */
  readonly names = new Map<string, Set<string>>();
  /** The value of each of those names that is set. */
  readonly found = new Map<string, string>();
  readonly #definitions: Definitions;
  /** The `.env` keys that are being expanded, outermost first. Used to detect cycles. */
  readonly #inProgress: string[];
  readonly #cache = new Map<string, string>();

  /** @param key The string's own key, if it is one of `ownKeys`. */
  constructor(definitions: Definitions, key: string | undefined) {
    this.#definitions = definitions;
    this.#inProgress = key === undefined ? [] : [key];
  }

  /** @param depth How deeply references are nested here, counting defaults and `.env` keys. */
  expandText(text: string, depth = 0): string {
    const template = parseTemplate(text);
    return this.#joinParts(template, { text, template }, depth);
  }

  #joinParts(parts: Template, within: ParsedText, depth: number): string {
    refuseDeepNesting(depth);
    let result = '';
    for (const part of parts) {
      result += isString(part) ? part : this.#replaceReference(part, within, depth + 1);
      if (result.length > within.text.length + MAX_ADDED) {
        throw new ExpansionError('limit', 'it expands to more than 1 MiB');
      }
    }
    return result;
  }

  #replaceReference(reference: Reference, within: ParsedText, depth: number): string {
    const { name, operator, hasColon, word } = reference;
    const found =
      textOf(this.#definitions.lookUp(name)) ?? this.#expandOwnKey(reference, within, depth);
    if (found !== undefined) this.found.set(name, found);
    const given = hasColon && found === '' ? undefined : found;
    const values = this.names.get(name) ?? new Set();
    this.names.set(name, values);
    if (operator === '+') return given === undefined ? '' : this.#joinParts(word, within, depth);
    const value = given ?? (operator === '-' ? this.#joinParts(word, within, depth) : undefined);
    if (value === undefined) {
      const state = found === '' ? 'is empty' : 'is not set';
      const fault = operator ? state : `${state}, and has no default`;
      throw new ExpansionError('missing', fault, this.#locateFailure(reference, within));
    }
    values.add(value);
    return value;
  }

  #expandOwnKey(reference: Reference, within: ParsedText, depth: number): string | undefined {
    const { name, operator } = reference;
    const { ownKeys, literals } = this.#definitions;
    const text = textOf(ownKeys && childOf(ownKeys, name));
    // `PORT=${PORT:-80}` refers to the environment variable, so it is no cycle.
    if (text === undefined || (operator && this.#inProgress.at(-1) === name)) return undefined;
    if (literals.get(name) === text) return text;
    if (this.#inProgress.includes(name)) {
      const failed = { ...this.#locateFailure(reference, within), reason: '' };
      throw new ExpansionError('syntax', 'refers to itself, in a cycle', failed);
    }
    this.#inProgress.push(name);
    const value = this.#cache.get(name) ?? this.expandText(text, depth);
    this.#inProgress.pop();
    this.#cache.set(name, value);
    return value;
  }

  #locateFailure(reference: Reference, { text, template }: ParsedText): FailedReference {
    return {
      name: reference.name,
      reason: printReason(reference.word).trim(),
      text,
      isWholeText: template.length === 1 && template[0] === reference,
      keys: [...this.#inProgress],
    };
  }
}
