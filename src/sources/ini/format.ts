import type { Answer, Cursor, Want } from '../../core/types.js';
import { parameterOverrides } from '../parameters.js';
import { treeFinder } from '../positions.js';
import type { Format } from '../text.js';
import type { Dialect } from './dialects.js';
import { openOwnValues } from './own-values.js';
import { parseIni } from './parse.js';
import { buildData, buildPositions } from './tree.js';
import { weighIni } from './weigh.js';

function adviseOnLists(value: unknown): string | undefined {
  return Array.isArray(value) ? 'a key that is repeated, or ends in [], is a list' : undefined;
}

export function iniFormat(dialect: Dialect): Format {
  return {
    weigh: (text) => weighIni(text, dialect),
    parse(text) {
      // As in a query, a key may be repeated, and a single value can be read as a list of one.
      const parameters = parameterOverrides();
      return {
        ...parameters,
        value: buildData(parseIni(text, dialect)),
        open: openOwnValues(parameters.open as (cursor: Cursor, want: Want) => Answer),
        hint: adviseOnLists,
        finder: () => treeFinder(buildPositions(parseIni(text, dialect), (key) => [key])),
      };
    },
  };
}
