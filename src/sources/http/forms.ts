import { kindOf } from '../../base/kind.js';
import { throwInvalid } from '../../base/mistake.js';
import type { Source } from '../../cursor.js';
import type { Extractor } from '../../extractor.js';
import { calledAs } from '../../failures/raise.js';
import type { ExtractorOptions } from '../../options.js';
import { reject } from '../source.js';
import { nest } from './nest.js';

export function readEncoded(
  query: string,
  options: ExtractorOptions | undefined,
  about?: Partial<Source>,
): Extractor {
  try {
    // URLSearchParams would put replacement characters in the place of such bytes.
    decodeURIComponent(query.replace(/%(?![\da-f]{2})/gi, ''));
  } catch {
    reject('syntax', 'a percent-encoded value is not valid UTF-8', options, about);
  }
  return nest(new URLSearchParams(query), options, about);
}

function queryOf(text: string): string {
  if (!/^(?:\/|[a-z][a-z\d+.-]*:\/\/)/i.test(text)) return text;
  return /^[^?#]*(\?[^#]*)/.exec(text)?.[1] ?? '';
}

function readQuery(
  query: string | URL | URLSearchParams,
  options: ExtractorOptions | undefined,
): Extractor {
  if (typeof query === 'string') return readEncoded(queryOf(query), options);
  if (kindOf(query) === 'URLSearchParams') return nest(query as URLSearchParams, options);
  const search: unknown = (query as Partial<URL> | undefined)?.search;
  return typeof search === 'string'
    ? readEncoded(search, options)
    : throwInvalid(`query: expected a string, URL or URLSearchParams, got ${kindOf(query)}`);
}

export function readForm(
  form: FormData,
  options: ExtractorOptions | undefined,
  about?: Partial<Source>,
): Extractor {
  const pairs = [...form].map(([name, value]) => {
    const isUnchosen = typeof value !== 'string' && !value.name && !value.size;
    return [name, isUnchosen ? '' : value] as const;
  });
  return nest(pairs, options, about);
}

/**
 * Reads a query. It coerces, `a[b]=1` nests, and one value or none can be read as a list.
 * A string that starts with `/` or `scheme://` is a URL.
 *
 * @example
 * fromQuery(request.url).read({ page: 'intOrNull', tag: ['string'] });
 */
export function fromQuery(
  query: string | URL | URLSearchParams,
  options?: ExtractorOptions,
): Extractor {
  return calledAs(fromQuery, () => readQuery(query, options));
}

/** Reads form data like a query. Uploads stay `File`s; a file input that was left empty is blank. */
export function fromForm(form: FormData, options?: ExtractorOptions): Extractor {
  if (typeof (form as Partial<FormData> | undefined)?.getAll !== 'function') {
    throwInvalid(`form: expected FormData, got ${kindOf(form)}`);
  }
  return calledAs(fromForm, () => readForm(form, options));
}
