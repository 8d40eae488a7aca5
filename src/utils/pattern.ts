/** Published schemas hold patterns such as `\d\-\d`, which are valid only without the flag `u`. */
export function patternOf(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    return new RegExp(source);
  }
}
