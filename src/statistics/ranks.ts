/** From 1 for the lowest. Equal values share the mean of their places. */
export function ranks(values: number[]): number[] {
  const order = [...values.keys()].sort((a, b) => Math.sign(values[a] - values[b]) || 0);
  const result = new Array<number>(values.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (let at = first; at < end; at++) result[order[at]] = (first + end + 1) / 2;
  }
  return result;
}
