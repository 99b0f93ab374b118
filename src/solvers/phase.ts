import type { Routes } from '../problem/problem.ts';

/** A feasible solution in a population that several trials share. */
export interface Member {
  routes: Routes;
  cost: number;
}

/** A shared population. With no members yet, a trial anneals `founders` of them. */
export interface Breeding {
  members: Member[];
  founders: number;
  size: number;
  spacing: number;
}

/** One trial's part in a longer search, which it shares with others. */
export interface Phase {
  /** The shares of the whole search that are done when it begins, and when it ends. */
  from: number;
  to: number;
  /** How many times larger the whole search's budget is than this one, for each customer. */
  budgetFactor: number;
  /** Set if the task's problem is a region, whose start is to be annealed further. */
  annealing?: {
    /** Those of the whole problem. */
    customers: number;
    /** Its units of temperature and of prices. */
    scale: Record<string, number>;
    /** What breaking each rule cost when the last phase ended; empty at first. */
    prices: number[];
    /** Of the start's routes: how much of its capacity each has learnt to keep free. */
    margins: number[];
    warm: boolean;
    /** Whether the whole problem's first solution left orders out. */
    tight: boolean;
  };
  /** Set if the task is to breed. */
  breeding?: Breeding;
}

/** What a phase leaves to the next. */
export interface Handover {
  /** Where an annealing stands, which may break rules. `value` includes the price of that. */
  current?: { routes: Routes; value: number; prices: number[]; margins?: number[] };
  newcomers?: Member[];
}

type Translation = (routes: Routes) => Routes;

const translated = (members: Member[], translate: Translation): Member[] =>
  members.map(({ routes, cost }) => ({ routes: translate(routes), cost }));

/** The phase in the numbers that a search uses inside. */
export function phaseInward(phase: Phase | undefined, inward: Translation): Phase | undefined {
  if (!phase?.breeding) return phase;
  const members = translated(phase.breeding.members, inward);
  return { ...phase, breeding: { ...phase.breeding, members } };
}

export function handoverOutward({ current, newcomers }: Handover, outward: Translation): Handover {
  return {
    current: current && { ...current, routes: outward(current.routes) },
    newcomers: newcomers && translated(newcomers, outward),
  };
}

/** What a phase carries on from, if it needs no first solution of its own. */
export function carriedRoutes(phase: Phase | undefined, start?: Routes): Routes | undefined {
  return phase?.annealing ? start : phase?.breeding?.members[0]?.routes;
}
