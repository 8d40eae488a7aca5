import type { Room } from '../text.js';
import { newNameTest, tooManyValues } from '../weight.js';

/** A value that an alias or a merge repeats, in the data or in a result. */
const COPY = 60;

// To find positions, the text is parsed again while the data and a result are alive.
const PLACED_SCALAR = 105;
const PLACED_COLLECTION = 400;
const PLACED_NEW_KEY = 300;
const PLACED_COPY = 130;

/** Weighs what a scan of the text cannot see: repeated values, and what positions would take. */
export class Scale {
  readonly #room: Room | undefined;
  readonly #isNewName = newNameTest();
  #copies = 0;
  #placed = 0;

  /** Without a room, all fits. */
  constructor(room?: Room) {
    this.#room = room;
  }

  get fitsPositions(): boolean {
    return this.#placed <= (this.#room?.capacity.weight ?? Infinity);
  }

  addScalar(): void {
    this.#placed += PLACED_SCALAR;
  }

  addCollection(): void {
    this.#placed += PLACED_COLLECTION;
  }

  addKey(key: string): void {
    if (this.#room?.taken && this.#isNewName(key)) this.#placed += PLACED_NEW_KEY;
  }

  /** Throws if so many more values do not fit. */
  addCopies(count: number, offset: number): void {
    this.#copies += count * COPY;
    this.#placed += count * PLACED_COPY;
    const room = this.#room;
    if (room && room.taken + this.#copies > room.capacity.weight) {
      throw tooManyValues(room.capacity, offset);
    }
  }
}
