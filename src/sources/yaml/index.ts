import { parseEvents, YAMLException, type Event } from 'js-yaml';
import type { Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import { MAX_DEPTH } from '../../navigation/children.js';
import { adviser } from '../advice.js';
import { tooDeep } from '../limits.js';
import { spotFinder } from '../positions.js';
import { Malformed } from '../source.js';
import { readText, type Format, type TextOptions } from '../text.js';
import { Builder, type Node } from './build.js';
import { yamlHint } from './hints.js';
import { blameSpace, checkSpaces } from './spaces.js';

export type { TextOptions };

function tryParse(text: string): Event[] | Malformed {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH });
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    const offset = Math.min(thrown.mark?.position ?? 0, text.length);
    if (thrown.reason.includes('maxDepth')) return tooDeep(offset);
    // Only the reasons about tags quote the text.
    const reason = /\btag\b/.test(thrown.reason) ? 'malformed tag' : thrown.reason;
    return new Malformed(`invalid YAML: ${reason}`, offset);
  }
}

function eventsOf(text: string): Event[] {
  const parsed = tryParse(text);
  if (parsed instanceof Malformed) throw blameSpace(text, parsed, tryParse) ?? parsed;
  checkSpaces(text, parsed);
  return parsed;
}

function yamlFormat(select: (documents: Node[]) => Omit<Node, 'size'>): Format {
  const root = (text: string, keepsPlaces: boolean): Omit<Node, 'size'> =>
    select(new Builder(text, eventsOf(text), keepsPlaces).documents());
  return {
    parse(text) {
      const { value } = root(text, false);
      return {
        value,
        advise: adviser(value, yamlHint),
        finder: () => spotFinder(root(text, true)),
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
export function fromYaml(text: string | Uint8Array, options?: TextOptions): Extractor {
  return calledAs(fromYaml, () => readText(text, ONE, options));
}

/** Reads YAML documents, separated by `---`, as a list. Empty documents are left out. */
export function fromYamlDocuments(text: string | Uint8Array, options?: TextOptions): Extractor {
  return calledAs(fromYamlDocuments, () => readText(text, SEVERAL, options));
}
