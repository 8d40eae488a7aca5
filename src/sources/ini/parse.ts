import type { Dialect } from './dialects.js';
import { firstSpelling } from './letter-case.js';
import { findLineEnd, isComment, readLine, type Line } from './lines.js';
import { createRoot, enterBranch, type Assignment, type Branch } from './tree.js';
import { rejectIni } from './values.js';

const SUBSECTION_START = /^\[\s*([^\s"[\]]+)\s+"/;
/** The directives of MySQL and OpenSSL that name other files. */
const INCLUDE = /^(?:!include(?:dir)?|\.include)(?=\s+[^\s=])/;
const NOT_IN_A_WORD = /[^\p{L}\p{N}_.-]/u;

/** The names in `[a "b"]`, if the header has that form. */
function readSubsection({ content, start }: Line): string[] | undefined {
  const [head, name] = SUBSECTION_START.exec(content) ?? [];
  if (!head || !name) return undefined;
  let close = head.length;
  while (close < content.length && content[close] !== '"') close += content[close] === '\\' ? 2 : 1;
  if (!/^"\s*\]\s*(?:[;#]|$)/.test(content.slice(close))) {
    rejectIni('expected [name "name"] on a line of its own', start);
  }
  return [name, content.slice(head.length, close).replace(/\\(.)/gs, '$1')];
}

function readSectionName({ content, start }: Line, { hasGlobSections }: Dialect): string {
  const isWholeLine = hasGlobSections && content.endsWith(']');
  const close = isWholeLine ? content.length - 1 : content.search(/\]\s*(?:[;#]|$)/);
  const name = content.slice(1, close).trim();
  const isMalformed = close < 0 || (!hasGlobSections && /[[\]]/.test(name));
  return isMalformed ? rejectIni('expected [name] on a line of its own', start) : name;
}

function enterSection(root: Branch, line: Line, dialect: Dialect): Branch {
  const { start, end } = line;
  const nested = dialect.hasGlobSections ? undefined : readSubsection(line);
  // End the span at the first `]`, so that a code frame never shows a trailing comment.
  const keyEnd = Math.min(end, start + line.content.indexOf(']') + 1);
  let section = root;
  for (const name of nested ?? [readSectionName(line, dialect)]) {
    if (!name) rejectIni('a section needs a name', start);
    const ignoresCase = section === root && dialect.ignoresCaseOf === 'keys and sections';
    const key = ignoresCase ? firstSpelling(root, name) : name;
    section = enterBranch(section, key, { start, keyStart: start, keyEnd });
    section.children ??= new Map();
  }
  return section;
}

/** Adds the line's key to a section, and returns the offset where its value ends. */
function addKey(section: Branch, text: string, line: Line, dialect: Dialect): number {
  const { content, start: keyStart, indent } = line;
  const stop = content.search(dialect.endOfKey);
  const assigns = content[stop] === '=' || content[stop] === ':';
  const written = (stop < 0 ? content : content.slice(0, stop)).trimEnd();
  const isItem = written.endsWith('[]');
  const key = isItem ? written.slice(0, -2).trimEnd() : written;
  if (!key || (!assigns && NOT_IN_A_WORD.test(written))) {
    rejectIni('expected name = value', keyStart);
  }
  const keyEnd = keyStart + written.length;
  const { value, start, end } = assigns
    ? dialect.readValue(text, keyStart + stop + 1, indent)
    : { value: true as const, start: keyStart, end: keyEnd };
  const assignment: Assignment = { value, start, end, keyStart, keyEnd };
  const name = dialect.ignoresCaseOf ? firstSpelling(section, key) : key;
  const branch = enterBranch(section, name, assignment);
  if (branch.assignments) branch.assignments.push(assignment);
  else branch.assignments = [assignment];
  branch.isList ||= isItem;
  if (dialect.lastWins && branch.assignments.length > 1) branch.lastWins = !branch.isList;
  return end;
}

function rejectDeeperIndent(line: Line, followsBackslash: boolean): never {
  const reason = followsBackslash
    ? 'the value above ends in \\, but continued lines are not read in this dialect'
    : 'indented deeper than the key above: align it, or read the file as .cfg to continue the value';
  return rejectIni(reason, line.start);
}

export function parseIni(text: string, dialect: Dialect, skipsIncludes: boolean): Branch {
  const root = createRoot();
  let section = root;
  let keyIndent = Infinity;
  let valueEnd = 0;
  for (let offset = 0; offset < text.length;) {
    const line = readLine(text, offset);
    offset = line.next;
    if (!line.content || isComment(line)) continue;
    const directive = INCLUDE.exec(line.content)?.[0];
    if (directive) {
      if (skipsIncludes) continue;
      rejectIni(
        `${directive} is not followed: set includes to 'skip' to read on without it`,
        line.start,
      );
    }
    if (dialect.rejectsDeeperIndent && line.indent > keyIndent) {
      rejectDeeperIndent(line, text[valueEnd - 1] === '\\');
    }
    if (line.content.startsWith('[')) {
      section = enterSection(root, line, dialect);
      keyIndent = Infinity;
    } else {
      valueEnd = addKey(section, text, line, dialect);
      offset = findLineEnd(text, valueEnd) + 1;
      keyIndent = line.indent;
    }
  }
  return root;
}
