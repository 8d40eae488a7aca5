import { DOTENV } from '../../sources/env/dotenv.js';
import type { Spec } from '../../specs/types.js';
import type { Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { printable, quote } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { capitalized } from '../../utils/words.js';
import { optionFor, trimPrefix, variableFor } from '../spelling.js';
import { ANY_KEY, settingsOf, type Setting } from './settings.js';
import { defaultOf, descriptionOf, limitsOf, remarksOf, typeOfSchemas } from './wording.js';

/** Options of `envExample` and `helpText`. */
interface HelpOptions {
  /** What the names of variables start with, as for `layers`. */
  readonly prefix?: string | undefined;
}

/** Spells a path with a hard separator around each index and map key, as in `DBS__0__PORT`. */
function nameFor(
  path: Path,
  spell: (path: Path) => string,
  separator: string,
  anyKey: string,
): string {
  const groups: string[] = [];
  let start = 0;
  for (const [index, key] of [...path, undefined].entries()) {
    if (isString(key) && key !== ANY_KEY) continue;
    if (index > start) groups.push(spell(path.slice(start, index)));
    if (key !== undefined) groups.push(key === ANY_KEY ? anyKey : String(key));
    start = index + 1;
  }
  return groups.join(separator);
}

function variableOf({ path }: Setting, prefix: string): string {
  const name = nameFor(path, (keys) => variableFor(keys, ''), '__', '<KEY>');
  return prefix ? `${prefix}_${name}` : name;
}

function optionOf({ path }: Setting): string {
  return `--${nameFor(path, (keys) => optionFor(keys).slice(2), '.', ANY_KEY)}`;
}

function readsBack(line: string, value: string): boolean {
  try {
    return childOf(DOTENV.parse(line).value as object, 'NAME') === value;
  } catch {
    return false;
  }
}

/** Quotes a value for one line of a `.env` file. Returns `undefined` if no quoting can hold it. */
function inDotenv(value: string): string | undefined {
  const escaped = value.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  const spellings = [`'${value}'`, `"${escaped}"`, `\`${value}\``];
  if (/^[\w.,:/@+-]*$/.test(value)) return value;
  return spellings.find((text) => printable(text) === text && readsBack(`NAME=${text}`, value));
}

function assignmentOf(setting: Setting, prefix: string): string {
  const { schemas, isRequired, isSecret } = setting;
  const given = defaultOf(setting);
  const value = given === undefined ? '' : inDotenv(given);
  const facts = [
    printable(typeOfSchemas(schemas)),
    ...limitsOf(setting),
    isSecret && 'secret',
    isRequired && 'required',
    value === undefined && `by default ${quote(given ?? '')}`,
    ...remarksOf(setting),
  ].filter(Boolean);
  const comments = [...descriptionOf(setting), ...(facts.length > 0 ? [facts.join(', ')] : [])];
  const assignment = `${variableOf(setting, prefix)}=${value ?? ''}`;
  return [
    ...comments.map((line) => `# ${line}`.trimEnd()),
    isRequired ? assignment : `# ${assignment}`,
  ].join('\n');
}

/**
 * The text of a `.env.example`. A required setting is an empty assignment; any other is commented
 * out, with its default unless that is secret.
 *
 * @example
 * writeFileSync('.env.example', envExample(settings, { prefix: 'APP' }));
 */
export function envExample(spec: Spec, options?: HelpOptions): string {
  const prefix = trimPrefix(options?.prefix ?? '');
  return settingsOf(spec)
    .map((setting) => `${assignmentOf(setting, prefix)}\n`)
    .join('\n');
}

function asSentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

function helpOf(setting: Setting, prefix: string | undefined): [usage: string, help: string] {
  const { schemas, isRequired } = setting;
  const type = printable(typeOfSchemas(schemas)) || 'value';
  const given = defaultOf(setting);
  const sentences = [
    descriptionOf(setting).join(' '),
    ...[...limitsOf(setting), ...remarksOf(setting)].map(capitalized),
    isRequired ? 'Required' : '',
    given === undefined ? '' : `Default: ${/^\S+$/.test(given) ? printable(given) : quote(given)}`,
  ];
  const variable = prefix === undefined ? [] : [`[${variableOf(setting, prefix)}]`];
  const usage =
    type === 'bool' ? optionOf(setting).replace('--', '--[no-]') : `${optionOf(setting)} <${type}>`;
  return [usage, [...sentences.filter(Boolean).map(asSentence), ...variable].join(' ')];
}

/**
 * The options part of a `--help`, one line for each. With a `prefix`, each also names its variable.
 *
 * @example
 * console.log(`Options:\n${helpText(settings, { prefix: 'APP' })}`);
 */
export function helpText(spec: Spec, options?: HelpOptions): string {
  const prefix = options?.prefix === undefined ? undefined : trimPrefix(options.prefix);
  const rows = settingsOf(spec).map((setting) => helpOf(setting, prefix));
  const width = Math.max(0, ...rows.map(([usage]) => usage.length));
  return rows.map(([usage, help]) => `  ${usage.padEnd(width)}  ${help}`.trimEnd()).join('\n');
}
