/** Options of `jsonSchema`. */
export interface JsonSchemaOptions {
  /** Other schemas, each with an `$id`, that `$ref` may point to. Nothing is ever fetched. */
  readonly schemas?: readonly object[] | undefined;
  /** Your own values for the `format` keyword. */
  readonly formats?: Readonly<Record<string, RegExp | ((text: string) => boolean)>> | undefined;
}
