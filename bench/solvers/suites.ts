import { type Listing, publicInstances } from '../public-instances.ts';

export interface Case extends Listing {
  /** CPU seconds for each program. */
  seconds: number;
  vehicles?: number;
  /** The peers that run it too. */
  peers: 'all' | 'FILO2' | 'none';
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

export const SUITES = {
  'x-short': () =>
    ranked('X').map((instance, rank) => ({
      ...instance,
      seconds: instance.customers / 20,
      peers: rank % 5 === 2 ? 'all' : 'none',
    })),
  'x-long': () =>
    ranked('X')
      .filter((_, rank) => rank % 10 === 5)
      .map((instance) => ({ ...instance, seconds: instance.customers / 4, peers: 'all' })),
  xxl: () => ranked('XXL').map((instance) => ({ ...instance, seconds: 120, peers: 'FILO2' })),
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
  hfvrp: () => ranked('HFVRP').map((instance) => ({ ...instance, seconds: 20, peers: 'none' })),
  gh: () => ranked('GH').map((instance) => ({ ...instance, seconds: 120, peers: 'none' })),
} satisfies Record<string, () => Case[]>;

export type Suite = keyof typeof SUITES;
