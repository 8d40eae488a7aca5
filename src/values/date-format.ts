import { invalid } from '../options.js';
import { wallTime, type Written } from './calendar.js';

/** The regular expression for a format, or for ISO 8601, with a group named by each token's letter. */
export const formatPattern = (format: string | undefined): RegExp => {
  if (!format) {
    return /^(?<y>\d{4})-(?<M>\d\d)-(?<d>\d\d)(?:[T ](?<H>\d\d):(?<m>\d\d)(?::(?<s>\d\d)(?:[.,](?<S>\d+))?)?(?: ?(?<X>Z|[+-]\d\d(?::?\d\d)?))?)?$/i;
  }
  const source = format.replace(
    /([A-Za-z])\1*|''|'((?:[^']|'')+)'|./gs,
    (piece, letter?: string, text: string = piece) => {
      if (!letter && piece !== "'") return text.replaceAll("''", "'").replace(/\W/g, '\\$&');
      if (!/^(?:yyyy|M{1,4}|[dHh]{1,2}|a|mm|ss|SSS|XXX?|EEE)$/.test(piece)) {
        invalid(`token ${piece}`);
      }
      if (letter === 'X') return `(?<X>Z|[+-]\\d\\d${piece === 'XX' ? '' : ':'}\\d\\d)`;
      return `(?<${letter}>${/a|E|MMM/.test(piece) ? '[a-z]+' : piece[1] ? `\\d{${piece.length}}` : '\\d\\d?'})`;
    },
  );
  return new RegExp(`^${source}$`, 'i');
};

/** The parts of a text, or `undefined` when it does not fit or contradicts itself. */
export const readParts = (text: string, format: string | undefined): Written | undefined => {
  const parts: Record<string, string | number | undefined> | undefined = formatPattern(format).exec(
    text.toLowerCase(),
  )?.groups;
  if (!parts || !format) return parts;
  const { M, h, a, E } = parts;
  const months =
    'january february march april may june july august september october november december';
  parts.M = months.split(' ').findIndex((name) => name === M || name.slice(0, 3) === M) + 1 || M;
  // A 12-hour clock needs its half of the day.
  if (h) parts.H = +h && +h < 13 ? (+h % 12) + (a === 'am' ? 0 : a === 'pm' ? 12 : NaN) : NaN;
  if (!E) return parts;
  const weekday = new Date(wallTime(parts)).toUTCString().slice(0, 3).toLowerCase();
  return E === weekday ? parts : undefined;
};
