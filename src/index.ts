export { Extractor } from './extractor.js';
export { ExtractorError } from './errors/error.js';
export { formatError } from './errors/format-error.js';
export { formatPath } from './utils/path.js';
export { toJsonSchema } from './json-schema/write/index.js';
export { toSchema, toStandardSchema } from './to-standard-schema.js';

export { the } from './specs/the/index.js';
export { described } from './specs/helpers/described.js';
export { field } from './specs/helpers/field.js';
export { nullable } from './specs/helpers/nullable.js';
export { defaulted } from './specs/helpers/defaulted.js';
export { nullish, optional, partial } from './specs/helpers/optional.js';
export { omit, pick } from './specs/helpers/pick.js';
export { refine } from './specs/helpers/refine.js';

export { between, max, min, nonEmpty, positive, size } from './rules/bounds.js';
export { isoDate, isoDateTime } from './rules/dates.js';
export { multipleOf } from './rules/multiple-of.js';
export { email, ip } from './rules/network.js';
export { rule } from './rules/custom.js';
export { alphaDash, alphaNumeric, hexColor, numeric, regex, uuid } from './rules/text.js';
export { url } from './rules/url.js';

export type { Issue, IssueCode, IssueLocation } from './errors/issue.js';
export type { CoerceOptions, ExtractorOptions } from './core/options.js';
export type { Key, Path } from './utils/path.js';
export type { Rule } from './rules/rule.js';
export type { ToJsonSchemaOptions } from './json-schema/write/index.js';
export type { ToSchemaOptions } from './to-standard-schema.js';
export type { InferInput } from './specs/input/infer-input.js';
export type { Recipe, TypedReader } from './specs/input/recipe.js';
export type { MatchOptions } from './specs/match.js';
export type { StandardSchema } from './specs/standard-types.js';
export type { FieldMap, GuardName, Infer, Reader, ReadResult, Spec } from './specs/types.js';
export type { DateOptions } from './guards/dates/guard.js';
