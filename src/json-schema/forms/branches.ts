// Takes a schema apart into its branches: alternatives of one `type` each. So
// `{ type: ['array', 'null'], items }` has the branches `{ type: 'array', items }` and `{ type: 'null' }`.
// A branch has no `type` only if it takes anything, or is a `$ref` or something else that cannot be taken apart.

import { childOf } from '../../utils/properties.js';
import { isString, listOf } from '../../utils/type-checks.js';
import { without, type JsonSchema } from '../write/combine.js';
import { commonType, intersect } from './intersect.js';
import {
  areEqual,
  asSchema,
  hasType,
  isConstraint,
  KEYWORDS_BY_TYPE,
  keywordsIn,
  notesOf,
  OF_ANY_TYPE,
  takesAnything,
  TYPES,
  UNEVALUATED,
  withNotes,
} from './keywords.js';

/** The schema that a `$ref` points to, if it may be put in its place. */
export type Inline = (reference: string) => JsonSchema | undefined;

function branchOfType(schema: JsonSchema, type: unknown): JsonSchema | undefined {
  const keywords = KEYWORDS_BY_TYPE[String(type)] ?? [];
  const branch: JsonSchema = {
    type,
    ...keywordsIn(schema, (one) => keywords.includes(one) || OF_ANY_TYPE.includes(one)),
  };
  const { not } = branch;
  if (not !== undefined && takesAnything(asSchema(not))) return undefined;
  const excludedTypes = listOf(asSchema(not).type);
  if (excludedTypes.length > 0 && !excludedTypes.some((one) => commonType(one, type))) {
    delete branch.not;
  }

  const lists = [schema.enum, 'const' in schema ? [schema.const] : undefined].filter(
    Array.isArray,
  ) as unknown[][];
  const members = lists[0]?.filter(
    (one) =>
      hasType(one, type) &&
      lists.slice(1).every((list) => list.some((other) => areEqual(one, other))),
  );
  if (members?.length === 0) return undefined;
  return members && type !== 'null' ? { ...branch, enum: members } : branch;
}

/** The branches of a schema's own keywords, apart from those that combine other schemas. */
export function ownBranches(schema: JsonSchema): JsonSchema[] {
  if (takesAnything(without(schema, '$ref', 'allOf', 'anyOf', 'oneOf'))) return [{}];
  const types = schema.type === undefined ? TYPES : listOf(schema.type);
  return types
    .filter((type) => type !== 'integer' || !types.includes('number'))
    .map((type) => branchOfType(schema, type))
    .filter((branch) => branch !== undefined);
}

/** Whether two branches surely share no value, by their types, their members, or a tag. */
function areDisjoint(one: JsonSchema, other: JsonSchema): boolean {
  const merged = intersect(one, other);
  if (!merged) return true;
  const properties = asSchema(merged.properties);
  return listOf(merged.required).some(
    (key) => branchesOf(asSchema(childOf(properties, key)), () => undefined).length === 0,
  );
}

/** `oneOf` refuses a value that fits twice, so it is a list of branches only if none can. */
function oneOfBranches(alternatives: readonly unknown[], inline: Inline): JsonSchema[] {
  const groups = alternatives.map((one) => branchesWithNotes(one, inline));
  const opened = groups.map((group) => group.flatMap((branch) => inlined(branch, inline)));
  const areExclusive = opened.every((group, index) =>
    group.every((one) =>
      opened
        .slice(index + 1)
        .flat()
        .every((other) => areDisjoint(one, other)),
    ),
  );
  return areExclusive ? groups.flat() : [{ oneOf: alternatives }];
}

function inlined(branch: JsonSchema, inline: Inline): JsonSchema[] {
  const target = isString(branch.$ref) && inline(branch.$ref);
  if (!target) return [branch];
  return branchesWithNotes(target, inline).flatMap((one) =>
    inlined({ ...one, ...notesOf(branch) }, inline),
  );
}

function branchesWithNotes(given: unknown, inline: Inline): JsonSchema[] {
  const schema = asSchema(given);
  return branchesOf(schema, inline).map((branch) => withNotes(branch, notesOf(schema)));
}

/** The branches of a schema, without its own notes. The schemas inside them are left as they are. */
export function branchesOf(schema: JsonSchema, inline: Inline): JsonSchema[] {
  if (UNEVALUATED.some((keyword) => keyword in schema)) return [keywordsIn(schema, isConstraint)];
  const { $ref, allOf, anyOf, oneOf } = schema;
  // A value must fit one branch of each of these.
  const conditions = [
    ownBranches(schema),
    ...listOf(allOf).map((part) => branchesWithNotes(part, inline)),
    ...($ref === undefined ? [] : [[{ $ref }]]),
    ...(anyOf === undefined
      ? []
      : [listOf(anyOf).flatMap((part) => branchesWithNotes(part, inline))]),
    ...(oneOf === undefined ? [] : [oneOfBranches(listOf(oneOf), inline)]),
  ];
  const mustMerge = conditions.filter((branches) => !branches.every(takesAnything)).length > 1;
  return conditions
    .map((branches) =>
      mustMerge ? branches.flatMap((branch) => inlined(branch, inline)) : branches,
    )
    .reduce((left, right) =>
      left
        .flatMap((one) => right.map((other) => intersect(one, other)))
        .filter((branch) => branch !== undefined),
    );
}
