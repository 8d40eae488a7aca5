import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { max, type DateOptions } from 'typed-extractor';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorOf, issuesOf, messageOf, of } from '../helpers.js';

const iso = (value: unknown, options?: DateOptions) =>
  of(value).tryDate(options)?.toISOString() ?? null;

afterEach(() => vi.unstubAllEnvs());

describe.each(['UTC', 'Pacific/Chatham', 'America/St_Johns'])('on a host in %s', (zone) => {
  test.each([
    ['2031-05-06', {}, '2031-05-06T00:00:00.000Z'],
    ['2031-05-06T07:08', {}, '2031-05-06T07:08:00.000Z'],
    ['2031-05-06t07:08:09.123999z', {}, '2031-05-06T07:08:09.123Z'],
    ['2031-05-06 07:08:09.5+02', {}, '2031-05-06T05:08:09.500Z'],
    ['2031-05-06 07:08:09 -0530', {}, '2031-05-06T12:38:09.000Z'],
    ['0050-01-01', {}, '0050-01-01T00:00:00.000Z'],
    ['2032-02-29', {}, '2032-02-29T00:00:00.000Z'],
    ['06.05.2031 07:08', { format: 'dd.MM.yyyy HH:mm' }, '2031-05-06T07:08:00.000Z'],
    ['5/6/2031 12:30 AM', { format: 'M/d/yyyy h:mm a' }, '2031-05-06T00:30:00.000Z'],
    [
      "May 6, 2031 at 12 o'clock pm",
      { format: "MMMM d, yyyy 'at' hh 'o''clock' a" },
      '2031-05-06T12:00:00.000Z',
    ],
    [
      'Sat, 06 Sep 2031 07:08:09 +0200',
      { format: 'EEE, dd MMM yyyy HH:mm:ss XX' },
      '2031-09-06T05:08:09.000Z',
    ],
    ['20310506 7.042-01:00', { format: 'yyyyMMdd H.SSSXXX' }, '2031-05-06T08:00:00.042Z'],
    ['2031-07-01 12:00', { timeZone: 'Europe/Berlin' }, '2031-07-01T10:00:00.000Z'],
    ['2031-07-01 12:00Z', { timeZone: 'Europe/Berlin' }, '2031-07-01T12:00:00.000Z'],
    ['2031-10-26 02:30', { timeZone: 'Europe/Berlin' }, '2031-10-26T00:30:00.000Z'],
    ['2031-03-30 03:00', { timeZone: 'Europe/Berlin' }, '2031-03-30T01:00:00.000Z'],
    ['2031-11-02 01:30', { timeZone: 'America/New_York' }, '2031-11-02T05:30:00.000Z'],
    ['1880-01-01', { timeZone: 'Europe/Berlin' }, '1879-12-31T23:06:32.000Z'],
    [1.001, { unit: 'seconds' }, '1970-01-01T00:00:01.001Z'],
    [-1000, { unit: 'milliseconds' }, '1969-12-31T23:59:59.000Z'],
  ] as const)('reads %j with %j', (value, options, expected) => {
    vi.stubEnv('TZ', zone);
    expect(iso(value, options)).toBe(expected);
  });
});

test.each([
  ['2031-02-30', {}],
  ['2031-02-29', {}],
  ['0000-00-00', {}],
  ['2031-13-01', {}],
  ['2031-05-06T24:00', {}],
  ['2031-05-06T07:60', {}],
  ['2031-05-06T23:59:60Z', {}],
  ['2031-05-06T07:08+45:00', {}],
  [' 2031-05-06', {}],
  ['2031-03-30 02:30', { timeZone: 'Europe/Berlin' }],
  ['2011-12-30 12:00', { timeZone: 'Pacific/Apia' }],
  ['31.04.2031', { format: 'dd.MM.yyyy' }],
  ['6.5.2031', { format: 'dd.MM.yyyy' }],
  ['06x05x2031', { format: 'dd.MM.yyyy' }],
  ['Mon 2031-05-06', { format: 'EEE yyyy-MM-dd' }],
  ['2031 13 pm', { format: 'yyyy h a' }],
  ['2031 1', { format: 'yyyy h' }],
  ['Mayo 2031', { format: 'MMMM yyyy' }],
  [1e17, { unit: 'seconds' }],
  ['86400', { unit: 'seconds' }],
] as const)('refuses %j with %j', (value, options) => {
  expect(issuesOf(() => of(value).date(options))).toEqual([['type']]);
});

test.each([
  ['05/06/2031', 'expected date, got string "05/06/2031" (see the format option)'],
  [1936000000, 'expected date, got number 1936000000 (see the unit option)'],
  ['2031-02-30', 'expected date, got string "2031-02-30" (no such day or time)'],
])('says what is wrong with %j', (value, message) => {
  expect(messageOf(() => of(value).date())).toBe(message);
});

test.each([
  { format: 'YYYY' },
  { format: 'yy' },
  { format: 'yyyy-MM-ddTHH' },
  { format: "yyyy'" },
  { format: 'yyyy mm mm' },
  { timeZone: 'Mars/Base' },
])('the options %j are a TypeError, whatever the value', (options) => {
  expect(() => of(null).tryDate(options)).toThrow(TypeError);
});

test('takes a Date of another realm, digits under coercion, and rules', () => {
  expect(of(runInNewContext('new Date(5)')).date()).toBeInstanceOf(Date);
  expect(of('60').coerce().date({ unit: 'seconds' })).toEqual(new Date(60_000));
  expect(of('2031-05-06').tryDate(max(new Date(0)))).toBeNull();
  expect(of(5).tryDate({ unit: 'seconds' }, max(new Date(0)))).toBeNull();
});

test('reads back what toISOString writes', () => {
  const dates = fc.date({
    min: new Date('0000-01-01'),
    max: new Date('9999-12-31'),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(dates, (date) => of(date.toISOString()).date().getTime() === date.getTime()),
  );
});

test.each([
  ['Tue, 06 May 2031 07:08:09 GMT', '2031-05-06T07:08:09Z'],
  ['Tuesday, 6 May 2031 07:08:09 EDT', '2031-05-06T11:08:09Z'],
  ['Tue 06 May 2031 07:08 UTC', '2031-05-06T07:08:00Z'],
  ['06 January 2031 07:08:09 +0200 (EET)', '2031-01-06T05:08:09Z'],
  ['06 May 31 07:08:09 PST', '2031-05-06T15:08:09Z'],
  ['06 May 99 07:08:09 Z', '1999-05-06T07:08:09Z'],
])('%s is RFC 2822', (text, iso) => {
  expect(of(text).date({ format: 'rfc2822' })).toEqual(new Date(iso));
});

test.each([
  ['Tue, 06 May 2031 07:08:09 GMT', undefined, "use { format: 'rfc2822' }"],
  ['Wed, 06 May 2031 07:08:09 GMT', 'rfc2822', 'the weekday is wrong'],
  ['03:30 PM', 'HH:mm a', 'the hour and AM or PM contradict each other'],
  ['15:30 AM', 'HH:mm a', 'the hour and AM or PM contradict each other'],
  ['03:30 banana', 'HH:mm a', 'neither AM nor PM'],
  [
    '06 Mai 2031 07:08 GMT',
    'rfc2822',
    'no such month: write its English name, or three letters of it',
  ],
  ['06 May 2031 07:08 IST', 'rfc2822', 'unknown zone: write an offset, such as +0200'],
  ['15 04 PM', 'HH hh a', 'the hour and AM or PM contradict each other'],
])('%s by %s is refused: %s', (text, format, hint) => {
  expect(errorOf(() => of(text).date({ format })).issues[0]?.hint).toBe(hint);
});

test.each([
  ['15:30 PM', 15],
  ['12:30 PM', 12],
  ['00:30 AM', 0],
])('%s agrees with itself', (text, hour) => {
  expect(of(text).date({ format: 'HH:mm a' }).getUTCHours()).toBe(hour);
});

test('a day without a midnight starts at its first instant', () => {
  const timeZone = 'America/Santiago';
  expect(of('2025-09-07').date({ timeZone })).toEqual(new Date('2025-09-07T04:00Z'));
  expect(of('2025-09-07 00:00').tryDate({ timeZone })).toBeNull();
  expect(of('2011-12-30').tryDate({ timeZone: 'Pacific/Apia' })).toBeNull();
});

test('seconds past the year 9999 are an issue that suggests milliseconds', () => {
  expect(of(253402300799).date({ unit: 'seconds' }).getUTCFullYear()).toBe(9999);
  expect(() => of(1767225600000).date({ unit: 'seconds' })).toThrow('is it in milliseconds?');
});

test.each(['UTC', 'GMT'])('a time may end in %s', (zone) => {
  expect(of(`2031-05-06 07:08:09 ${zone}`).date({ timeZone: 'Asia/Tokyo' })).toEqual(
    new Date('2031-05-06T07:08:09Z'),
  );
});
