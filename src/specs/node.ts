// Every spec is a node of one tree, however it is written: `'int'` and `the.int()` are both a `guard`
// node, and `[spec]` and `the.list(spec)` both a `list`. Code that looks into a spec calls `nodeOf`.

import { accessPath } from '../core/access-path.js';
import { NODE } from '../core/field-keys.js';
import type { CoerceOptions, ExtractorOptions } from '../core/options.js';
import type { Cursor, Marks, Want } from '../core/types.js';
import type { Problem } from '../errors/problem.js';
import { NO_RULES, type Form } from '../guards/check.js';
import type { FastPath, Guard } from '../guards/guard.js';
import type { Rule } from '../rules/rule.js';
import type { Key, Path } from '../utils/path.js';
import { isBool, isObject, isString } from '../utils/type-checks.js';
import { fastGuardByName, findGuard, GUARD_NAMES } from './guard-names.js';
import {
  badName,
  guardMeantBy,
  isOldZodSchema,
  noSpec,
  ruleAsSpec,
  throwMistake,
  type Mistake,
} from './mistakes.js';
import type { StandardSchema } from './standard-types.js';
import type { Traits } from './traits.js';
import type { FieldMap, Reader, Spec } from './types.js';

/** What an optional field gives when its key is to be left out of the result. */
export const LEFT_OUT = Symbol.for('typed-extractor.leftOut');

/** Reads a value, and adds what is wrong with it to `problems`. */
export type Read = (cursor: Cursor, problems: Problem[]) => unknown;

export type Rules = readonly Rule<never>[];

/** A call of `the` that changes how the rest of the chain sees the value. */
export type Step =
  | { readonly kind: 'or'; readonly value: unknown }
  | { readonly kind: 'coerce'; readonly options: boolean | CoerceOptions }
  | { readonly kind: 'withMessage'; readonly message: NonNullable<Marks['message']> }
  | { readonly kind: 'split'; readonly separator: string | RegExp }
  /** `trim`, `lowerCase` or `upperCase`. */
  | { readonly kind: 'text'; readonly name: string; readonly change: (text: string) => string }
  | { readonly kind: 'transform'; readonly fn: (value: unknown) => unknown }
  | { readonly kind: 'secret' | 'exact' | 'json' };

/** What `described` says of a spec. */
export interface Notes {
  /** What the value means. */
  readonly description?: string | undefined;
  /** The name of its definition in JSON Schema, and so of its component in an OpenAPI document. */
  readonly name?: string | undefined;
  /** Values that it may have. */
  readonly examples?: readonly unknown[] | undefined;
  /** It should no longer be given. */
  readonly deprecated?: boolean | undefined;
  /** A spec that stands for a reader in descriptions. The value is read by it first. */
  readonly input?: Spec | undefined;
  /** A spec that stands for the result of a reader or `convert` under `io: 'output'`. It is never read. */
  readonly output?: Spec | undefined;
}

/** What `named` says. Options are without their dashes. */
export interface OwnNames {
  readonly variable?: readonly string[];
  readonly option?: readonly string[];
}

/** The nodes that `the` builds. `the.or(1).int()` is a `step` whose inner spec is a `guard`. */
export type ChainNode =
  | { readonly kind: 'step'; readonly step: Step; readonly inner: Spec }
  | { readonly kind: 'guard'; readonly guard: Guard; readonly form: Form; readonly rules: Rules }
  | { readonly kind: 'list'; readonly item: Spec; readonly rules: Rules; readonly orNull: boolean }
  | {
      readonly kind: 'record';
      readonly item: Spec;
      readonly key: Spec | undefined;
      readonly orNull: boolean;
    }
  | { readonly kind: 'tuple'; readonly items: readonly Spec[] }
  | { readonly kind: 'oneOf'; readonly alternatives: readonly Spec[] }
  | {
      readonly kind: 'match';
      readonly key: Key;
      readonly cases: FieldMap;
      readonly keepTag: boolean | 'value';
      readonly otherwise: Spec | undefined;
    }
  | { readonly kind: 'read'; readonly inner: Spec; readonly orNull: boolean }
  | { readonly kind: 'convert'; readonly inner: Spec; readonly convert: (value: never) => unknown }
  | { readonly kind: 'value' }
  | { readonly kind: 'lazy'; readonly get: () => Spec };

/** The nodes of functions such as `optional`. They nest in any order, and keep the inner spec's `field` path. */
export type HelperNode = { readonly inner: Spec } & (
  | { readonly kind: 'optional' }
  | { readonly kind: 'nullable' }
  | { readonly kind: 'field' }
  | { readonly kind: 'defaulted'; readonly value: unknown }
  | { readonly kind: 'described'; readonly notes: Notes; readonly names?: OwnNames }
  | { readonly kind: 'compiled'; readonly options: ExtractorOptions | undefined }
  | {
      readonly kind: 'refine';
      readonly rules: Rules;
      /** Whether it has checks besides its rules. */
      readonly hasChecks: boolean;
      /** Runs the checks on a good result. Checks of single fields need more than that, so they have none. */
      readonly runChecks:
        ((cursor: Cursor, result: unknown, problems: Problem[]) => void) | undefined;
    }
  /** Reads by a function of our own, as `filePath()` does. `inner` only describes it. */
  | { readonly kind: 'custom' }
);

export type SpecNode =
  | ChainNode
  | HelperNode
  | { readonly kind: 'fields'; readonly fields: FieldMap }
  | { readonly kind: 'reader'; readonly reader: Reader }
  /** A Standard Schema of another library. */
  | { readonly kind: 'schema'; readonly schema: StandardSchema }
  /** A Standard Schema that was made of a spec, by `toStandardSchema`. */
  | {
      readonly kind: 'ownSchema';
      readonly inner: Spec;
      readonly options: ExtractorOptions | undefined;
    }
  | Mistake;

export type NodeOf<Kind extends SpecNode['kind']> = Extract<SpecNode, { kind: Kind }>;

/**
 * What is attached to a spec that a helper or `the` has made. It brings its own functions, so that a
 * program bundles the code of only those kinds that it uses.
 */
export interface Attached {
  readonly node: SpecNode;
  /** What a field map reads in the place of the field's name. */
  readonly path: Path | undefined;
  /** Whether `read` and `fastPath` may give `LEFT_OUT`. */
  readonly isOptional: boolean;
  /** Reads the value that has been found at the field's name or path. */
  readonly read: Read;
  readonly fastPath: FastPath | undefined;
  /** How `nullable` and `readOrNull` ask whether it has a value: see `nullTestFor`. */
  readonly nullTest: Want;
  /** Throws for a source that it cannot be used on. A helper around it calls this too, even if it leaves the value out. */
  readonly checkSource?: ((cursor: Cursor) => void) | undefined;
  readonly traits: () => Traits;
}

export function attachedTo(spec: unknown): Attached | undefined {
  return typeof spec === 'function' ? (spec as { [NODE]?: Attached })[NODE] : undefined;
}

/**
 * What is attached to the spec that a read has entered. For a field that is a helper or chain, the read
 * enters that directly. A boolean is no spec, so a field map with the key `isOptional` does not pass for it.
 */
export function attachedToEntered(entered: unknown): Attached | undefined {
  const isAttached = isObject(entered) && isBool(entered.isOptional);
  return isAttached ? (entered as unknown as Attached) : attachedTo(entered);
}

/** A spec with a node attached. It is a function, so that it can be called like any reader. */
export function specOf(attached: Attached): Reader {
  const spec: Reader & { [NODE]?: Attached } = (extractor) => extractor.read(spec);
  spec[NODE] = attached;
  return spec;
}

export function isStandard(spec: unknown): spec is StandardSchema {
  return (spec as Partial<StandardSchema> | undefined)?.['~standard']?.validate !== undefined;
}

export function isListSpec(spec: unknown): spec is readonly [Spec] {
  return Array.isArray(spec) && spec.length === 1;
}

export function isFieldMap(spec: unknown): spec is FieldMap {
  return typeof spec === 'object' && spec !== null && !Array.isArray(spec) && !isOldZodSchema(spec);
}

export function isReader(spec: unknown): spec is Reader {
  return typeof spec === 'function' && guardMeantBy(spec) === undefined;
}

export function nodeOf(spec: unknown): SpecNode {
  if (typeof spec === 'string') return findGuard(spec) ?? badName(spec, GUARD_NAMES);
  const attached = attachedTo(spec);
  if (attached) return attached.node;
  // Before readers, because an ArkType schema is also a function.
  if (isStandard(spec)) {
    return (spec['~standard'] as { [NODE]?: SpecNode })[NODE] ?? { kind: 'schema', schema: spec };
  }
  if (isReader(spec)) return { kind: 'reader', reader: spec };
  if (isListSpec(spec)) return { kind: 'list', item: spec[0], rules: NO_RULES, orNull: false };
  if (!isFieldMap(spec)) return noSpec(spec);
  // An object with this key is a chain without an end, or was spread from a helper: `{ ...optional(map) }`.
  const own = (spec as { [NODE]?: Pick<Attached, 'node'> })[NODE]?.node;
  if (own) return own.kind === 'mistake' ? own : noSpec(spec);
  // A rule looks like a field map whose `name` is no guard's.
  if (isString(spec.name) && !findGuard(spec.name) && typeof spec.test === 'function') {
    return ruleAsSpec('string(rule)');
  }
  return { kind: 'fields', fields: spec };
}

/** Throws at once for a misspelt name or an unfinished chain, and does not wait for a value to read. */
export function refuseEarlyMistake(spec: unknown, at?: Cursor): void {
  const isSuspect = typeof spec === 'string' || (spec as { [NODE]?: unknown } | undefined)?.[NODE];
  const node = isSuspect ? nodeOf(spec) : undefined;
  if (node?.kind === 'mistake') throwMistake(node, at ? accessPath(at) : []);
}

export function fastPathOf(spec: Spec): FastPath | undefined {
  if (typeof spec === 'string') return (value, context) => fastGuardByName(spec, value, context);
  return attachedTo(spec)?.fastPath;
}
