import { Ajv, type AnySchema, type ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { throwInvalid } from '../../base/mistake.js';
import { KEYWORDS } from './keywords.js';
import type { JsonSchemaOptions } from './options.js';

const DRAFTS = new Map([
  ['draft-07', Ajv],
  ['draft/2019-09', Ajv2019],
  ['draft/2020-12', Ajv2020],
]);

/** A copy without `$schema`, of which Ajv knows one spelling for each draft. */
function undeclared(schema: object | boolean): AnySchema {
  return typeof schema === 'object'
    ? Object.fromEntries(Object.entries(schema).filter(([key]) => key !== '$schema'))
    : schema;
}

/** Ajv's code copies all errors so far after each `$ref` that fails, which is quadratic in a long list. */
function appendInPlace(code: string): string {
  return code.replace(
    / : vErrors\.concat\(([\w.]+\.errors)\);/g,
    ' : ($1.forEach((error) => vErrors.push(error)), vErrors);',
  );
}

function compileAs(
  Draft: typeof Ajv,
  schema: object | boolean,
  options: JsonSchemaOptions,
): ValidateFunction {
  const ajv = new Draft({
    allErrors: true,
    verbose: true,
    ownProperties: true,
    strict: false,
    strictNumbers: true,
    logger: false,
    code: { process: appendInPlace },
  });
  addFormats.default(ajv);
  for (const [name, format] of Object.entries(options.formats ?? {})) ajv.addFormat(name, format);
  for (const definition of KEYWORDS) {
    ajv.removeKeyword(definition.keyword).addKeyword({ ...definition, errors: false });
  }
  for (const other of options.schemas ?? []) ajv.addSchema(undeclared(other));
  return ajv.compile(undeclared(schema));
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
  const declared = DRAFTS.get(/json-schema\.org\/(.*)\/schema/.exec($schema ?? '')?.[1] ?? '');
  if ($schema && !declared) {
    throwInvalid(`JSON Schema: ${$schema} is not draft 7, 2019-09 or 2020-12`);
  }
  let failure;
  // Without `$schema`, the newest draft in which the schema is valid ignores the fewest keywords.
  for (const Draft of declared ? [declared] : [Ajv2020, Ajv]) {
    try {
      return compileAs(Draft, schema, options);
    } catch (thrown) {
      if (thrown instanceof EvalError) {
        throw new TypeError('jsonSchema needs Ajv to generate code, which is forbidden here', {
          cause: thrown,
        });
      }
      failure ??= thrown as Error;
    }
  }
  throw new TypeError(`Invalid JSON Schema: ${failure?.message ?? ''}`, { cause: failure });
}
