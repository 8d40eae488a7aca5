import { NODE } from '../../core/field-keys.js';
import type { CoerceOptions } from '../../core/options.js';
import type { Marks } from '../../core/types.js';
import { NO_RULES, type Form } from '../../guards/check.js';
import { describedDateGuard, type DateArguments } from '../../guards/dates/guard.js';
import { enumGuard, type EnumValues } from '../../guards/enum.js';
import type { Guard } from '../../guards/guard.js';
import {
  ARRAY,
  customGuard,
  instanceGuard,
  OBJECT,
  type Class,
  type Test,
} from '../../guards/objects.js';
import { BIGINT, BOOL, INT, NUMBER, STRING } from '../../guards/scalars.js';
import { throwInvalid } from '../../utils/mistake.js';
import { once } from '../../utils/once.js';
import type { Key } from '../../utils/path.js';
import { isBool } from '../../utils/type-checks.js';
import { childrenOf } from '../children.js';
import { matchOf, type MatchOptions } from '../match.js';
import { mistake } from '../mistakes.js';
import { refuseEarlyMistake, type ChainNode, type Rules, type Step } from '../node.js';
import { hideSecretsWith } from '../read-methods.js';
import { hideSecretsOfSpec } from '../secrets.js';
import type { FieldMap, Reader, Spec } from '../types.js';
import { chainSpec, copyDefault } from './read.js';

function stepsOf(chain: unknown): readonly Step[] {
  if (chain instanceof OpenChain) return chain.steps;
  return throwInvalid('spec: call a method of the on its chain, as in the.bool()');
}

function addStep(chain: OpenChain, step: Step): OpenChain {
  return new OpenChain([...stepsOf(chain), step]);
}

/** `the.or(1).coerce().int()` becomes `step(or, step(coerce, guard(int)))`. */
function endWith(chain: OpenChain, end: ChainNode): Reader {
  const steps = stepsOf(chain);
  if (end.kind !== 'lazy') for (const { spec } of childrenOf(end)) refuseEarlyMistake(spec);
  return steps.reduceRight(
    (inner, step) => chainSpec({ kind: 'step', step, inner }),
    chainSpec(end),
  );
}

function endWithGuard(chain: OpenChain, guard: Guard, rules: Rules, form: Form): Reader {
  return endWith(chain, { kind: 'guard', guard, form, rules });
}

/** A chain that has no end yet. `index.ts` has the types and comments that users see. */
export class OpenChain {
  constructor(readonly steps: readonly Step[]) {
    const node = mistake('spec', 'a chain needs an end, such as int() or read(spec)');
    Object.freeze(Object.assign(this, { [NODE]: { node } }));
  }

  or(fallback: unknown): OpenChain {
    return addStep(this, { kind: 'or', value: copyDefault(fallback) });
  }

  coerce(options: boolean | CoerceOptions = true): OpenChain {
    return addStep(this, { kind: 'coerce', options: isBool(options) ? options : { ...options } });
  }

  secret(): OpenChain {
    hideSecretsWith(hideSecretsOfSpec);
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

  trim(): OpenChain {
    return addStep(this, { kind: 'text', name: 'trim', change: (text) => text.trim() });
  }

  lowerCase(): OpenChain {
    return addStep(this, { kind: 'text', name: 'lowerCase', change: (text) => text.toLowerCase() });
  }

  upperCase(): OpenChain {
    return addStep(this, { kind: 'text', name: 'upperCase', change: (text) => text.toUpperCase() });
  }

  transform(fn: (value: unknown) => unknown): OpenChain {
    return addStep(this, { kind: 'transform', fn });
  }

  bool(): Reader {
    return endWithGuard(this, BOOL, NO_RULES, 'plain');
  }

  boolOrNull(): Reader {
    return endWithGuard(this, BOOL, NO_RULES, 'orNull');
  }

  int(...rules: Rules): Reader {
    return endWithGuard(this, INT, rules, 'plain');
  }

  intOrNull(...rules: Rules): Reader {
    return endWithGuard(this, INT, rules, 'orNull');
  }

  number(...rules: Rules): Reader {
    return endWithGuard(this, NUMBER, rules, 'plain');
  }

  numberOrNull(...rules: Rules): Reader {
    return endWithGuard(this, NUMBER, rules, 'orNull');
  }

  bigint(...rules: Rules): Reader {
    return endWithGuard(this, BIGINT, rules, 'plain');
  }

  bigintOrNull(...rules: Rules): Reader {
    return endWithGuard(this, BIGINT, rules, 'orNull');
  }

  string(...rules: Rules): Reader {
    return endWithGuard(this, STRING, rules, 'plain');
  }

  stringOrNull(...rules: Rules): Reader {
    return endWithGuard(this, STRING, rules, 'orNull');
  }

  array(...rules: Rules): Reader {
    return endWithGuard(this, ARRAY, rules, 'plain');
  }

  arrayOrNull(...rules: Rules): Reader {
    return endWithGuard(this, ARRAY, rules, 'orNull');
  }

  object(): Reader {
    return endWithGuard(this, OBJECT, NO_RULES, 'plain');
  }

  objectOrNull(): Reader {
    return endWithGuard(this, OBJECT, NO_RULES, 'orNull');
  }

  date(...optionsAndRules: DateArguments): Reader {
    return endWithGuard(this, ...describedDateGuard(optionsAndRules), 'plain');
  }

  dateOrNull(...optionsAndRules: DateArguments): Reader {
    return endWithGuard(this, ...describedDateGuard(optionsAndRules), 'orNull');
  }

  enum(values: EnumValues): Reader {
    return endWithGuard(this, enumGuard(copyDefault(values) as EnumValues), NO_RULES, 'plain');
  }

  enumOrNull(values: EnumValues): Reader {
    return endWithGuard(this, enumGuard(copyDefault(values) as EnumValues), NO_RULES, 'orNull');
  }

  instanceOf(type: Class): Reader {
    return endWithGuard(this, instanceGuard(type), NO_RULES, 'plain');
  }

  instanceOfOrNull(type: Class): Reader {
    return endWithGuard(this, instanceGuard(type), NO_RULES, 'orNull');
  }

  custom(test: Test<unknown>, expected?: string): Reader {
    return endWithGuard(this, customGuard(test, expected), NO_RULES, 'plain');
  }

  customOrNull(test: Test<unknown>, expected?: string): Reader {
    return endWithGuard(this, customGuard(test, expected), NO_RULES, 'orNull');
  }

  value(): Reader {
    return endWith(this, { kind: 'value' });
  }

  read(spec: Spec): Reader {
    return endWith(this, { kind: 'read', inner: spec, orNull: false });
  }

  readOrNull(spec: Spec): Reader {
    return endWith(this, { kind: 'read', inner: spec, orNull: true });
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
    return endWith(this, { kind: 'tuple', items: specs });
  }

  oneOf(...specs: Spec[]): Reader {
    return endWith(this, { kind: 'oneOf', alternatives: specs });
  }

  match(key: Key, cases: FieldMap, options?: MatchOptions): Reader {
    return endWith(this, matchOf(key, { ...cases }, options));
  }

  convert(spec: Spec, convert: (value: never) => unknown): Reader {
    return endWith(this, { kind: 'convert', inner: spec, convert });
  }

  lazy(getSpec: () => Spec): Reader {
    const get = once(() => {
      const spec = getSpec();
      refuseEarlyMistake(spec);
      return spec;
    });
    return endWith(this, { kind: 'lazy', get });
  }
}
