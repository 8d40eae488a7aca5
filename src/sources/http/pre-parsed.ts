// Queries and forms that a framework has already parsed: nested as by qs, `{ a: { b: '1' } }`, or
// flat, `{ 'a[b]': '1' }`.

import { isObject, type Fields } from '../../utils/type-checks.js';
import { stepsOf, type Field } from './field-names.js';
import { rowPosition } from './rows.js';

/** Whether it is a plain object, from any realm. Fastify's inherit from an empty prototype. */
export function isPreParsed(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Converts a pre-parsed object to fields. Values that are already nested stay as they are. */
export function parsedFields(parsed: Fields, dots: boolean | undefined): Field[] {
  const fields: Field[] = [];
  // A flat parser groups by column, as in `{ 'items[][sku]': ['A', 'B'] }`. Regroup by row.
  const rows: Field[][] = [];
  for (const [name, value] of Object.entries(parsed)) {
    if (value === undefined) continue;
    const steps = stepsOf(name, dots);
    const items: readonly unknown[] = Array.isArray(value) ? value : [value];
    if (rowPosition(steps) >= 0) {
      items.forEach((item, at) => (rows[at] ??= []).push({ name, steps, value: item }));
    } else if (name.endsWith('[]') && steps.length > 1 && items.length > 0) {
      items.forEach((item) => fields.push({ name, steps, value: item }));
    } else {
      fields.push({ name, steps, value });
    }
  }
  return fields.concat(rows.flat());
}
