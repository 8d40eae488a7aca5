import { withValue } from '../../core/cursor.js';
import { answerWith } from '../../core/wants.js';
import { asIndex } from '../../utils/path.js';
import { PARAMETERS } from '../parameters.js';
import { treeFinder } from '../positions.js';
import type { Format } from '../text.js';
import type { Dialect } from './dialects.js';
import { openAnyCase } from './letter-case.js';
import { skipsIncludes, type IniOptions } from './options.js';
import { openOwnValues, type Open } from './own-values.js';
import { parseIni } from './parse.js';
import { buildData, buildPositions } from './tree.js';
import { weighIni } from './weigh.js';

function adviseOnLists(value: unknown): string | undefined {
  return Array.isArray(value) ? 'a key that is repeated, or ends in [], is a list' : undefined;
}

/** Wraps an `open` hook, so that a value of several lines reads as a list of those that have text. */
function openLines(open: Open): Open {
  return (cursor, want) => {
    const { value } = cursor;
    const wantsItems =
      want.need === 'child'
        ? typeof asIndex(want.key) === 'number'
        : want.shape === 'array' || want.shape === 'array or object';
    if (!wantsItems || typeof value !== 'string' || !value.includes('\n')) {
      return open(cursor, want);
    }
    const lines = value.split('\n').filter((line) => line !== '');
    const answer = open(withValue(cursor, lines), want);
    return answerWith(cursor, answer.value, answer.keys);
  };
}

function openDialect(openParameter: Open, dialect: Dialect): Open {
  const open = dialect.readsLinesAsList ? openLines(openParameter) : openParameter;
  return openOwnValues(dialect.ignoresCaseOf ? openAnyCase(open, dialect) : open);
}

export function iniFormat(dialect: Dialect, options: IniOptions | undefined): Format {
  const skips = skipsIncludes(options);
  return {
    weigh: (text) => weighIni(text, dialect),
    parse(text) {
      // As in a query, a key may be repeated, and a single value can be read as a list of one.
      return {
        ...PARAMETERS,
        value: buildData(parseIni(text, dialect, skips)),
        open: openDialect(PARAMETERS.open, dialect),
        hint: adviseOnLists,
        finder: () => treeFinder(buildPositions(parseIni(text, dialect, skips), (key) => [key])),
      };
    },
  };
}
