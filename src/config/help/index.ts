import { nodeOf } from '../../specs/node.js';
import type { Spec } from '../../specs/types.js';
import { listed, printable, quote } from '../../utils/text.js';
import { capitalized } from '../../utils/words.js';
import { outlineOf } from '../outline.js';
import { trimPrefix } from '../spelling.js';
import { optionsOf, variablesOf } from './names.js';
import { settingsOf, type Setting } from './settings.js';
import { defaultOf, descriptionOf, limitsOf, remarksOf, typeOfSchemas } from './wording.js';

/** Options of `envExample` and `helpText`. */
interface HelpOptions {
  /** What the names of variables start with, as for `layers`. */
  readonly prefix?: string | undefined;
}

/**
 * Quotes a value so that dotenv, a shell and Compose all read it back. Returns `undefined` if no
 * quoting does: they differ on escapes, and a shell expands `$` and backticks in double quotes.
 */
function inDotenv(value: string): string | undefined {
  if (/^[\w.,:/@+-]*$/.test(value)) return value;
  if (printable(value) !== value) return undefined;
  if (!/'|\\\\|\\$/.test(value)) return `'${value}'`;
  return /["$`\\]/.test(value) ? undefined : `"${value}"`;
}

function assignmentOf(setting: Setting, [variable, ...others]: readonly string[]): string {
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
    others.length > 0 && `also ${listed(others, 'or')}`,
  ].filter(Boolean);
  const comments = [...descriptionOf(setting), ...(facts.length > 0 ? [facts.join(', ')] : [])];
  const assignment = `${variable}=${value ?? ''}`;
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
  const outline = outlineOf(nodeOf(spec));
  return settingsOf(spec)
    .map((setting) => `${assignmentOf(setting, variablesOf(setting, outline, prefix))}\n`)
    .join('\n');
}

function asSentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

function helpOf(
  setting: Setting,
  options: readonly string[],
  variables: readonly string[],
): [usage: string, help: string] {
  const { schemas, isRequired } = setting;
  const type = printable(typeOfSchemas(schemas)) || 'value';
  const given = defaultOf(setting);
  const sentences = [
    descriptionOf(setting).join(' '),
    ...[...limitsOf(setting), ...remarksOf(setting)].map(capitalized),
    isRequired ? 'Required' : '',
    given === undefined ? '' : `Default: ${/^\S+$/.test(given) ? printable(given) : quote(given)}`,
  ];
  const variable = variables.length > 0 ? [`[${variables.join(', ')}]`] : [];
  const usage =
    type === 'bool'
      ? options.map((option) => option.replace(/^--/, '--[no-]')).join(', ')
      : `${options.join(', ')} <${type}>`;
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
  const outline = outlineOf(nodeOf(spec));
  const rows = settingsOf(spec).map((setting) =>
    helpOf(setting, optionsOf(setting, outline), variablesOf(setting, outline, prefix)),
  );
  const width = Math.max(0, ...rows.map(([usage]) => usage.length));
  return rows.map(([usage, help]) => `  ${usage.padEnd(width)}  ${help}`.trimEnd()).join('\n');
}
