import type { Starvation, StarvedMark } from '../../store/run.ts';

const FIX =
  'give each worker no more slots (--concurrency) than it has free cores, or limit by --iterations';

/** Over several runs, or several groups of runs. */
export function totalStarvation(parts: (Starvation | StarvedMark)[]): Starvation {
  let [starved, shares] = [0, 0];
  for (const part of parts) {
    starved += Number(part.starved);
    shares += Number(part.starved) * (part.starvedCoreShare ?? 0);
  }
  return { starved, starvedCoreShare: starved > 0 ? shares / starved : null };
}

export const showShare = (share: number): string => `${Math.round(100 * share)}%`;

/** One line, or none if no run was starved. `whose` says which runs these are, as " of campaign 2". */
export function starvationWarnings(parts: (Starvation | StarvedMark)[], whose = ''): string[] {
  const { starved, starvedCoreShare } = totalStarvation(parts);
  if (starvedCoreShare === null) return [];
  const share = `${showShare(starvedCoreShare)} of a core`;
  const fact =
    starved === 1
      ? `1 run${whose} was starved: it had ${share}, and so did less work in its time limit`
      : `${starved} runs${whose} were starved: they had ${share} on average, and so did less work in their time limits`;
  return [`${fact}; ${FIX}`];
}
