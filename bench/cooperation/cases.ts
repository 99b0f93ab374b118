import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { readBatch } from '../../src/planning/batch.ts';
import { PLAN_DEFAULTS } from '../../src/planning/defaults.ts';
import type { Problem } from '../../src/problem/problem.ts';
import { madeUpFleet, madeUpOrders } from '../made-up-orders.ts';
import { publicInstances, xlInstances } from '../public-instances.ts';
import { heldOutSample } from '../solvers/suites.ts';

export interface Case {
  group: string;
  name: string;
  /** Each cooperating trial's CPU seconds. */
  seconds: number;
  trials: number;
  bks: number | null;
  problem(): Promise<Problem>;
}

const ORDERS = 5000;
/** Tuning used the days of lower seeds. */
const FIRST_HELD_OUT_DAY = 11;

export async function madeUpDay(orderCount: number, seed: number): Promise<Problem> {
  const town = { name: 'town', lat: 50, lon: 8 };
  const home = mkdtempSync(join(tmpdir(), 'gannet-bench-'));
  const [orders, fleet] = [join(home, 'orders.csv'), join(home, 'fleet.csv')];
  try {
    writeFileSync(orders, madeUpOrders(town, orderCount, seed));
    writeFileSync(fleet, madeUpFleet([town], orderCount));
    return (await readBatch({ ...PLAN_DEFAULTS, orders, fleet }, { home })).plans[0].problem;
  } finally {
    rmSync(home, { recursive: true });
  }
}

function instances(set: 'XL' | 'X', count: number, seconds: number, trials = 16): Case[] {
  const listings =
    set === 'XL' ? xlInstances() : publicInstances().filter((one) => one.set === set);
  const heldOut = heldOutSample(listings, listings.length / 2);
  const sizable = heldOut.filter(({ customers }) => customers >= (set === 'XL' ? 2500 : 200));
  return Array.from({ length: count }, (_, at) => {
    const { name, file, bks } = sizable[Math.floor(((at + 0.5) * sizable.length) / count)];
    const group = `${set}, ${trials} trials of ${seconds} s`;
    return { group, name, seconds, trials, bks, problem: async () => loadInstance(file).problem };
  });
}

const days = (count: number, seconds: number): Case[] =>
  Array.from({ length: count }, (_, at) => ({
    group: `${ORDERS} orders, 16 trials of ${seconds} s`,
    name: `day ${at + 1}`,
    seconds,
    trials: 16,
    bks: null,
    problem: () => madeUpDay(ORDERS, FIRST_HELD_OUT_DAY + at),
  }));

export const SUITES = {
  'xl-5': () => instances('XL', 6, 5),
  'day-5': () => days(2, 5),
  'x-2': () => instances('X', 3, 2),
  'xl-30': () => instances('XL', 2, 30),
  'day-30': () => days(1, 30),
  'xl-256': () => instances('XL', 1, 1, 256),
} satisfies Record<string, () => Case[]>;

export type Suite = keyof typeof SUITES;
