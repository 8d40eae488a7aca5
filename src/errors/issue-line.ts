import { formatPath, withShortKeys, type Path } from '../utils/path.js';
import { printable, visible } from '../utils/text.js';
import type { Issue, IssueLocation } from './issue.js';

/** How many characters a message shows of each end of a very long path. */
const PATH_END = 99;

/**
 * The `name` option for each issue. It is not part of the path, and `or` can mix roots in one
 * error.
 */
export const rootNames = new WeakMap<Issue, string>();

/** A path as messages show it: after the root's name, and shortened in the middle if very long. */
export function pathLabel(path: Path, rootName = ''): string {
  const steps = visible(formatPath(withShortKeys(path)));
  const needsDot = rootName !== '' && steps !== '' && !steps.startsWith('[');
  const text = printable(rootName) + (needsDot ? '.' : '') + steps;
  if (text.length <= 2 * PATH_END + 1) return text;
  return `${text.slice(0, PATH_END)}…${text.slice(-PATH_END)}`;
}

export function locationLabel({ file, line, column }: IssueLocation): string {
  return file ? `${file}:${line}:${column}` : `${line}:${column}`;
}

/** `[file:line:column ][origin ][path: ]sentence[ (hint)]` */
export function issueLine(issue: Issue): string {
  const { location, origin, message, hint } = issue;
  const path = pathLabel(issue.path, rootNames.get(issue));
  let line = hint ? `${message} (${hint})` : message;
  if (path) line = `${path}: ${line}`;
  if (origin) line = `${origin} ${line}`;
  return location ? `${locationLabel(location)} ${line}` : line;
}
