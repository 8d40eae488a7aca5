import { quote } from '../utils/text.js';
import { isNumber, isString } from '../utils/type-checks.js';
import { REJECTED, type Guard } from './guard.js';
import { BOOL, NUMBER } from './scalars.js';

type Literal = string | number | bigint | boolean | null;
type TypeScriptEnum = Readonly<Record<string, string | number>>;

/** An array of literals, or a TypeScript `enum`. */
export type EnumValues = readonly Literal[] | TypeScriptEnum;

export type EnumMember<E> = E extends readonly (infer Member)[] ? Member : E[keyof E];

/** A numeric enum also maps each number back to its name, which is no member. */
function isReverseName(values: TypeScriptEnum, name: string | number): boolean {
  const number = values[name];
  return isNumber(number) && values[number] === name;
}

function membersOf(values: EnumValues): readonly unknown[] {
  if (Array.isArray(values)) return values;
  const object = values as TypeScriptEnum;
  return Object.values(object).filter((member) => !isReverseName(object, member));
}

function showMember(member: unknown): string {
  return isString(member) ? quote(member) : String(member);
}

export function enumGuard<E extends EnumValues>(values: E): Guard<EnumMember<E>> {
  const members = membersOf(values);
  const isMember = (value: unknown): value is EnumMember<E> => members.includes(value);
  let expected: string | undefined;
  return {
    name: 'enum',
    schema: { enum: members },
    shape: 'scalar',
    read(value, coerce) {
      if (isMember(value)) return value;
      if (!coerce) return REJECTED;
      const number = NUMBER.read(value, coerce);
      if (isMember(number)) return number;
      const bool = BOOL.read(value, coerce);
      return isMember(bool) ? bool : REJECTED;
    },
    expected: () => (expected ??= `one of ${members.map(showMember).join(', ')}`),
    members,
  };
}
