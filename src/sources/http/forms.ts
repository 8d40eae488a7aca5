import { calledAs } from '../../errors/throw.js';
import type { Extractor } from '../../extractor.js';
import { throwInvalid } from '../../utils/mistake.js';
import { kindOf, type Fields } from '../../utils/type-checks.js';
import { canonicalEncoding, encodingFromOption } from '../decode.js';
import { isWithinText } from '../nested-text.js';
import { reject, type SourceOverrides } from '../source.js';
import { stepsOf } from './field-names.js';
import type { JsonBlobs } from './json-blobs.js';
import { startsAsJson, throwJsonAsForm } from './mislabelled-json.js';
import { nest } from './nest.js';
import type { FormOptions, QueryOptions } from './options.js';
import { decodePairs, type Pair } from './percent-encoding.js';
import { isPreParsed, parsedFields } from './pre-parsed.js';
import { isEmptyUpload } from './uploads.js';

function readPairs(
  pairs: Iterable<Pair>,
  options: FormOptions | undefined,
  overrides?: SourceOverrides,
  blobs?: JsonBlobs,
): Extractor {
  const dots = options?.dots;
  const fields = [...pairs].map(([name, value]) => ({
    name,
    steps: stepsOf(name, dots),
    value,
  }));
  return nest(fields, options, overrides, blobs);
}

function readParsed(
  parsed: Fields,
  options: FormOptions | undefined,
  overrides?: SourceOverrides,
): Extractor {
  return nest(parsedFields(parsed, options?.dots), options, overrides);
}

function queryOverrides(query: string | URLSearchParams): SourceOverrides {
  return { wasParsedFrom: (text) => isWithinText(String(query), text) };
}

export function readEncoded(
  query: string,
  options: QueryOptions | undefined,
  overrides?: SourceOverrides,
  charset?: string,
): Extractor {
  const fallback = encodingFromOption(options?.encoding) ?? (charset && canonicalEncoding(charset));
  const pairs = decodePairs(query, fallback);
  if (pairs) return readPairs(pairs, options, Object.assign(queryOverrides(query), overrides));
  const other = fallback && !fallback.startsWith('utf-') ? ` or ${fallback.toUpperCase()}` : '';
  const message = `a percent-encoded value is not valid UTF-8${other}: see the encoding option`;
  return reject('syntax', message, options, overrides);
}

export function readForm(
  form: FormData,
  options: FormOptions | undefined,
  overrides?: SourceOverrides,
  blobs?: JsonBlobs,
): Extractor {
  const pairs = [...form].map(([name, value]): Pair => {
    // Browsers send an empty file input as a nameless file. Treat it as an empty text field.
    const isBlank = !name.endsWith('[]') && isEmptyUpload(value) && !(value as File).name;
    return [name, isBlank ? '' : value];
  });
  if (startsAsJson(pairs[0]?.[0] ?? '')) throwJsonAsForm(options, overrides);
  return readPairs(pairs, options, overrides, blobs);
}

export function readParsedForm(
  parsed: Fields,
  options: FormOptions | undefined,
  overrides?: SourceOverrides,
): Extractor {
  if (startsAsJson(Object.keys(parsed)[0] ?? '')) throwJsonAsForm(options, overrides);
  return readParsed(parsed, options, overrides);
}

/** A path, a scheme, or a `?` and a name before any `=` or `&`, as in `search?page=2`. */
const URL_START = /^(?:\/|[a-z][a-z\d+.-]*:\/\/|[^=&?#]*\?[^=&?#])/i;

function queryOf(text: string): string {
  if (!URL_START.test(text)) return text;
  return /^[^?#]*(\?[^#]*)/.exec(text)?.[1] ?? '';
}

/** Detects a router's location object, so that it is not read as a query with a `search` field. */
function isLocation({ pathname, search, hash }: Fields): boolean {
  const hasPath =
    typeof pathname === 'string' && pathname.startsWith('/') && typeof hash === 'string';
  return hasPath && typeof search === 'string' && (search === '' || search.startsWith('?'));
}

function describeInput(value: unknown): string {
  return kindOf(value) === 'Promise' ? 'Promise: await it' : kindOf(value);
}

function readQuery(query: unknown, options: QueryOptions | undefined): Extractor {
  if (typeof query === 'string') return readEncoded(queryOf(query), options);
  if (kindOf(query) === 'URLSearchParams') {
    const parameters = query as URLSearchParams;
    return readPairs(parameters, options, queryOverrides(parameters));
  }
  if (isPreParsed(query) && !isLocation(query)) return readParsed(query, options);
  const search: unknown = (query as Partial<URL> | undefined)?.search;
  if (typeof search === 'string') return readEncoded(search, options);
  return throwInvalid(
    `query: expected a string, URL, URLSearchParams or plain object, got ${describeInput(query)}`,
  );
}

/**
 * Reads a query: a string, a `URL`, `URLSearchParams`, or the object that a framework has parsed.
 * It coerces, `a[b]=1` nests, and one value or none can be read as a list.
 * A string that starts with `/` or `scheme://` is a URL, and so is `search?page=2`.
 * `null` and `undefined` are an empty query.
 *
 * @example
 * fromQuery(request.url).read({ page: 'intOrNull', tag: ['string'] });
 */
export function fromQuery(query: unknown, options?: QueryOptions): Extractor {
  return calledAs(fromQuery, () => readQuery(query ?? '', options));
}

/**
 * Reads `FormData`, or the object that a framework has parsed, like a query. Uploads stay `File`s;
 * a file input that was left empty is nullish.
 */
export function fromForm(form: unknown, options?: FormOptions): Extractor {
  if (typeof (form as Partial<FormData> | undefined)?.getAll === 'function') {
    return calledAs(fromForm, () => readForm(form as FormData, options));
  }
  if (isPreParsed(form)) return calledAs(fromForm, () => readParsedForm(form, options));
  return throwInvalid(`form: expected FormData or a plain object, got ${describeInput(form)}`);
}
