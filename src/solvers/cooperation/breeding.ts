import type { Routes } from '../../problem/problem.ts';
import type { Member } from '../phase.ts';
import { Individual, Population } from '../ruin-recreate/population.ts';
import { INITIAL_SHARE, SPACING } from '../ruin-recreate/tuning.ts';
import { type Method, roundsOf, secondsOf, type Undertaking } from './method.ts';
import * as tuning from './tuning.ts';

/** The population, and its size and spacing when the breeding began. */
interface State {
  members: Member[];
  size: number;
  spacing: number;
}

interface Work {
  best: Routes;
  newcomers: Member[];
}

/** How many individuals each trial anneals in the first round. */
function foundersOf(team: Undertaking): number {
  const { problem, parameters, trials } = team;
  const factor = problem.constraints ? tuning.RULES_POPULATION_FACTOR : tuning.POPULATION_FACTOR;
  const fitting = factor * Math.sqrt((trials * secondsOf(team)) / Math.max(1, problem.customers));
  const size = Math.min(tuning.LARGEST_POPULATION, Number(parameters.population ?? fitting));
  return Math.max(1, Math.round(size / trials));
}

/** The trials share one population: each breeds from all of it, and their children compete for its places. */
export const breeding: Method<State, Work> = {
  rounds: (team) =>
    roundsOf(
      (1 - INITIAL_SHARE) * secondsOf(team),
      tuning.BREEDING_TURN_SECONDS,
      tuning.MOST_BREEDING_ROUNDS,
    ),
  firstShare: () => INITIAL_SHARE,

  assign({ team, from, to, best, state }, member) {
    const { problem, trials } = team;
    const founders = foundersOf(team);
    const founding = { members: [], size: founders * trials, spacing: 1 };
    const budgetFactor = trials / (to - from);
    const phase = { from, to, budgetFactor, breeding: { ...(state ?? founding), founders } };
    // With no feasible solution there is nothing to breed, so the trials keep looking for one.
    const barren = state?.members.length === 0;
    const start = member === 0 && !state ? team.start : undefined;
    return {
      task: barren ? { problem, start: best?.routes } : { problem, start, phase },
      handIn: ({ routes, handover }) => ({ best: routes, newcomers: handover?.newcomers ?? [] }),
    };
  },

  join({ team, to, state }, works, { bestWith }) {
    const handedIn = works.filter((work) => work !== undefined);
    const best = bestWith(handedIn.map((work) => work.best));
    const population = new Population();
    population.size = tuning.LARGEST_POPULATION;
    const begun = state?.members.length ? state : undefined;
    if (begun) population.narrow(begun.size, begun.spacing, (1 - to) / (1 - INITIAL_SHARE));
    const candidates = [...(begun?.members ?? []), ...handedIn.flatMap((work) => work.newcomers)];
    if (candidates.length === 0 && best.feasible)
      candidates.push({ routes: best.routes, cost: best.objective });
    for (const { routes, cost } of candidates.sort((a, b) => a.cost - b.cost)) {
      if (cost < population.threshold)
        population.offer(new Individual(routes, cost, team.problem.customers));
    }
    const members = population.individuals.map(({ routes, cost }) => ({ routes, cost }));
    const first = begun ?? { size: members.length, spacing: SPACING * population.meanDistance };
    return { best, state: { ...first, members } };
  },
};
