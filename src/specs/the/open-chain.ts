import { PLAN } from '../../core/field-keys.js';
import type { CoerceOptions } from '../../core/options.js';
import type { Marks } from '../../core/types.js';
import { NO_RULES } from '../../guards/check.js';
import { dateGuard, type DateArguments } from '../../guards/dates/guard.js';
import { enumGuard, type EnumValues } from '../../guards/enum.js';
import type { Guard } from '../../guards/guard.js';
import { ARRAY, OBJECT } from '../../guards/objects.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../../guards/scalars.js';
import { throwInvalid } from '../../utils/mistake.js';
import type { Key } from '../../utils/path.js';
import { isBool } from '../../utils/type-checks.js';
import { matchOf, type MatchOptions } from '../match.js';
import { mistake } from '../mistakes.js';
import { refuseEarlyMistake, type End, type Rules, type Step } from '../node.js';
import type { FieldMap, Reader, Spec } from '../types.js';
import { copyDefault } from './defaults.js';
import { chainSpec, mapSpecs } from './read.js';

function stepsOf(chain: unknown): readonly Step[] {
  if (chain instanceof OpenChain) return chain.steps;
  return throwInvalid('spec: call a method of the on its chain, as in the.bool()');
}

function addStep(chain: OpenChain, step: Step): OpenChain {
  return new OpenChain([...stepsOf(chain), step]);
}

function endWith(chain: OpenChain, end: End): Reader {
  const steps = stepsOf(chain);
  const checked = mapSpecs(end, (spec) => {
    refuseEarlyMistake(spec);
    return spec;
  });
  return chainSpec(steps, checked);
}

function endWithGuard(chain: OpenChain, guard: Guard, rules: Rules, orNull: boolean): Reader {
  return endWith(chain, { kind: 'guard', guard, rules, orNull });
}

/** A chain that has no end yet. `the.ts` has the types and comments that users see. */
export class OpenChain {
  constructor(readonly steps: readonly Step[]) {
    const plan = mistake('spec', 'a chain needs an end, such as int() or read(spec)');
    Object.freeze(Object.assign(this, { [PLAN]: plan }));
  }

  or(fallback: unknown): OpenChain {
    return addStep(this, { kind: 'or', value: copyDefault(fallback) });
  }

  coerce(options: boolean | CoerceOptions = true): OpenChain {
    return addStep(this, { kind: 'coerce', options: isBool(options) ? options : { ...options } });
  }

  secret(): OpenChain {
    return addStep(this, { kind: 'secret' });
  }

  withMessage(message: NonNullable<Marks['message']>): OpenChain {
    return addStep(this, { kind: 'withMessage', message });
  }

  exact(): OpenChain {
    return addStep(this, { kind: 'exact' });
  }

  split(separator: string | RegExp = ','): OpenChain {
    return addStep(this, { kind: 'split', separator });
  }

  json(): OpenChain {
    return addStep(this, { kind: 'json' });
  }

  bool(): Reader {
    return endWithGuard(this, BOOL, NO_RULES, false);
  }

  boolOrNull(): Reader {
    return endWithGuard(this, BOOL, NO_RULES, true);
  }

  int(...rules: Rules): Reader {
    return endWithGuard(this, INT, rules, false);
  }

  intOrNull(...rules: Rules): Reader {
    return endWithGuard(this, INT, rules, true);
  }

  number(...rules: Rules): Reader {
    return endWithGuard(this, NUMBER, rules, false);
  }

  numberOrNull(...rules: Rules): Reader {
    return endWithGuard(this, NUMBER, rules, true);
  }

  bigint(...rules: Rules): Reader {
    return endWithGuard(this, BIGINT, rules, false);
  }

  bigintOrNull(...rules: Rules): Reader {
    return endWithGuard(this, BIGINT, rules, true);
  }

  string(...rules: Rules): Reader {
    return endWithGuard(this, STRING, rules, false);
  }

  stringOrNull(...rules: Rules): Reader {
    return endWithGuard(this, STRING, rules, true);
  }

  array(...rules: Rules): Reader {
    return endWithGuard(this, ARRAY, rules, false);
  }

  arrayOrNull(...rules: Rules): Reader {
    return endWithGuard(this, ARRAY, rules, true);
  }

  object(): Reader {
    return endWithGuard(this, OBJECT, NO_RULES, false);
  }

  objectOrNull(): Reader {
    return endWithGuard(this, OBJECT, NO_RULES, true);
  }

  date(...optionsAndRules: DateArguments): Reader {
    return endWithGuard(this, ...dateGuard(optionsAndRules), false);
  }

  dateOrNull(...optionsAndRules: DateArguments): Reader {
    return endWithGuard(this, ...dateGuard(optionsAndRules), true);
  }

  enum(values: EnumValues): Reader {
    return endWithGuard(this, enumGuard(copyDefault(values) as EnumValues), NO_RULES, false);
  }

  enumOrNull(values: EnumValues): Reader {
    return endWithGuard(this, enumGuard(copyDefault(values) as EnumValues), NO_RULES, true);
  }

  read(spec: Spec): Reader {
    return endWith(this, { kind: 'read', spec, orNull: false });
  }

  readOrNull(spec: Spec): Reader {
    return endWith(this, { kind: 'read', spec, orNull: true });
  }

  list(item: Spec, ...rules: Rules): Reader {
    return endWith(this, { kind: 'list', item, rules, orNull: false });
  }

  listOrNull(item: Spec, ...rules: Rules): Reader {
    return endWith(this, { kind: 'list', item, rules, orNull: true });
  }

  record(item: Spec, key?: Spec): Reader {
    return endWith(this, { kind: 'record', item, key, orNull: false });
  }

  recordOrNull(item: Spec, key?: Spec): Reader {
    return endWith(this, { kind: 'record', item, key, orNull: true });
  }

  tuple(...specs: Spec[]): Reader {
    return endWith(this, { kind: 'tuple', specs });
  }

  oneOf(...specs: Spec[]): Reader {
    return endWith(this, { kind: 'oneOf', specs });
  }

  match(key: Key, cases: FieldMap, options?: MatchOptions): Reader {
    return endWith(this, matchOf(key, cases, options));
  }

  convert(spec: Spec, convert: (value: never) => unknown): Reader {
    return endWith(this, { kind: 'convert', spec, convert });
  }

  lazy(spec: () => Spec): Reader {
    return endWith(this, { kind: 'lazy', spec });
  }
}
