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

/** On one line. An object has that form only if it is small, with nothing inside but scalars. */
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

/** The code on the line that has been started, if it fits there with a comma after it. */
function fitting(code: Code, start: string, takesObject: boolean): string | undefined {
  const text = flat(code, takesObject);
  return text !== undefined && blanksFor(start + text).length < WIDTH ? start + text : undefined;
}

function onOwnLines(parts: readonly Code[], indent: string): string {
  const inner = `${indent}  `;
  return `\n${parts.map((part) => `${placed(part, inner, inner)},\n`).join('')}${indent}`;
}

function brokenCall(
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
  return opensHere ? `${broken(last, head, indent)})` : `${opening}${onOwnLines(args, indent)})`;
}

/** How a value's first line ends at the earliest, once it takes several. */
function openingOf(code: Code): string {
  if (code.kind === 'call') return `${code.callee}(`;
  return code.kind === 'reader' ? '(' : '{';
}

/** A name, or a call of one, moves below its key rather than break. So does what cannot even open there. */
function brokenProperty(name: string, value: Code, indent: string): string {
  const start = `${indent}${name}: `;
  const inner = `${indent}  `;
  const isPlain =
    value.kind === 'name' || (value.kind === 'call' && value.args[0]?.kind === 'name');
  const opens = !isPlain && blanksFor(start + openingOf(value)).length <= WIDTH;
  return opens ? broken(value, start, indent) : `${indent}${name}:\n${placed(value, inner, inner)}`;
}

function propertyLines({ key, value, comment }: Property, indent: string): string {
  const name = keyLiteral(key);
  const text = fitting(value, `${indent}${name}: `, true) ?? brokenProperty(name, value, indent);
  return `${text},${comment ? ` // ${comment}` : ''}\n`;
}

function broken(code: Code, start: string, indent: string): string {
  const inner = `${indent}  `;
  switch (code.kind) {
    case 'name':
      return `${start}'${code.name}'`;
    case 'list':
      return `${start}[${onOwnLines([code.item], indent)}]`;
    case 'call':
      return brokenCall(code, start, indent);
    case 'reader':
      return `${start}(e) =>\n${placed(code.body, inner, inner)}`;
    case 'object':
      return `${start}{\n${code.properties.map((property) => propertyLines(property, inner)).join('')}${indent}}`;
  }
}

/** Once a value takes several lines, its objects do too. That holds at any wider setting of Prettier. */
function placed(code: Code, start: string, indent: string): string {
  return fitting(code, start, false) ?? broken(code, start, indent);
}

export function layOut(code: Code): string {
  return placed(code, '', '');
}
