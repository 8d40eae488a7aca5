import { parseArgs } from 'node:util';
import type { Path } from '../../base/path.js';
import { put } from '../../base/properties.js';
import { printable, visible } from '../../base/text.js';
import { wrap, type Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import type { ExtractorOptions } from '../../options.js';
import { parameterTraits } from '../parameters.js';
import { oneOrMany, reject, rootOf } from '../source.js';

/** Options of `fromArgs`. */
export interface ArgsOptions extends ExtractorOptions {
  /** The options that take no value, so that the word after one is a positional. */
  readonly flags?: readonly string[] | undefined;
}

type Token =
  | { readonly kind: 'option'; readonly name: string; readonly value: string | undefined }
  | { readonly kind: 'positional'; readonly value: string }
  | { readonly kind: 'option-terminator' };

/**
 * The tokens of one argument, or `undefined` for a malformed one. Each is read alone, because
 * `parseArgs` would split `-5`, `-p=80` and `-ab-c` into letters.
 */
function tokensOf(argument: string): readonly Token[] | undefined {
  if (/^-\.?\d/.test(argument)) return [{ kind: 'positional', value: argument }];
  const [, name, value] = /^-([a-z])(?:=|(?=\d))(.*)/is.exec(argument) ?? [];
  if (name) return [{ kind: 'option', name, value }];
  if (/^-[^-]/.test(argument) && !/^-[a-z?]{1,64}$/i.test(argument)) return undefined;
  return parseArgs({ args: [argument], strict: false, tokens: true }).tokens;
}

/**
 * Lets a flag that is declared as `no-sandbox` be read under that name. It is unlisted, since
 * `sandbox` already stands for it. A `--sandbox` beside it counts too, so that neither silently wins.
 */
function addNegation(value: object, flag: string, given: ReadonlyMap<string, unknown[]>): void {
  const values = given.get(flag.slice(3)) ?? [];
  if (!values.includes(false)) return;
  const negated = values.map((one) => (typeof one === 'boolean' ? !one : one));
  Object.defineProperty(value, flag, {
    value: oneOrMany([...negated, ...(given.get(flag) ?? [])]),
  });
}

function readArgs(argv: readonly string[], options: ArgsOptions | undefined): Extractor {
  const flags = options?.flags?.map((flag) => flag.replace(/^-+/, '')) ?? [];
  const given = new Map<string, unknown[]>();
  /** Each option as it was last written. */
  const written = new Map<unknown, string>();
  const positionals: string[] = [];
  /** The values of the option that the next word would belong to. */
  let open: unknown[] | undefined;
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  for (const [position, argument] of argv.slice(0, end).entries()) {
    const malformed = (): never =>
      reject('syntax', `argument ${position + 1} is a malformed option`, options);
    for (const token of tokensOf(argument) ?? malformed()) {
      if (token.kind === 'positional') {
        if (open) open[open.length - 1] = token.value;
        else positionals.push(token.value);
        open = undefined;
      } else if (token.kind === 'option' && token.name !== '_') {
        const isNegated = token.value === undefined && token.name.startsWith('no-');
        const name = isNegated ? token.name.slice(3) : token.name;
        const values = given.get(name) ?? [];
        given.set(name, values);
        written.set(name, `${argument.startsWith('--') ? '--' : '-'}${token.name}`);
        if (isNegated && flags.includes(token.name)) written.set(token.name, argument);
        values.push(token.value ?? !isNegated);
        open =
          token.value === undefined && !isNegated && !flags.includes(name) ? values : undefined;
      } else {
        malformed();
      }
    }
  }
  const value = {};
  for (const [name, values] of given) put(value, name, oneOrMany(values));
  for (const flag of new Set(flags)) if (flag.startsWith('no-')) addNegation(value, flag, given);
  const rest = [...positionals, ...argv.slice(end + 1)];
  // Unlisted when empty, so that `exact()` objects only to positionals that are there.
  Object.defineProperty(value, '_', { value: rest, enumerable: rest.length > 0 });
  const origin = ([name]: Path): string | undefined => {
    const option = written.get(name);
    return option && visible(printable(option.slice(0, 99)));
  };
  const label = (path: string): string => (path.length > 1 ? `--${path}` : `-${path}`);
  return wrap(rootOf(value, { ...parameterTraits(), kind: 'options', origin, label }, options));
}

/**
 * Reads command-line arguments: `--port 80`, `--port=80`, `--verbose`, `--no-color`, and positionals
 * under `_`. It coerces, and an option given any number of times can be read as a list.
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
