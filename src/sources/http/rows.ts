// Groups fields into rows: `items[][sku]=A&items[][qty]=2` is one item with two keys.

import { APPEND, type Field, type Row, type Step } from './field-names.js';

/** The position of a `[]` that has keys after it, or -1. */
export function rowPosition(steps: readonly Step[]): number {
  const position = steps.indexOf(APPEND);
  return position < steps.length - 1 ? position : -1;
}

/** Serializes steps so that a parent's text is a prefix of its child's. */
function pathText(steps: readonly Step[]): string {
  return steps.map((step) => (step === APPEND ? '[]' : `[${JSON.stringify(step)}]`)).join('');
}

type Columns = Map<string, Field>;

/** A key that repeats starts the next row. */
function intoRows(fields: readonly Field[]): Columns[] {
  let row: Columns = new Map();
  const rows = [row];
  for (const field of fields) {
    const column = pathText(field.steps);
    if (row.has(column)) {
      row = new Map();
      rows.push(row);
    }
    row.set(column, field);
  }
  return rows;
}

/** Whether all rows have the same keys, and no key is both a value and the parent of another. */
function isTable(rows: readonly Columns[]): boolean {
  const columns = [...(rows[0]?.keys() ?? [])];
  const isEven = rows.every(
    (row) => row.size === columns.length && columns.every((column) => row.has(column)),
  );
  const paths = columns.map((column) => column.replace(/\[\]$/, '')).sort();
  return isEven && !paths.some((path, at) => paths[at + 1]?.startsWith(path));
}

/** Groups fields like `items[][sku]` by the list that they belong to. */
function byList(fields: readonly Field[]): Iterable<Field[]> {
  const lists = new Map<string, Field[]>();
  for (const field of fields) {
    const position = rowPosition(field.steps);
    if (position < 0) continue;
    const path = pathText(field.steps.slice(0, position));
    const list = lists.get(path) ?? [];
    list.push(field);
    lists.set(path, list);
  }
  return lists.values();
}

/**
 * Replaces `[]` with a shared `Row` in the fields of each row. A list whose rows have different
 * keys is left alone, since it is unclear where each row ends.
 */
export function withRows(fields: readonly Field[]): readonly Field[] {
  if (fields.every(({ steps }) => rowPosition(steps) < 0)) return fields;
  const joined = new Map<Field, Field>();
  for (const list of byList(fields)) {
    const rows = intoRows(list);
    if (!isTable(rows)) continue;
    for (const columns of rows) {
      const row: Row = {};
      for (const field of columns.values()) {
        const steps = [...field.steps];
        steps[rowPosition(steps)] = row;
        joined.set(field, { ...field, steps });
      }
    }
  }
  return fields.map((field) => joined.get(field) ?? field);
}
