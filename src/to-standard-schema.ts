import { NODE } from './core/field-keys.js';
import type { ExtractorOptions } from './core/options.js';
import type { Cursor } from './core/types.js';
import type { Problem } from './errors/problem.js';
import { issuesOf, originalError } from './errors/throw.js';
import { cursorOf } from './extractor.js';
import { toJsonSchema, type ToJsonSchemaOptions } from './json-schema/write/index.js';
import type { InferInput } from './specs/input/infer-input.js';
import type { CoerceStep, KeysStep, Recipe, TypedReader } from './specs/input/recipe.js';
import { nodeOf, type SpecNode } from './specs/node.js';
import { withSecretsHidden } from './specs/read-methods.js';
import { readSpec } from './specs/read.js';
import type { StandardResult, StandardSchema } from './specs/standard-types.js';
import type { Infer, Spec } from './specs/types.js';

/** As `safeRead`, without the cost of an error. */
function validate(cursor: Cursor, spec: Spec): StandardResult<unknown> {
  const problems: Problem[] = [];
  try {
    const value = readSpec(cursor, spec, problems);
    if (problems.length === 0) return { value };
    return { issues: issuesOf(cursor, withSecretsHidden(cursor, nodeOf(spec), problems)) };
  } catch (thrown) {
    const error = originalError(thrown);
    if (!error) throw thrown;
    return { issues: error.issues };
  }
}

/**
 * Like `toSchema`, but the type of its input is `any`.
 *
 * @example
 * procedure.input(toStandardSchema({ id: 'int' })).query(({ input }) => input.id);
 */
export function toStandardSchema<const S extends Spec>(
  spec: S,
  options?: ExtractorOptions,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- TanStack Form wants the input to fit its fields
): StandardSchema<Infer<S>, any> & {
  // Spelled out, since a user's declarations could not name a type of ours that is not exported.
  readonly '~standard': {
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: { readonly target: string }) => Record<string, unknown>>
    >;
  };
} {
  const describe = (
    io: 'input' | 'output',
    asked?: { readonly target: string },
  ): Record<string, unknown> =>
    toJsonSchema(schema, { io, target: asked?.target as ToJsonSchemaOptions['target'] });
  const standard = {
    version: 1 as const,
    vendor: 'typed-extractor',
    validate: (value: unknown) =>
      validate(cursorOf(value, options), spec) as StandardResult<Infer<S>>,
    jsonSchema: {
      input: describe.bind(undefined, 'input'),
      output: describe.bind(undefined, 'output'),
    },
    [NODE]: { kind: 'ownSchema', inner: spec, options } satisfies SpecNode,
  };
  const schema = { '~standard': standard };
  return schema;
}

/** Options of `toSchema`. The type of its input follows `coerce` and `keys`, where the compiler knows their values. */
export interface ToSchemaOptions<
  Coerce extends ExtractorOptions['coerce'] = ExtractorOptions['coerce'],
  Keys extends ExtractorOptions['keys'] = ExtractorOptions['keys'],
> extends ExtractorOptions {
  /** `true`, or the options of `coerce()`. */
  readonly coerce?: Coerce;
  /** How the input spells the names of field maps: `createdAt` then reads `created_at`. */
  readonly keys?: Keys;
}

/** Options change what a spec takes as the steps of a chain around it would. */
type WithSteps<S, Steps> = [Steps] extends [never]
  ? S
  : TypedReader<unknown, ['chain', Recipe<S>, Steps]>;

/**
 * A spec as a Standard Schema v1 that also offers Standard JSON Schema: for tRPC, Hono, forms, MCP, the `ai`
 * package and the like. Its input has a type, so the compiler checks what a client sends.
 *
 * @example
 * procedure.input(toSchema({ id: 'int' })).query(({ input }) => input.id);
 */
export function toSchema<
  const S extends Spec,
  Coerce extends ExtractorOptions['coerce'] = ExtractorOptions['coerce'],
  Keys extends ExtractorOptions['keys'] = ExtractorOptions['keys'],
>(
  spec: S,
  // The plain type is for a choice between options, of which `Coerce` is inferred from only one.
  options?: ToSchemaOptions<Coerce, Keys> | ToSchemaOptions,
): StandardSchema<Infer<S>, InferInput<WithSteps<S, CoerceStep<Coerce> | KeysStep<Keys>>>> & {
  // Spelled out, as above.
  readonly '~standard': {
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: { readonly target: string }) => Record<string, unknown>>
    >;
  };
} {
  return toStandardSchema(spec, options);
}
