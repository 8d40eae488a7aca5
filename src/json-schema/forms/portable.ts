// The portable form takes the same values, spelled as the SDKs of model providers want them: `anyOf` for
// a list of types, a `type` in each branch, no `allOf` that can be merged, and flat definitions.

import { isObject, isString, listOf } from '../../utils/type-checks.js';
import { mapSubschemas } from '../subschemas.js';
import { addKeywords, either, without, type JsonSchema } from '../write/combine.js';
import { branchesOf } from './branches.js';
import { resolveReference, withDefinitions } from './definitions.js';
import {
  areEqual,
  isConstraint,
  ITEM_KEYWORDS,
  keywordsIn,
  notesOf,
  takesAnything,
  withNotes,
} from './keywords.js';

/** `[int, int]` as a list of two ints, which more consumers understand than a tuple. */
function simplifyTuple(branch: JsonSchema): JsonSchema {
  const [first, ...others] = listOf(
    branch.prefixItems ?? (Array.isArray(branch.items) ? branch.items : undefined),
  );
  const takesNoMore = Number(branch.maxItems) <= others.length + 1;
  const isUniform =
    first !== undefined && takesNoMore && others.every((item) => areEqual(item, first));
  return isUniform ? { ...without(branch, ...ITEM_KEYWORDS), items: first } : branch;
}

/** A record whose keys are an enum, as an object with those properties. */
function simplifyRecord(branch: JsonSchema): JsonSchema {
  const { propertyNames, additionalProperties = {}, properties, patternProperties } = branch;
  if (!isObject(propertyNames)) return branch;
  const { enum: keys, ...others } = without(keywordsIn(propertyNames, isConstraint), 'type');
  if (propertyNames.type !== 'string' || Object.keys(others).length > 0) return branch;
  const record = without(branch, 'propertyNames');
  if (keys === undefined) return record;
  if (properties ?? patternProperties) return branch;
  const named = listOf(keys)
    .filter(isString)
    .map((key) => [key, additionalProperties] as const);
  return { ...record, properties: Object.fromEntries(named), additionalProperties: false };
}

/** One schema of some branches. Draft 7 ignores what stands beside a `$ref`, so that gets an `anyOf` around it. */
export function joinBranches(branches: readonly JsonSchema[], notes: JsonSchema): JsonSchema {
  const [only] = branches.length === 1 ? branches : [];
  if (only && !('$ref' in only)) return withNotes(only, notes);
  if (only) return addKeywords({ $ref: only.$ref }, withNotes(notesOf(only), notes));
  return { ...either(branches.map((branch) => joinBranches([branch], {}))), ...notes };
}

/** @param inlinedAbove The references that were merged into a schema around this one. To do so again might not end. */
function portableSchema(
  schema: JsonSchema,
  root: JsonSchema,
  inlinedAbove: readonly string[],
): JsonSchema {
  const inlined = new Set(inlinedAbove);
  const branches = branchesOf(schema, (reference) => {
    if (inlinedAbove.includes(reference)) return undefined;
    inlined.add(reference);
    return resolveReference(root, reference);
  });
  const distinct = new Map(branches.map((branch) => [JSON.stringify(branch), branch]));
  const portable = [...distinct.values()].map((branch) =>
    mapSubschemas(simplifyTuple(simplifyRecord(branch)), (part, keyword) =>
      isConstraint(keyword) ? portableSchema(part, root, [...inlined]) : part,
    ),
  );
  const anything = portable.find(takesAnything);
  return joinBranches(anything ? [anything] : portable, notesOf(schema));
}

export function toPortable(root: JsonSchema): JsonSchema {
  return withDefinitions(portableSchema(root, root, []), (reference) => {
    const target = resolveReference(root, reference);
    return target && portableSchema(target, root, []);
  });
}

/** The branches of a schema that is portable already, with references followed. */
export function portableBranches(schema: JsonSchema, root: JsonSchema): JsonSchema[] {
  // A Set visits what is added to it on the way, each schema once.
  const all = new Set([schema]);
  for (const { $ref, anyOf } of all) {
    const target = isString($ref) ? resolveReference(root, $ref) : undefined;
    for (const part of [target, ...listOf(anyOf)].filter(isObject)) all.add(part);
  }
  return [...all].filter((one) => !('$ref' in one || 'anyOf' in one));
}

export function takesNull(schema: JsonSchema, root: JsonSchema): boolean {
  return portableBranches(schema, root).some(
    (branch) => branch.type === 'null' || takesAnything(branch),
  );
}
