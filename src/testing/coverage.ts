import { cursorsOnAccessPath, isDefault } from '../core/access-path.js';
import type { Answer, Cursor, ReadEvent } from '../core/types.js';
import { pathLabel } from '../errors/issue-line.js';
import { candidateKeys, nearest } from '../errors/typos.js';
import { mapChildren } from '../navigation/children.js';
import { isAbsent, isNullish } from '../navigation/open.js';
import type { NodeOf } from '../specs/node.js';
import { traitsOf } from '../specs/traits.js';
import type { Key } from '../utils/path.js';
import { listed, quote } from '../utils/text.js';
import { hasKeys, isString } from '../utils/type-checks.js';

/** A path that a spec reads, over all samples. The items of a list or record share one. */
class SpecPath {
  readonly keys = new Map<Key, SpecPath>();
  items: SpecPath | undefined;
  /** The most that any sample had here. */
  held: 'nothing' | 'nullish' | 'value' = 'nothing';
  isListed = false;
  /** For each choice that is read here, by its cases, those that no sample has taken yet. */
  readonly untaken = new Map<string, Set<string>>();
  /** Some keys that the samples have here, for a near miss. */
  readonly keysSeen = new Set<unknown>();

  /** The path under a key, or without one that of the items. */
  below(key: Key | undefined): SpecPath {
    if (key === undefined) return (this.items ??= new SpecPath());
    const child = this.keys.get(key) ?? new SpecPath();
    this.keys.set(key, child);
    return child;
  }

  note(cursor: Cursor): void {
    if (!isNullish(cursor)) this.held = 'value';
    else if (this.held === 'nothing' && !isAbsent(cursor)) this.held = 'nullish';
  }
}

/** One value of one sample. */
interface Visit {
  /** What is read below it counts for this path. */
  path: SpecPath;
  readonly parent: Visit | undefined;
  readonly children: Map<Key, Visit>;
  readonly specs: Set<unknown>;
}

const MAX_KEYS_SEEN = 500;

function visitOf(path: SpecPath, parent?: Visit): Visit {
  return { path, parent, children: new Map(), specs: new Set() };
}

/** A spec that is met again inside itself goes on with the paths of the outer one. */
function enter(visit: Visit, spec: unknown): void {
  if (typeof spec === 'string') return;
  for (let outer = visit.parent; outer; outer = outer.parent) {
    if (outer.specs.has(spec)) visit.path = outer.path;
  }
  visit.specs.add(spec);
}

function ask(holder: Visit, cursor: Cursor): void {
  const { key, parent } = cursor;
  const isItem = typeof key === 'number' && !hasKeys(parent?.value);
  const path = holder.path.below(isItem ? undefined : key);
  if (!holder.children.has(key)) holder.children.set(key, visitOf(path, holder));
  path.note(cursor);
  const { keysSeen } = holder.path;
  if (path.held !== 'nothing' || keysSeen.size >= MAX_KEYS_SEEN) return;
  for (const seen of candidateKeys(parent?.value)) keysSeen.add(seen);
}

function list(holder: Visit, { cursor, value: container, keys }: Answer): void {
  holder.path.isListed = true;
  if (!Array.isArray(container) && !hasKeys(container)) return;
  let position = 0;
  mapChildren(cursor, container, (item) => {
    const path = holder.path.below(undefined);
    holder.children.set(keys?.[position++] ?? item.key, visitOf(path, holder));
    path.note(item);
  });
}

type Choice = NodeOf<'oneOf' | 'match'>;

function namesOfCases(choice: Choice): string[] {
  if (choice.kind === 'match') {
    return Object.keys(choice.cases).map((tag) => `the case ${quote(tag)}`);
  }
  return choice.alternatives.map((spec, index) => {
    const { fields } = traitsOf(spec);
    const what = fields
      ? `{ ${Object.keys(fields).slice(0, 3).join(', ')} }`
      : isString(spec) && spec;
    return `alternative ${index + 1}${what ? ` (${what})` : ''}`;
  });
}

/** A choice is known by its cases, since a reader may make its chain anew for each value. */
function choose({ untaken }: SpecPath, choice: Choice, index: number): void {
  const names = namesOfCases(choice);
  const left = untaken.get(names.join()) ?? new Set(names);
  untaken.set(names.join(), left);
  left.delete(names[index] ?? 'otherwise');
}

function neverSeen(path: SpecPath, key: Key | undefined, holder: SpecPath | undefined): string {
  if (path.held === 'nullish') return 'is only ever null or blank';
  const unasked = [...(holder?.keysSeen ?? [])].filter((seen) => !holder?.keys.has(seen as Key));
  const meant = nearest(key, unasked);
  return meant ? `is in no sample (found ${quote(meant)}: a typo?)` : 'is in no sample';
}

/** A line for each topmost path that was not tried. */
function gapsIn(path: SpecPath, label: string, key?: Key, holder?: SpecPath): string[] {
  const line = (sentence: string): string[] => [`${label || 'the root'}: ${sentence}`];
  if (path.held !== 'value') return line(neverSeen(path, key, holder));
  const ofChoices = [...path.untaken.values()].flatMap((left) =>
    left.size > 0 ? line(`no sample takes ${listed([...left], 'or')}`) : [],
  );
  const ofItems = path.items ? gapsIn(path.items, `${label}[]`) : [];
  const ofKeys = [...path.keys].flatMap(([name, child]) =>
    gapsIn(child, pathLabel([name], label), name, path),
  );
  return [
    ...ofChoices,
    ...(path.isListed && !path.items ? line('is only ever empty') : ofItems),
    ...ofKeys,
  ];
}

/** What the reads of several samples have tried of one spec. */
export class Coverage {
  readonly #root = new SpecPath();

  add(sample: Cursor, events: readonly ReadEvent[]): void {
    const top = visitOf(this.#root);
    const start = cursorsOnAccessPath(sample).length;
    const visitAt = (steps: readonly Cursor[]): Visit | undefined =>
      steps.reduce<Visit | undefined>((visit, { key }) => visit?.children.get(key), top);
    this.#root.note(sample);
    for (const event of events) {
      // A default is no sample.
      if (event.kind === 'variable' || isDefault(event.cursor)) continue;
      const steps = cursorsOnAccessPath(event.cursor).slice(start);
      const visit = visitAt(event.kind === 'asked' ? steps.slice(0, -1) : steps);
      if (!visit) continue;
      if (event.kind === 'asked') ask(visit, event.cursor);
      else if (event.kind === 'entered') enter(visit, event.spec);
      else if (event.kind === 'chose') choose(visit.path, event.node, event.index);
      else if (event.kind === 'listed') list(visit, event.answer);
    }
  }

  get gaps(): string[] {
    return gapsIn(this.#root, '');
  }
}
