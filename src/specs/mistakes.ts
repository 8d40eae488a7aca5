import { kindOf } from '../base/kind.js';
import { throwInvalid } from '../base/mistake.js';
import { formatPath, type Path } from '../base/path.js';
import { nearest } from '../failures/near-miss.js';

/** What other libraries call our guards. */
const OTHER_NAMES = new Map([
  ['boolean', 'bool'],
  ['integer', 'int'],
  ['str', 'string'],
  ['text', 'string'],
  ['double', 'number'],
  ['datetime', 'date'],
]);

/** `Invalid what[ at path][: advice]` */
export function throwBadSpec(what: string, path: Path, advice?: string): never {
  const place = path.length > 0 ? ` at ${formatPath(path)}` : '';
  return throwInvalid(what + place + (advice ? `: ${advice}` : ''));
}

function guardMeantByName(name: string, names: readonly string[]): string | undefined {
  const [, base = '', suffix] = /^([a-z]+?)(OrNull|\?)?$/i.exec(name) ?? [];
  const meant = (OTHER_NAMES.get(base.toLowerCase()) ?? base) + (suffix ? 'OrNull' : '');
  return names.includes(meant) ? meant : nearest(name, names);
}

/** Throws for text that is not among the names of guards. */
export function throwBadName(path: Path, name: string, names: readonly string[]): never {
  const meant = guardMeantByName(name, names);
  return throwBadSpec(`guard name ${name}`, path, meant && `use '${meant}'`);
}

/** Throws for a rule that stands where a spec should, and so looks like a field map. */
export function throwRuleAsSpec(path: Path): never {
  return throwBadSpec('spec', path, 'a rule goes to a guard, as in (e) => e.string(rule)');
}

export function throwFieldAlone(path: Path): never {
  return throwBadSpec('spec', path, 'field() must be a value of a field map; elsewhere, use at()');
}

/** Throws for a value that is no kind of spec. */
export function throwNoSpec(path: Path, spec: unknown): never {
  if (!Array.isArray(spec)) return throwBadSpec(`spec ${kindOf(spec)}`, path);
  return throwBadSpec(
    'spec array',
    path,
    "a list takes one spec, as in ['string']; for a choice or a tuple, write " +
      '(e) => e.enum([…]), e.oneOf(…) or e.tuple(…)',
  );
}
