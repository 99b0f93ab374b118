import { QUENCHED } from './tuning.ts';

/** The course of one annealing. */
export interface Schedule {
  /** Temperatures, in legs. */
  hot: number;
  cold: number;
  /** The last share of it, in which the temperature falls nearly to nothing. */
  quench?: number;
  /** The least price of breaking a rule, as a multiple of the usual cost of what it limits. */
  price: number;
  /** The share of the routes that may break a limit at first. */
  infeasibleShare?: number;
  /** Iterations at each temperature, after which the prices adapt. */
  stage: number;
  /** How many stages there are, unless `progress` decides. */
  stages: number;
  /** From 0 to 1; by default, the share of the stages that is done. */
  progress?: () => number;
  /** The part of it that is to be done, and the prices and the routes' margins with which the part before ended. */
  part?: { from: number; to: number; prices: number[]; margins: number[] };
  /** Set if it only tidies a first solution, to rank it among others. */
  screening?: boolean;
  /** Ends the annealing early. */
  hopeless?: (progress: number) => boolean;
}

export function temperatureAt(
  { hot, cold, quench }: Schedule,
  progress: number,
  leg: number,
): number {
  const cooled = leg * hot * (cold / hot) ** progress;
  return quench ? cooled * Math.min(1, QUENCHED + (1 - progress) / quench) : cooled;
}
