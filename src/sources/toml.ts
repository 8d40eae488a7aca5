import type { AST } from 'toml-eslint-parser';
// As a namespace, which the CommonJS build loads at first use: see tsup.config.ts.
import * as toml from 'toml-eslint-parser';
import type { Key } from '../base/path.js';
import { childOf, put } from '../base/properties.js';
import type { Extractor } from '../extractor.js';
import { calledAs } from '../failures/raise.js';
import { MAX_DEPTH } from '../navigation/children.js';
import { adviser, quotesHint } from './advice.js';
import { depthIssue, tooDeep } from './limits.js';
import { spotFinder, type Spot } from './positions.js';
import { Malformed } from './source.js';
import { noBreakSpaceAt } from './spaces.js';
import { readText, type Format, type TextOptions } from './text.js';

export type { TextOptions };

/** A value with its place. Children's places are kept only when asked for. */
interface Node extends Spot {
  readonly value: unknown;
  readonly depth: number;
  readonly children: Map<string, Node> | undefined;
}

/** Offsets in the text. The end is left out for a container, and for a key that is not written. */
type Range = readonly [start: number, end?: number];

function add(
  parent: Node,
  key: Key,
  value: unknown,
  [start, end]: Range,
  [keyStart, keyEnd]: Range,
): Node {
  const depth = parent.depth + 1;
  if (depth > MAX_DEPTH) throw tooDeep(start);
  const children =
    parent.children && typeof value === 'object' ? new Map<string, Node>() : undefined;
  const node = { value, start, end, keyStart, keyEnd, depth, children };
  put(parent.value as object, key, value);
  parent.children?.set(String(key), node);
  return node;
}

/** The table at a path, made if it is new. A number in the path is an index into an array of tables. */
function tableAt(
  from: Node,
  path: readonly Key[],
  start: number,
  keys: readonly AST.TOMLNode[],
): Node {
  let table = from;
  let named = 0;
  for (const [index, key] of path.entries()) {
    const keyRange = typeof key === 'string' ? keys[named++]?.range : undefined;
    const value = childOf(table.value as object, key);
    table = value
      ? (table.children?.get(String(key)) ?? {
          value,
          start,
          depth: table.depth + 1,
          children: undefined,
        })
      : add(
          table,
          key,
          typeof path[index + 1] === 'number' ? [] : {},
          [start],
          keyRange ?? [start],
        );
  }
  return table;
}

function scalar(node: AST.TOMLValue): unknown {
  if (node.kind === 'integer') return Number.isSafeInteger(node.value) ? node.value : node.bigint;
  return 'datetime' in node ? node.datetime : node.value;
}

function addValue(parent: Node, key: Key, content: AST.TOMLContentNode, keyRange: Range): void {
  const [start] = content.range;
  if (content.type === 'TOMLValue') {
    add(parent, key, scalar(content), content.range, keyRange);
  } else if (content.type === 'TOMLArray') {
    const array = add(parent, key, [], [start], keyRange);
    for (const [index, item] of content.elements.entries()) {
      addValue(array, index, item, [item.range[0]]);
    }
  } else {
    const table = add(parent, key, {}, [start], keyRange);
    for (const pair of content.body) addPair(table, pair);
  }
}

function addPair(table: Node, { key: { keys, range }, value }: AST.TOMLKeyValue): void {
  const path = keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
  const name = path.pop() as string;
  addValue(tableAt(table, path, range[0], keys), name, value, keys.at(-1)?.range ?? range);
}

/** The parser passes a value's characters as arguments, so one of some 100,000 overflows its stack. */
function tooLong(text: string): Malformed {
  let longest = { length: 0, index: 0 };
  for (const {
    0: { length },
    index,
  } of text.matchAll(/"""[^]*?"""|'''[^]*?'''|"[^\n"]*"|'[^\n']*'|\w+/g)) {
    if (length > longest.length) longest = { length, index };
  }
  return new Malformed('a value is too long for the TOML parser', longest.index, 'limit');
}

function treeOf(text: string): AST.TOMLProgram {
  try {
    return toml.parseTOML(text, { tomlVersion: '1.1' });
  } catch (thrown) {
    if (!(thrown instanceof toml.ParseError)) {
      throw (
        depthIssue(text, /([[{])|[\]}]/g) ?? (thrown instanceof RangeError ? tooLong(text) : thrown)
      );
    }
    // Two messages quote a code point from the text.
    const reason =
      noBreakSpaceAt(text, thrown.index) ?? thrown.message.replace(/(code point) \S+/, '$1');
    throw new Malformed(
      `invalid TOML: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`,
      thrown.index,
    );
  }
}

/** Builds values from the tree. The parser's own function for that writes to `Object.prototype`. */
function build(text: string, keepsPlaces: boolean): Node {
  const root = {
    value: {},
    start: 0,
    depth: 0,
    children: keepsPlaces ? new Map<string, Node>() : undefined,
  };
  for (const entry of treeOf(text).body[0].body) {
    if (entry.type === 'TOMLKeyValue') {
      addPair(root, entry);
    } else {
      const table = tableAt(root, entry.resolvedKey, entry.range[0], entry.key.keys);
      for (const pair of entry.body) addPair(table, pair);
    }
  }
  return root;
}

const TOML: Format = {
  parse(text) {
    const { value } = build(text, false);
    return {
      value,
      advise: adviser(value, quotesHint),
      finder: () => spotFinder(build(text, true)),
    };
  },
};

/**
 * Reads TOML 1.0 or 1.1. Dates and times stay text, for `date()`. Issues name their line and column.
 *
 * @example
 * fromToml(text, { file: 'app.toml' }).at('mailer.port').int();
 */
export function fromToml(text: string | Uint8Array, options?: TextOptions): Extractor {
  return calledAs(fromToml, () => readText(text, TOML, options));
}
