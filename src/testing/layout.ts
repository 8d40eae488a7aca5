// Lays out the few forms that a draft has, as Prettier does with single quotes.

import { blanksFor } from '../utils/text-width.js';
import { quote } from '../utils/text.js';

export type Code =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly item: Code }
  | { readonly kind: 'object'; readonly properties: readonly Property[] }
  | { readonly kind: 'call'; readonly callee: string; readonly args: readonly Code[] }
  | { readonly kind: 'reader'; readonly body: Code };

export interface Property {
  readonly key: string;
  readonly value: Code;
  readonly comment: string | undefined;
}

const WIDTH = 80;

function stringLiteral(text: string): string {
  const doubled = quote(text);
  if (text.split("'").length > text.split('"').length) return doubled;
  const inner = doubled
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part.replace('\\"', '"')));
  return `'${inner}'`;
}

function keyLiteral(key: string): string {
  // Only as a computed key is `__proto__` a property.
  if (key === '__proto__') return `['${key}']`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : stringLiteral(key);
}

function joined(
  parts: readonly (string | undefined)[],
  before: string,
  after: string,
): string | undefined {
  return parts.includes(undefined) ? undefined : before + parts.join(', ') + after;
}

/**
 * Prints the code on one line, if it can be. An object can only with `takesObject`, and if it holds
 * no object or comment.
 */
function flat(code: Code, takesObject: boolean): string | undefined {
  switch (code.kind) {
    case 'name':
      return `'${code.name}'`;
    case 'list':
      return joined([flat(code.item, takesObject)], '[', ']');
    case 'call':
      return joined(
        code.args.map((arg) => flat(arg, takesObject)),
        `${code.callee}(`,
        ')',
      );
    case 'reader':
      return joined([flat(code.body, takesObject)], '(e) => ', '');
    case 'object': {
      if (!takesObject) return undefined;
      const parts = code.properties.map(({ key, value, comment }) =>
        comment ? undefined : joined([flat(value, false)], `${keyLiteral(key)}: `, ''),
      );
      return joined(parts, '{ ', ' }');
    }
  }
}

/** Appends the code to `start`, if the line then still has room for a comma. */
function printIfFits(code: Code, start: string, takesObject: boolean): string | undefined {
  const text = flat(code, takesObject);
  return text !== undefined && blanksFor(start + text).length < WIDTH ? start + text : undefined;
}

function onOwnLines(parts: readonly Code[], indent: string): string {
  const inner = `${indent}  `;
  return `\n${parts.map((part) => `${print(part, inner, inner)},\n`).join('')}${indent}`;
}

function printMultilineCall(
  { callee, args }: Extract<Code, { kind: 'call' }>,
  start: string,
  indent: string,
): string {
  const opening = `${start}${callee}(`;
  const last = args.at(-1) as Code;
  if (last.kind === 'reader' && `${opening}(e) =>`.length <= WIDTH) {
    return `${opening}(e) =>${onOwnLines([last.body], indent)})`;
  }
  // An object or list at the end opens on the line of the call.
  const head = joined([...args.slice(0, -1).map((arg) => flat(arg, false)), ''], opening, '');
  const opensHere =
    (last.kind === 'object' || last.kind === 'list') && head !== undefined && head.length < WIDTH;
  return opensHere
    ? `${printMultiline(last, head, indent)})`
    : `${opening}${onOwnLines(args, indent)})`;
}

/** The shortest first line of a value that spans several lines, such as `optional(`. */
function openingOf(code: Code): string {
  if (code.kind === 'call') return `${code.callee}(`;
  return code.kind === 'reader' ? '(' : '{';
}

/**
 * Prints a property that does not fit one line. `'int'` or `optional('int')` moves below its key,
 * as does a value whose opening does not fit.
 */
function printMultilineProperty(name: string, value: Code, indent: string): string {
  const start = `${indent}${name}: `;
  const inner = `${indent}  `;
  const isPlain =
    value.kind === 'name' || (value.kind === 'call' && value.args[0]?.kind === 'name');
  const opens = !isPlain && blanksFor(start + openingOf(value)).length <= WIDTH;
  return opens
    ? printMultiline(value, start, indent)
    : `${indent}${name}:\n${print(value, inner, inner)}`;
}

function propertyLines({ key, value, comment }: Property, indent: string): string {
  const name = keyLiteral(key);
  const text =
    printIfFits(value, `${indent}${name}: `, true) ?? printMultilineProperty(name, value, indent);
  return `${text},${comment ? ` // ${comment}` : ''}\n`;
}

function printMultiline(code: Code, start: string, indent: string): string {
  const inner = `${indent}  `;
  switch (code.kind) {
    case 'name':
      return `${start}'${code.name}'`;
    case 'list':
      return `${start}[${onOwnLines([code.item], indent)}]`;
    case 'call':
      return printMultilineCall(code, start, indent);
    case 'reader':
      return `${start}(e) =>\n${print(code.body, inner, inner)}`;
    case 'object':
      return `${start}{\n${code.properties.map((property) => propertyLines(property, inner)).join('')}${indent}}`;
  }
}

/**
 * Prints the code on one line if it fits, and otherwise on several. Objects always break here, so
 * Prettier keeps the layout at any greater width.
 */
function print(code: Code, start: string, indent: string): string {
  return printIfFits(code, start, false) ?? printMultiline(code, start, indent);
}

export function layOut(code: Code): string {
  return print(code, '', '');
}
