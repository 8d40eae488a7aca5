import { rootCursorOf } from '../../core/access-path.js';
import { sourceOf, withReshaped, withSettings, withSource, withValue } from '../../core/cursor.js';
import type { Answer, Cursor, Source, Want } from '../../core/types.js';
import { answerWith, askSource, PRESENCE, SCALAR, WHOLE } from '../../core/wants.js';
import { isSecret } from '../../errors/secrets/detect.js';
import { rememberSecret } from '../../errors/secrets/redact.js';
import { cursorOf, wrap, type Extractor } from '../../extractor.js';
import { childOrMissing, mapChildren } from '../../navigation/children.js';
import { open } from '../../navigation/open.js';
import { copyWith, putChild, writeAt } from '../../navigation/set.js';
import { literalsOf, type Literals } from '../../sources/env/single-quotes.js';
import { COERCE_WITHOUT_TRIM, processEnv } from '../../sources/source.js';
import { throwInvalid } from '../../utils/mistake.js';
import { asIndex, type Key, type Path } from '../../utils/path.js';
import { isBlank } from '../../utils/text.js';
import { classNameOf, isMap, isString } from '../../utils/type-checks.js';
import { parseList } from '../parse-text.js';
import { inputFor } from '../schema-input.js';
import { ExpansionError, throwExpansionIssue } from './error.js';
import { Substitution } from './substitute.js';

interface Scope {
  readonly variables: Cursor;
  /** The values of a `.env` source, which can refer to each other. */
  readonly ownKeys: object | undefined;
  readonly literals: Literals;
  /** The source that is expanded. */
  readonly inner: Source;
  /** The objects and lists that were passed to `set`. They are never expanded. */
  readonly written: ReadonlySet<unknown>;
}

/** Returns the cursor with its source's original hooks, so that it is not expanded again. */
function stopExpanding(cursor: Cursor, { inner: { open, change } }: Scope): Cursor {
  return withSource(cursor, { open, change, isLazy: false });
}

function wantsList(want: Want): boolean {
  const { need, shape } = want;
  if (need === 'child') return typeof asIndex(want.key) === 'number';
  return need !== 'presence' && (shape === 'array' || shape === 'array or object');
}

/**
 * Splits expanded text into a list, like a variable, unless the source makes its own lists, as XML
 * does.
 */
function splitIfWanted(cursor: Cursor, want: Want, { inner }: Scope): Cursor {
  if (inner.open || !wantsList(want) || isBlank(cursor.value)) return cursor;
  const list = parseList(cursor);
  if (isSecret(list)) rememberSecret(cursor, list.value);
  return list;
}

function expandText(asked: Cursor, text: string, want: Want, scope: Scope): Cursor {
  const cursor = stopExpanding(asked, scope);
  const { ownKeys, literals } = scope;
  const key = cursor.depth === 1 ? String(cursor.key) : undefined;
  if (!text.includes('${') || literals.get(key) === text) return cursor;
  const isPresence = want.need === 'presence';
  const secretNames = new Set<string>();
  const lookUp = (name: string): unknown => {
    const asking = isPresence ? PRESENCE : SCALAR;
    const variable = open(childOrMissing(scope.variables, name), asking).cursor;
    if (isSecret(variable)) secretNames.add(name);
    return variable.value;
  };
  const substitution = new Substitution({ lookUp, ownKeys, literals }, key);
  let expanded: Cursor;
  try {
    expanded = withReshaped(cursor, substitution.expandText(text), false);
  } catch (thrown) {
    if (!(thrown instanceof ExpansionError)) throw thrown;
    return isPresence ? cursor : throwExpansionIssue(cursor, thrown);
  }
  const { names, found } = substitution;
  if (names.size === 0) return expanded;
  const { source, settings } = cursor.context;
  for (const [variable, values] of names) {
    const given = found.get(variable);
    const state = given === undefined ? 'unset' : isBlank(given) ? 'blank' : 'set';
    settings.watcher?.note({ kind: 'variable', cursor, name: variable, state });
    if (secretNames.has(variable)) for (const value of values) rememberSecret(cursor, value);
  }
  const secret = secretNames.size > 0 || settings.secret;
  const coerced = withSource(expanded, { coerce: source.coerce ?? COERCE_WITHOUT_TRIM });
  return splitIfWanted(withSettings(coerced, { secret }), want, scope);
}

/** A container with every string in it expanded. It is copied only if one changes. */
function expandAll(cursor: Cursor, holder: object, scope: Scope): object {
  let copy: object | undefined;
  mapChildren(cursor, holder, (child, key) => {
    const { value } = expandValue(child, WHOLE, scope);
    if (Object.is(value, child.value)) return;
    if (copy) putChild(copy, key as Key, value);
    else copy = copyWith(holder, key as Key, value);
  });
  return copy ?? holder;
}

function expandValue(cursor: Cursor, want: Want, scope: Scope): Cursor {
  const stopped = stopExpanding(cursor, scope);
  if (cursor.marks?.isKey || scope.written.has(cursor.value)) return stopped;
  const { need, shape } = want;
  const isScalar = need === 'value' && shape === 'scalar';
  const isWhole = !isScalar && (need === 'value' || need === 'whole' || need === 'unchecked');
  const { value } = isScalar ? askSource(stopped, want) : cursor;
  if (isString(value)) {
    // An XML element with only text still has children, and is a list of itself.
    const isEntered = scope.inner.open && !isWhole && !isScalar && need !== 'presence';
    return isEntered ? cursor : expandText(cursor, value, want, scope);
  }
  if (isScalar || typeof value !== 'object' || value === null) return stopped;
  if (!isWhole) return cursor;
  const isData = Array.isArray(value) || isMap(value) || !classNameOf(value);
  return isData ? withValue(stopped, expandAll(cursor, value, scope)) : stopped;
}

function openExpanded(asked: Cursor, want: Want, scope: Scope): Answer {
  if (want.need === 'schema') return answerWith(asked, inputFor(asked, want.schema));
  const cursor = want.need === 'choice' ? asked : expandValue(asked, want, scope);
  return scope.inner.open?.(cursor, want) ?? answerWith(cursor, cursor.value);
}

/** Implements `set`. The new value is not expanded: `${` in a string is escaped. */
function writeAsWritten(cursor: Cursor, path: Path, value: unknown, scope: Scope): Cursor {
  const isObject = typeof value === 'object' && value !== null;
  const written = isObject ? new Set([...scope.written, value]) : scope.written;
  const escaped = isString(value) ? value.split('${').join('$${') : value;
  // The key's old value may have been single-quoted. The new one is not, even if its text is equal.
  const literals = new Map(scope.literals);
  literals.delete(cursor.depth === 0 ? path[0] : cursor.key);
  return startExpanding(writeAt(stopExpanding(cursor, scope), path, escaped), {
    ...scope,
    written,
    literals,
  });
}

function startExpanding(cursor: Cursor, scope: Scope): Cursor {
  return withSource(cursor, {
    isLazy: true,
    open: (at, want) => openExpanded(at, want, scope),
    change: (at, change) =>
      change.kind === 'set' ? writeAsWritten(at, change.path, change.value, scope) : undefined,
  });
}

/**
 * The same source, with `${NAME}`, `${NAME:-default}` and Docker Compose's other forms in braces
 * replaced in its strings as they are read. Such a string is coerced and split like a variable.
 *
 * @example
 * expand(fromYaml('port: ${PORT:-8080}')).get('port').int();
 */
export function expand(source: object, variables: object = processEnv()): Extractor {
  const cursor = cursorOf(source);
  const { kind, file } = sourceOf(cursor);
  const inner = cursor.context.source;
  if (inner.isLazy || (kind === 'variables' && !inner.locate && !file)) {
    throwInvalid(
      'source: expand takes one file or plain data; expand each layer before it joins a stack',
    );
  }
  const scope: Scope = {
    variables: cursorOf(variables),
    ownKeys: kind === 'variables' ? (rootCursorOf(cursor).value as object) : undefined,
    literals: literalsOf(cursor),
    inner,
    written: new Set(),
  };
  return wrap(startExpanding(withSource(cursor, { secrets: new Set() }), scope));
}
