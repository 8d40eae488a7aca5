import {
  readCnfValue,
  readCommonValue,
  readGitValue,
  readNpmValue,
  readPhpValue,
  readPythonValue,
  readWholeLine,
  type ReadValue,
} from './values.js';

/** The parsing rules of one kind of INI file, matching the program that normally reads it. */
export interface Dialect {
  readonly readValue: ReadValue;
  /** Matches the end of a key: `=` or `:`, or else the white space before a comment. */
  readonly endOfKey: RegExp;
  /**
   * Rejects a line indented deeper than the previous key: it may be meant to continue the value.
   */
  readonly rejectsDeeperIndent?: boolean;
  /** Section names are globs, like `[*.[ch]]`, so they may contain brackets and quotes. */
  readonly hasGlobSections?: boolean;
  /** The names that match in any letter case. That of a subsection never does. */
  readonly ignoresCaseOf?: 'keys' | 'keys and sections';
  /** A repeated key can also be read as a scalar, which is its last value. */
  readonly lastWins?: boolean;
  /** A value of several lines can be read as a list of them. */
  readonly readsLinesAsList?: boolean;
  /** Extra weight per character, for a dialect that builds values by concatenation. */
  readonly characterWeight?: number;
}

const END_OF_KEY = /=|:(?!\S)|\s[;#]/;

/** Keyed by the `format` of `fromFile`, which is usually the file's extension. */
export const DIALECTS = {
  ini: { readValue: readCommonValue, endOfKey: END_OF_KEY, rejectsDeeperIndent: true },
  cfg: {
    readValue: readPythonValue,
    endOfKey: /[=:]/,
    ignoresCaseOf: 'keys',
    readsLinesAsList: true,
  },
  // No `lastWins`: the MySQL server takes the last of most options, but the first `user`.
  cnf: { readValue: readCnfValue, endOfKey: END_OF_KEY },
  npmrc: { readValue: readNpmValue, endOfKey: END_OF_KEY, lastWins: true },
  editorconfig: {
    readValue: readWholeLine,
    endOfKey: END_OF_KEY,
    hasGlobSections: true,
    ignoresCaseOf: 'keys',
    lastWins: true,
  },
  gitconfig: {
    readValue: readGitValue,
    endOfKey: END_OF_KEY,
    ignoresCaseOf: 'keys and sections',
    lastWins: true,
    characterWeight: 40,
  },
  phpini: { readValue: readPhpValue, endOfKey: /[=;]/, lastWins: true, characterWeight: 40 },
} satisfies Record<string, Dialect>;

type DialectName = keyof typeof DIALECTS;

/** The well-known `.ini` files that Python reads. */
const PYTHON_FILES = /(?:^|[\\/])\.?(?:tox|pytest|mypy|alembic)\.ini$/;

/** `php.ini`, `php-cli.ini` and `.user.ini`, also with a suffix such as `-production` or `.dist`. */
export const PHP_FILES = /(?:^|[\\/])(?:php(?:-\w+)?|\.user)\.ini(?:[-.][\w.-]+)?$/;

export function dialectNameOf(path: string): DialectName {
  const name = path.toLowerCase();
  const extension = name.slice(name.lastIndexOf('.') + 1);
  if (extension !== 'ini' && Object.hasOwn(DIALECTS, extension)) return extension as DialectName;
  if (PYTHON_FILES.test(name)) return 'cfg';
  return PHP_FILES.test(name) ? 'phpini' : 'ini';
}
