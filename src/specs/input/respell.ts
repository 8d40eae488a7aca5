// `respell` of `utils/key-styles.ts` and `wordsOf` of `utils/words.ts`, for the compiler. A test holds the two together.

import type { KeyStyle } from '../../utils/key-styles.js';

/**
 * The input key for a field's name. A leading `_`, `@` or `$` stays, as does a name that starts with `#`.
 *
 * @example
 * Respell<'_apiURL', 'snake_case'>; // '_api_url'
 */
export type Respell<Name extends string, Style extends KeyStyle> = string extends Name
  ? Name
  : Name extends `#${string}`
    ? Name
    : AfterSigns<Name, Style>;

type AfterSigns<
  Name extends string,
  Style extends KeyStyle,
> = Name extends `${infer Sign extends '_' | '@' | '$'}${infer Rest}`
  ? `${Sign}${AfterSigns<Rest, Style>}`
  : AfterXmlPrefix<Name, Style>;

/** A namespace or prefix stays too: `{urn:a}` or `dc:`. */
type AfterXmlPrefix<
  Name extends string,
  Style extends KeyStyle,
> = Name extends `{${infer Namespace}}${infer Rest}`
  ? `{${Namespace}}${Spell<Rest, Style>}`
  : Name extends `${infer Prefix}:${infer Rest}`
    ? IsXmlPrefix<Prefix> extends true
      ? `${Prefix}:${Spell<Rest, Style>}`
      : Spell<Name, Style>
    : Spell<Name, Style>;

/** `/^[a-zA-Z][\w.-]*$/` */
type IsXmlPrefix<Text> = Text extends `${Letter}${string}`
  ? CharactersOf<Text> extends Letter | Digit | '_' | '.' | '-'
    ? true
    : false
  : false;

/** `'a' | 'b'` for `'ab'`. */
type CharactersOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found;

type SmallLetter = CharactersOf<'abcdefghijklmnopqrstuvwxyz'>;
type Letter = SmallLetter | Uppercase<SmallLetter>;
type Digit = CharactersOf<'0123456789'>;

type Spell<Name, Style extends KeyStyle> = {
  snake_case: Join<Words<Name>, '_'>;
  'kebab-case': Join<Words<Name>, '-'>;
  CONSTANT_CASE: Uppercase<Join<Words<Name>, '_'>>;
  PascalCase: JoinCapitalized<Words<Name>>;
}[Style];

type Join<List, Separator extends string> = List extends [infer First extends string, ...infer Rest]
  ? `${First}${Rest extends [] ? '' : Separator}${Join<Rest, Separator>}`
  : '';

type JoinCapitalized<List> = List extends [infer First extends string, ...infer Rest]
  ? `${Capitalize<First>}${JoinCapitalized<Rest>}`
  : '';

/**
 * The words of a name, in lower case: `['api', 'url']` for `'apiURL'`. It takes one character at a time.
 * `Word` is the word so far, `Last` the character before, and `Done` has the finished words.
 */
type Words<
  Text,
  Word extends string = '',
  Last extends string = '',
  Done extends string[] = [],
> = Text extends `${infer Next}${infer Rest}`
  ? Next extends '_' | '-'
    ? Words<Rest, '', '', Finish<Done, Word>>
    : StartsWord<Last, Next, Rest> extends true
      ? Words<Rest, Next, Next, Finish<Done, Word>>
      : Words<Rest, `${Word}${Next}`, Next, Done>
  : Finish<Done, Word>;

type Finish<Done extends string[], Word extends string> = Word extends ''
  ? Done
  : [...Done, Lowercase<Word>];

/**
 * A capital starts a word after a small letter or digit, as `U` does in `apiURL`. After another capital it does
 * if a small letter follows, as `B` does in `HTMLBody`.
 */
type StartsWord<Last extends string, Next extends string, Rest> =
  KindOf<Next> extends 'capital'
    ? KindOf<Last> extends 'small' | 'digit'
      ? true
      : KindOf<Last> extends 'capital'
        ? ContinuesWord<Rest>
        : false
    : false;

/** A plural `s` does not count as a small letter, so `IPs` is one word. In `HTMLUser`, the `s` is no plural. */
type ContinuesWord<Rest> = Rest extends `s${infer AfterS}`
  ? StartsSmall<AfterS>
  : StartsSmall<Rest>;

type StartsSmall<Text> = Text extends `${infer First}${string}`
  ? KindOf<First> extends 'small'
    ? true
    : false
  : false;

/** A letter is small if upper case changes it, and a capital if lower case does. That holds for `é` too. */
type KindOf<Character extends string> = Character extends Digit
  ? 'digit'
  : Character extends Uppercase<Character>
    ? Character extends Lowercase<Character>
      ? 'other'
      : 'capital'
    : 'small';
