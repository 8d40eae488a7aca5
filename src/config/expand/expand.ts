import { classNameOf, isMap, isString } from '../../base/kind.js';
import { throwInvalid } from '../../base/mistake.js';
import type { Key, Path } from '../../base/path.js';
import { withReshaped, withSettings, withSource, withValue, type Cursor } from '../../cursor.js';
import { cursorOf, wrap, type Extractor } from '../../extractor.js';
import { throwProblem } from '../../failures/raise.js';
import { rememberSecret } from '../../failures/redact.js';
import { isSecret } from '../../failures/secrets.js';
import type { Need, Resolver } from '../../hooks.js';
import { childOrMissing, mapChildren } from '../../navigation/children.js';
import { needsWhole } from '../../navigation/take.js';
import { answering, inShape } from '../../navigation/views.js';
import { copyWith, putChild, writeAll } from '../../navigation/write.js';
import { topOf } from '../../route.js';
import { processEnv, UNTRIMMED } from '../../sources/source.js';
import { inputFor } from '../schema-input.js';
import { Substitution, Unexpandable, type LookUp } from './substitute.js';

interface Scope {
  readonly variables: Cursor;
  /** The keys of a `.env` source. */
  readonly ownKeys: object | undefined;
}

/** The objects and lists that `set` was given, which are meant as written. */
const written = new WeakSet();

/** The same cursor, with nothing left to expand. */
function settled(cursor: Cursor): Cursor {
  return withSource(cursor, { resolver: undefined });
}

function throwUnexpandable(
  cursor: Cursor,
  text: string,
  { code, message, variable }: Unexpandable,
): never {
  // In a password, what looks like a name may be a piece of it.
  const isName =
    !isSecret(cursor) || variable === variable?.toUpperCase() || text === `\${${variable}}`;
  const subject = isName ? variable?.slice(0, 99) : 'a variable in it';
  return throwProblem({
    cursor,
    code,
    message: variable ? `${subject as string} ${message}` : message,
    isFinal: true,
  });
}

function expandText(asked: Cursor, text: string, need: Need, scope: Scope): Cursor {
  const cursor = settled(asked);
  if (!text.includes('${')) return cursor;
  const secretNames = new Set<string>();
  const lookUp: LookUp = (name) => {
    const variable = answering(
      childOrMissing(scope.variables, name),
      need === 'presence' ? need : 'scalar',
    );
    if (isSecret(variable)) secretNames.add(name);
    return variable.value;
  };
  const substitution = new Substitution(
    lookUp,
    scope.ownKeys,
    cursor.depth === 1 ? String(cursor.key) : undefined,
  );
  let expanded: Cursor;
  try {
    expanded = withReshaped(cursor, substitution.apply(text), false);
  } catch (thrown) {
    if (!(thrown instanceof Unexpandable)) throw thrown;
    return need === 'presence' ? cursor : throwUnexpandable(cursor, text, thrown);
  }
  const { names } = substitution;
  if (names.size === 0) return expanded;
  const { source, settings } = cursor.context;
  for (const [variable, value] of names) {
    settings.watcher?.note({ kind: 'named', variable });
    if (secretNames.has(variable)) rememberSecret(cursor, value);
  }
  const secret = settings.secret || secretNames.size > 0;
  return withSettings(withSource(expanded, { coerce: source.coerce ?? UNTRIMMED }), { secret });
}

/** A container with every string in it expanded. It is copied only if one changes. */
function expandAll(cursor: Cursor, holder: object, scope: Scope): object {
  let copy: object | undefined;
  mapChildren(cursor, holder, (child, key) => {
    const { value } = answerExpanded(child, 'whole', scope);
    if (Object.is(value, child.value)) return;
    if (copy) putChild(copy, key as Key, value);
    else copy = copyWith(holder, key as Key, value);
  });
  return copy ?? holder;
}

function answerExpanded(cursor: Cursor, need: Need, scope: Scope): Cursor {
  if (cursor.marks?.isKey || written.has(cursor.value as object)) return settled(cursor);
  const isWhole = needsWhole(need);
  const value = need === 'scalar' ? inShape(cursor, need) : cursor.value;
  if (isString(value)) {
    // An XML element with only text still has children, and is a list of itself.
    const isOpened =
      cursor.context.source.views && !isWhole && need !== 'scalar' && need !== 'presence';
    return isOpened ? cursor : expandText(cursor, value, need, scope);
  }
  if (need === 'scalar' || typeof value !== 'object' || value === null) return settled(cursor);
  if (!isWhole) return cursor;
  const isData = Array.isArray(value) || isMap(value) || !classNameOf(value);
  return settled(isData ? withValue(cursor, expandAll(cursor, value, scope)) : cursor);
}

function writeAsWritten(cursor: Cursor, path: Path, value: unknown): Cursor {
  if (typeof value === 'object' && value !== null) written.add(value);
  const escaped = isString(value) ? value.split('${').join('$${') : value;
  const { resolver } = cursor.context.source;
  return withSource(writeAll(settled(cursor), [[path, escaped]]), { resolver });
}

/**
 * The same source, with `${NAME}` and `${NAME:-default}` replaced in its strings as they are read.
 * Such a string is coerced like a variable.
 *
 * @example
 * expand(fromYaml('port: ${PORT:-8080}')).get('port').int();
 */
export function expand(source: object, variables: object = processEnv()): Extractor {
  const cursor = cursorOf(source);
  const { kind, file, locate, resolver } = cursor.context.source;
  if (resolver || (kind === 'variables' && !locate && !file)) {
    throwInvalid(
      'source: expand takes one file or plain data; expand each layer before it joins a stack',
    );
  }
  const scope = {
    variables: cursorOf(variables),
    ownKeys: kind === 'variables' ? (topOf(cursor).value as object) : undefined,
  };
  const expanding: Resolver = {
    answer: (at, need) => answerExpanded(at, need, scope),
    forSchema: inputFor,
    write: writeAsWritten,
  };
  return wrap(withSource(cursor, { resolver: expanding, secrets: new Set() }));
}
