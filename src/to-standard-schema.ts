import { NODE } from './core/field-keys.js';
import type { ExtractorOptions } from './core/options.js';
import type { Cursor } from './core/types.js';
import type { Problem } from './errors/problem.js';
import { issuesOf, originalError } from './errors/throw.js';
import { cursorOf } from './extractor.js';
import { toJsonSchema, type ToJsonSchemaOptions } from './json-schema/write/index.js';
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

/**
 * A spec as a Standard Schema v1 that also offers Standard JSON Schema: for tRPC, Hono, forms, MCP, the `ai`
 * package and the like. Its input has a type, so the compiler checks what a client sends.
 *
 * @example
 * procedure.input(toSchema({ id: 'int' })).query(({ input }) => input.id);
 */
export function toSchema<const S extends Spec>(
  spec: S,
  options?: ExtractorOptions,
): ReturnType<typeof toStandardSchema<S>> {
  return toStandardSchema(spec, options);
}
