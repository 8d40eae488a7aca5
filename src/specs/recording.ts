import { withSettings } from '../core/cursor.js';
import type { Cursor, ReadEvent, Watcher } from '../core/types.js';
import { read } from './read-methods.js';
import type { Spec } from './types.js';

/** A watcher that keeps the events of one read, for `explain` and the matchers. */
export class Recording implements Watcher {
  readonly events: ReadEvent[] = [];
  /** The steps of alternatives that were rejected, and of sections that turned out not to be there. */
  readonly dropped: ReadEvent[] = [];
  #isOver = false;

  /** Reads as `read` does. An Extractor that outlives the read records nothing more. */
  read(cursor: Cursor, spec: Spec): unknown {
    try {
      return read(withSettings(cursor, { watcher: this }), spec);
    } finally {
      this.#isOver = true;
    }
  }

  note(event: ReadEvent): void {
    if (!this.#isOver) this.events.push(event);
  }

  checkpoint(): () => void {
    const { length } = this.events;
    return () => {
      for (const event of this.events.splice(length)) this.dropped.push(event);
    };
  }
}
