export { Extractor } from './extractor.js';
export { ExtractorError } from './errors/error.js';
export { formatError } from './errors/format.js';
export { formatPath } from './base/path.js';
export { toJsonSchema } from './describe/json-schema.js';
export { toStandardSchema } from './integrations/standard-schema.js';

export { the } from './chains/the.js';
export { described } from './specs/helpers/described.js';
export { field } from './specs/helpers/field.js';
export { nullable } from './specs/helpers/nullable.js';
export { optional, partial } from './specs/helpers/optional.js';
export { refine } from './specs/helpers/refine.js';

export { between, max, min, nonEmpty, positive, size } from './rules/bounds.js';
export { isoDate, isoDateTime } from './rules/dates.js';
export { multipleOf } from './rules/multiple-of.js';
export { email, ip } from './rules/network.js';
export { rule } from './rules/rule.js';
export { alphaDash, alphaNumeric, hexColor, numeric, regex, uuid } from './rules/text.js';
export { url } from './rules/url.js';

export type { Issue, IssueCode, IssueLocation } from './errors/issue.js';
export type { CoerceOptions, ExtractorOptions } from './options.js';
export type { Key, Path } from './base/path.js';
export type { Rule } from './guards/rule.js';
export type { ToJsonSchemaOptions } from './describe/json-schema.js';
export type { MatchOptions } from './specs/match.js';
export type { StandardSchema } from './specs/standard-types.js';
export type { FieldMap, GuardName, Infer, Reader, ReadResult, Spec } from './specs/types.js';
export type { DateOptions } from './guards/dates/guard.js';
