import type { Event } from 'js-yaml';
import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { adviseOnDocument, quotesHint } from '../hints.js';
import { nearestPosition, treeFinder, type PositionNode } from '../positions.js';
import { ParseError, reject } from '../source.js';
import { readText, type Format, type TextInput, type TextOptions } from '../text.js';
import { tooManyValues } from '../weight.js';
import { Builder, type Node } from './build.js';
import { parseLeniently } from './closing-brackets.js';
import { Scale } from './scale.js';
import { checkSpaces, explainBySpace, MISSED_MAPPING } from './unicode-spaces.js';
import { weighYaml } from './weigh.js';

export type { TextOptions };

/** Booleans in YAML 1.1, and text since 1.2. */
const YAML_1_1_BOOLEAN = /^(?:y|n|yes|no|on|off)$/i;

function yamlHint(value: unknown, guardName: string): string | undefined {
  if (typeof value !== 'string') return quotesHint(value, guardName);
  if (guardName === 'bool' && YAML_1_1_BOOLEAN.test(value)) return 'write true or false';
  if (guardName === 'object' && MISSED_MAPPING.test(value)) {
    return 'a no-break space after the key makes it text';
  }
  return undefined;
}

function eventsOf(text: string): Event[] {
  const parsed = parseLeniently(text);
  if (parsed instanceof ParseError) throw explainBySpace(text, parsed, parseLeniently) ?? parsed;
  checkSpaces(text, parsed);
  return parsed;
}

function yamlFormat(select: (documents: Node[]) => Omit<Node, 'size'>): Format {
  const root = (text: string, keepsPositions: boolean, scale: Scale): Omit<Node, 'size'> =>
    select(new Builder(text, eventsOf(text), keepsPositions, scale).documents());
  return {
    weigh: weighYaml,
    parse(text, budget) {
      const scale = new Scale(budget);
      const { value } = root(text, false, scale);
      let positions: PositionNode | undefined;
      const positionTree = (): PositionNode => (positions ??= root(text, true, new Scale()));
      return {
        value,
        hint: adviseOnDocument(value, yamlHint),
        finder: scale.fitsPositions ? () => treeFinder(positionTree()) : undefined,
        isLeftEmpty(path) {
          // Only positions distinguish `key:` from `key: null`. A config stack treats them
          // differently, so fail rather than guess.
          if (budget && !scale.fitsPositions) {
            reject('limit', tooManyValues(budget.capacity).message, undefined);
          }
          const { position, isExact } = nearestPosition(positionTree(), path);
          return isExact && position.end === undefined && !position.children;
        },
      };
    },
  };
}

const SINGLE_DOCUMENT = yamlFormat(([first, second]) => {
  if (second) {
    throw new ParseError(
      'the text holds several YAML documents: use fromYamlDocuments',
      second.start,
    );
  }
  return first ?? { value: {}, start: 0 };
});

const MULTI_DOCUMENT = yamlFormat((documents) => ({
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
  return calledAs(fromYaml, () => readText(text, SINGLE_DOCUMENT, options));
}

/** Reads YAML documents, separated by `---`, as a list. Empty documents are left out. */
export function fromYamlDocuments(text: TextInput, options?: TextOptions): Extractor {
  return calledAs(fromYamlDocuments, () => readText(text, MULTI_DOCUMENT, options));
}
