// What a `.env` source tells `expand`, which leaves a value in single quotes as it is.

import type { Cursor } from '../../core/types.js';
import type { SourceOverrides } from '../source.js';

/** The text of each value that stands in single quotes, by its key. */
export type Literals = ReadonlyMap<unknown, string>;

interface DotenvOverrides extends SourceOverrides {
  readonly literals?: Literals;
}

export function literalOverrides(literals: Literals): DotenvOverrides {
  return { literals };
}

/** Any other source has none. */
export function literalsOf({ context }: Cursor): Literals {
  const source: DotenvOverrides = context.source;
  return (Object.hasOwn(source, 'literals') ? source.literals : undefined) ?? new Map();
}
