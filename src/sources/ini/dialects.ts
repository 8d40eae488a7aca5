import {
  readCnfValue,
  readCommonValue,
  readGitValue,
  readNpmValue,
  readPythonValue,
  readWholeLine,
  type ReadValue,
} from './values.js';

/** How the program that owns a kind of INI file reads it. */
export interface Dialect {
  readonly readValue: ReadValue;
  /** Finds what ends a key: the sign that assigns, or else the white space before a comment. */
  readonly endOfKey: RegExp;
  /** A line that is indented deeper than the key above may be meant as more of its value. */
  readonly rejectsDeeperIndent?: boolean;
  /** Sections are patterns of file names, which may hold brackets and quotes. */
  readonly hasGlobSections?: boolean;
  /** What each character adds to the weight, where a value is put together word by word. */
  readonly characterWeight?: number;
}

const END_OF_KEY = /=|:(?!\S)|\s[;#]/;

/** By the extension of their files. */
export const DIALECTS = {
  ini: { readValue: readCommonValue, endOfKey: END_OF_KEY, rejectsDeeperIndent: true },
  cfg: { readValue: readPythonValue, endOfKey: /[=:]/ },
  cnf: { readValue: readCnfValue, endOfKey: END_OF_KEY },
  npmrc: { readValue: readNpmValue, endOfKey: END_OF_KEY },
  editorconfig: { readValue: readWholeLine, endOfKey: END_OF_KEY, hasGlobSections: true },
  gitconfig: { readValue: readGitValue, endOfKey: END_OF_KEY, characterWeight: 40 },
} satisfies Record<string, Dialect>;

type DialectName = keyof typeof DIALECTS;

/** The well-known `.ini` files that Python reads. */
const PYTHON_FILES = /(?:^|[\\/])\.?(?:tox|pytest|mypy|alembic)\.ini$/;

export function dialectNameOf(path: string): DialectName {
  const name = path.toLowerCase();
  if (PYTHON_FILES.test(name)) return 'cfg';
  const extension = name.slice(name.lastIndexOf('.') + 1);
  return Object.hasOwn(DIALECTS, extension) ? (extension as DialectName) : 'ini';
}
