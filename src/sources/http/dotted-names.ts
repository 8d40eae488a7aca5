// The tree that dotted names would form if the `dots` option were set. Used only for hints.

import type { Path } from '../../utils/path.js';
import { APPEND, bracketSteps, dottedSteps } from './field-names.js';

interface DottedName {
  /** Its root key without the option: `a.b` for `a.b[c]`. */
  readonly literalKey: string;
  readonly steps: readonly string[];
}

/** A node of that tree, with the names that end at it or pass through it. */
export interface Section {
  readonly depth: number;
  readonly names: DottedName[];
  /** Computed lazily, so that a long name costs nothing unless a read follows it. */
  children?: Map<string, Section>;
}

/** The key of the rows that `[]` adds. No other key holds a bracket. */
const NEW_ROW = '[]';

export function isRowKey(key: string): boolean {
  return key === NEW_ROW || /^\d+$/.test(key);
}

export function gatherDottedNames(given: readonly string[]): Section {
  const names: DottedName[] = [];
  for (const name of new Set(given)) {
    const steps = dottedSteps(name);
    const literal = bracketSteps(name);
    if (steps.length === literal.length) continue;
    if (steps.at(-1) === APPEND) steps.pop();
    names.push({
      literalKey: literal[0] as string,
      steps: steps.map((step) =>
        typeof step === 'string' || typeof step === 'number' ? String(step) : NEW_ROW,
      ),
    });
  }
  return { depth: 0, names };
}

export function listChildren(section: Section): ReadonlyMap<string, Section> {
  if (section.children) return section.children;
  const children = new Map<string, Section>();
  for (const name of section.names) {
    const key = name.steps[section.depth];
    if (key === undefined) continue;
    const child = children.get(key) ?? { depth: section.depth + 1, names: [] };
    child.names.push(name);
    children.set(key, child);
  }
  return (section.children = children);
}

export function findSection(top: Section, path: Path): Section | undefined {
  let section: Section | undefined = top;
  for (const key of path) section &&= listChildren(section).get(String(key));
  return section;
}

/** Whether any name ends at the section or passes through it, ignoring `literalKeys`. */
export function hasName({ names }: Section, literalKeys: readonly string[]): boolean {
  return names.some(({ literalKey }) => !literalKeys.includes(literalKey));
}

/** Whether any name ends at the section, ignoring `literalKeys`. */
export function hasValue({ names, depth }: Section, literalKeys: readonly string[]): boolean {
  return names.some(
    ({ literalKey, steps }) => steps.length === depth && !literalKeys.includes(literalKey),
  );
}

/** Whether any name reaches a child whose key passes the test, ignoring `literalKeys`. */
export function hasChild(
  section: Section,
  literalKeys: readonly string[],
  test: (key: string) => boolean = () => true,
): boolean {
  return [...listChildren(section)].some(
    ([key, child]) => test(key) && hasName(child, literalKeys),
  );
}
