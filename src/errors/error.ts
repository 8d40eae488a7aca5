import { formatPath, type Key, type Path } from '../path.js';
import { childOf, put } from '../values/kind.js';
import { issueLine, type Issue } from './issue.js';

const BRAND = Symbol.for('ExtractorError');

/** Says what is wrong with the data, and where. It holds no input and shows no secret. */
export class ExtractorError extends Error {
  /** One or more issues, in reading order. */
  declare readonly issues: readonly Issue[];
  /** The first issue's access path. */
  declare readonly path: Path;

  /** @param stopped Whether gathering ended at `maxIssues`, so that there may be more. */
  constructor(issues: readonly Issue[], stopped?: boolean) {
    const count = `${issues.length} issues${stopped ? ', stopped at maxIssues' : ''}:\n  `;
    super((issues.length > 1 ? count : '') + issues.map(issueLine).join('\n  '));
    this.issues = issues;
    this.path = issues[0]?.path ?? [];
  }

  static {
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
      const key = formatPath(path);
      put(sentences, key, [...((childOf(sentences, key) as string[] | undefined) ?? []), message]);
    }
    return sentences;
  }

  /** The error as plain data, without any `cause`. */
  toJSON(): { name: string; message: string; issues: readonly Issue[] } {
    return {
      name: this.name,
      message: this.message,
      issues: this.issues.map((issue) => ({ ...issue })),
    };
  }
}
