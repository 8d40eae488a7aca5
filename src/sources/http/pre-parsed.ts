// The objects that frameworks make of a query or form: nested by qs, or flat with brackets in keys.

import { isObject, type Fields } from '../../utils/type-checks.js';
import { stepsOf, type Field } from './field-names.js';
import { rowPosition } from './rows.js';

/** Whether the value is an object of no class, from any realm. Fastify's has a bare prototype. */
export function isPreParsed(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The fields of such an object. A value that the parser has nested stays whole. */
export function parsedFields(parsed: Fields, dots: boolean | undefined): Field[] {
  const fields: Field[] = [];
  // A flat parser gathers `items[][sku]` by column, so the values are dealt back into rows.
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
