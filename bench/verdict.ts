/** Prints a figure beside its target. A miss makes the benchmark exit non-zero. */
export function judge(
  what: string,
  figure: number,
  relation: '<=' | '>=' | '<',
  target: number,
): void {
  const met = { '<=': figure <= target, '>=': figure >= target, '<': figure < target }[relation];
  const short = (value: number): number => Number(value.toPrecision(4));
  console.log(
    `${met ? 'met   ' : 'MISSED'}  ${what}: ${short(figure)} (target ${relation} ${short(target)})`,
  );
  if (!met) process.exitCode = 1;
}
