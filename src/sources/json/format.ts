import { put } from '../../base/properties.js';
import { spotFinder } from '../positions.js';
import { Malformed } from '../source.js';
import type { Format, TextOptions } from '../text.js';
import { knownCause } from './causes.js';
import { outline } from './outline.js';
import type { Token } from './tokens.js';
import { walk } from './walk.js';

/** Options of `fromJson` and `fromJsonLines`. */
export interface JsonOptions extends TextOptions {
  /** Allows comments and trailing commas. */
  readonly comments?: boolean | undefined;
  /** Keeps integers beyond 2^53 exact, as bigints. */
  readonly bigints?: boolean | undefined;
}

/** Builds the value token by token, for what `JSON.parse` refuses or would round. */
function build(text: string, comments: boolean, bigints: boolean): unknown {
  const scalar = ({ start, end }: Token): unknown => {
    const source = text.slice(start, end);
    const isBig =
      bigints && /^-?[1-9]\d{15,}$/.test(source) && !Number.isSafeInteger(Number(source));
    try {
      return isBig ? BigInt(source) : JSON.parse(source);
    } catch {
      throw new Malformed('invalid JSON: malformed value', start);
    }
  };
  const top: unknown[] = [];
  const open: object[] = [top];
  walk(text, comments, {
    value(token, key) {
      const inner = token.type === 'LBrace' ? {} : token.type === 'LBracket' ? [] : undefined;
      const holder = open.at(-1) as unknown[];
      if (key) put(holder, scalar(key) as string, inner ?? scalar(token));
      else holder.push(inner ?? scalar(token));
      if (inner) open.push(inner);
    },
    close: () => open.pop(),
  });
  return top[0];
}

export function parseJson(text: string, comments: boolean, bigints: boolean): unknown {
  try {
    if (!(bigints && /\d{16}/.test(text))) return JSON.parse(text);
  } catch {
    // The engine's message quotes the text. The walk finds the place, or gets past the comments.
  }
  try {
    return build(text, comments, bigints);
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    const cause = knownCause(text, thrown.offset);
    throw cause ? new Malformed(`invalid JSON: ${cause}`, thrown.offset) : thrown;
  }
}

export function jsonFormat(options: JsonOptions | undefined): Format {
  const comments = options?.comments ?? false;
  return {
    keepsLineEnds: true,
    parse: (text) => ({
      value: parseJson(text, comments, options?.bigints ?? false),
      finder: () => spotFinder(outline(text, comments)),
    }),
  };
}
