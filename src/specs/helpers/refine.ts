import { accessPath } from '../../core/access-path.js';
import { withReshaped } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { resolveCursor } from '../../core/wants.js';
import { gatherFrom } from '../../errors/gather.js';
import { isBelowMaxIssues, type Problem } from '../../errors/problem.js';
import { checkRules } from '../../guards/check.js';
import type { Rule } from '../../rules/rule.js';
import { throwInvalid } from '../../utils/mistake.js';
import { once } from '../../utils/once.js';
import { isScalar } from '../../utils/type-checks.js';
import type { Recipe, TypedReader } from '../input/recipe.js';
import { mistake, throwMistake } from '../mistakes.js';
import { LEFT_OUT, nodeOf, type Read } from '../node.js';
import { readInner } from '../read.js';
import { callReader } from '../readers.js';
import type { FieldMap, Given, GivenPresent, Infer, Present, Reader, Spec } from '../types.js';
import { helperSpec, type Around } from './wrap.js';

/** `void` alone would take a function that returns `false`. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
type Check<T> = (value: T, extractor: Parameters<Reader>[0]) => void | undefined;

function runCheck(cursor: Cursor, check: Check<never>, value: unknown, problems: Problem[]): void {
  const returned = callReader(cursor, (extractor) => check(value as never, extractor), problems);
  if (returned === undefined) return;
  // Left unhandled, a rejection would end the process.
  if (returned instanceof Promise) returned.catch(() => undefined);
  const advice = 'it must be synchronous and return nothing; to refuse, call e.fail(…)';
  throwMistake(mistake('check', advice), accessPath(cursor));
}

function runRule(asked: Cursor, rule: Rule<never>, result: unknown, problems: Problem[]): void {
  const cursor = resolveCursor(asked);
  // `convert` may have taken the result from under a secret key of an object.
  const mayBeMoved = typeof cursor.value === 'object' && isScalar(result);
  const check = (): void => {
    checkRules(
      mayBeMoved ? withReshaped(cursor, result, true) : cursor,
      result as never,
      [rule],
      problems,
    );
  };
  gatherFrom(cursor, check, problems);
}

/** A check of some fields of a field map, which runs once those have passed. */
interface FieldsCheck {
  readonly fields: readonly string[];
  readonly check: Check<never>;
}

type AnyCheck = Check<never> | FieldsCheck | Rule<never>;

function isFieldsCheck(check: AnyCheck): check is FieldsCheck {
  return typeof check !== 'function' && 'fields' in check;
}

interface FieldsCheckOf<S, F> {
  readonly fields: F & readonly (keyof S)[];
  readonly check: Check<
    NoInfer<{ [K in keyof Infer<S> as K extends F[number & keyof F] ? K : never]: Infer<S>[K] }>
  >;
}

/** The same field, but with the result `undefined` if it fails. That tells a check which fields have passed. */
function markFailure(spec: Spec): Spec {
  const read: Read = (cursor, problems) => {
    const before = problems.length;
    const result = readInner(cursor, spec, problems);
    return problems.length === before ? result : undefined;
  };
  return helperSpec({ kind: 'custom', inner: spec }, { read });
}

function markFailures(spec: Spec, names: readonly string[]): () => Spec {
  const node = nodeOf(spec);
  if (node.kind !== 'fields') throwInvalid('check: one with fields needs a field map');
  const { fields } = node;
  for (const name of names) {
    if (!Object.hasOwn(fields, name)) throwInvalid(`check: the field map has no field ${name}`);
  }
  // A getter in the field map may not be ready yet.
  return once(() => ({
    ...fields,
    ...Object.fromEntries(names.map((name) => [name, markFailure(fields[name] as Spec)])),
  }));
}

/**
 * Reads by `spec`, then runs every check on the result and gathers their failures. A check is a function or a rule.
 *
 * @example
 * refine({ start: 'date', end: 'date' }, (value, e) => {
 *   if (value.end < value.start) e.get('end').fail('is before start');
 * });
 */
export function refine<const S extends Spec>(
  spec: S,
  ...checks: (Check<GivenPresent<S>> | Rule<GivenPresent<S>>)[]
): Around<S, Present<S>, Recipe<S>>;
/** A check `{ fields, check }` runs once those fields have passed, even if others have not, and gets just those. */
export function refine<const S extends FieldMap, const F extends readonly unknown[]>(
  spec: S,
  ...checks: { [I in keyof F]: FieldsCheckOf<S, F[I]> | Check<Given<S>> | Rule<Given<S>> }
): TypedReader<Infer<S>, Recipe<S>>;
export function refine(spec: Spec, ...checks: AnyCheck[]): Reader {
  const ofFields = checks.filter(isFieldsCheck);
  const marked =
    ofFields.length > 0
      ? markFailures(
          spec,
          ofFields.flatMap(({ fields }) => fields),
        )
      : undefined;
  const rules = checks.filter(
    (check): check is Rule<never> => typeof check !== 'function' && !isFieldsCheck(check),
  );

  function runChecks(cursor: Cursor, result: unknown, problems: Problem[], isGood = true): void {
    for (const check of checks) {
      if (!isBelowMaxIssues(cursor, problems)) return;
      if (!isFieldsCheck(check)) {
        if (!isGood) continue;
        if (typeof check === 'function') runCheck(cursor, check, result, problems);
        else runRule(cursor, check, result, problems);
        continue;
      }
      const given = Object.entries(result as object).filter(([name]) =>
        check.fields.includes(name),
      );
      const havePassed = isGood || given.every(([, value]) => value !== undefined);
      if (havePassed) runCheck(cursor, check.check, Object.fromEntries(given), problems);
    }
  }
  function read(cursor: Cursor, problems: Problem[]): unknown {
    const before = problems.length;
    const result = readInner(cursor, marked?.() ?? spec, problems);
    const isGood = problems.length === before;
    if (isGood ? result !== LEFT_OUT : marked && result) {
      runChecks(cursor, result, problems, isGood);
    }
    return result;
  }
  return helperSpec(
    {
      kind: 'refine',
      inner: spec,
      rules,
      hasChecks: checks.length > rules.length,
      runChecks: marked ? undefined : runChecks,
    },
    { read, fastPath: undefined },
  );
}
