// What a search has seen so far, and what follows from that at its end.

import type { Cursor } from '../../core/types.js';
import type { Issue } from '../../errors/issue.js';
import { kindOf } from '../../utils/type-checks.js';
import { findingsOf, type Finding, type Refusal } from './findings.js';
import { isContainer, isSamePath, startsWith } from './payload.js';
import type { Place } from './places.js';
import { TOO_MANY, type Shape, type Shapes } from './shapes.js';

/** One read of a payload that the contract accepts. */
export interface Run {
  /** Holds the payload, with the options of the sample that it comes from. */
  readonly cursor: Cursor;
  /** A sample as it was given, a changed one, or a payload that was built from the contract. */
  readonly origin: 'sample' | 'changed sample' | 'contract';
  readonly isRead: boolean;
  readonly places: readonly Place[];
  /** Each issue of the spec, with the place that is to blame. */
  readonly problems: readonly (readonly [Place, Issue])[];
}

function typeAt({ label, value }: Place): string {
  return `${label} ${kindOf(value)}`;
}

/** An issue about a whole container, as that of `refine` or `oneOf`, does not say which part of it is wrong. */
function isExact({ path, value }: Place, { code }: Issue, changed: Place | undefined): boolean {
  if (!changed || isSamePath(path, changed.path) || code === 'unknown_key') return true;
  return !isContainer(value) || !startsWith(changed.path, path);
}

export class Log {
  readonly #cut = new Set<string>();
  readonly #refusals: Refusal[] = [];
  /** In the order of reading, each label and whether the contract has it. */
  readonly #labels = new Map<string, boolean>();
  /** Each label with a type that the contract has accepted there, and whether the spec has too. */
  readonly #types = new Map<string, boolean>();
  readonly #samplePlaces: Place[] = [];
  /** Shapes of which no value was accepted where they were tried. */
  readonly #misses: { label: string; shape: Shape; isBuilt: boolean }[] = [];

  constructor(readonly shapes: Shapes) {}

  addRun({ places, problems, isRead, origin }: Run): void {
    const blamed = new Set(problems.map(([place]) => place));
    // Without an issue, nothing says which place a crash is about.
    const hasVerdict = isRead || problems.length > 0;
    for (const place of places) {
      if (!this.#labels.get(place.label)) this.#labels.set(place.label, place.isInContract);
      const type = typeAt(place);
      if (!this.#types.get(type)) this.#types.set(type, hasVerdict && !blamed.has(place));
      if (place.shapes.includes(TOO_MANY)) this.#cut.add(place.label);
      if (origin === 'sample') this.#samplePlaces.push(place);
    }
  }

  /** @param changed The place in which the run differs from `base`. It is blamed where no issue is exact. */
  addRefusals(run: Run, base?: Run, changed?: Place): void {
    if (run.isRead) return;
    const payload = run.cursor.value;
    const cause = base?.origin === 'sample' ? changed?.label : undefined;
    const exact = run.problems.filter(([place, issue]) => isExact(place, issue, changed));
    for (const [place, issue] of exact) {
      const isChanged = changed !== undefined && isSamePath(place.path, changed.path);
      const isPrivate = run.origin !== 'contract' && !isChanged;
      this.#refusals.push({ place: isChanged ? changed : place, issue, isPrivate, cause, payload });
    }
    if (exact.length === 0 && changed && base?.isRead) {
      this.#refusals.push({ place: changed, issue: undefined, isPrivate: false, cause, payload });
    }
  }

  /** The labels of the places that have more shapes than were tried, and that no sample has a value at. */
  get cut(): string[] {
    const sampled = this.#samplePlaces.filter(({ value }) => value !== undefined);
    return [...this.#cut].filter((label) => !sampled.some((place) => place.label === label));
  }

  addMiss(label: string, shape: Shape, isBuilt: boolean): void {
    // There is only one `null`, so no sample could do better.
    const isRuledOut = shape.type === 'null' && !shape.nullable;
    if (shape !== TOO_MANY && !isRuledOut) this.#misses.push({ label, shape, isBuilt });
  }

  /** In the order of reading. A place that is undeclared has no other finding. */
  findings(reportsUndeclared: boolean): Finding[] {
    const found = findingsOf(this.#refusals, (place) => this.#types.get(typeAt(place)) === true);
    return [...this.#labels].flatMap(([label, isInContract]): Finding[] =>
      reportsUndeclared && !isInContract
        ? [{ label, kind: 'undeclared', words: '', causes: new Set() }]
        : found.filter((finding) => finding.label === label),
    );
  }

  /**
   * The shapes that no payload had. The contract may rule out one of several shapes of a type, as an
   * `if` does, so one that could be built counts only if its whole type was never accepted.
   */
  get untried(): { label: string; shape: Shape }[] {
    return this.#misses.filter(({ label, shape, isBuilt }) => {
      const type = shape.type === 'integer' ? 'number' : String(shape.type);
      if (isBuilt) return !this.#types.has(`${label} ${type}`);
      return !this.#samplePlaces.some(
        (place) => place.label === label && this.shapes.mayFit(shape, place.value),
      );
    });
  }
}
