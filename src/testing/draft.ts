import { rootCursor } from '../core/cursor.js';
import { Extractor } from '../extractor.js';
import { throwInvalid } from '../utils/mistake.js';
import { layOut, type Code, type Property } from './layout.js';
import { Outline } from './outline.js';

/** The code for one path, and a comment on what the samples do not show, such as `only ever null`. */
interface Draft {
  readonly code: Code;
  readonly comment?: string | undefined;
}

function named(name: string): Code {
  return { kind: 'name', name };
}

function call(callee: string, ...args: Code[]): Code {
  return { kind: 'call', callee, args };
}

function scalarsOf({ scalars }: Outline): Draft[] {
  // Both of the wider guards take an int, too.
  const isWidened = scalars.has('number') || scalars.has('bigint');
  const names = (['bool', 'int', 'number', 'bigint', 'string'] as const).filter(
    (name) => scalars.has(name) && !(name === 'int' && isWidened),
  );
  return names.map((name) => ({ code: named(name) }));
}

function listDraft(items: Outline): Draft {
  if (items.count === 0) return { code: named('array'), comment: 'only ever empty' };
  const { code, comment } = draftOf(items);
  return { code: { kind: 'list', item: code }, comment: comment && `items: ${comment}` };
}

function objectDraft({ fields, objects }: Outline): Draft {
  if (fields.size === 0) return { code: named('object'), comment: 'only ever empty' };
  const properties = [...fields]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, outline]): Property => {
      const { code, comment } = draftOf(outline);
      // A field map with a `validate` under this key would pass for a Standard Schema.
      const safe: Code =
        key === '~standard' ? { kind: 'reader', body: call('e.read', code) } : code;
      return { key, value: outline.count < objects ? call('optional', safe) : safe, comment };
    });
  return { code: { kind: 'object', properties } };
}

function draftOf(outline: Outline): Draft {
  const drafts = scalarsOf(outline);
  if (outline.items) drafts.push(listDraft(outline.items));
  if (outline.objects > 0) drafts.push(objectDraft(outline));
  const [first, ...others] = drafts.map(({ code }) => code);
  if (!first) {
    return {
      code: call('nullable', { kind: 'reader', body: call('e.value') }),
      comment: 'only ever null',
    };
  }
  const code: Code =
    others.length > 0 ? { kind: 'reader', body: call('e.oneOf', first, ...others) } : first;
  const comments = new Set(drafts.flatMap(({ comment }) => comment ?? []));
  return {
    code: outline.hasNull ? call('nullable', code) : code,
    comment: [...comments].join('; ') || undefined,
  };
}

/**
 * The source text of a spec that reads every JSON sample, to paste and trim, or to snapshot. It holds
 * keys and types, and no values. It needs `optional` and `nullable` in scope.
 *
 * @example
 * console.log(draftSpec({ id: 1, tags: ['a'] }, { id: 2 }));
 */
export function draftSpec(...samples: unknown[]): string {
  if (samples.length === 0) throwInvalid('call: draftSpec needs a sample');
  const outline = new Outline();
  for (const sample of samples) outline.add(rootCursor(Extractor.for(sample).value()));
  const { code, comment } = draftOf(outline);
  return (comment ? `/* ${comment} */ ` : '') + layOut(code);
}
