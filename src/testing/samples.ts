// Inputs that a spec reads, built from its JSON Schema.

import { issueLine } from '../errors/issue-line.js';
import { cursorOf } from '../extractor.js';
import { areEqual, asSchema } from '../json-schema/forms/keywords.js';
import { mapValues } from '../json-schema/subschemas.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import type { Path } from '../utils/path.js';
import { childOf } from '../utils/properties.js';
import { isPlainObject, kindOf, listOf } from '../utils/type-checks.js';
import { Coverage } from './coverage.js';
import { Contract } from './search/contract.js';
import { isContainer } from './search/payload.js';
import { Search } from './search/search.js';
import { ANY, schemaUnder, type Shape } from './search/shapes.js';

/** Optional keys are filled in down to this depth. In a provider's document, they lead on without end. */
const FULL_DEPTH = 4;

function contractOf(spec: Spec): Contract {
  const contract = new Contract(spec);
  if (contract.undescribed) throw contract.undescribed;
  return contract;
}

/** A value of the schema with the given parts. Their tags choose the branch of a union. */
function completed(contract: Contract, schema: unknown, given: unknown, depth: number): unknown {
  const { shapes, builder } = contract;
  const ofType = shapes.of(schema).filter(({ type }) => type === kindOf(given));
  if (Array.isArray(given)) {
    const [shape = ANY] = ofType;
    return given.map((item, index) => completed(contract, schemaUnder(shape, index), item, depth));
  }
  if (!isPlainObject(given)) return given;
  const tagged = ofType.filter((shape) => shapes.fitsTags(shape, given));
  const declaresAll = (shape: Shape): boolean =>
    Object.keys(given).every((key) => schemaUnder(shape, key) !== undefined);
  const shape = tagged.find(declaresAll) ?? tagged[0] ?? ofType[0] ?? {};
  const declared = depth > 0 ? Object.keys(asSchema(shape.properties)) : [];
  const keys = new Set([...declared, ...listOf(shape.required).map(String), ...Object.keys(given)]);
  const below = Math.max(depth - 1, 0);
  const entries = [...keys].map((key) => {
    const child = schemaUnder(shape, key);
    return [
      key,
      Object.hasOwn(given, key)
        ? completed(contract, child, given[key], below)
        : builder.full(child, below),
    ] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function isOverridden(overrides: unknown, [key, ...rest]: Path): boolean {
  if (key === undefined || !isContainer(overrides)) return true;
  return Object.hasOwn(overrides, key) && isOverridden(childOf(overrides, key), rest);
}

/** Built values share their parts, and a test may change the sample that it gets. */
function unshared(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unshared);
  return isPlainObject(value) ? mapValues(value, unshared) : value;
}

function sampleFrom(contract: Contract, overrides: unknown): unknown {
  const { builder, shapes } = contract;
  const mayChange = (path: Path): boolean =>
    overrides === undefined || !isOverridden(overrides, path);
  let sample: unknown;
  // Optional keys may rule each other out, so a sample without them is the second choice.
  for (const depth of [FULL_DEPTH, 0]) {
    const built =
      overrides === undefined
        ? (builder.full(shapes.root, depth) ??
          completed(
            contract,
            shapes.root,
            contract.rootShapes[0]?.type === 'object' ? {} : undefined,
            0,
          ))
        : completed(contract, shapes.root, overrides, depth);
    sample = contract.repair(built, mayChange);
    if (contract.accepts(sample)) return unshared(sample);
  }
  const lines = contract.issuesOf(sample).map(issueLine);
  throwInvalid(
    `spec or overrides: no sample was found; give a value that fits in the overrides\n  ${lines.join('\n  ')}`,
  );
}

/**
 * One input that the spec reads, the same each time. It takes a contract too. What `overrides`
 * leaves out is filled in, at any depth.
 *
 * @example
 * sampleOf({ id: 'int', user: { name: 'string', age: 'int' } }, { user: { name: 'Kit' } });
 */
export function sampleOf(spec: Spec, overrides?: unknown): unknown {
  return sampleFrom(contractOf(spec), overrides);
}

/**
 * A few inputs that the spec reads and that together pass `toCover`, the same each time.
 *
 * @example
 * for (const order of samplesOf(orderSpec)) render(order);
 */
export function samplesOf(spec: Spec): unknown[] {
  const contract = contractOf(spec);
  const samples: unknown[] = [];
  const coverage = new Coverage();
  let gaps = coverage.gaps;
  function keepIfNew(payload: unknown): void {
    if (gaps.length === 0) return;
    const cursor = cursorOf(payload);
    const recording = new Recording();
    recording.read(cursor, spec);
    coverage.add(cursor, recording.events);
    if (samples.length === 0 || !areEqual(coverage.gaps, gaps)) samples.push(unshared(payload));
    gaps = coverage.gaps;
  }
  keepIfNew(sampleFrom(contract, undefined));
  if (gaps.length > 0) new Search(contract, spec, keepIfNew).search([cursorOf(samples[0])]);
  if (gaps.length > 0) {
    throwInvalid(`spec: no samples were found that try all of it\n  ${gaps.join('\n  ')}`);
  }
  return samples;
}
