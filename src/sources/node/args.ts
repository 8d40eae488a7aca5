import { parseArgs } from 'node:util';
import type { ExtractorOptions } from '../../core/options.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { calledAs } from '../../errors/throw.js';
import { wrap, type Extractor } from '../../extractor.js';
import { BOOL } from '../../guards/scalars.js';
import type { Path } from '../../utils/path.js';
import { put } from '../../utils/properties.js';
import { printable, visible } from '../../utils/text.js';
import { PARAMETERS } from '../parameters.js';
import { oneOrMany, reject, rootOf, type SourceOverrides } from '../source.js';

/** Options of `fromArgs`. */
export interface ArgsOptions extends ExtractorOptions {
  /** The options that take no value, so that the word after one is a positional. */
  readonly flags?: readonly string[] | undefined;
}

type Token =
  | { readonly kind: 'option'; readonly name: string; readonly value: string | undefined }
  | { readonly kind: 'positional'; readonly value: string }
  | { readonly kind: 'option-terminator' };

/** One occurrence of an option. `--no-color` has the name `color` and the value `false`. */
interface Occurrence {
  readonly name: string;
  value: string | boolean;
}

/**
 * The tokens of one argument, or `undefined` if it is malformed. Arguments are parsed one by one,
 * so that `-5`, `-p=80` and `-ab-c` can be handled here: `parseArgs` would split them into letters.
 */
function tokensOf(argument: string): readonly Token[] | undefined {
  if (/^-\.?\d/.test(argument)) return [{ kind: 'positional', value: argument }];
  const [, name, value] = /^-([a-z])(?:=|(?=\d))(.*)/is.exec(argument) ?? [];
  if (name) return [{ kind: 'option', name, value }];
  if (/^-[^-]/.test(argument) && !/^-[a-z?]{1,64}$/i.test(argument)) return undefined;
  return parseArgs({ args: [argument], strict: false, tokens: true }).tokens;
}

function groupByName(occurrences: readonly Occurrence[]): Map<string, unknown[]> {
  const groups = new Map<string, unknown[]>();
  for (const { name, value } of occurrences) {
    const values = groups.get(name) ?? [];
    values.push(value);
    groups.set(name, values);
  }
  return groups;
}

/**
 * Makes `--no-delay` readable as `no-delay: true` too, which a config stack matches to `noDelay`.
 * The key is non-enumerable, since `delay: false` already represents the option. If `--delay` is
 * given as well, it counts as `no-delay: false`.
 */
function addNegations(
  target: object,
  occurrences: readonly Occurrence[],
  flags: readonly string[],
): void {
  const negations = new Set(
    occurrences.filter(({ value }) => value === false).map(({ name }) => `no-${name}`),
  );
  const negated = occurrences.flatMap((occurrence): Occurrence[] => {
    if (negations.has(occurrence.name)) return [occurrence];
    const name = `no-${occurrence.name}`;
    return negations.has(name) ? [{ name, value: BOOL.read(occurrence.value, {}) === false }] : [];
  });
  for (const [name, values] of groupByName(negated)) {
    // `--no-delay=x` is an option in its own right, unless `no-delay` is declared as a flag.
    if (Object.hasOwn(target, name) && !flags.includes(name)) continue;
    Object.defineProperty(target, name, { value: oneOrMany(values) });
  }
}

/** `bool` reads the last of a repeated flag, so `--no-dry` can override a script's `--dry`. */
function openLastFlag(cursor: Cursor, want: Want): Answer | undefined {
  if (want.need !== 'value') return undefined;
  const { shape, guardName } = want;
  const { value, depth, key } = cursor;
  if (!Array.isArray(value) || value.length < 2 || depth !== 1 || key === '_') return undefined;
  // A schema asks for a scalar without naming a guard.
  const isAnyScalar = shape === 'scalar' && guardName === undefined;
  const takesLast =
    guardName === 'bool' || (isAnyScalar && value.every((one) => typeof one === 'boolean'));
  return takesLast ? answerWith(cursor, value.at(-1)) : undefined;
}

function optionOverrides(): SourceOverrides {
  return {
    ...PARAMETERS,
    kind: 'options',
    open: (cursor, want) => openLastFlag(cursor, want) ?? PARAMETERS.open(cursor, want),
    // `bool` accepts a repeated flag, and the inherited hint is about checkboxes.
    hint: (value, wanted) => (wanted === 'bool' ? undefined : PARAMETERS.hint(value, wanted)),
    label: (path) => (path.length > 1 ? `--${path}` : `-${path}`),
  };
}

function readArgs(argv: readonly string[], options: ArgsOptions | undefined): Extractor {
  const flags = options?.flags?.map((flag) => flag.replace(/^-+/, '')) ?? [];
  const occurrences: Occurrence[] = [];
  /** How each option was last spelled, such as `--no-color`, for messages. */
  const written = new Map<unknown, string>();
  const positionals: string[] = [];
  /** The option that is waiting for a value, like `--port` in `--port 80`. */
  let open: Occurrence | undefined;
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  for (const [position, argument] of argv.slice(0, end).entries()) {
    const malformed = (): never =>
      reject('syntax', `argument ${position + 1} is a malformed option`, options);
    for (const token of tokensOf(argument) ?? malformed()) {
      if (token.kind === 'positional') {
        if (open) open.value = token.value;
        else positionals.push(token.value);
        open = undefined;
      } else if (token.kind === 'option' && /\s/.test(token.name)) {
        // What follows the space is a value, which may be secret.
        const option = visible(printable(argument.split(/\s/, 1).join().slice(0, 99)));
        reject(
          'syntax',
          `argument ${position + 1} has a space after ${option}: pass two arguments, or use =`,
          options,
        );
      } else if (token.kind === 'option' && token.name !== '_') {
        const isNegated = token.value === undefined && token.name.startsWith('no-');
        const name = isNegated ? token.name.slice(3) : token.name;
        const occurrence: Occurrence = { name, value: token.value ?? !isNegated };
        occurrences.push(occurrence);
        written.set(name, `${argument.startsWith('--') ? '--' : '-'}${token.name}`);
        if (isNegated) written.set(token.name, argument);
        open =
          token.value === undefined && !isNegated && !flags.includes(name) ? occurrence : undefined;
      } else {
        malformed();
      }
    }
  }
  const value = {};
  for (const [name, values] of groupByName(occurrences)) put(value, name, oneOrMany(values));
  const rest = [...positionals, ...argv.slice(end + 1)];
  // Non-enumerable when empty, so that `exact()` rejects `_` only if there are positionals.
  Object.defineProperty(value, '_', { value: rest, enumerable: rest.length > 0 });
  const valueAsLayer = Object.defineProperties({}, Object.getOwnPropertyDescriptors(value));
  addNegations(valueAsLayer, occurrences, flags);
  addNegations(
    value,
    occurrences.filter(({ name }) => flags.includes(name.startsWith('no-') ? name : `no-${name}`)),
    flags,
  );
  const origin = ([name]: Path): string | undefined => {
    const option = written.get(name);
    return option && visible(printable(option.slice(0, 99)));
  };
  return wrap(rootOf(value, { ...optionOverrides(), origin, valueAsLayer }, options));
}

/**
 * Reads command-line arguments: `--port 80`, `--port=80`, `--verbose`, `--no-color`, and positionals
 * under `_`. It coerces, and an option given any number of times can be read as a list.
 * To `bool`, the last of a repeated flag counts.
 *
 * @example
 * fromArgs(undefined, { flags: ['verbose'] }).read({ port: 'intOrNull', _: ['string'] });
 */
export function fromArgs(
  argv: readonly string[] = process.argv.slice(2),
  options?: ArgsOptions,
): Extractor {
  return calledAs(fromArgs, () => readArgs(argv, options));
}
