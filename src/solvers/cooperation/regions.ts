import { typedRoutesOf } from '../../problem/constraints.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import { plainScaleOf } from '../ruin-recreate/plain-scale.ts';
import { isTight } from '../ruin-recreate/planning/features.ts';
import { scaleOf } from '../ruin-recreate/planning/scale.ts';
import { tourOf } from '../ruin-recreate/tour.ts';
import { cut } from './cut.ts';
import { type Method, roundsOf, secondsOf, type Undertaking } from './method.ts';
import { type Duty, dutiesIn, isolate, type Region, routesOf } from './region.ts';
import * as tuning from './tuning.ts';

interface State {
  regions: Region[];
  scale: Record<string, number>;
  prices: number[];
  tight: boolean;
}

interface Work {
  /** The best routes that the trial met; in the first round, even if they are not feasible. */
  best?: { duties: Duty[]; value: number };
  current?: { duties: Duty[]; value: number; prices: number[] };
}

function wholeScale(problem: Problem, routes: Routes): State['scale'] {
  const { constraints } = problem;
  if (!constraints) return { ...plainScaleOf(problem, routes) };
  const tours = typedRoutesOf(constraints, routes)
    .filter(({ type }) => type !== -1)
    .map(tourOf);
  return { ...scaleOf({ ...problem, constraints }, tours) };
}

function firstShare(team: Undertaking): number {
  const { customers, constraints } = team.problem;
  const each = constraints ? tuning.FIRST_SECONDS_A_STOP : tuning.FIRST_SECONDS_A_CUSTOMER;
  const share = (tuning.FIRST_SECONDS + each * customers) / secondsOf(team);
  return Math.min(tuning.MOST_FIRST_SHARE, Math.max(tuning.LEAST_FIRST_SHARE, share));
}

const withMargins = (duties: Duty[], margins?: number[]): Duty[] =>
  margins ? duties.map(([type, stops], at) => [type, stops, margins[at]]) : duties;

const cheapest = <T extends { value: number }>(offers: (T | undefined)[]): T | undefined =>
  offers.reduce(
    (best, offer) => (offer && offer.value < (best?.value ?? Infinity) ? offer : best),
    undefined,
  );

/** The prices for the next round, from those at which the regions ended. */
function commonPrices(ends: number[][], spent: number): number[] {
  return ends[0].map((_, rule) => {
    const prices = ends.map((end) => end[rule]);
    if (spent >= tuning.HIGHEST_PRICES_FROM) return Math.max(...prices);
    return Math.exp(prices.reduce((sum, price) => sum + Math.log(price), 0) / prices.length);
  });
}

/**
 * One annealing of the whole problem, shared out. In each round the routes are cut anew, and each trial
 * carries one region's a little further along the same cooling. It hands on where it stands, not its best.
 */
export const regions: Method<State, Work> = {
  rounds(team) {
    const turn =
      tuning.ANNEALING_TURN_SECONDS *
      (team.problem.constraints ? tuning.RULES_TURN_FACTOR : 1) *
      Math.max(1, tuning.SHORTEST_TURNS_FROM / team.trials);
    return roundsOf((1 - firstShare(team)) * secondsOf(team), turn, tuning.MOST_ANNEALING_ROUNDS);
  },
  firstShare,

  assign({ team, from, to, state }, member) {
    const whole = team.problem;
    if (!state) {
      return {
        task: { problem: whole, start: team.start },
        handIn: ({ routes, objective }) => ({
          best: { duties: dutiesIn(whole, routes), value: objective },
        }),
      };
    }
    const region = state.regions[member % state.regions.length];
    const { problem, start, dutiesOf } = isolate(whole, region);
    const first = firstShare(team);
    const cooled = (spent: number): number => (spent === 1 ? 1 : (spent - first) / (1 - first));
    const { scale, prices, tight } = state;
    const phase = {
      from: cooled(from),
      to: cooled(to),
      budgetFactor: (1 - first) / (to - from),
      annealing: {
        customers: whole.customers,
        scale,
        prices,
        margins: region.routes.map(([, , margin = 0]) => margin),
        tight,
        warm: team.start !== undefined,
      },
    };
    return {
      task: { problem, start, phase },
      handIn({ routes, objective, feasible, handover }) {
        const current = handover?.current;
        return {
          best: feasible ? { duties: dutiesOf(routes), value: objective } : undefined,
          current: current && {
            duties: withMargins(dutiesOf(current.routes), current.margins),
            value: current.value,
            prices: current.prices,
          },
        };
      },
    };
  },

  join({ team, to, state }, works, { random, bestWith }) {
    const { problem, trials } = team;
    if (!state) {
      const best = bestWith(
        works.flatMap((work) => (work?.best ? [routesOf(problem, work.best.duties)] : [])),
      );
      const first = cut(problem, dutiesIn(problem, best.routes), trials, random);
      return {
        best,
        state: {
          regions: first,
          scale: wholeScale(problem, best.routes),
          prices: [],
          tight: isTight(problem, best.routes),
        },
      };
    }
    const results = state.regions.map(({ routes }, index) => {
      const rivals = works.filter((_, member) => member % state.regions.length === index);
      const best = cheapest(rivals.map((work) => work?.best))?.duties;
      const current = cheapest(rivals.map((work) => work?.current));
      const next = (to >= tuning.FEASIBLE_FROM ? best : undefined) ?? current?.duties ?? routes;
      return { best: best ?? next, next, prices: current?.prices };
    });
    const ends = results.flatMap(({ prices }) => (prices ? [prices] : []));
    const best = results.flatMap((result) => result.best);
    const next = results.flatMap((result) => result.next);
    return {
      best: bestWith([routesOf(problem, best)]),
      state: {
        ...state,
        regions: cut(problem, next, trials, random, state.regions),
        prices: ends.length > 0 ? commonPrices(ends, to) : state.prices,
      },
    };
  },
};
