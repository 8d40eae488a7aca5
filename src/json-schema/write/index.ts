import { rootCursor, withOptions } from '../../core/cursor.js';
import type { ExtractorOptions } from '../../core/options.js';
import type { Spec } from '../../specs/types.js';
import { throwInvalid } from '../../utils/mistake.js';
import { isObject } from '../../utils/type-checks.js';
import { toOpenApi3 } from '../forms/openapi-3.js';
import { toPortable } from '../forms/portable.js';
import { toStrict } from '../forms/strict.js';
import { addKeywords, type JsonSchema } from './combine.js';
import { definitionsKey, type Job, type Scope } from './scope.js';
import { valueSchema } from './specs.js';

/** Options of `toJsonSchema`. */
export interface ToJsonSchemaOptions {
  /** The dialect to write. The default is draft 2020-12. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined;
  /** Takes the same values, but is spelled as the SDKs of OpenAI, Anthropic and Gemini want it. */
  readonly portable?: boolean | undefined;
  /** OpenAI's strict mode: every key is required, no other is allowed, and one that may be absent takes `null`. */
  readonly strict?: boolean | undefined;
  /** `'input'`, the default, is what the spec reads; `'output'` is its result as `JSON.stringify` writes it. */
  readonly io?: 'input' | 'output' | undefined;
  /** How the input spells the names of field maps. */
  readonly keys?: ExtractorOptions['keys'];
  /** `false` requires no key outside lists and choices, as in one layer of a config. */
  readonly required?: boolean | undefined;
}

const DRAFTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
};

/** The scope at the root of a description. */
export function rootScope(options: ToJsonSchemaOptions, isForSettings = false): Scope {
  const { io = 'input', keys, required = true } = options;
  // OpenAPI 3.0 is made from draft 7, which other libraries can write too.
  const target =
    options.target === 'openapi-3.0' ? 'draft-07' : (options.target ?? 'draft-2020-12');
  if (!Object.hasOwn(DRAFTS, target)) {
    throwInvalid(`target ${target}: use 'draft-2020-12', 'draft-07' or 'openapi-3.0'`);
  }
  if (!['input', 'output'].includes(io)) throwInvalid(`io ${io}: use 'input' or 'output'`);
  const job: Job = {
    target,
    io,
    isForSettings,
    definitions: new Map(),
    open: [],
    named: [],
    count: 0,
  };
  const { settings } = withOptions(rootCursor(undefined), { keys }).context;
  const tags = required ? [] : ['$schema'];
  return {
    job,
    path: [],
    keys: settings.keys,
    exact: false,
    coerces: false,
    isSecret: false,
    requires: required,
    tags,
  };
}

function plainSchema(spec: Spec, options: ToJsonSchemaOptions): JsonSchema {
  const scope = rootScope(options);
  const { job } = scope;
  const root = addKeywords(valueSchema(spec, scope), { $schema: DRAFTS[job.target] });
  return {
    $schema: root.$schema,
    ...root,
    ...(!scope.requires &&
      isObject(root.properties) && {
        properties: { ...root.properties, $schema: { type: 'string' } },
      }),
    ...(job.definitions.size > 0 && { [definitionsKey(job)]: Object.fromEntries(job.definitions) }),
  };
}

/**
 * The JSON Schema of a spec, as a new object. It runs no reader: a spec that cannot be described is a `TypeError`.
 *
 * @example
 * toJsonSchema({ id: 'int', tags: ['string'] }, { target: 'draft-07' });
 */
export function toJsonSchema(
  spec: Spec,
  options: ToJsonSchemaOptions = {},
): Record<string, unknown> {
  const { portable, strict, io, target } = options;
  if (strict && io === 'output') {
    throwInvalid("strict: it describes what a model writes, and so no io: 'output'");
  }
  let schema = plainSchema(spec, options);
  if (portable === true || strict === true || target === 'openapi-3.0') {
    schema = { $schema: schema.$schema, ...toPortable(schema) };
  }
  if (strict) schema = toStrict(schema);
  if (target === 'openapi-3.0') schema = toOpenApi3(schema);
  // Consumers change what they get, so no part may be shared, within it or with the spec.
  return JSON.parse(JSON.stringify(schema)) as Record<string, unknown>;
}
