import type { Database } from '../database.ts';
import { Prisma } from '../generated/client.ts';
import { prisma } from '../prisma.ts';

export interface JobKey {
  trial: number;
  dispatch: number;
}

/** What it takes to make a trial's job. */
export interface Dispatch extends JobKey {
  /** It finishes what others began, and so goes ahead of its campaign's other trials. */
  combines: boolean;
  /** Its campaign's priority and turn. */
  priority: number;
  turn: number | null;
}

/** The jobs of the trials in `chosen`. Teams with a deadline take turns, or the first would starve the rest. */
export const JOBS_OF_CHOSEN = Prisma.sql`
  SELECT t.id AS trial, t.dispatch, c.priority, c.turn,
    t.seed IS NULL AND (t.member IS NULL OR c.hidden_deadline IS NULL) AS combines
  FROM chosen t JOIN campaigns c ON c.id = t.campaign_id
  WHERE t.status = 'queued' ORDER BY t.id`;

/**
 * Runs a statement that returns rows of `trials`, and gives the jobs for those that are queued.
 * In SQL, as Prisma would take a second round trip for their campaigns.
 */
export function dispatchesOf(db: Database, trials: Prisma.Sql): Promise<Dispatch[]> {
  return prisma(db).$queryRaw<Dispatch[]>`WITH chosen AS (${trials}) ${JOBS_OF_CHOSEN}`;
}

/** Larger batches are no quicker, and their garbage outlives the cheap collections. */
const BATCH = 400;

/** The jobs of a campaign's queued trials, a batch at a time. */
export async function* queuedDispatches(
  db: Database,
  campaignId: number,
): AsyncGenerator<Dispatch[]> {
  for (let after = 0; ; ) {
    const batch = await dispatchesOf(
      db,
      Prisma.sql`
        SELECT * FROM trials WHERE campaign_id = ${campaignId} AND status = 'queued' AND id > ${after}
        ORDER BY id LIMIT ${BATCH}`,
    );
    if (batch.length === 0) return;
    yield batch;
    after = batch[batch.length - 1].trial;
  }
}

/** Trials that went back to the queue: whoever sent one may have died before adding its job. */
export function returnedDispatches(db: Database): Promise<Dispatch[]> {
  return dispatchesOf(
    db,
    Prisma.sql`
      SELECT * FROM trials WHERE status = 'queued' AND dispatch > 0
      ORDER BY dispatch DESC LIMIT ${BATCH}`,
  );
}
