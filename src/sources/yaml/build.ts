import {
  COLLECTION_STYLE,
  EVENT_ID,
  getScalarValue,
  SCALAR_STYLE,
  type AliasEvent,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import type { PositionNode, Span } from '../positions.js';
import { ParseError } from '../source.js';
import { putField } from '../weight.js';
import { NEEDS_QUOTES } from './events.js';
import { checkMergeConflicts, merge } from './merge.js';
import { coreType, plainValue, tagMismatch, typedValue } from './scalars.js';
import type { Scale } from './scale.js';

/** A value and its position. Children's positions are kept only with `keepsPositions`. */
export interface Node extends PositionNode {
  readonly value: unknown;
  /** The number of values in it, with aliases expanded. */
  readonly size: number;
  /** A scalar's source text, used when it is a key: `3.10` stays `3.10`. */
  readonly text?: string;
}

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

/**
 * Guards against "billion laughs": aliases may add a fixed number of values, plus a number
 * proportional to the size of the document.
 */
const ALIAS_ALLOWANCE = 1_000_000;
const ALIAS_RATIO = 50;

/** The positions of a list's items. It takes far less memory than a `Map`. */
class ItemPositions {
  constructor(private readonly items: readonly PositionNode[]) {}

  get(index: string): PositionNode | undefined {
    return /^(?:0|[1-9]\d*)$/.test(index) ? this.items[Number(index)] : undefined;
  }
}

/**
 * Returns a function that finds the dash of the item at an index. Indexes must not decrease. The
 * parser gives no position for an empty item, but all dashes of a block list are in the same
 * column, and their content is indented further.
 */
function dashFinder(text: string, firstDash: number): (index: number) => number {
  const column = firstDash - text.lastIndexOf('\n', firstDash) - 1;
  const nextDash = new RegExp(`\\n {${column}}-(?![^ \\t\\n])`, 'g');
  nextDash.lastIndex = firstDash;
  let dash = firstDash;
  let reached = 0;
  return (index) => {
    for (; reached < index && nextDash.test(text); reached++) dash = nextDash.lastIndex - 1;
    return dash;
  };
}

/**
 * Builds values from parser events. The library's own constructor keeps no positions, rounds large
 * integers and quotes the text in its errors.
 */
export class Builder {
  readonly #text: string;
  readonly #events: (Event | undefined)[];
  readonly #keepsPositions: boolean;
  readonly #scale: Scale;
  /** `undefined` marks an anchor whose value is still being built. */
  readonly #anchors = new Map<string, Node | undefined>();
  readonly #handles = new Map<string, string>();
  #index = 0;
  #aliasAllowance: number;
  /** The last offset seen, used as the position of an empty scalar. */
  #offset = 0;

  /** Consumes `events`: each is cleared once it is read. */
  constructor(text: string, events: Event[], keepsPositions: boolean, scale: Scale) {
    this.#scale = scale;
    this.#text = text;
    this.#events = events;
    this.#keepsPositions = keepsPositions;
    this.#aliasAllowance = ALIAS_ALLOWANCE + ALIAS_RATIO * events.length;
  }

  /** The non-empty documents. */
  documents(): Node[] {
    const documents: Node[] = [];
    for (let event; (event = this.#take());) {
      if (event.type !== EVENT_ID.DOCUMENT) continue;
      this.#anchors.clear();
      this.#handles.clear();
      this.#handles.set('!!', 'tag:yaml.org,2002:');
      for (const directive of event.directives) {
        if (directive.kind === 'tag') this.#handles.set(directive.handle, directive.prefix);
      }
      const node = this.#node();
      if (node.value !== null || node.text) documents.push(node);
    }
    return documents;
  }

  /** Takes the next event and clears its slot, since events use most of the memory. */
  #take(): Event | undefined {
    const event = this.#events[this.#index];
    this.#events[this.#index++] = undefined;
    return event;
  }

  #node(): Node {
    const event = this.#take() as NodeEvent | AliasEvent;
    const anchor =
      event.anchorStart < 0 ? '' : this.#text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      return this.#alias(anchor, (this.#offset = event.anchorStart - 1), event.anchorEnd);
    }
    if (anchor) this.#anchors.set(anchor, undefined);
    const node = this.#tagged(event);
    if (anchor) this.#anchors.set(anchor, node);
    return node;
  }

  #alias(name: string, start: number, end: number): Node {
    if (!this.#anchors.has(name)) {
      // `*.js` is more likely an unquoted glob than an alias.
      const isPattern = /^[.*/]/.test(name);
      throw new ParseError(
        isPattern ? NEEDS_QUOTES : 'invalid YAML: an alias without an anchor',
        start,
      );
    }
    const node = this.#anchors.get(name);
    this.#aliasAllowance -= node?.size ?? Infinity;
    if (!node || this.#aliasAllowance < 0) {
      throw new ParseError('aliases expand out of all proportion', start, 'limit');
    }
    this.#scale.addCopies(node.size, start);
    return { ...node, start, end: node.text === undefined ? undefined : end };
  }

  #tagged(event: NodeEvent): Node {
    const { tagStart } = event;
    const node = this.#content(event);
    if (tagStart < 0) return node;
    const tag = this.#text.slice(tagStart, event.tagEnd);
    const type = coreType(tag, this.#handles);
    const { text, size } = node;
    if (tag === '!') return { ...node, value: text ?? node.value };
    if (!type) {
      this.#scale.addCollection();
      return {
        value: { [tag]: text ?? node.value },
        start: tagStart,
        size,
        children: new Map([[tag, node]]),
      };
    }
    if (text !== undefined) return { ...node, value: typedValue(text, type, tagStart) };
    if (type !== (Array.isArray(node.value) ? 'seq' : 'map')) throw tagMismatch(type, tagStart);
    return node;
  }

  #content(event: NodeEvent): Node {
    if (event.type === EVENT_ID.SCALAR) return this.#scalar(event);
    this.#offset = event.start;
    this.#scale.addCollection();
    return event.type === EVENT_ID.SEQUENCE ? this.#sequence(event) : this.#mapping(event.start);
  }

  #scalar(event: ScalarEvent): Node {
    this.#scale.addScalar();
    const text = getScalarValue(this.#text, event);
    const span = this.#spanOf(event);
    if (span) this.#offset = span.start;
    return {
      value: event.style === SCALAR_STYLE.PLAIN ? plainValue(text) : text,
      start: this.#offset,
      end: span?.end,
      size: 1,
      text,
    };
  }

  /** The span of a scalar, including its quotes. `undefined` for an empty scalar. */
  #spanOf({ style, valueStart, valueEnd }: ScalarEvent): Span | undefined {
    if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
      return { start: valueStart - 1, end: valueEnd + 1 };
    }
    if (valueStart < 0) return undefined;
    if (style === SCALAR_STYLE.PLAIN) return { start: valueStart, end: valueEnd };
    // A block scalar starts at the indentation of its first line, and ends after its line breaks.
    const written = this.#text.slice(valueStart, valueEnd).trimEnd();
    if (!written) return undefined;
    return { start: valueStart + written.search(/\S/), end: valueStart + written.length };
  }

  /** Peeks at the next event, and returns it if it is an empty scalar. */
  #emptyScalar(): ScalarEvent | undefined {
    const event = this.#events[this.#index];
    return event?.type === EVENT_ID.SCALAR && !this.#spanOf(event) ? event : undefined;
  }

  /** Whether the collection being read has ended. If so, steps past its end. */
  #ended(): boolean {
    const ended = this.#events[this.#index]?.type === EVENT_ID.POP;
    if (ended) this.#take();
    return ended;
  }

  #sequence({ start, style }: SequenceEvent): Node {
    const value: unknown[] = [];
    const items: PositionNode[] | undefined = this.#keepsPositions ? [] : undefined;
    let size = 1;
    let dashOf: ((index: number) => number) | undefined;
    while (!this.#ended()) {
      const empty = this.#keepsPositions && this.#emptyScalar();
      if (empty && style === COLLECTION_STYLE.BLOCK) {
        dashOf ??= dashFinder(this.#text, start);
        this.#offset = dashOf(value.length);
      } else if (empty) {
        // Between brackets, an item can be empty only after a tag or an anchor.
        this.#offset = Math.max(this.#offset, empty.tagStart, empty.anchorStart - 1);
      }
      const item = this.#node();
      items?.push({ start: item.start, end: item.end, children: item.children });
      value.push(item.value);
      size += item.size;
    }
    // `slice` drops the array's spare capacity, which is most of a short list's memory.
    return {
      value: value.slice(),
      start,
      size,
      children: items && new ItemPositions(items.slice()),
    };
  }

  #mapping(start: number): Node {
    const value = {};
    const children = this.#keepsPositions ? new Map<string, PositionNode>() : undefined;
    const written = new Set<string>();
    /** Keys for which a `<<` brings a different value than the existing one, with its offset. */
    let conflicts: Map<string, number> | undefined;
    let size = 1;
    while (!this.#ended()) {
      const { style, tagStart } = this.#events[this.#index] as ScalarEvent;
      const { text: key, start: keyStart, end: keyEnd } = this.#node();
      if (key === undefined) throw new ParseError('invalid YAML: a key must be text', keyStart);
      const isMerge = key === '<<' && style === SCALAR_STYLE.PLAIN && tagStart < 0;
      if (!isMerge && written.has(key)) {
        throw new ParseError('invalid YAML: duplicate key', keyStart);
      }
      const child = this.#node();
      size += child.size;
      if (isMerge) {
        this.#scale.addCopies(child.size, keyStart);
        conflicts ??= new Map();
        for (const conflictingKey of merge(child, value, children)) {
          conflicts.set(conflictingKey, keyStart);
        }
      } else {
        written.add(key);
        this.#scale.addKey(key);
        putField(value, key, child.value);
        children?.set(key, {
          start: child.start,
          end: child.end,
          keyStart,
          keyEnd,
          children: child.children,
        });
      }
    }
    if (conflicts) checkMergeConflicts(conflicts, written);
    return { value, start, size, children };
  }
}
