import type { Ajv, ValidateFunction } from 'ajv';
import { throwInvalid } from '../../utils/mistake.js';
import { patternOf } from '../../utils/pattern.js';
import { adapt, UNUSABLE } from './adapt.js';
import { allowBigints, INTEGER_FORMATS } from './bigints.js';
import { DRAFT_2020, DRAFT_7, draftNamed, type Draft } from './drafts.js';
import { KEYWORDS } from './keywords.js';
import { formats as ajvFormats } from './peers.cjs';

/** Options of `jsonSchema`. */
export interface JsonSchemaOptions {
  /** Other schemas, each with an `$id`, that `$ref` may point to. Nothing is ever fetched. */
  readonly schemas?: readonly object[] | undefined;
  /** Your own values for the `format` keyword. */
  readonly formats?: Readonly<Record<string, RegExp | ((text: string) => boolean)>> | undefined;
}

/** Ajv's code copies all errors so far after each `$ref` that fails, which is quadratic in a long list. */
function appendInPlace(code: string): string {
  return code.replace(
    / : vErrors\.concat\(([\w.]+\.errors)\);/g,
    ' : ($1.forEach((error) => vErrors.push(error)), vErrors);',
  );
}

export function createAjv(draft: Draft, options: JsonSchemaOptions, optimize = true): Ajv {
  const ajv = new draft.Validator({
    allErrors: true,
    verbose: true,
    ownProperties: true,
    strict: false,
    strictNumbers: true,
    logger: false,
    code: {
      optimize,
      // A meta-schema checks the schema itself, which stays JSON.
      process: (code, env) => appendInPlace(env?.root.meta ? code : allowBigints(code)),
      regExp: Object.assign(patternOf, { code: 'patternOf' }),
    },
  });
  ajvFormats.default(ajv);
  const formats = { ...INTEGER_FORMATS, ...options.formats };
  for (const [name, format] of Object.entries(formats)) ajv.addFormat(name, format);
  for (const definition of KEYWORDS) {
    ajv.removeKeyword(definition.keyword).addKeyword({ ...definition, errors: false });
  }
  // Ajv has a keyword `id` only to throw at it.
  ajv.removeKeyword('id').addKeyword(UNUSABLE);
  return ajv;
}

/** Throws if `thrown` says that the runtime forbids `eval`. `caller` is the function that the user called. */
export function throwIfEvalForbidden(thrown: unknown, caller: string): void {
  if (!(thrown instanceof EvalError)) return;
  throw new TypeError(`${caller} needs Ajv to generate code, which is forbidden here`, {
    cause: thrown,
  });
}

function compileAs(
  draft: Draft,
  schema: object | boolean,
  options: JsonSchemaOptions,
): ValidateFunction {
  const ajv = createAjv(draft, options);
  for (const other of options.schemas ?? []) ajv.addSchema(adapt(other, DRAFT_2020, draft));
  return ajv.compile(adapt(schema, draft, draft));
}

export function validatorOf(
  schema: object | boolean,
  options: JsonSchemaOptions,
): ValidateFunction {
  if (
    typeof schema !== 'boolean' &&
    (typeof schema !== 'object' || !(schema as unknown) || Array.isArray(schema))
  ) {
    throwInvalid('JSON Schema: expected an object or boolean');
  }
  const { $schema, $async } = schema as { $schema?: string; $async?: unknown };
  if ($async) throwInvalid('JSON Schema: it is asynchronous');
  const declared = draftNamed($schema ?? '');
  if ($schema && !declared) {
    throwInvalid(`JSON Schema: ${$schema} is not draft 7, 2019-09 or 2020-12`);
  }
  let failure;
  // Without `$schema`, the newest draft in which the schema is valid ignores the fewest keywords.
  for (const draft of declared ? [declared] : [DRAFT_2020, DRAFT_7]) {
    try {
      return compileAs(draft, schema, options);
    } catch (thrown) {
      throwIfEvalForbidden(thrown, 'jsonSchema');
      failure ??= thrown as Error;
    }
  }
  throw new TypeError(`Invalid JSON Schema: ${failure?.message ?? ''}`, { cause: failure });
}
