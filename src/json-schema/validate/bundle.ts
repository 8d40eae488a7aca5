// Joins a schema and those that it refers to into one, in which each `$ref` is a pointer from the root.

import type { Key } from '../../utils/path.js';
import { isObject, isString, type Fields } from '../../utils/type-checks.js';
import { mapSubschemas } from '../subschemas.js';
import type { JsonSchema } from '../write/combine.js';

/** Stands in for the address of a root without `$id`, since a relative URL needs a base. */
const ROOT_ADDRESS = 'schema://root/';

function absolute(reference: string, base: string): { address: string; fragment: string } {
  const [path = '', fragment = ''] = reference.split('#');
  if (!path) return { address: base, fragment };
  return { address: URL.canParse(path, base) ? new URL(path, base).href : path, fragment };
}

function pointerStep(key: Key | undefined): string {
  if (key === undefined) return '';
  const escaped = String(key).replaceAll('~', '~0').replaceAll('/', '~1');
  return `/${escaped.replaceAll('%', '%25').replaceAll('#', '%23')}`;
}

function withDefinitions(schema: Fields, others: readonly object[]): Fields {
  if (others.length === 0) return schema;
  const $defs: JsonSchema = isObject(schema.$defs) ? { ...schema.$defs } : {};
  let count = 0;
  for (const other of others) {
    while (`schema${count}` in $defs) count++;
    $defs[`schema${count}`] = other;
  }
  return { ...schema, $defs };
}

/** Gives `schema` itself if it already stands alone. */
export function bundle(schema: object | boolean, others: readonly object[]): object | boolean {
  if (!isObject(schema)) return schema;
  /** The pointer of each `$id` and anchor, by `address#anchor`. */
  const pointers = new Map([[`${ROOT_ADDRESS}#`, '#']]);
  const references: { holder: JsonSchema; address: string; fragment: string }[] = [];

  function copy(part: Fields, outerBase: string, pointer: string): JsonSchema {
    const id = isString(part.$id) ? absolute(part.$id, outerBase) : undefined;
    const base = id?.address ?? outerBase;
    // In draft 7, `$id: '#name'` is an anchor.
    for (const anchor of [id?.fragment, part.$anchor, part.$dynamicAnchor].filter(isString)) {
      if (!pointers.has(`${base}#${anchor}`)) pointers.set(`${base}#${anchor}`, pointer);
    }
    const holder = mapSubschemas(part, (child, keyword, key) =>
      copy(child, base, pointer + pointerStep(keyword) + pointerStep(key)),
    );
    if (id) delete holder.$id;
    if (isString(part.$anchor)) delete holder.$anchor;
    if (isString(part.$ref)) references.push({ holder, ...absolute(part.$ref, base) });
    return holder;
  }

  const bundled = copy(withDefinitions(schema, others), ROOT_ADDRESS, '#');
  let isChanged = false;
  for (const { holder, address, fragment } of references) {
    const [anchor, path] = fragment.startsWith('/') ? ['', fragment] : [fragment, ''];
    const start = pointers.get(`${address}#${anchor}`);
    // Ajv also knows the meta-schemas. A reference to one stays as it is.
    if (start === undefined || holder.$ref === start + path) continue;
    holder.$ref = start + path;
    isChanged = true;
  }
  return isChanged ? bundled : schema;
}
