// The places of a payload that a read has looked at, each with what the contract allows there.

import { MAX_DEPTH } from '../../core/depth-limit.js';
import { pathLabel } from '../../errors/issue-line.js';
import { asIndex, type Path } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, isString, kindOf, listOf } from '../../utils/type-checks.js';
import type { Contract } from './contract.js';
import { canHold, isContainer } from './payload.js';
import { ANY, containedCount, schemaUnder, type Shape } from './shapes.js';
import type { Trace } from './trace.js';

export interface Place {
  readonly path: Path;
  /** The path with `[]` for each item of a list or entry of a record. */
  readonly label: string;
  /** Equal for places that need only be tried once, such as the same key of two items of one shape. */
  readonly id: string;
  readonly value: unknown;
  readonly shapes: readonly Shape[];
  /** Whether the shapes that its holder fits declare it. An absent place that they do not is never filled in. */
  readonly isDeclared: boolean;
  /** Whether any shape of its holder does, or it has a value all the same, as inside a `const`. */
  readonly isInContract: boolean;
  /** The payload has no value here, but the reader has put one, as by `set` or `transform`. */
  readonly isSupplied: boolean;
  /** Its items or entries are read alike. */
  readonly isListed: boolean;
  /** Whether each shape that its holder fits needs it. An item is never taken away either. */
  readonly isRequired: boolean;
  /** One text for each step from the root. In a recursion, the same one comes again. */
  readonly steps: readonly string[];
  /** It lies past the last round of a recursion, so it leads to no further payloads. */
  readonly isTooDeep: boolean;
  readonly hints: readonly unknown[];
  /** The specs that began to read it. */
  readonly specs: readonly unknown[];
}

/** A step may come twice, so that a tree is read three levels deep. */
const MAX_REPEATS = 2;

const WHOLE = 'whole';

const numbers = new WeakMap<Shape, number>();
let count = 0;

function numberOf(shape: Shape): number {
  if (!numbers.has(shape)) numbers.set(shape, count++);
  return numbers.get(shape) ?? 0;
}

/** The keys that were asked for, and all of a listed container. An empty one offers the place of a first entry. */
function keysToVisit(
  container: object,
  trace: Trace,
  holders: readonly Shape[],
  contract: Contract,
): string[] {
  const present = trace.isListed || trace.isEnumerated ? Object.keys(container) : undefined;
  const first = (): string[] =>
    Array.isArray(container)
      ? ['0']
      : holders.flatMap((holder) =>
          contract.builder
            .otherKeys(holder)
            .slice(0, 1)
            .filter((key) => schemaUnder(holder, key)),
        );
  return [
    ...new Set([...trace.below.keys(), ...(present?.length === 0 ? first() : (present ?? []))]),
  ];
}

/** A container that is being visited. */
interface Holder {
  readonly place: Place;
  readonly trace: Trace;
  /** Those of its shapes that it fits. */
  readonly shapes: readonly Shape[];
  readonly id: string;
}

function holderAt(place: Place, trace: Trace, contract: Contract): Holder {
  const shapes = contract.shapes.holding(place.shapes, place.value);
  // Where the contract does not say which kind of object this is, its other keys do.
  const marks =
    shapes.includes(ANY) && isObject(place.value) && !trace.isListed
      ? Object.keys(place.value).filter((key) => !trace.below.has(key))
      : shapes.map(numberOf);
  return { place, trace, shapes, id: marks.join() };
}

/** A list must be long enough for the last item that is asked of it. */
function hintsAt(value: unknown, trace: Trace): readonly unknown[] {
  if (!Array.isArray(value)) return trace.hints;
  return [...trace.below.keys()].slice(-1).map((index) => Number(index) + 1);
}

function placeUnder(holder: Holder, name: string, contract: Contract): Place {
  const { place, trace } = holder;
  const isList = Array.isArray(place.value);
  const isAlike = isList || trace.isListed;
  const key = isList ? asIndex(name) : name;
  const value = childOf(place.value as object, key);
  const label = isAlike ? `${place.label}[]` : pathLabel([key], place.label);
  const schemas = holder.shapes
    .map((shape) => schemaUnder(shape, key))
    .filter((schema) => schema !== undefined);
  const shapes =
    schemas.length > 0 ? [...new Set(schemas.flatMap((one) => contract.shapes.of(one)))] : [ANY];
  const shapeIds = shapes.map(numberOf).join();
  const keyName = isAlike ? `${place.path.filter(isString).at(-1) ?? ''}[]` : name;
  // All that is copied or printed whole counts as one recursion, or it would lead through the whole document.
  const step = trace.isEnumerated
    ? WHOLE
    : `${trace.isListed && !isList ? '[]' : keyName} ${shapeIds}`;
  const round = place.steps.filter((other) => other === step).length + 1;
  const own = trace.at([name]);
  const isSupplied = value === undefined && own.hasValue;
  // The first items are built to fit `contains`, and only the later ones are free.
  const isContained = holder.shapes.some((shape) => Number(key) < containedCount(shape));
  return {
    path: [...place.path, key],
    label,
    id: [
      label,
      trace.isListed || name,
      isContained,
      holder.id,
      shapeIds,
      isContainer(value) && kindOf(value),
    ].join(' '),
    value,
    shapes,
    isDeclared: schemas.length > 0,
    isInContract:
      schemas.length > 0 ||
      isAlike ||
      value !== undefined ||
      isSupplied ||
      place.shapes.some(
        (shape) => shape.type === 'object' && schemaUnder(shape, key) !== undefined,
      ),
    isSupplied,
    isListed: own.isListed,
    isRequired: isList || holder.shapes.every(({ required }) => listOf(required).includes(key)),
    steps: [...place.steps, step],
    isTooDeep: place.isTooDeep || round > (step === WHOLE ? 1 : MAX_REPEATS),
    hints: hintsAt(value, own),
    specs: own.specs,
  };
}

export function placesIn(payload: unknown, rootTrace: Trace, contract: Contract): Place[] {
  const places: Place[] = [];
  function visit(place: Place, trace: Trace): void {
    const { value, path } = place;
    places.push(place);
    if (!isContainer(value) || path.length >= MAX_DEPTH) return;
    const holder = holderAt(place, trace, contract);
    for (const name of keysToVisit(value, trace, holder.shapes, contract)) {
      if (canHold(value, name)) visit(placeUnder(holder, name, contract), trace.at([name]));
    }
  }
  visit(
    {
      path: [],
      label: '',
      id: kindOf(payload),
      value: payload,
      shapes: contract.rootShapes,
      isDeclared: true,
      isInContract: true,
      isSupplied: false,
      isListed: rootTrace.isListed,
      isRequired: true,
      steps: [],
      isTooDeep: false,
      hints: hintsAt(payload, rootTrace),
      specs: rootTrace.specs,
    },
    rootTrace,
  );
  return places;
}
