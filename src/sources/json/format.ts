import type { FindHint } from '../../core/types.js';
import { isNumber } from '../../utils/type-checks.js';
import { adviseOnDocument } from '../hints.js';
import { treeFinder } from '../positions.js';
import { ParseError } from '../source.js';
import type { Format, TextOptions } from '../text.js';
import { putField } from '../weight.js';
import { explainCommonMistake } from './common-mistakes.js';
import { JSON5, jsonDialect, type Dialect } from './dialects.js';
import { indexPositions } from './positions.js';
import { walk } from './walk.js';
import { weighJson } from './weigh.js';

/** Options of `fromJson` and `fromJsonLines`. */
export interface JsonOptions extends TextOptions {
  /** Allows comments and trailing commas. */
  readonly comments?: boolean | undefined;
  /** Reads JSON5, which also has keys without quotes, single quotes and more ways to write a number. */
  readonly json5?: boolean | undefined;
  /** Keeps integers beyond 2^53 exact, as bigints. */
  readonly bigints?: boolean | undefined;
}

/** The slow path: builds the value token by token, where `JSON.parse` throws or would round. */
function build(text: string, dialect: Dialect, bigints: boolean): unknown {
  const top: unknown[] = [];
  const open: object[] = [top];
  walk(text, dialect, {
    value(token, key) {
      const inner = token.type === 'LBrace' ? {} : token.type === 'LBracket' ? [] : undefined;
      const parent = open.at(-1) as unknown[];
      const name = key && dialect.readKey(text, key);
      const value = inner ?? dialect.readScalar(text, token, bigints);
      if (name === undefined) parent.push(value);
      else putField(parent, name, value);
      if (inner) open.push(inner);
    },
    close: () => open.pop(),
  });
  return top[0];
}

export function parseJson(text: string, dialect: Dialect, bigints: boolean): unknown {
  try {
    if (!(bigints && /\d{16}/.test(text))) return JSON.parse(text);
  } catch {
    // The engine's message quotes the input, which may be secret. `build` either finds the error's
    // offset, or succeeds because the dialect allows more, such as comments.
  }
  try {
    return build(text, dialect, bigints);
  } catch (thrown) {
    // Most of the common mistakes, such as single quotes, are valid JSON5.
    if (!(thrown instanceof ParseError) || dialect.name === 'JSON5') throw thrown;
    const cause = explainCommonMistake(text, thrown.offset);
    throw cause ? new ParseError(`invalid JSON: ${cause}`, thrown.offset) : thrown;
  }
}

export function chooseDialect(options: JsonOptions | undefined): Dialect {
  return options?.json5 ? JSON5 : jsonDialect(options?.comments ?? false);
}

function bigintsHint(value: unknown, guardName: string): string | undefined {
  const isRounded = isNumber(value) && Number.isInteger(value) && !Number.isSafeInteger(value);
  return isRounded && guardName === 'bigint'
    ? 'set the bigints option to keep its last digits'
    : undefined;
}

/** Suggests the `bigints` option, unless it is set already: it cannot help a number like `1e30`. */
export function adviseOnBigints(document: unknown, bigints: boolean): FindHint | undefined {
  return bigints ? undefined : adviseOnDocument(document, bigintsHint);
}

export function jsonFormat(options: JsonOptions | undefined): Format {
  const dialect = chooseDialect(options);
  const bigints = options?.bigints ?? false;
  return {
    keepsLineEnds: true,
    weigh: (text) => weighJson(text, dialect, false),
    parse(text) {
      const value = parseJson(text, dialect, bigints);
      return {
        value,
        hint: adviseOnBigints(value, bigints),
        finder: () => treeFinder(indexPositions(text, dialect)),
      };
    },
  };
}
