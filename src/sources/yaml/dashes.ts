/**
 * Makes a function from the index of an item, in rising order, to the offset of its dash. Parser
 * events give an empty item no place, but the dashes of a block list all stand in one column, and
 * whatever is inside an item is indented further.
 */
export function dashFinder(text: string, firstDash: number): (index: number) => number {
  const column = firstDash - text.lastIndexOf('\n', firstDash) - 1;
  const nextDash = new RegExp(`\\n {${column}}-(?![^ \\t\\n])`, 'g');
  nextDash.lastIndex = firstDash;
  let dash = firstDash;
  let reached = 0;
  return (index) => {
    for (; reached < index && nextDash.test(text); reached++) dash = nextDash.lastIndex - 1;
    return dash;
  };
}
