import { withValue } from './core/cursor.js';
import { NODE } from './core/field-keys.js';
import type { ExtractorOptions } from './core/options.js';
import type { Cursor } from './core/types.js';
import type { Issue } from './errors/issue.js';
import type { Problem } from './errors/problem.js';
import { issuesOf, originalError } from './errors/throw.js';
import { cursorOf } from './extractor.js';
import { dropAbsentNulls } from './json-schema/forms/absent-nulls.js';
import { toJsonSchema, type ToJsonSchemaOptions } from './json-schema/write/index.js';
import type { InferInput } from './specs/input/infer-input.js';
import type { CoerceStep, KeysStep, Recipe, TypedReader } from './specs/input/recipe.js';
import { nodeOf, type NodeOf } from './specs/node.js';
import { withSecretsHidden } from './specs/read-methods.js';
import { readSpec } from './specs/read.js';
import type { StandardJsonSchema, StandardResult, StandardSchema } from './specs/standard-types.js';
import type { Infer, Spec } from './specs/types.js';
import { once } from './utils/once.js';

type Described<T> = StandardSchema<T, never> & { readonly '~standard': StandardJsonSchema };

type Describe = (
  io: 'input' | 'output',
  target: ToJsonSchemaOptions['target'],
) => Record<string, unknown>;

/** As `safeRead`, without the cost of an error. */
function validate(cursor: Cursor, spec: Spec, addsHints: boolean): StandardResult<unknown> {
  const problems: Problem[] = [];
  try {
    const value = readSpec(cursor, spec, problems);
    if (problems.length === 0) return { value };
    const issues = issuesOf(cursor, withSecretsHidden(cursor, nodeOf(spec), problems));
    return {
      issues: addsHints
        ? issues.map((issue, index) => withHintInMessage(issue, problems[index] as Problem))
        : issues,
    };
  } catch (thrown) {
    const error = originalError(thrown);
    if (!error) throw thrown;
    return { issues: error.issues };
  }
}

/** A model is shown only the message, so the hint goes there, unless the user has written that sentence. */
function withHintInMessage(
  issue: Issue,
  { cursor, code, expected, hasExternalMessage }: Problem,
): Issue {
  const isFailOrOwnRule =
    (code === 'custom' || code === 'rule') && !expected && !hasExternalMessage;
  if (!issue.hint || isFailOrOwnRule || cursor.marks?.message) return issue;
  return { ...issue, message: `${issue.message} (${issue.hint})` };
}

function standardSchemaOf<T>(
  node: NodeOf<'ownSchema'>,
  check: (value: unknown) => StandardResult<unknown>,
  describe: Describe,
): Described<T> {
  const converter = (io: 'input' | 'output') => (asked?: { readonly target: string }) =>
    describe(io, asked?.target as ToJsonSchemaOptions['target']);
  const standard = {
    version: 1 as const,
    vendor: 'typed-extractor',
    validate: check as (value: unknown) => StandardResult<T>,
    jsonSchema: { input: converter('input'), output: converter('output') },
    [NODE]: node,
  };
  return { '~standard': standard };
}

/**
 * Like `toSchema`, but the type of its input is `any`, its JSON Schema is the plain form, and its messages have no hints.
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
  const schema: Described<Infer<S>> = standardSchemaOf(
    { kind: 'ownSchema', inner: spec, options },
    (value) => validate(cursorOf(value, options), spec, false),
    (io, target) => toJsonSchema(schema, { io, target }),
  );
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
  /** Offers the schema in OpenAI's strict mode, and reads the `null` of a key that may be absent as absence. */
  readonly strict?: boolean | undefined;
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
  const strict = options?.strict;
  const portable = once(() => toJsonSchema(schema, { portable: true }));
  const schema: Described<Infer<S>> = standardSchemaOf(
    { kind: 'ownSchema', inner: spec, options },
    (given) => {
      const cursor = cursorOf(given, options);
      const value = strict ? dropAbsentNulls(cursor.value, portable()) : cursor.value;
      return validate(value === cursor.value ? cursor : withValue(cursor, value), spec, true);
    },
    (io, target) =>
      toJsonSchema(schema, { io, target, portable: true, strict: strict && io === 'input' }),
  );
  return schema;
}
