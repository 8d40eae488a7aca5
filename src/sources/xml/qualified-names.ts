import { XmlElement } from '@rgrove/parse-xml';

/** Strips the namespace: `p:name` and `{uri}name` both give `name`. */
export function localName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf(':'), name.lastIndexOf('}')) + 1);
}

/** Whether a key names child elements, as opposed to an `@attribute` or `#text`. */
export function isChildKey(key: string): boolean {
  return !/^[@#]/.test(key);
}

function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

export function isNamespaceDeclaration(attribute: string): boolean {
  return attribute === 'xmlns' || attribute.startsWith('xmlns:');
}

function namespaceOf(prefix: string, scope: XmlElement): string {
  if (prefix === 'xml') return 'http://www.w3.org/XML/1998/namespace';
  for (let at: unknown = scope; at instanceof XmlElement; at = at.parent) {
    const uri = at.attributes[prefix ? `xmlns:${prefix}` : 'xmlns'];
    if (uri !== undefined) return uri;
  }
  return '';
}

/**
 * Whether `name` matches `wanted`, which is `p:name`, `{uri}name`, or a bare name in any namespace.
 */
export function matchesName(
  wanted: string,
  name: string,
  scope: XmlElement,
  isAttribute = false,
): boolean {
  if (localName(wanted) !== localName(name)) return false;
  if (!wanted.startsWith('{')) return wanted === name || !wanted.includes(':');
  const prefix = prefixOf(name);
  // The default namespace does not apply to attributes.
  const uri = isAttribute && !prefix ? '' : namespaceOf(prefix, scope);
  return wanted === `{${uri}}${localName(name)}`;
}

function sharesNamespace(child: XmlElement, parent: XmlElement): boolean {
  // An undeclared prefix counts as a namespace of its own.
  const [ofChild, ofParent] = [child, parent].map((element) => {
    const prefix = prefixOf(element.name);
    return namespaceOf(prefix, element) || prefix;
  });
  return ofChild === ofParent;
}

/**
 * Among siblings with the same local name, picks the one to use when a read expects a single
 * element. It must be unprefixed, and the only one in its parent's namespace: in RSS, `<link>` wins
 * over `<atom:link>`.
 */
export function primaryAmong(siblings: readonly XmlElement[]): XmlElement | undefined {
  let primary: XmlElement | undefined;
  // It stops at the second, since it is asked for each of a list's thousands of rows.
  for (const one of siblings) {
    if (!sharesNamespace(one, one.parent as XmlElement)) continue;
    if (primary) return undefined;
    primary = one;
  }
  return primary && !prefixOf(primary.name) ? primary : undefined;
}

/** The names of the attributes that match `wanted`. An exact match excludes all others. */
export function attributesNamed(wanted: string, element: XmlElement): string[] {
  if (wanted in element.attributes) return [wanted];
  return Object.keys(element.attributes).filter(
    (name) => !isNamespaceDeclaration(name) && matchesName(wanted, name, element, true),
  );
}

export function isNil(element: XmlElement): boolean {
  const [name = 'xsi:nil'] = attributesNamed(
    '{http://www.w3.org/2001/XMLSchema-instance}nil',
    element,
  );
  return /^\s*(?:true|1)\s*$/.test(element.attributes[name] ?? '');
}
