import { fleetSize } from '../../../problem/constraints.ts';
import { dearestTrip } from '../../../problem/dearest-trip.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import type { Random } from '../../random.ts';
import type { Schedule } from '../schedule.ts';
import { drivingCost } from './define-problem.ts';
import { hasCarriers } from './features.ts';
import type { PlanningKernel, PlanningTask } from './kernel.ts';
import type { Scale } from './scale.ts';
import * as tuning from './tuning.ts';

/** Infinity if no order has a prize. */
export const leastPrizeOf = ({ constraints }: ConstrainedProblem): number =>
  constraints.stops.reduce((least, { prize }) => Math.min(least, prize || Infinity), Infinity);

function closedLegCost({ distances, constraints }: ConstrainedProblem): number {
  // A road table's stops are all reached from a depot directly.
  if (distances.kind !== 'matrix') return 0;
  const longest = distances.values.reduce((most, leg) => Math.max(most, leg), 0);
  const closed = constraints.vehicleTypes.every(({ maxDistance }) => maxDistance < longest);
  return closed ? longest * Math.max(...constraints.vehicleTypes.map(drivingCost)) : 0;
}

/**
 * What the search takes an order to be worth, when not all can be served. The true prizes dwarf every
 * cost: they would pull in one order too many, and the prices that keep it out would freeze the routes.
 * So the first annealings find how much can be served, with a worth that grows as they cool. Later
 * ones aim to serve just as much for less, or just one order more.
 */
export class Prizes {
  readonly #kernel: PlanningKernel;
  readonly #random: Random;
  readonly #leastPrize: number;
  readonly #costPerOrder: number;
  readonly #eagerness: number;
  readonly #lastWorth: number;
  /** The dearest leg of a matrix in which some cannot be driven; otherwise 0. */
  readonly #closedLeg: number;
  readonly #carriers: boolean;
  /** The share that carriers' prices are raised by as an annealing begins. */
  #markup = 0;
  #firstWorth = 0;
  #insisting = false;
  #annealings = 0;

  constructor(kernel: PlanningKernel, { problem, random, phase }: PlanningTask, scale: Scale) {
    this.#kernel = kernel;
    this.#random = random;
    this.#costPerOrder = scale.costPerOrder;
    this.#eagerness = phase?.annealing ? tuning.REGION_WORTH : 1;
    this.#leastPrize = leastPrizeOf(problem);
    this.#carriers = hasCarriers(problem);
    this.#closedLeg = closedLegCost(problem);
    // Where one vehicle must do most of the work, more for it weighs as much as more for all.
    const weight = problem.constraints.balance ? fleetSize(problem.constraints) : 1;
    // On a small day, one more order may take a wholly different and far dearer plan.
    this.#lastWorth =
      problem.customers <= tuning.TRUE_PRIZES_UP_TO
        ? this.#leastPrize
        : this.#eagerness * tuning.LAST_WORTH * weight * dearestTrip(problem);
  }

  begin({ infeasibleShare, screening, progress, hopeless, part }: Schedule, tight: boolean): void {
    const { leastForgone } = this.#kernel;
    const exploring = this.#annealings < tuning.EXPLORING_ANNEALINGS || leastForgone === Infinity;
    if (!screening) this.#annealings++;
    const draw = this.#random.fraction();
    const more = draw < tuning.ONE_MORE_SHARE ? this.#leastPrize : 0;
    const aim = exploring || draw > 1 - tuning.UNAIMED_SHARE ? 0 : Math.max(0, leastForgone - more);
    this.#kernel.aimToForgo(aim, tuning.CHOICE_WORTH * this.#costPerOrder);
    const growing = exploring && tight && infeasibleShare;
    this.#firstWorth = growing
      ? this.#eagerness * tuning.FIRST_WORTH * this.#costPerOrder
      : this.#lastWorth;
    this.#insisting = Boolean(exploring && !screening && tight && this.#closedLeg > 0);
    // A child's education is too short to undo a markup.
    if (this.#carriers)
      this.#markup = hopeless ? 0 : tuning.MARKUP * (progress ? 1 : 2 * this.#random.fraction());
    this.adapt(part?.from ?? 0);
  }

  adapt(progress: number): void {
    this.#kernel.scalePrices(1 + this.#markup * Math.max(0, 1 - progress / tuning.TRUE_PRICES_BY));
    if (this.#leastPrize === Infinity) return;
    const grown = Math.min(1, progress / tuning.FULL_WORTH_BY);
    const worth = this.#firstWorth * (this.#lastWorth / this.#firstWorth) ** grown;
    // Some stops can be reached only through each other, and must all be in a route to find the way.
    const insisting = this.#insisting && progress < tuning.INSISTING_UNTIL;
    const scale = insisting
      ? (tuning.INSISTING_WORTH * this.#closedLeg) / this.#leastPrize
      : Math.min(1, worth / this.#leastPrize);
    this.#kernel.scalePrizes(scale);
  }
}
