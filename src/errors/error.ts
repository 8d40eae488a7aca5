import { formatPath, withShortKeys, type Key, type Path } from '../utils/path.js';
import { childOf, put } from '../utils/properties.js';
import { issueLine } from './issue-line.js';
import type { Issue } from './issue.js';

const BRAND = Symbol.for('ExtractorError');

function messageOf(issues: readonly Issue[], stopped: boolean | undefined): string {
  const [first] = issues;
  if (issues.length < 2) return first ? issueLine(first) : '';
  let message = `${issues.length} issues${stopped ? ', stopped at maxIssues' : ''}:`;
  for (const issue of issues) message += `\n  ${issueLine(issue)}`;
  return message;
}

/** Says what is wrong with the data, and where. It holds no input and shows no secret. */
export class ExtractorError extends Error {
  /** One or more issues, in reading order. */
  declare readonly issues: readonly Issue[];
  /** The first issue's access path. */
  declare readonly path: Path;

  /** @param stopped Whether gathering ended at `maxIssues`, so that there may be more. */
  constructor(issues: readonly Issue[], stopped?: boolean) {
    super(messageOf(issues, stopped));
    this.issues = issues;
    this.path = issues[0]?.path ?? [];
  }

  static {
    // Bundlers rename classes, and Node heads an uncaught error with this name.
    Object.defineProperty(this, 'name', { value: 'ExtractorError' });
    // On the prototype, the name is in place when the engine writes the stack.
    Object.assign(this.prototype, { name: 'ExtractorError', [BRAND]: true });
  }

  /** Makes `instanceof` hold between the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ExtractorError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }

  /** The first issue's access path. */
  getPath(): Key[] {
    return [...this.path];
  }

  /**
   * The sentences by formatted path, for forms and 400 replies. The root's key is `''`.
   *
   * @example
   * error.byPath(); // { 'user.email': ['expected string, but it is missing'] }
   */
  byPath(): Record<string, string[]> {
    const sentences = {};
    for (const { path, message } of this.issues) {
      const key = formatPath(withShortKeys(path));
      const earlier = childOf(sentences, key) as string[] | undefined;
      if (earlier) earlier.push(message);
      else put(sentences, key, [message]);
    }
    return sentences;
  }

  /** The error as plain data, without any `cause`. */
  toJSON(): { name: string; message: string; issues: readonly Issue[] } {
    return {
      name: this.name,
      message: this.message,
      issues: this.issues.map((issue) => ({ ...issue, path: withShortKeys(issue.path) })),
    };
  }
}
