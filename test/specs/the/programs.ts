// Random specs that are written twice: with chains of `the`, and with the readers that those stand for.

import fc from 'fast-check';
import {
  between,
  defaulted,
  described,
  field,
  max,
  min,
  nonEmpty,
  nullable,
  nullish,
  omit,
  optional,
  partial,
  pick,
  refine,
  regex,
  rule,
  size,
  the,
  toStandardSchema,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { guardNames } from '../arbitraries.js';

export interface Program {
  text: string;
  make: (as: 'chains' | 'readers') => Spec;
}

type Call = [method: string, ...args: unknown[]];
type Methods = Record<string, (...args: unknown[]) => unknown>;

const callAll = (start: unknown, calls: Call[]) =>
  calls.reduce((at, [method, ...args]) => (at as Methods)[method]?.(...args), start);

const odd = rule('odd', (value: number) => value % 2 === 1, 'must be odd');
const notSeven = rule('notSeven', (value: unknown) => value !== 7, 'is seven');
const single = rule('single', (value: unknown[]) => value.length === 1, 'must be one');

const step = fc.constantFrom<Call>(
  ...[5, 0, 'x', ' x ', '', null, true, '2031-05-06', [7], { a: 7 }].map((value): Call => [
    'or',
    value,
  ]),
  ['coerce'],
  ['coerce'],
  ['coerce', false],
  ['coerce', { decimal: ',' }],
  ['coerce', { blankAsNull: false }],
  ['secret'],
  ['withMessage', 'no'],
  ['exact'],
  ['exact'],
  ['split'],
  ['json'],
  ['trim'],
  ['lowerCase'],
  ['upperCase'],
  ['transform', (value: unknown) => (value === 'x' ? 7 : value)],
);

const eitherForm = ([method, ...args]: Call): Call[] => [
  [method, ...args],
  [`${method}OrNull`, ...args],
];

const guard = fc.constantFrom<Call>(
  ...(
    [
      ['int'],
      ['int', min(1)],
      ['int', between(1, 6)],
      ['int', odd],
      ['number', max(1)],
      ['bigint', min(1)],
      ['string'],
      ['string', nonEmpty(), max(1)],
      ['string', min(2)],
      ['string', regex(/^x/g)],
      ['string', regex(/\d/), size(1)],
      ['bool'],
      ['date'],
      ['date', min(new Date('2040-01-01'))],
      ['date', { unit: 'seconds' }],
      ['enum', ['x']],
      ['enum', ['y', 7]],
      ['enum', [' x ', '', null, true]],
      ['array', min(1)],
      ['object'],
      ['instanceOf', Array],
      ['custom', (value: unknown) => value === 7 || value === null],
    ] satisfies Call[]
  ).flatMap(eitherForm),
  ['value'],
);

function refuseSeven(value: unknown) {
  if (value === 7) throw new RangeError('not seven');
  return { value };
}

/** Ends that take specs. */
const ENDS: Record<string, (one: Spec, other: Spec) => Call> = {
  read: (one) => ['read', one],
  readOrNull: (one) => ['readOrNull', one],
  list: (one) => ['list', one],
  'list of at least one': (one) => ['list', one, min(1)],
  'list of one': (one) => ['list', one, single],
  listOrNull: (one) => ['listOrNull', one, max(1)],
  record: (one) => ['record', one],
  recordOrNull: (one, other) => ['recordOrNull', one, other],
  tuple: (one, other) => ['tuple', one, other],
  oneOf: (one, other) => ['oneOf', one, other],
  'oneOf three': (one, other) => ['oneOf', 'bool', one, other],
  'oneOf objects': (one, other) => ['oneOf', { a: one, b: 'int' }, { a: other }],
  match: (one, other) => ['match', 'b', { x: { a: one }, 7: other, '': 'object' }],
  'match, keepTag': (one, other) => [
    'match',
    'b',
    { x: { a: one }, y: refine({ b: other }) },
    { keepTag: true },
  ],
  'match, keepTag value': (one, other) => [
    'match',
    'b',
    { 7: { a: one }, true: refine({ a: other }) },
    { keepTag: 'value' },
  ],
  'match, otherwise': (one, other) => ['match', 'a', { x: { b: one } }, { otherwise: other }],
  convert: (one) => ['convert', one, refuseSeven],
  lazy: (one) => ['lazy', () => one],
};

const AROUND: Record<string, (one: Spec, other: Spec) => Spec> = {
  list: (one) => [one],
  fields: (one, other) => ({ a: one, b: other }),
  field: (one) => ({ z: field('a', one) }),
  paths: (one, other) => ({ y: field('a.a', one), z: field('a.b', other) }),
  'path and key': (one, other) => ({ a: one, z: field('a[1]', other) }),
  itself: (one, other) => ({ b: one, z: field([], other) }),
  described: (one) => described(one, 'A note'),
  schema: (one) => toStandardSchema(one),
  partial: (one) => partial({ a: one }),
  optional: (one) => optional(one),
  nullable: (one) => nullable(one),
  nullish: (one) => nullish(one),
  'defaulted to 7': (one) => defaulted(one, 7),
  'defaulted to text': (one) => defaulted(one, ' x '),
  'defaulted to an object': (one) => defaulted(one, { a: 7 }),
  'defaulted to null': (one) => defaulted(nullable(one), null),
  pick: (one, other) => pick({ a: one, b: other }, 'a'),
  omit: (one, other) => omit({ a: one, b: other }, 'a'),
  refine: (one) => refine(one),
  'refine by a rule': (one) => refine(one, notSeven),
  compile: (one) => compile(one),
};

function write(as: 'chains' | 'readers', steps: Call[], end: Call): Spec {
  if (as === 'chains') return callAll(the, [...steps, end]) as Spec;
  const last: Call = end[0] === 'lazy' ? ['read', (end[1] as () => Spec)()] : end;
  return (e: Extractor) => callAll(e, [...steps, last]);
}

const steps = fc.oneof(fc.constant<Call[]>([]), fc.array(step, { minLength: 1, maxLength: 2 }));

export const { programs } = fc.letrec<{ programs: Program }>((tie) => ({
  programs: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    fc.oneof(
      guardNames.map((name): Program => ({ text: name as string, make: () => name })),
      {
        weight: 3,
        arbitrary: fc.tuple(steps, guard).map(([calls, end]): Program => ({
          text: JSON.stringify([...calls, end]),
          make: (as) => write(as, calls, end),
        })),
      },
    ),
    fc
      .tuple(steps, fc.constantFrom(...Object.entries(ENDS)), tie('programs'), tie('programs'))
      .map(([calls, [name, end], one, other]): Program => ({
        text: `${JSON.stringify(calls)}.${name}(${one.text}, ${other.text})`,
        make: (as) => write(as, calls, end(one.make(as), other.make(as))),
      })),
    fc
      .tuple(fc.constantFrom(...Object.entries(AROUND)), tie('programs'), tie('programs'))
      .map(([[name, around], one, other]): Program => ({
        text: `${name}(${one.text}, ${other.text})`,
        make: (as) => around(one.make(as), other.make(as)),
      })),
  ),
}));
