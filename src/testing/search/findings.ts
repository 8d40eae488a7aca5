// Turns the values that a spec has refused into a few words for each place.

import type { Issue } from '../../errors/issue.js';
import { isBlank, printable, quote } from '../../utils/text.js';
import { isNumber, isString, kindOf, listOf } from '../../utils/type-checks.js';
import type { Place } from './places.js';
import { PLAIN_TEXT } from './texts.js';

/** What a finding says of a place: `'type'` is another type, and `'value'` another value of a type that is read. */
export type FindingKind = 'absent' | 'null' | 'type' | 'value' | 'undeclared';

export interface Refusal {
  readonly place: Place;
  /** Absent if the reader crashed, or blamed another place. */
  readonly issue: Issue | undefined;
  /** Whether the value may be one of a sample, which no message shows. */
  readonly isPrivate: boolean;
  /** The label of the one change to a sample that led to it. */
  readonly cause: string | undefined;
  /** Accepted by the contract, and refused by the spec. */
  readonly payload: unknown;
}

export interface Finding {
  readonly label: string;
  readonly kind: FindingKind;
  /** What the place may be, such as "a fraction". */
  readonly words: string;
  readonly causes: Set<string>;
  readonly payload?: unknown;
}

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  boolean: 'a boolean',
  array: 'a list',
  object: 'an object',
};

const OTHER_OBJECT = 'another object';

/** The most characters of free text that a finding quotes. */
const MAX_EXAMPLE = 40;

/** The words, and a group of which only the first words are shown: one long text stands for all. */
type Wording = readonly [words: string, group?: string];

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

function wordingOfValue({ place, issue, isPrivate }: Refusal): Wording {
  const { value, shapes } = place;
  const isMember = shapes.some((shape) => listOf(shape.enum).includes(value));
  if (isMember || typeof value === 'boolean') return [printable(JSON.stringify(value))];
  const { min, max, size, members } = issue?.args ?? {};
  const isBounded = (min ?? max ?? size) !== undefined;
  if (isString(value)) {
    if (value === '') return ['empty text'];
    const { length } = value;
    // The limit may be that of a date, or of the text once it is trimmed.
    if (length < Number(min ?? size) || length > Number(max ?? size)) {
      return [`text of ${counted(length, 'character')}`, `length ${length > Number(max)}`];
    }
    if (isBlank(value)) return ['text of only spaces', 'text'];
    const hasForm = shapes.some(({ format, pattern }) => format ?? pattern);
    const isShown = !isPrivate && (hasForm || (value !== PLAIN_TEXT && length <= MAX_EXAMPLE));
    return [isShown ? `other text (such as ${quote(value)})` : 'other text', 'text'];
  }
  if (isNumber(value)) {
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return ['a number beyond 2^53'];
    if (!Number.isInteger(value) && !isBounded && !members) return ['a fraction'];
    return [
      isPrivate || members ? 'another number' : String(value),
      `number ${value > Number(max)}`,
    ];
  }
  if (Array.isArray(value)) {
    return value.length === 0
      ? ['an empty list']
      : [`a list of ${counted(value.length, 'item')}`, 'list'];
  }
  if (issue?.code === 'unknown_key') return ['an object with another key'];
  return [OTHER_OBJECT];
}

/** Whether the spec takes other values of the same type, by what its issue says. */
function isAboutValue({ place, issue }: Refusal): boolean {
  const members = listOf(issue?.args?.members);
  return (
    ['rule', 'syntax', 'unknown_key'].includes(issue?.code ?? '') ||
    members.some((member) => kindOf(member) === kindOf(place.value))
  );
}

/** @param wasRead Whether the spec has taken some value of the refused one's type at its place. */
function judge(refusal: Refusal, wasRead: boolean): readonly [FindingKind, ...Wording] {
  const { value } = refusal.place;
  if (value === undefined) return ['absent', 'absent'];
  if (value === null) return ['null', 'null'];
  if (wasRead || isAboutValue(refusal)) return ['value', ...wordingOfValue(refusal)];
  return ['type', TYPE_WORDS[kindOf(value)] ?? `a ${kindOf(value)}`];
}

export function findingsOf(
  refusals: readonly Refusal[],
  wasRead: (place: Place) => boolean,
): Finding[] {
  const findings = new Map<string, Finding>();
  for (const refusal of refusals) {
    const { place, cause, payload } = refusal;
    const [kind, words, group = words] = judge(refusal, wasRead(place));
    const id = `${place.label} ${group}`;
    const finding = findings.get(id) ?? {
      label: place.label,
      kind,
      words,
      causes: new Set(),
      payload,
    };
    findings.set(id, finding);
    if (cause !== undefined) finding.causes.add(cause);
  }
  const all = [...findings.values()];
  // A finding inside an object says better what is wrong with it.
  return all.filter(
    ({ label, words }) =>
      words !== OTHER_OBJECT ||
      !all.some((other) => other.label !== label && other.label.startsWith(label)),
  );
}
