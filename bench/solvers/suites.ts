import {
  dethloffInstances,
  type Listing,
  publicInstances,
  wholeSet,
  xlInstances,
} from '../public-instances.ts';

export interface Case extends Listing {
  /** CPU seconds for each program. */
  seconds: number;
  vehicles?: number;
  /** The peer that runs it too; 'plain' is every one but PyVRP, which is the peer for rules. */
  peers: 'plain' | 'FILO2' | 'AILS-II' | 'PyVRP' | 'none';
  /** Not used for tuning. */
  heldOut: boolean;
}

/** The instances of some sets, smallest first. Those of odd rank are held out. */
function ranked(...sets: string[]): (Listing & { heldOut: boolean })[] {
  return publicInstances()
    .filter(({ set }) => sets.includes(set))
    .sort((a, b) => a.customers - b.customers)
    .map((listing, rank) => ({ ...listing, heldOut: rank % 2 === 1 }));
}

const HELD_OUT_WITH_PYVRP = { peers: 'PyVRP', heldOut: true } as const;

/** So many of a set's instances of odd rank by size, which are held out, from the smallest to the largest. */
export function heldOutSample(listings: Listing[], count: number): Listing[] {
  const odd = listings
    .sort((a, b) => a.customers - b.customers)
    .filter((_, rank) => rank % 2 === 1);
  return Array.from(
    { length: count },
    (_, at) => odd[Math.round((at * (odd.length - 1)) / (count - 1))],
  );
}

const withRules =
  (set: Parameters<typeof wholeSet>[0], count = 3) =>
  (): Case[] =>
    heldOutSample(wholeSet(set), count).map((instance) => ({
      ...instance,
      seconds: 60,
      ...HELD_OUT_WITH_PYVRP,
    }));

export const SUITES = {
  'x-short': () =>
    ranked('X').map((instance, rank) => ({
      ...instance,
      seconds: instance.customers / 20,
      peers: rank % 5 === 2 ? 'plain' : 'none',
    })),
  'x-long': () =>
    ranked('X')
      .filter((_, rank) => rank % 10 === 5)
      .map((instance) => ({ ...instance, seconds: instance.customers / 4, peers: 'plain' })),
  'x-longest': () =>
    heldOutSample(ranked('X'), 10).map((instance) => ({
      ...instance,
      seconds: instance.customers,
      peers: 'AILS-II',
      heldOut: true,
    })),
  xl: () =>
    heldOutSample(xlInstances(), 20).map((instance) => ({
      ...instance,
      seconds: 60,
      peers: 'none',
      heldOut: true,
    })),
  'xl-long-routes': () => {
    const routeSize = ({ name, customers }: Listing): number =>
      customers / Number(name.split('-k')[1]);
    const longest = xlInstances()
      .sort((a, b) => routeSize(b) - routeSize(a))
      .slice(0, 20)
      .map(({ name }) => name);
    return heldOutSample(xlInstances(), 50)
      .filter(({ name }) => longest.includes(name))
      .map((instance) => ({ ...instance, seconds: 60, peers: 'FILO2', heldOut: true }));
  },
  xxl: () =>
    ranked('XXL').map((instance) => ({
      ...instance,
      bks: instance.freeFleetBks ?? instance.bks,
      seconds: 120,
      peers: 'FILO2',
    })),
  classic: () =>
    ranked('A', 'B', 'E', 'P').map((instance) => ({
      ...instance,
      seconds: 2,
      vehicles: instance.routes ?? undefined,
      peers: 'none',
    })),
  others: () =>
    ranked('CMT', 'Golden', 'DIMACS').map((instance) => ({
      ...instance,
      seconds: instance.customers / 100,
      peers: 'none',
    })),
  solomon: () => ranked('Solomon').map((instance) => ({ ...instance, seconds: 5, peers: 'none' })),
  hfvrp: () =>
    wholeSet('HFVRP')
      .sort((a, b) => a.customers - b.customers)
      .filter((_, rank) => rank % 2 === 1)
      .map((instance) => ({
        ...instance,
        seconds: instance.customers / 15,
        ...HELD_OUT_WITH_PYVRP,
      })),
  gh: () =>
    wholeSet('GH1000')
      .filter(({ name }) => /[02468]$/.test(name))
      .map((instance) => ({ ...instance, seconds: 50, ...HELD_OUT_WITH_PYVRP })),
  mdvrptw: withRules('MDVRPTW'),
  sdvrptw: withRules('SDVRPTW', 4),
  mtvrptwr: withRules('MTVRPTWR'),
  pcvrptw: withRules('PCVRPTW'),
  vrpb: withRules('VRPB'),
  dethloff: () =>
    heldOutSample(dethloffInstances(), 20).map((instance) => ({
      ...instance,
      seconds: 2,
      peers: 'none',
      heldOut: true,
    })),
} satisfies Record<string, () => Case[]>;

export type Suite = keyof typeof SUITES;
