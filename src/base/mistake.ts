/** Throws for a mistake in the program, as opposed to one in the data. */
export function throwInvalid(what: string): never {
  throw new TypeError(`Invalid ${what}`);
}
