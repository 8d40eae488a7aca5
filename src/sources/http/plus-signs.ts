/** A time and its offset, with the space that an unescaped `+` is decoded to. */
const OFFSET_WITHOUT_SIGN = /\d:\d\d(?:[.,]\d+)? {1,2}\d\d(?::?\d\d)?$/;

export function adviseOnPlusSign(value: unknown, guardName: string): string | undefined {
  return guardName === 'date' && typeof value === 'string' && OFFSET_WITHOUT_SIGN.test(value)
    ? 'a + in a query is a space: write + as %2B'
    : undefined;
}
