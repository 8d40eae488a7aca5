import { asPlainData, withSettings, withSource, withValue } from '../../core/cursor.js';
import type { ExtractorOptions } from '../../core/options.js';
import type { Cursor, Source, Want } from '../../core/types.js';
import { answerWith, WHOLE } from '../../core/wants.js';
import { pathLabel } from '../../errors/issue-line.js';
import { throwProblem } from '../../errors/throw.js';
import { wrap, type Extractor } from '../../extractor.js';
import { schemaInfoOf } from '../../json-schema/inspect.js';
import { childOrMissing } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import { childOf } from '../../utils/properties.js';
import { isBlank } from '../../utils/text.js';
import { isString } from '../../utils/type-checks.js';
import { rootOf, VARIABLES } from '../source.js';
import { readSecret } from './read-secret.js';

/** Shows the path only if it looks like one: `DB_PASSWORD_FILE` may hold the secret by mistake. */
function describeFile(path: string): string {
  return /^(?:\.{0,2}[/\\]|[a-z]:[/\\])[\w./\\ -]{1,200}$/i.test(path)
    ? `the file ${path}`
    : 'the file that it names';
}

function isSet(value: unknown): value is string {
  return isString(value) && !isBlank(value);
}

/** The variables, plus the content of `NAME_FILE` for each `NAME` that the schema declares. */
function withSchemaFiles(cursor: Cursor, schema: object): unknown {
  const { value } = open(cursor, WHOLE);
  const names = cursor.depth === 0 ? schemaInfoOf(schema).keys : [];
  const namesWithFile = names.filter((name) => isSet(childOf(value as object, `${name}_FILE`)));
  if (namesWithFile.length === 0) return value;
  const texts = namesWithFile.map(
    (name) => [name, open(childOrMissing(cursor, name), WHOLE).value] as const,
  );
  return { ...(value as object), ...Object.fromEntries(texts) };
}

function needsFileText({ need, shape }: Want): boolean {
  if (need === 'value') return shape !== 'array';
  return need === 'presence' || need === 'whole' || need === 'unchecked';
}

function createOpenHook(variables: object): Source['open'] {
  /**
   * The last content read from each file, so that messages can mask it. A presence check does not
   * open the file: before the first read, it gets the path as a placeholder.
   */
  const texts = new Map<string, string>();

  function resolve(asked: Cursor, want: Want): Cursor {
    const name = String(asked.key);
    const path =
      asked.depth === 1 && !asked.marks?.isKey ? childOf(variables, `${name}_FILE`) : undefined;
    const plain = asked.depth > 0 && want.need !== 'choice' ? asPlainData(asked) : asked;
    if (!isSet(path) || !needsFileText(want) || asked.value !== childOf(variables, name)) {
      return plain;
    }

    const origin = (): string => pathLabel([`${name}_FILE`]);
    const cursor = withSettings(withSource(plain, { origin }), { secret: true });
    if (want.need === 'presence') return withValue(cursor, texts.get(path) ?? path);
    if (isSet(asked.value)) {
      const message = `both ${pathLabel([name])} and ${origin()} are set`;
      throwProblem({ cursor, code: 'type', message, isFatal: true });
    }
    const text = readSecret(cursor, path, describeFile(path));
    texts.set(path, text);
    return withValue(cursor, text);
  }

  return (asked, want) => {
    if (want.need === 'schema') {
      return answerWith(asked, withSchemaFiles(asked, want.schema));
    }
    const cursor = resolve(asked, want);
    return answerWith(cursor, cursor.value);
  };
}

/**
 * Variables as `fromEnv` reads them, in which `DB_PASSWORD` is also the text of the file that
 * `DB_PASSWORD_FILE` names, as with Docker's secrets. The file is opened when that name is read.
 *
 * @example
 * fromSecretFiles().get('DB_PASSWORD').string();
 */
export function fromSecretFiles(
  variables: object = process.env,
  options?: ExtractorOptions,
): Extractor {
  const source = {
    ...VARIABLES,
    open: createOpenHook(variables),
    isLazy: true,
    readsFiles: true,
    secrets: new Set<string>(),
  };
  return wrap(rootOf(variables, source, options));
}
