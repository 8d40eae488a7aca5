import { accessPath } from '../core/access-path.js';
import type { Cursor } from '../core/types.js';
import { pathLabel } from '../errors/issue-line.js';
import { describeValue } from '../errors/to-issue.js';
import { mapChildren } from '../navigation/children.js';
import { throwInvalid } from '../utils/mistake.js';
import { classNameOf, isBool, isInt, isNumber, isObject, isString } from '../utils/type-checks.js';

/** The types that some samples have at one path. */
export class Outline {
  /** How many values were added. */
  count = 0;
  hasNull = false;
  readonly scalars = new Set<'bigint' | 'bool' | 'int' | 'number' | 'string'>();
  /** The items of all lists at this path, merged. */
  items: Outline | undefined;
  objects = 0;
  readonly fields = new Map<string, Outline>();

  add(cursor: Cursor): void {
    const { value } = cursor;
    this.count++;
    if (value === null) this.hasNull = true;
    else if (isString(value)) this.scalars.add('string');
    else if (isBool(value)) this.scalars.add('bool');
    else if (isNumber(value)) this.scalars.add(isInt(value) ? 'int' : 'number');
    else if (typeof value === 'bigint') this.scalars.add('bigint');
    else if (Array.isArray(value)) this.#addList(cursor, value);
    else if (isObject(value) && !classNameOf(value)) this.#addObject(cursor, value);
    else {
      const place = pathLabel(accessPath(cursor)) || 'the root';
      throwInvalid(
        `sample: ${place} is ${describeValue(value, undefined)}, which JSON does not have`,
      );
    }
  }

  #addList(cursor: Cursor, list: readonly unknown[]): void {
    const items = (this.items ??= new Outline());
    mapChildren(cursor, list, (item) => {
      items.add(item);
    });
  }

  #addObject(cursor: Cursor, object: object): void {
    this.objects++;
    mapChildren(cursor, object, (child) => {
      if (child.value === undefined) return;
      const outline = this.fields.get(String(child.key)) ?? new Outline();
      this.fields.set(String(child.key), outline);
      outline.add(child);
    });
  }
}
