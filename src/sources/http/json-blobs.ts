// `form.append('meta', new Blob([json], { type: 'application/json' }))` sends JSON as a file named
// `blob`. A read that wants an object or a list gets that JSON, and not the File's own properties.

import { withSource, withValue } from '../../core/cursor.js';
import type { Answer, Cursor, Want } from '../../core/types.js';
import { answerWith } from '../../core/wants.js';
import { ExtractorError } from '../../errors/error.js';
import { throwProblem } from '../../errors/throw.js';
import { traitsOf } from '../../specs/traits.js';
import { once } from '../../utils/once.js';
import { jsonFormat } from '../json/format.js';
import type { SourceOverrides } from '../source.js';
import { readText } from '../text.js';
import { bodyKindOf, charsetOf, trustedCharset } from './content-type.js';
import type { BodyOptions } from './options.js';
import { isUpload } from './uploads.js';

/** For each JSON Blob, a function that gives its data, or `undefined` if the JSON is invalid. */
export type JsonBlobs = ReadonlyMap<unknown, () => unknown>;

function isJsonBlob(value: unknown): value is File {
  return isUpload(value) && value.name === 'blob' && bodyKindOf(value.type) === 'json';
}

function parse(bytes: Uint8Array, contentType: string, options: BodyOptions): unknown {
  const charset = trustedCharset(charsetOf(contentType), bytes);
  const format = { ...jsonFormat(options), isBody: true, declaredEncoding: () => charset };
  try {
    return readText(bytes, format, options).value();
  } catch (thrown) {
    if (thrown instanceof ExtractorError) return undefined;
    throw thrown;
  }
}

export async function loadJsonBlobs(form: FormData, options: BodyOptions): Promise<JsonBlobs> {
  const blobs = new Map<unknown, () => unknown>();
  for (const blob of [...form.values()].filter(isJsonBlob)) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    blobs.set(
      blob,
      once(() => parse(bytes, blob.type, options)),
    );
  }
  return blobs;
}

/** Whether a read asks for an object or a list, other than a list of files. */
function wantsContent(want: Want): boolean {
  if (want.need === 'value') return want.guardName === 'object' || want.guardName === 'array';
  if (want.need !== 'children') return want.need === 'child' || want.need === 'fields';
  return want.shape !== 'array' || !want.item || traitsOf(want.item).expected !== 'instanceOf';
}

/** Adds JSON Blobs to the overrides of a form. Without `blobs`, their content is out of reach. */
export function withJsonBlobs(
  base: SourceOverrides,
  blobs: JsonBlobs | undefined,
): SourceOverrides {
  const openBase = (cursor: Cursor, want: Want): Answer =>
    base.open?.(cursor, want) ?? answerWith(cursor, cursor.value);
  const hint = blobs
    ? 'the part cannot be read as JSON'
    : 'fromForm cannot wait for the JSON in a Blob: use fromBody';
  return {
    ...base,
    open(cursor, want) {
      if (!isJsonBlob(cursor.value) || !wantsContent(want)) return openBase(cursor, want);
      const data = blobs?.get(cursor.value)?.();
      const wantsList =
        want.need === 'child' ? typeof want.key === 'number' : want.shape === 'array';
      // Like any single value, it is a list of one.
      if (wantsList && !Array.isArray(data)) return openBase(cursor, want);
      if (data !== undefined) {
        // A form's hints, such as "given twice" for a list, do not fit JSON.
        return openBase(withSource(withValue(cursor, data), { hint: undefined }), want);
      }
      // Iteration would take `undefined` for an empty list.
      if (want.shape === 'array or object') {
        const message = `expected array or object, got File (${hint})`;
        throwProblem({ cursor, code: 'type', message });
      }
      return answerWith(cursor, data);
    },
    checkAmbiguity: (value, wanted, cursor) =>
      value === undefined && isJsonBlob(cursor.value)
        ? hint
        : base.checkAmbiguity?.(value, wanted, cursor),
  };
}
