import { withOptions } from '../core/cursor.js';
import { MAX_DEPTH } from '../core/depth-limit.js';
import { NODE } from '../core/field-keys.js';
import type { ExtractorOptions } from '../core/options.js';
import type { Context, Cursor } from '../core/types.js';
import type { Problem } from '../errors/problem.js';
import { cursorOf } from '../extractor.js';
import { attachAround, helperSpec } from '../specs/helpers/wrap.js';
import type { CoerceStep, CompiledReader, KeysStep, Recipe } from '../specs/input/recipe.js';
import { attachedTo, nodeOf, type Read } from '../specs/node.js';
import { isAttemptWaiting } from '../specs/one-of/attempt.js';
import { read } from '../specs/read-methods.js';
import { readInner } from '../specs/read.js';
import type { Infer, Spec } from '../specs/types.js';
import { checkSpec } from './check-spec.js';
import { linkForCursor, linkForInput } from './link.js';
import { MAX_NESTING } from './program.js';
import { readsAlike, sampleOf } from './slot.js';

export type { CompiledReader };

/** Generated code reads only plain data, counts no levels, and cannot cut an alternative short. */
function suitsGeneratedCode({ context, depth }: Cursor): boolean {
  return (
    context.allowsFastContainers &&
    !context.settings.skipsDefaults &&
    depth + MAX_NESTING < MAX_DEPTH &&
    !isAttemptWaiting()
  );
}

/** Reads by generated code where that suits. Each kind of context gets its own, at first use. */
function compiledRead(spec: Spec, separate: (spec: Spec) => Spec): Read {
  const interpret: Read = (cursor, problems) => readInner(cursor, spec, problems);
  const variants: { readonly sample: Context; readonly read: Read }[] = [];
  return (cursor, problems) => {
    if (!suitsGeneratedCode(cursor)) return interpret(cursor, problems);
    for (const { sample, read } of variants) {
      if (readsAlike(sample, cursor.context)) return read(cursor, problems);
    }
    const sample = sampleOf(cursor.context);
    const read = linkForCursor(spec, sample, separate) ?? interpret;
    variants.push({ sample, read });
    return read(cursor, problems);
  };
}

/** Makes `separate`, which gives a spec a generated function of its own. Its cache ends a recursion. */
function separator(): (spec: Spec) => Spec {
  const separated = new Map<Spec, Spec>();
  return function separate(spec) {
    const known = separated.get(spec);
    if (known) return known;
    const { kind } = nodeOf(spec);
    if (kind !== 'list' && kind !== 'fields' && !attachedTo(spec)) return spec;
    const read = compiledRead(spec, separate);
    const compiled = helperSpec({ kind: 'compiled', inner: spec, options: undefined }, { read });
    separated.set(spec, compiled);
    return compiled;
  };
}

/** Options may set another `maxIssues`, so such a read has a list of problems to itself. */
function readWithOptions(read: Read, options: ExtractorOptions): Read {
  return (asked, problems) => {
    const cursor = withOptions(asked, options);
    const own: Problem[] = [];
    const result = read(cursor, own);
    for (const problem of own.slice(0, cursor.context.settings.maxIssues)) problems.push(problem);
    return result;
  };
}

/**
 * Generates a function that gives what `Extractor.for(input, options).read(spec)` gives, faster.
 * Given an Extractor it keeps its path and source, so it is itself a reader. Where generating code
 * is forbidden, it reads as `read` does.
 *
 * @example
 * const readUser = compile({ id: 'int', tags: ['string'] });
 * readUser(payload); // { id: number; tags: string[] }
 */
export function compile<
  const S extends Spec,
  Coerce extends ExtractorOptions['coerce'] = ExtractorOptions['coerce'],
  Keys extends ExtractorOptions['keys'] = ExtractorOptions['keys'],
>(
  spec: S,
  // The plain type is for a choice between options, of which `Coerce` is inferred from only one.
  options?:
    (ExtractorOptions & { readonly coerce?: Coerce; readonly keys?: Keys }) | ExtractorOptions,
): CompiledReader<Infer<S>, ['compile', Recipe<S>, CoerceStep<Coerce> | KeysStep<Keys>]> {
  checkSpec(spec);
  const separate = separator();
  const own = separate(spec);
  const readOther = (input: unknown): unknown => read(cursorOf(input, options), own, readInput);
  const readInput =
    linkForInput(spec, cursorOf(undefined, options).context, separate, readOther) ?? readOther;

  const readCursor: Read = (cursor, problems) => readInner(cursor, own, problems);
  const attached = attachAround(
    { kind: 'compiled', inner: spec, options },
    options
      ? { read: readWithOptions(readCursor, options), fastPath: undefined }
      : { read: readCursor },
  );
  return Object.assign(readInput as (input: unknown) => Infer<S>, { [NODE]: attached });
}
