import type { Budget } from '../text.js';
import { createNameTracker, tooManyValues } from '../weight.js';

/** A value that an alias or a merge repeats, in the data or in a result. */
const COPY = 60;

// To find positions, the text is parsed again while the data and a result are alive.
const SCALAR_POSITION = 105;
const COLLECTION_POSITION = 400;
const NEW_KEY_POSITION = 300;
const COPY_POSITION = 130;

/** Weighs what a scan of the text cannot see: repeated values, and what positions would take. */
export class Scale {
  readonly #budget: Budget | undefined;
  readonly #isNewName = createNameTracker();
  #copiesWeight = 0;
  #positionsWeight = 0;

  /** Without a room, all fits. */
  constructor(budget?: Budget) {
    this.#budget = budget;
  }

  get fitsPositions(): boolean {
    return this.#positionsWeight <= (this.#budget?.capacity.weight ?? Infinity);
  }

  addScalar(): void {
    this.#positionsWeight += SCALAR_POSITION;
  }

  addCollection(): void {
    this.#positionsWeight += COLLECTION_POSITION;
  }

  addKey(key: string): void {
    if (this.#budget?.taken && this.#isNewName(key)) this.#positionsWeight += NEW_KEY_POSITION;
  }

  /** Throws if so many more values do not fit. */
  addCopies(count: number, offset: number): void {
    this.#copiesWeight += count * COPY;
    this.#positionsWeight += count * COPY_POSITION;
    const budget = this.#budget;
    if (budget && budget.taken + this.#copiesWeight > budget.capacity.weight) {
      throw tooManyValues(budget.capacity, offset);
    }
  }
}
