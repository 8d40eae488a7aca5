export const DAY = 86_400_000;

/**
 * A date and time as it was written, by the letters of the Unicode tokens: year, Month, day, Hour,
 * minute, second, fraction of a Second and offset X. What is left out takes its lowest value.
 */
export type Written = Partial<
  Record<'y' | 'M' | 'd' | 'H' | 'm' | 's' | 'S' | 'X', string | number | undefined>
>;

/** Milliseconds since 1970 as if the parts were UTC, or `NaN` for a day or time that does not exist. */
export const wallTime = ({
  y = 1970,
  M = 1,
  d = 1,
  H = 0,
  m = 0,
  s = 0,
  S = 0,
}: Written): number => {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(+y, +M - 1, +d);
  return date.getUTCMonth() === +M - 1 && +H < 24 && +m < 60 && +s < 60
    ? date.setUTCHours(+H, +m, +s, +`${S}00`.slice(0, 3))
    : NaN;
};

/** The milliseconds in the offset that ends a text, such as `+02`, `-0530` or `+00:53:28`. */
export const offsetTime = (text: string): number => {
  const [, sign, H, m, s] = /([+-])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return wallTime({ H, m, s }) * (sign === '-' ? -1 : 1);
};
