import type { Event } from 'js-yaml';
import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { adviser, quotesHint } from '../hints.js';
import { nearestSpot, spotFinder, type Spot } from '../positions.js';
import { Malformed, reject } from '../source.js';
import { readText, type Format, type TextInput, type TextOptions } from '../text.js';
import { tooManyValues } from '../weight.js';
import { Builder, type Node } from './build.js';
import { parseWithClosers } from './closing-brackets.js';
import { Scale } from './scale.js';
import { blameSpace, checkSpaces, MISSED_MAPPING } from './unicode-spaces.js';
import { weighYaml } from './weigh.js';

export type { TextOptions };

/** Booleans in YAML 1.1, and text since 1.2. */
const OLD_BOOLEAN = /^(?:y|n|yes|no|on|off)$/i;

function yamlHint(value: unknown, guardName: string): string | undefined {
  if (typeof value !== 'string') return quotesHint(value, guardName);
  if (guardName === 'bool' && OLD_BOOLEAN.test(value)) return 'write true or false';
  if (guardName === 'object' && MISSED_MAPPING.test(value)) {
    return 'a no-break space after the key makes it text';
  }
  return undefined;
}

function eventsOf(text: string): Event[] {
  const parsed = parseWithClosers(text);
  if (parsed instanceof Malformed) throw blameSpace(text, parsed, parseWithClosers) ?? parsed;
  checkSpaces(text, parsed);
  return parsed;
}

function yamlFormat(select: (documents: Node[]) => Omit<Node, 'size'>): Format {
  const root = (text: string, keepsPlaces: boolean, scale: Scale): Omit<Node, 'size'> =>
    select(new Builder(text, eventsOf(text), keepsPlaces, scale).documents());
  return {
    weigh: weighYaml,
    parse(text, room) {
      const scale = new Scale(room);
      const { value } = root(text, false, scale);
      let places: Spot | undefined;
      const spots = (): Spot => (places ??= root(text, true, new Scale()));
      return {
        value,
        advise: adviser(value, yamlHint),
        finder: scale.fitsPositions ? () => spotFinder(spots()) : undefined,
        isLeftEmpty(path) {
          // Only positions tell `key:` from `key: null`, and a guess would change what a stack reads.
          if (room && !scale.fitsPositions) {
            reject('limit', tooManyValues(room.capacity).message, undefined);
          }
          const { spot, isExact } = nearestSpot(spots(), path);
          return isExact && spot.end === undefined && !spot.children;
        },
      };
    },
  };
}

const ONE = yamlFormat(([first, second]) => {
  if (second) {
    throw new Malformed(
      'the text holds several YAML documents: use fromYamlDocuments',
      second.start,
    );
  }
  return first ?? { value: {}, start: 0 };
});

const SEVERAL = yamlFormat((documents) => ({
  value: documents.map(({ value }) => value),
  start: 0,
  children: { get: (index) => documents[Number(index)] },
}));

/**
 * Reads one YAML 1.2 document, with anchors and `<<` merges. Issues name their line and column.
 *
 * @example
 * fromYaml(text, { file: 'app.yaml' }).at('mailer.port').int();
 */
export function fromYaml(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromYaml, () => readText(text, ONE, options));
}

/** Reads YAML documents, separated by `---`, as a list. Empty documents are left out. */
export function fromYamlDocuments(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromYamlDocuments, () => readText(text, SEVERAL, options));
}
