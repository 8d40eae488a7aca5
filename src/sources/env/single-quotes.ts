// A `.env` source records which values were single-quoted, so that `expand` leaves `'$HOME'` alone.

import type { Cursor } from '../../core/types.js';
import type { SourceOverrides } from '../source.js';

/** The single-quoted values, by variable name. */
export type Literals = ReadonlyMap<unknown, string>;

interface DotenvOverrides extends SourceOverrides {
  readonly literals?: Literals;
}

export function literalOverrides(literals: Literals): DotenvOverrides {
  return { literals };
}

/** Empty for any source but `.env`. */
export function literalsOf({ context }: Cursor): Literals {
  const source: DotenvOverrides = context.source;
  return (Object.hasOwn(source, 'literals') ? source.literals : undefined) ?? new Map();
}
