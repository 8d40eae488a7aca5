import type { Budget } from '../text.js';
import { createNameTracker, tooManyValues } from '../weight.js';

/** The weight of a value that an alias or merge repeats, in the data or in a read's result. */
const COPY = 60;

// Weights for the second parse, which finds positions while the data and a result are in memory.
const SCALAR_POSITION = 105;
const COLLECTION_POSITION = 400;
const NEW_KEY_POSITION = 300;
const COPY_POSITION = 130;

/**
 * Adds up, during the build, the memory that `weighYaml` cannot see in the text: values repeated by
 * aliases, and the cost of computing positions later. See ../weight.ts.
 */
export class Scale {
  readonly #budget: Budget | undefined;
  readonly #isNewName = createNameTracker();
  #copiesWeight = 0;
  #positionsWeight = 0;

  /** No budget means no limit. */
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
    // `taken` is 0 for a text too short to be weighed, whose keys are not worth tracking.
    if (this.#budget?.taken && this.#isNewName(key)) this.#positionsWeight += NEW_KEY_POSITION;
  }

  /** Throws if `count` more values exceed the budget. */
  addCopies(count: number, offset: number): void {
    this.#copiesWeight += count * COPY;
    this.#positionsWeight += count * COPY_POSITION;
    const budget = this.#budget;
    if (budget && budget.taken + this.#copiesWeight > budget.capacity.weight) {
      throw tooManyValues(budget.capacity, offset);
    }
  }
}
