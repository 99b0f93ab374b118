import type { Database, Transaction } from '../database.ts';
import { Prisma, type Race } from '../generated/client.ts';
import { prisma } from '../prisma.ts';
import { drawnOrder } from './drawn-order.ts';

export type { Race };

const { sql } = Prisma;

export type Dropped = { configuration: string; afterBlocks: number };

/** A race's grid. Its blocks go through the instances with one seed, then with the next. */
export interface RaceField {
  labels: string[];
  instances: number;
  /** Issued so far. */
  trials: number;
  seed(block: number): number;
  experiment(label: string, block: number): number;
  hasTrial(label: string, block: number): boolean;
  /** Infinity for a trial that failed or found nothing feasible; undefined until it has ended. */
  cost(label: string, block: number): number | undefined;
}

/**
 * In SQL, as it is read at each step of a race: Prisma would fetch the grid row by row, and the
 * runs apart.
 */
export async function readRaceField(
  tx: Transaction,
  { campaignId, firstSeed, drawn }: Race,
): Promise<RaceField> {
  // A draw starts from the order of the instances' content, so their listing has no part in it.
  const order = drawn ? sql`instance_hash COLLATE "C", instance_name COLLATE "C", id` : sql`id`;
  const grid = await prisma(tx).$queryRaw<{ label: string; ids: number[]; trials: number }[]>`
    SELECT label, array_agg(id ORDER BY ${order}) AS ids, sum(trial_count)::int AS trials FROM experiments
    WHERE campaign_id = ${campaignId} GROUP BY label ORDER BY min(id)`;
  const issued = await prisma(tx).$queryRaw<
    { id: number; seed: number; ended: boolean; cost: number | null }[]
  >`
    SELECT t.experiment_id AS id, t.seed, t.status IN ('done', 'failed') AS ended, r.cost
    FROM trials t LEFT JOIN runs r ON r.trial_id = t.id AND r.feasible
    WHERE t.campaign_id = ${campaignId}`;
  const costs = new Map(
    issued.map(({ id, seed, ended, cost }) => [
      `${id} ${seed}`,
      ended ? (cost ?? Infinity) : undefined,
    ]),
  );
  const ids = new Map(grid.map((row) => [row.label, row.ids]));
  const instances = grid[0].ids.length;
  const seed = (block: number): number => firstSeed + Math.floor(block / instances);
  const orderFor = drawnOrder(instances);
  const instance = (block: number): number =>
    drawn ? orderFor(seed(block))[block % instances] : block % instances;
  const experiment = (label: string, block: number): number =>
    ids.get(label)?.[instance(block)] ?? 0;
  const key = (label: string, block: number): string =>
    `${experiment(label, block)} ${seed(block)}`;
  return {
    labels: [...ids.keys()],
    instances,
    trials: grid.reduce((sum, { trials }) => sum + trials, 0),
    seed,
    experiment,
    hasTrial: (label, block) => costs.has(key(label, block)),
    cost: (label, block) => costs.get(key(label, block)),
  };
}

export interface RaceStanding {
  status: 'running' | 'cancelled' | 'finished';
  /** While it runs, the leader. */
  winner: string | null;
  trials: number;
  /** What the whole grid would take. */
  gridTrials: number;
  dropped: Dropped[];
}

/** In SQL, to see the race and its trials at one instant. */
export async function readRaceStanding(
  db: Database,
  campaignId: number,
): Promise<RaceStanding | null> {
  const [race] = await prisma(db).$queryRaw<RaceStanding[]>`
    SELECT status::text, winner, trials, experiments * seeds AS "gridTrials", dropped
    FROM races, LATERAL (
      SELECT sum(trial_count)::int AS trials, count(*)::int AS experiments
      FROM experiments WHERE campaign_id = races.campaign_id) counts
    WHERE campaign_id = ${campaignId}`;
  return race ?? null;
}

/** Their campaigns' ids. */
export async function runningRaces(db: Database): Promise<number[]> {
  const races = await prisma(db).race.findMany({
    where: { status: 'running' },
    select: { campaignId: true },
  });
  return races.map(({ campaignId }) => campaignId);
}
