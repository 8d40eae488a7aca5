import { withValue } from '../core/cursor.js';
import type { Cursor } from '../core/types.js';
import { issueLine } from '../errors/issue-line.js';
import { originalError } from '../errors/throw.js';
import { cursorOf, Extractor, wrap } from '../extractor.js';
import { SchemaInfo } from '../json-schema/inspect.js';
import { toJsonSchema } from '../json-schema/write/index.js';
import { copyWith } from '../navigation/set.js';
import { Recording } from '../specs/recording.js';
import type { Spec } from '../specs/types.js';
import { throwInvalid } from '../utils/mistake.js';
import { formatPath, type Path } from '../utils/path.js';
import { childOf } from '../utils/properties.js';
import { listed, printable } from '../utils/text.js';
import {
  isNumber,
  isPlainObject,
  isScalar,
  isString,
  kindOf,
  listOf,
} from '../utils/type-checks.js';
import { failure, refusePromise, type MatcherResult } from './result.js';
import { spotsIn, type Spot } from './spots.js';

/** Options of `toGuarantee`. */
export interface GuaranteeOptions {
  /** The paths of findings that are known and accepted, as the failure prints them. */
  readonly allow?: readonly string[] | undefined;
}

/** What a place may be instead, and the values to try for that. `undefined` takes it away. */
type Variant = readonly [words: string, values: readonly unknown[]];

const TEXTS = [
  'text',
  '1',
  '2031-05-06T07:08:09Z',
  '2031-05-06',
  'https://example.com/',
  'a@example.com',
];

const TYPES: Readonly<Record<string, Variant>> = {
  null: ['null', [null]],
  string: ['text', TEXTS],
  number: ['a number', [1, 0, 1.5]],
  boolean: ['a boolean', [true, false]],
  array: ['a list', [[], [TEXTS[0]]]],
  object: ['an object', [{}]],
};

/** Changes that keep the type. */
const WITHIN_TYPE: Readonly<Record<string, Variant>> = {
  number: ['a fraction', [1.5, 0.5]],
  string: ['empty text', ['']],
  array: ['an empty list', [[]]],
};

/** A copy that shares all but the containers on the path. */
function changeAt(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const child = changeAt(childOf(holder as object, key), rest, value);
  const copy = copyWith(holder as object, key, child);
  if (child === undefined) Reflect.deleteProperty(copy, key);
  return copy;
}

function infoOf(contract: Spec): SchemaInfo {
  try {
    const schema = toJsonSchema(contract);
    return new SchemaInfo([schema], schema);
  } catch {
    // A reader, such as that of `jsonSchema`, tells its members by its issues.
    return new SchemaInfo([], undefined);
  }
}

/** The findings of one contract and one spec, over all samples. */
class Search {
  readonly findings = new Map<string, Set<string>>();
  readonly #info: SchemaInfo;

  constructor(
    readonly contract: Spec,
    readonly spec: Spec,
  ) {
    this.#info = infoOf(contract);
  }

  add(sample: Cursor, spot: Spot): void {
    const { path, label, value } = spot;
    const kind = kindOf(value);
    const variants: Variant[] = [
      ...(isString(path.at(-1)) ? [['absent', [undefined]] as const] : []),
      ...Object.entries(TYPES).flatMap(([type, variant]) => (type === kind ? [] : [variant])),
      ...(WITHIN_TYPE[kind] ? [WITHIN_TYPE[kind]] : []),
      ...this.#membersAt(sample, spot).map((member): Variant => [
        printable(JSON.stringify(member)),
        [member],
      ]),
    ];
    for (const [words, values] of variants) {
      const found = this.findings.get(label) ?? new Set();
      const isGap = (other: unknown): boolean =>
        this.#isGap(sample, changeAt(sample.value, path, other));
      if (!found.has(words) && values.some(isGap)) this.findings.set(label, found.add(words));
    }
  }

  /** The spec goes first, since it reads only a part of a payload. */
  #isGap(sample: Cursor, payload: unknown): boolean {
    return (
      this.#refuses(withValue(sample, payload)) &&
      Extractor.for(payload, { maxIssues: 1 }).safeRead(this.contract).ok
    );
  }

  #refuses(payload: Cursor): boolean {
    try {
      return !wrap(payload).safeRead(this.spec).ok;
    } catch {
      // A reader that crashes on a payload has assumed too much as well.
      return true;
    }
  }

  /** The other members that the contract lists at a place. */
  #membersAt(sample: Cursor, { path, value }: Spot): unknown[] {
    if (typeof value === 'object' && value !== null) return [];
    const info = path.reduce(
      (at, key) => (isString(key) ? at.child(key) : at.item(key)),
      this.#info,
    );
    const unlisted = changeAt(sample.value, path, isNumber(value) ? -987_654_321 : 'no member');
    const result = Extractor.for(unlisted, { maxIssues: Infinity }).safeRead(this.contract);
    const here = result.ok
      ? []
      : result.error.issues.filter((issue) => formatPath(issue.path) === formatPath(path));
    const members = [...info.members, ...here.flatMap(({ args }) => listOf(args?.members))];
    return [...new Set(members)].filter((member) => isScalar(member) && member !== value);
  }
}

function linesOf(side: string, index: number, read: () => unknown): string[] {
  try {
    read();
    return [];
  } catch (thrown) {
    const error = originalError(thrown);
    if (!error) throw thrown;
    return error.issues.map((issue) => `samples[${index}], by the ${side}: ${issueLine(issue)}`);
  }
}

/** A JSON Schema would otherwise be read as a field map, and be blamed for its keywords. */
function refuseRawSchema(contract: unknown): void {
  if (!isPlainObject(contract)) return;
  if ('$schema' in contract || (contract.type === 'object' && 'properties' in contract)) {
    throwInvalid('contract: wrap a JSON Schema in jsonSchema(), of typed-extractor/json-schema');
  }
}

export function toGuarantee(
  contract: unknown,
  spec: Spec,
  samples: readonly unknown[],
  options?: GuaranteeOptions,
): MatcherResult {
  refusePromise(contract);
  refuseRawSchema(contract);
  if (kindOf(samples) !== 'array') {
    throwInvalid(`samples: toGuarantee takes an array of payloads, got ${kindOf(samples)}`);
  }
  if (samples.length === 0) return failure('There is no sample to start from.', []);
  const reads = samples.map((sample) => ({ cursor: cursorOf(sample), recording: new Recording() }));
  const misfits = reads.flatMap(({ cursor, recording }, index) => [
    ...linesOf('contract', index, () => Extractor.for(cursor.value).read(contract as Spec)),
    ...linesOf('spec', index, () => recording.read(cursor, spec)),
  ]);
  if (misfits.length > 0) return failure('A sample is refused as it is:', misfits);

  const search = new Search(contract as Spec, spec);
  for (const { cursor, recording } of reads) {
    for (const spot of spotsIn(cursor, recording)) search.add(cursor, spot);
  }
  const allowed = options?.allow ?? [];
  const lines = [...search.findings]
    .filter(([label]) => !allowed.includes(label))
    .map(([label, words]) => `${label || 'the root'}: may be ${listed([...words], 'or')}`);
  const idle = allowed
    .filter((label) => !search.findings.has(label))
    .map((label) => `${label}: is allowed, but is no finding`);
  if (lines.length > 0) {
    return failure('The contract allows payloads that the spec refuses:', [...lines, ...idle]);
  }
  if (idle.length > 0) return failure('The allow option is out of date:', idle);
  return {
    pass: true,
    message: () => 'The contract guarantees what the spec reads, which it should not.',
  };
}
