import { listOf, type Fields } from '../../utils/type-checks.js';

/** The keywords besides `type` and `enum` that can refuse `null`. */
const MAY_REFUSE_NULL = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'const'];

export function isNullable(schema: Fields): boolean {
  return schema.nullable === true || schema['x-nullable'] === true;
}

/** A JSON Schema that takes `null`, and all that `schema` takes. */
export function allowNull(schema: Fields): Fields {
  // Unlike `anyOf`, this adds no "expected null" to the issues of a wrong value.
  if (MAY_REFUSE_NULL.some((keyword) => keyword in schema)) {
    return { if: { type: 'null' }, else: schema };
  }
  const { type, enum: members } = schema;
  return {
    ...schema,
    ...(type !== undefined && { type: [...new Set([type, 'null'].flat())] }),
    ...(Array.isArray(members) && { enum: [...new Set([...listOf(members), null])] }),
  };
}
