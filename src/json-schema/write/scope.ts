import type { ExtractorOptions } from '../../core/options.js';
import { looksSecret } from '../../errors/secrets/detect.js';
import { mistake, throwMistake } from '../../specs/mistakes.js';
import { nodeOf, type SpecNode } from '../../specs/node.js';
import type { Spec } from '../../specs/types.js';
import type { Key, Path } from '../../utils/path.js';
import type { JsonSchema } from './combine.js';

/** The options and the state of one call of `toJsonSchema`. */
export interface Job {
  readonly target: 'draft-2020-12' | 'draft-07';
  readonly io: 'input' | 'output';
  /** For `envExample` and `helpText`: a reader is described as `{}`, and `x-guard` and `x-secret` are added. */
  readonly isForSettings: boolean;
  readonly definitions: Map<string, JsonSchema>;
  /** The specs that are being described, the outermost first. */
  readonly open: Visit[];
  /** The specs with a `name` that have been described, so that a second use refers to the first. */
  readonly named: (Visit & { readonly schema: JsonSchema })[];
  count: number;
}

interface Visit {
  readonly spec: Spec;
  readonly scope: Scope;
  /** Its name among the definitions, once it has been met within itself. */
  name?: string;
  /** The name that `described` gives it, until a definition has taken that. */
  wantedName?: string | undefined;
}

/** The settings in force at one value of the spec. */
export interface Scope {
  readonly job: Job;
  readonly path: Path;
  readonly keys: ExtractorOptions['keys'];
  readonly exact: boolean;
  readonly coerces: boolean;
  readonly isSecret: boolean;
  /** `false` under the option `required: false`, until a list or choice is entered. */
  readonly requires: boolean;
  /** The keys that `exact()` accepts here besides those of a field map. */
  readonly tags: readonly Key[];
}

/** A spec that repeats itself can double at each level. */
const MAX_SPECS = 200_000;
const MAX_LEVELS = 200;

export function scopeBelow(scope: Scope, ...keys: Key[]): Scope {
  const isSecret = scope.isSecret || keys.some(looksSecret);
  return { ...scope, path: [...scope.path, ...keys], isSecret, tags: [] };
}

function withOptionsInScope(scope: Scope, options: ExtractorOptions | undefined): Scope {
  const { keys = scope.keys, coerce = scope.coerces } = options ?? {};
  return { ...scope, keys, coerces: coerce !== false };
}

/** The scope inside a node, which a step or a spec's own options change. */
export function scopeWithin(node: SpecNode, scope: Scope): Scope {
  if (node.kind === 'compiled') return withOptionsInScope(scope, node.options);
  if (node.kind === 'ownSchema') {
    // A schema is given plain data, and no settings.
    const fresh = { ...scope, keys: undefined, exact: false, coerces: false, tags: [] };
    return withOptionsInScope(fresh, node.options);
  }
  if (node.kind !== 'step') return scope;
  const { step } = node;
  if (step.kind === 'coerce') return withOptionsInScope(scope, { coerce: step.options });
  if (step.kind === 'exact') return { ...scope, exact: true };
  return step.kind === 'secret' ? { ...scope, isSecret: true } : scope;
}

export function throwUndescribable({ path }: Scope, advice: string): never {
  return throwMistake(mistake('spec to describe', advice), path);
}

/** For a spec that cannot be looked into. Help text can do without its type, but `{}` in a schema would be silently wrong. */
export function refuseUnknown(scope: Scope, advice: string): JsonSchema {
  return scope.job.isForSettings ? {} : throwUndescribable(scope, advice);
}

export function definitionsKey({ target }: Job): string {
  return target === 'draft-07' ? 'definitions' : '$defs';
}

/** Reserves a name among the definitions. One that is taken gets a number: `User2`. */
export function newDefinition(job: Job, wanted = `spec${job.definitions.size + 1}`): string {
  let name = wanted;
  for (let number = 2; job.definitions.has(name); number++) name = `${wanted}${number}`;
  job.definitions.set(name, {});
  return name;
}

export function referenceTo(job: Job, name: string): JsonSchema & { $ref: string } {
  return { $ref: `#/${definitionsKey(job)}/${name}` };
}

function areAlike(one: Scope, other: Scope): boolean {
  const facts = ({ keys, exact, isSecret, requires, tags }: Scope): string =>
    JSON.stringify([keys, exact, isSecret, requires, tags]);
  return facts(one) === facts(other);
}

/** Names a spec that has been met within itself. In `described(tree, { name })`, it is `tree` that gets the name. */
function nameRecursion(job: Job, visit: Visit): string {
  const around = job.open[job.open.indexOf(visit) - 1];
  const namer = visit.wantedName === undefined && around?.name === undefined ? around : visit;
  const name = newDefinition(job, namer?.wantedName);
  if (namer) namer.wantedName = undefined;
  return name;
}

/** The definition of a spec that does not hold itself. Another with the same name and schema will do. */
function define(job: Job, wantedName: string, schema: JsonSchema): string {
  const isThere = JSON.stringify(job.definitions.get(wantedName)) === JSON.stringify(schema);
  return isThere ? wantedName : newDefinition(job, wantedName);
}

/** What `describe` gives, or a `$ref` to it if the spec holds itself or has a name. */
export function visitSpec(spec: Spec, scope: Scope, describe: () => JsonSchema): JsonSchema {
  const { job } = scope;
  const isSame = (visit: Visit): boolean => visit.spec === spec && areAlike(visit.scope, scope);
  const outer = job.open.find(isSame);
  if (outer?.scope.path.length === scope.path.length) {
    throwUndescribable(scope, 'it holds itself at the same value, with no list or field between');
  }
  if (outer) return referenceTo(job, (outer.name ??= nameRecursion(job, outer)));
  if (++job.count > MAX_SPECS || job.open.length > MAX_LEVELS) {
    throwUndescribable(
      { ...scope, path: scope.path.slice(0, 8) },
      'it has no end; a spec that holds itself must be made once',
    );
  }
  // Consumers look for the type of the root, and follow no reference to find it.
  const isInline = scope.path.length === 0 || job.isForSettings;
  const earlier = !isInline && job.named.find(isSame);
  if (earlier) return earlier.schema;

  const node = nodeOf(spec);
  const wantedName = node.kind === 'described' ? node.notes.name : undefined;
  const visit: Visit = { spec, scope, wantedName };
  job.open.push(visit);
  const own = describe();
  job.open.pop();
  if (visit.wantedName && !isInline) visit.name ??= define(job, visit.wantedName, own);
  if (visit.name) job.definitions.set(visit.name, own);
  if (isInline) return own;
  const schema = visit.name ? referenceTo(job, visit.name) : own;
  if (wantedName) job.named.push({ ...visit, schema });
  return schema;
}
