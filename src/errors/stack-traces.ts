import { ExtractorError } from './error.js';
import type { Issue } from './issue.js';

/** The public function that the user called. An error's stack trace starts at that call. */
export type Callee = (...args: never) => unknown;

/** Not every engine has it. */
const { captureStackTrace } = Error as {
  captureStackTrace?: (error: object, callee: Callee) => void;
};

function withoutCapture(issues: readonly Issue[], stopped: boolean): ExtractorError {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  // Reflect.set does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', undefined);
  try {
    return new ExtractorError(issues, stopped);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

/** Capturing the stack is most of what an error costs. */
export function errorWithoutTrace(issues: readonly Issue[], stopped: boolean): ExtractorError {
  const error = withoutCapture(issues, stopped);
  error.stack = `${error.name}: ${error.message}`;
  return error;
}

export function errorWithTrace(
  issues: readonly Issue[],
  stopped: boolean,
  callee: Callee | undefined,
): ExtractorError {
  if (!callee || !captureStackTrace) return new ExtractorError(issues, stopped);
  const error = withoutCapture(issues, stopped);
  captureStackTrace(error, callee);
  return error;
}

export function restartTrace(error: ExtractorError, callee: Callee): void {
  captureStackTrace?.(error, callee);
}
