import { parseEvents, YAMLException, type Event } from 'js-yaml';
import { MAX_DEPTH } from '../../core/depth-limit.js';
import { tooDeep } from '../limits.js';
import { ParseError } from '../source.js';

export const NEEDS_QUOTES = 'invalid YAML: this value needs quotes';

const UNDER_INDENTED = 'deficient indentation';

/** Adds advice to the parser's reason where needed, and removes any quoted input. */
function rewordReason(reason: string, stoppedAt: string): string {
  // Only the reasons about tags quote the text.
  if (/\btag\b/.test(reason)) return 'malformed tag';
  if (reason !== UNDER_INDENTED) return reason;
  return /[\]}]/.test(stoppedAt)
    ? `${reason}; indent this bracket with spaces, at least as far as its key`
    : `${reason}; indent this line with spaces, further than its key, or close the bracket or quote above`;
}

/** The parser's errors for unquoted text that looks like syntax, as in `title: a: b`. */
const MISREAD_VALUE = /^(?:bad indentation|a line break is expected|name of an alias)/;

/** Whether quoting the value would fix the error. */
function needsQuotes(reason: string, text: string, offset: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  if (MISREAD_VALUE.test(reason) && /:[ \t]/.test(before)) return true;
  const startsValue = /[-:[,]/.test(before.trimEnd().slice(-1));
  return startsValue && /[@`%]/.test(text.charAt(offset)) && /^(?:bad|end of|missed)/.test(reason);
}

/** Whether the parser stopped at a line within brackets or quotes that is not indented enough. */
export function isUnderIndented({ message }: ParseError): boolean {
  return message.includes(UNDER_INDENTED);
}

/** Parses strict YAML 1.2 into events. A syntax error is returned, not thrown. */
export function parseStrictly(text: string): Event[] | ParseError {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH });
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    const offset = Math.min(thrown.mark?.position ?? 0, text.length);
    if (thrown.reason.includes('maxDepth')) return tooDeep(offset);
    if (needsQuotes(thrown.reason, text, offset)) return new ParseError(NEEDS_QUOTES, offset);
    return new ParseError(
      `invalid YAML: ${rewordReason(thrown.reason, text.charAt(offset))}`,
      offset,
    );
  }
}
