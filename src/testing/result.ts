import { throwInvalid } from '../utils/mistake.js';
import { kindOf } from '../utils/type-checks.js';

export interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

const MAX_LINES = 20;

export function failure(heading: string, lines: readonly string[]): MatcherResult {
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  return {
    pass: false,
    message: () => [heading, ...lines.slice(0, MAX_LINES), ...more].join('\n  '),
  };
}

/** A promise fits no spec, so a test that expects a refusal would pass for the wrong reason. */
export function refusePromise(received: unknown): void {
  if (kindOf(received) === 'Promise') throwInvalid('value: it is a promise; await it');
}
