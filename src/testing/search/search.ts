// Looks for payloads that a contract accepts and a spec refuses:
//
// 1. Start from the samples, and from the least payload of each shape of the root.
// 2. Mend a payload that is refused, by the values that get the reader furthest.
// 3. At each new place that it reads, try each value. Queue a payload that reaches a new place.
// 4. Mix the values that passed alone, for the faults that need several changes.

import { withValue } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import type { Issue } from '../../errors/issue.js';
import { cursorOf } from '../../extractor.js';
import type { Spec } from '../../specs/types.js';
import { isString, kindOf } from '../../utils/type-checks.js';
import { MANY_ITEMS } from './builder.js';
import { changesAt, type Change } from './changes.js';
import type { Contract } from './contract.js';
import { hintsIn, literalsIn, rulesOf, type Hints } from './hints.js';
import { Log, type Run } from './log.js';
import { blamedPath, changeAt, isContainer, isSamePath, startsWith, valueAt } from './payload.js';
import { placesIn, type Place } from './places.js';
import { pickFrom, seededRandom, type Random } from './random.js';
import type { Shape } from './shapes.js';
import { CONVERTIBLE_TEXTS } from './texts.js';
import { traceRead } from './trace.js';
import { trimmed } from './trim.js';

export const MAX_RUNS = 20_000;

const MIXES = 1000;

function labelsRead({ places, problems }: Run): number {
  const labels = new Set(
    places.filter(({ value }) => value !== undefined).map(({ label }) => label),
  );
  for (const [{ label }] of problems) labels.delete(label);
  return labels.size;
}

function getsFurther(run: Run, other: Run): boolean {
  const advantages = [
    Number(run.isRead) - Number(other.isRead),
    labelsRead(run) - labelsRead(other),
    other.problems.length - run.problems.length,
  ];
  return (advantages.find((difference) => difference !== 0) ?? 0) > 0;
}

export class Search {
  readonly log: Log;
  /** The payloads that were varied and that the spec reads. */
  readonly bases: Run[] = [];
  /** Whether single changes were left when the runs were used up. */
  isUnfinished = false;
  /** Whether the spec has read anything of any payload. */
  hasLooked = false;
  lastCrash: string | undefined;
  readonly #queue: Run[] = [];
  /** The ids of the places of all queued or varied payloads. */
  readonly #reached = new Set<string>();
  /** By the id of each place that was varied, and then by type, the values that were read there. */
  readonly #passed = new Map<string, Map<string, unknown[]>>();
  readonly #literals: Hints;
  #runs = 0;

  constructor(
    readonly contract: Contract,
    readonly spec: Spec,
    readonly onRead?: (payload: unknown) => void,
  ) {
    this.log = new Log(contract.shapes);
    this.#literals = literalsIn(spec);
  }

  /** @param samples Payloads that both the contract and the spec take. */
  search(samples: readonly Cursor[]): void {
    for (const sample of samples) this.#addSample(sample);
    this.#drain();
    if (!this.contract.undescribed) this.#addBuilt(samples[0] ?? cursorOf(undefined));
    this.#drain();
    this.isUnfinished = this.#runs >= MAX_RUNS;
    const random = seededRandom();
    for (let mix = 0; mix < MIXES && this.#runs < MAX_RUNS; mix++) {
      this.#mix(random);
      this.#drain();
    }
  }

  #addSample(sample: Cursor): void {
    const short = withValue(sample, trimmed(sample.value, traceRead(sample, this.spec).trace));
    const isUsable = this.contract.accepts(short.value) && traceRead(short, this.spec).isRead;
    this.#enqueue(this.#run(isUsable ? short : sample, 'sample'));
  }

  #addBuilt(start: Cursor): void {
    for (const shape of this.contract.rootShapes) {
      const least = this.contract.builder.leastOf(shape);
      const payload = least === undefined ? undefined : this.contract.repair(least, () => true);
      if (payload === undefined || !this.contract.accepts(payload)) {
        this.log.addMiss('', shape, least !== undefined);
        continue;
      }
      const run = this.#run(withValue(start, payload), 'contract');
      this.log.addRefusals(run);
      this.#enqueue(run);
    }
  }

  #run(cursor: Cursor, origin: Run['origin']): Run {
    this.#runs++;
    const { isRead, issues, trace, isIgnored, result } = traceRead(cursor, this.spec);
    this.hasLooked ||= !isIgnored;
    if (!isRead && issues.length === 0) this.lastCrash = String(result);
    const places = placesIn(cursor.value, trace, this.contract);
    const problems = issues.flatMap((issue) => {
      const path = blamedPath(cursor.value, issue);
      const place = places.find((one) => isSamePath(one.path, path));
      // What the reader has put there itself comes from some other place.
      return place && !place.isSupplied ? [[place, issue] as const] : [];
    });
    const run = { cursor, origin, isRead, places, problems };
    this.log.addRun(run);
    if (isRead) this.onRead?.(cursor.value);
    return run;
  }

  #runChanged(base: Run, payload: unknown): Run {
    const origin = base.origin === 'contract' ? 'contract' : 'changed sample';
    return this.#run(withValue(base.cursor, payload), origin);
  }

  #try(base: Run, { payload, place }: Change): Run {
    const run = this.#runChanged(base, payload);
    this.log.addRefusals(run, base, place);
    return run;
  }

  #enqueue(run: Run): void {
    const { size } = this.#reached;
    for (const { id, isTooDeep } of run.places) {
      if (!isTooDeep || run.origin === 'sample') this.#reached.add(id);
    }
    if (this.#reached.size > size) this.#queue.push(run);
  }

  #drain(): void {
    for (
      let next = this.#queue.shift();
      next && this.#runs < MAX_RUNS;
      next = this.#queue.shift()
    ) {
      const base = this.#mend(next);
      if (base.isRead) this.bases.push(base);
      this.#vary(base);
      // Mending may have replaced a branch that the spec cannot read to its end.
      if (base !== next) this.#vary(next);
    }
  }

  #mend(start: Run): Run {
    let best = start;
    const tried = new Set<string>();
    while (!best.isRead) {
      const base = best;
      // A crash is most likely about what was read last. Where no value helps, another holder may.
      const blamed = base.problems.map(([place]) => place);
      const holders = base.places.filter(
        ({ path }) =>
          blamed.length === 0 ||
          blamed.some((one) => startsWith(one.path, path) || startsWith(path, one.path)),
      );
      const nameOf = ({ id, path }: Place): string => `${id} ${path.join()}`;
      const place = [...blamed, ...holders.reverse()].find(
        (one) => !one.isTooDeep && !tried.has(nameOf(one)),
      );
      if (!place) break;
      tried.add(nameOf(place));
      for (const run of this.#changesAt(base, place)) {
        if (getsFurther(run, best)) best = run;
        if (best.isRead) break;
      }
    }
    return best;
  }

  #vary(base: Run): void {
    for (const place of base.places) {
      if (this.#passed.has(place.id) || (place.isTooDeep && base.origin !== 'sample')) continue;
      this.#reached.add(place.id);
      const byType = new Map<string, unknown[]>();
      this.#passed.set(place.id, byType);
      for (const run of this.#changesAt(base, place)) {
        this.#enqueue(run);
        const value = valueAt(run.cursor.value, place.path);
        const isShort = !(isString(value) || Array.isArray(value)) || value.length < MANY_ITEMS;
        if (isShort && run.problems.length <= base.problems.length && run.isRead === base.isRead) {
          const values = byType.get(kindOf(value)) ?? [];
          byType.set(kindOf(value), values);
          values.push(value);
        }
      }
    }
  }

  /** The runs of all changes at one place that the contract accepts. */
  *#changesAt(base: Run, place: Place): Generator<Run> {
    const issuesIn = ({ problems }: Run): Issue[] =>
      problems.filter(([{ path }]) => isSamePath(path, place.path)).map(([, issue]) => issue);
    const issues = issuesIn(base);
    const specs = new Set(place.specs);
    const tried = new Set([place.value]);
    const changes = (
      hints: Hints,
      onMiss: (shape: Shape, isBuilt: boolean) => void,
    ): Iterable<Change> => changesAt(base.cursor.value, place, this.contract, hints, tried, onMiss);
    let isRefused = !base.isRead;
    const addMiss = (shape: Shape, isBuilt: boolean): void => {
      this.log.addMiss(place.label, shape, isBuilt);
    };
    const values = [...place.hints, ...this.#literals.values];
    for (const change of changes({ ...this.#literals, values }, addMiss)) {
      if (this.#runs >= MAX_RUNS) return;
      const run = this.#try(base, change);
      issues.push(...issuesIn(run));
      const changed = run.places.find(({ path }) => isSamePath(path, place.path));
      for (const spec of changed?.specs ?? []) specs.add(spec);
      isRefused ||= !run.isRead;
      yield run;
    }
    const rules = [...specs].flatMap(rulesOf);
    if (!isRefused && rules.length === 0) return;
    // What the spec has refused tells what it would take, and its rules tell where that ends.
    const hints = hintsIn([...issues, ...rules], isRefused ? CONVERTIBLE_TEXTS : []);
    for (const change of changes(hints, () => undefined)) {
      if (this.#runs >= MAX_RUNS) return;
      yield this.#try(base, change);
    }
  }

  /** Whether the spec refuses a payload or reads a new place of it. That costs less than asking the contract, which reads all. */
  #isOfInterest(cursor: Cursor): boolean {
    this.#runs++;
    const { isRead, trace } = traceRead(cursor, this.spec);
    return (
      !isRead ||
      placesIn(cursor.value, trace, this.contract).some(
        ({ id, isTooDeep }) => !isTooDeep && !this.#reached.has(id),
      )
    );
  }

  #mix(random: Random): void {
    const base = pickFrom(this.bases, random);
    if (!base) return;
    const share = random();
    const changes = base.places.flatMap((place) => {
      // A new container would undo the changes inside it.
      const chance = isContainer(place.value) ? share / 8 : share;
      const values =
        random() < chance && pickFrom([...(this.#passed.get(place.id)?.values() ?? [])], random);
      return values ? [{ ...place, value: pickFrom(values, random) }] : [];
    });
    const mixed = changes.reduce(
      (payload, { path, value }) => changeAt(payload, path, value),
      base.cursor.value,
    );
    if (
      changes.length < 2 ||
      !this.#isOfInterest(withValue(base.cursor, mixed)) ||
      !this.contract.accepts(mixed)
    ) {
      return;
    }
    const run = this.#runChanged(base, mixed);
    this.#enqueue(run);
    if (run.isRead) return;
    // Makes the changes one by one, to find the one that tips it over.
    let payload = base.cursor.value;
    for (const place of changes) {
      payload = changeAt(payload, place.path, place.value);
      if (
        this.contract.accepts(payload) &&
        !this.#try({ ...base, origin: run.origin }, { payload, place }).isRead
      ) {
        return;
      }
    }
  }
}
