/** Published schemas hold patterns such as `\d\-\d`, which are valid only without the flag `u`. */
export function patternOf(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    return new RegExp(source);
  }
}

/** An escape that means the same with and without `u`, inside and outside a class. */
const COMMON_ESCAPE = /^\\(?:[bdDsSwWfnrtv^$\\.*+?()[\]{}|/]|c[a-zA-Z]|[xu].+)$/;

/** Outside a class: a whole class, a count such as `{2,3}`, an escape, or a lone bracket or backslash. */
const TOKEN =
  /\[(?:\\[^]|[^\\\]])*\]?|\{\d+(?:,\d*)?\}|\\(?:c[a-zA-Z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|\d+|[^c])|[\\\]{}]/g;

function hexEscape(code: number): string {
  return `\\x${code.toString(16).padStart(2, '0')}`;
}

/** `\_` gives `_`, and the octal `\101` gives `\x41`. */
function rewriteEscape(escape: string): string {
  if (COMMON_ESCAPE.test(escape)) return escape;
  const text = escape.slice(1);
  // Without `u`, the backslash of an incomplete `\c` stands for itself.
  if (text === '') return '\\\\';
  if (text.startsWith('c')) return hexEscape(text.charCodeAt(1) % 32);
  // A bare 8 or 9 could become part of a backreference before it.
  if (/^[89]/.test(text)) return hexEscape(text.charCodeAt(0)) + text.slice(1);
  const [octal] = /^(?:[0-3][0-7]{0,2}|[4-7][0-7]?)/.exec(text) ?? [];
  return octal ? hexEscape(parseInt(octal, 8)) + text.slice(octal.length) : text;
}

function rewriteMember(member: string): string {
  if (member === '-' || member === '\\-') return '\\-';
  return member.startsWith('\\') ? rewriteEscape(member) : member;
}

/** `[\w-.]` gives `[\w\-.]`: beside a set such as `\w`, a dash makes no range. */
function rewriteClass(text: string): string {
  const start = text.startsWith('[^') ? '[^' : '[';
  // One character of the class, or one escape.
  const one = String.raw`\\(?:c\w|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|[^]`;
  const range = new RegExp(`(${one})(?:-(${one}))?`, 'g');
  const members = text.slice(start.length, -1).replace(range, (_, from: string, to?: string) => {
    if (to === undefined) return rewriteMember(from);
    const hasSet = [from, to].some((member) => /^\\[dsw]$/i.test(member));
    return rewriteMember(from) + (hasSet ? '\\-' : '-') + rewriteMember(to);
  });
  return `${start}${members}]`;
}

function rewriteForUnicode(source: string): string {
  // The empty alternative always matches, and a match lists all groups.
  const { length = 1, groups } = new RegExp(`|${source}`).exec('') ?? {};
  return source.replace(TOKEN, (token) => {
    if (token.startsWith('[')) return rewriteClass(token);
    if (!token.startsWith('\\')) return token.length === 1 ? `\\${token}` : token;
    const isBackreference =
      token === '\\k' ? groups : /^\\[1-9]/.test(token) && Number(token.slice(1)) < length;
    return isBackreference || token === '\\B' ? token : rewriteEscape(token);
  });
}

/**
 * The same pattern, written so that it is valid under the flag `u`: `\d\-\d` gives `\d-\d`. It is
 * `undefined` for a repeated lookahead, such as `(?=a)*`.
 */
export function unicodeSource(source: string): string | undefined {
  if (patternOf(source, 'u').unicode) return source;
  const rewritten = rewriteForUnicode(source);
  return patternOf(rewritten, 'u').unicode ? rewritten : undefined;
}
