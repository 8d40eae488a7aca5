/** The part of the Standard Schema v1 interface that is used here, so that no package is needed. */
export interface StandardSchema<Output = unknown, Input = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Standard JSON Schema v1, which stands beside `validate`. */
export interface StandardJsonSchema {
  readonly jsonSchema: Readonly<
    Record<'input' | 'output', (options: { readonly target: string }) => Record<string, unknown>>
  >;
}
