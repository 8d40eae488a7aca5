import type { Spec } from '../specs/types.js';
import type { Slot } from './slot.js';

/** Past these, containers get a function of their own: engines do not optimise a huge one. */
const MAX_VALUES = 600;
export const MAX_NESTING = 24;

export const PROBLEMS = '(problems ??= [])';
export const COUNT = '(problems === undefined ? 0 : problems.length)';

/** What the code of one function shares. */
export class Program {
  /** The values of `k0`, `k1` and so on. Nothing else of a spec enters the code but keys, as JSON. */
  readonly constants: unknown[] = [];
  /** The functions through which it calls readers. */
  readonly callers: string[] = [];
  /** The containers that the code is inside. */
  readonly ancestors = new Set<Spec>();
  #count = 0;

  constructor(
    /** Gives a spec a function of its own, which is generated at its first use. */
    readonly separate: (spec: Spec) => Spec,
    /** What ends the function once there is no room for more problems. */
    readonly stop: string,
  ) {}

  constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  literal(value: unknown): string {
    return typeof value === 'string' ? JSON.stringify(value) : this.constant(value);
  }

  /** A number for the names of variables and labels. */
  nextId(): number {
    return ++this.#count;
  }

  hasRoomAt({ nesting }: Slot): boolean {
    return this.#count < MAX_VALUES && nesting < MAX_NESTING;
  }

  /** A statement that may add problems. */
  gather(statement: string): string {
    return `${statement}; if (!isBelowMaxIssues(c0, problems)) ${this.stop};`;
  }

  /** Leaves a value to the interpreter. As within a helper, the result may be `LEFT_OUT`. */
  interpret(spec: Spec, { result, cursor, exits }: Slot): string {
    return (
      exits?.unsure ??
      this.gather(`${result} = readInner(${cursor}, ${this.constant(spec)}, ${PROBLEMS})`)
    );
  }
}
