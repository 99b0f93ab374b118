/** Holm's step-down correction of a family of p-values, in the order given. */
export function holm(ps: number[]): number[] {
  const adjusted = new Array<number>(ps.length);
  let floor = 0;
  for (const [place, at] of [...ps.keys()].sort((a, b) => ps[a] - ps[b]).entries()) {
    floor = Math.max(floor, Math.min(1, (ps.length - place) * ps[at]));
    adjusted[at] = floor;
  }
  return adjusted;
}
