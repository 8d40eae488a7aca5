import type { AST } from 'toml-eslint-parser';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import type { Key } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { tooDeep } from '../limits.js';
import { ParseError } from '../source.js';
import { putField } from '../weight.js';
import { statementsOf } from './parse.js';
import type { Piece } from './pieces.js';
import { ROOT, type PositionIndex, type Range } from './positions.js';

type KeyPart = AST.TOMLBare | AST.TOMLQuoted;
type Brackets = AST.TOMLArray | AST.TOMLInlineTable;

/** A table or array that is being filled. */
interface Container {
  readonly value: object;
  readonly depth: number;
  /** Its entry in the `PositionIndex`. */
  readonly entry: number;
}

/** A table, or array of tables, that later statements can name. */
interface NamedTable extends Container {
  /** How it was defined, which decides what may extend it. The header `[a.b]` implies `a`. */
  origin: 'implied' | 'header' | 'dotted key' | 'array header';
  /** The last table of `[[a]]`, which a later `[a.b]` extends. */
  last?: Container;
}

function nameOf(part: KeyPart): string {
  return part.type === 'TOMLBare' ? part.name : part.value;
}

function scalar(node: AST.TOMLValue): unknown {
  if (node.kind === 'integer') return Number.isSafeInteger(node.value) ? node.value : node.bigint;
  return 'datetime' in node ? node.datetime : node.value;
}

/**
 * Builds the value piece by piece. The parser's own builder is not used, as it can pollute
 * `Object.prototype`. The parser detects duplicate keys only within a piece, so they are checked
 * again here.
 */
class Builder {
  readonly root: Container = { value: {}, depth: 0, entry: ROOT };
  /** The table of the last header. */
  private table = this.root;
  private readonly named = new Map<unknown, NamedTable>();
  /** The latest array or inline table at each bracket depth, which the next piece may continue. */
  private readonly latest: Container[] = [];
  private shift = 0;

  constructor(private readonly positions: PositionIndex | undefined) {}

  addPiece(piece: Piece): void {
    this.shift = piece.shift;
    for (const [index, statement] of statementsOf(piece).entries()) {
      if (statement.type === 'TOMLTable') {
        this.table = this.tableFor(statement);
        for (const pair of statement.body) this.addPair(this.table, pair, 0);
      } else if (index === 0 && piece.reopened > 0) {
        this.fill(statement.value as Brackets, 0, piece.reopened - 1);
      } else {
        this.addPair(this.table, statement, 0);
      }
    }
  }

  private toTextRange([start, end]: Range): Range {
    return [start + this.shift, end === undefined ? undefined : end + this.shift];
  }

  private definedTwice({ range: [start] }: KeyPart): ParseError {
    const message = 'invalid TOML: defining a key multiple times is invalid';
    return new ParseError(message, start + this.shift);
  }

  /** Returns the value's entry. */
  private add(parent: Container, key: Key, value: unknown, range: Range, keyRange: Range): number {
    if (parent.depth >= MAX_DEPTH) throw tooDeep(range[0] + this.shift);
    putField(parent.value, key, value);
    return (
      this.positions?.add(parent.entry, key, this.toTextRange(range), this.toTextRange(keyRange)) ??
      ROOT
    );
  }

  private addContainer(
    parent: Container,
    key: Key,
    value: object,
    start: number,
    keyRange: Range,
  ): Container {
    const entry = this.add(parent, key, value, [start], keyRange);
    return { value, depth: parent.depth + 1, entry };
  }

  /** Gets or creates the table for one part of a dotted key. `origin` applies if it is created. */
  private enter(
    parent: Container,
    part: KeyPart,
    start: number,
    origin: NamedTable['origin'],
  ): NamedTable {
    const existing = childOf(parent.value, nameOf(part));
    if (existing !== undefined) {
      const found = this.named.get(existing);
      if (!found) throw this.definedTwice(part);
      return found;
    }
    const value = origin === 'array header' ? [] : {};
    const { depth, entry } = this.addContainer(parent, nameOf(part), value, start, part.range);
    const made = { value, depth, entry, origin };
    this.named.set(value, made);
    return made;
  }

  private tableFor({ key: { keys }, kind, range: [start] }: AST.TOMLTable): Container {
    let parent = this.root;
    for (const part of keys.slice(0, -1)) {
      const found = this.enter(parent, part, start, 'implied');
      parent = found.last ?? found;
    }
    const last = keys.at(-1) as KeyPart;
    const origin = kind === 'array' ? 'array header' : 'implied';
    const found = this.enter(parent, last, start, origin);
    if (found.origin !== origin) throw this.definedTwice(last);
    if (Array.isArray(found.value)) {
      found.last = this.addContainer(found, found.value.length, {}, start, [start]);
      return found.last;
    }
    found.origin = 'header';
    return found;
  }

  private addPair(table: Container, pair: AST.TOMLKeyValue, level: number): void {
    const { keys, range } = pair.key;
    let parent = table;
    for (const part of keys.slice(0, -1)) {
      const found = this.enter(parent, part, range[0], 'dotted key');
      if (found.origin === 'implied') found.origin = 'dotted key';
      if (found.origin !== 'dotted key') throw this.definedTwice(part);
      parent = found;
    }
    const last = keys.at(-1) as KeyPart;
    if (Object.hasOwn(parent.value, nameOf(last))) throw this.definedTwice(last);
    this.addValue(parent, nameOf(last), pair.value, last.range, level);
  }

  private addValue(
    parent: Container,
    key: Key,
    content: AST.TOMLContentNode,
    keyRange: Range,
    level: number,
  ): void {
    if (content.type === 'TOMLValue') {
      this.add(parent, key, scalar(content), content.range, keyRange);
    } else {
      const value = content.type === 'TOMLArray' ? [] : {};
      this.latest[level] = this.addContainer(parent, key, value, content.range[0], keyRange);
      this.fill(content, level, 0);
    }
  }

  /**
   * Fills the latest container at a bracket depth. For `reopened` more levels, the first child is
   * not new: it continues a container from the previous piece.
   */
  private fill(content: Brackets, level: number, reopened: number): void {
    const container = this.latest[level] as Container;
    const children = content.type === 'TOMLArray' ? content.elements : content.body;
    for (const [index, child] of children.entries()) {
      if (index === 0 && reopened > 0) {
        const inner = child.type === 'TOMLKeyValue' ? child.value : child;
        this.fill(inner as Brackets, level + 1, reopened - 1);
      } else if (child.type === 'TOMLKeyValue') {
        this.addPair(container, child, level + 1);
      } else {
        const { length } = container.value as unknown[];
        this.addValue(container, length, child, [child.range[0]], level + 1);
      }
    }
  }
}

/** Builds a document's value. If `positions` is given, it records each value's position there. */
export function build(pieces: Iterable<Piece>, positions?: PositionIndex): object {
  const builder = new Builder(positions);
  for (const piece of pieces) builder.addPiece(piece);
  return builder.root.value;
}
