// A race runs a block at a time: every surviving configuration on one instance with one seed.
import type { Connection } from '../connection/connection.ts';
import { raceStep } from '../statistics/f-race.ts';
import { markEnqueuing } from '../store/campaigns/enqueuing.ts';
import type { Transaction } from '../store/database.ts';
import {
  type Dropped,
  type Race,
  type RaceField,
  readRaceField,
} from '../store/races/read-race.ts';
import { updateRace, withRaceLocked } from '../store/races/update-race.ts';
import { addTrials } from '../store/trials/add-trials.ts';
import { anyQueued } from '../store/trials/queued-trials.ts';
import { idleSlots } from '../store/workers/idle-slots.ts';
import { enqueueCampaign } from './enqueue.ts';

/** Judges the blocks that have ended and issues more. Safe to repeat, and to run twice at once. */
export async function advanceRace(connection: Connection, campaignId: number): Promise<void> {
  const { db } = connection;
  if (await anyQueued(db, campaignId)) return;
  const issued = await withRaceLocked(db, campaignId, async (tx, race) => {
    if (race?.status !== 'running') return false;
    const field = await readRaceField(tx, race);
    const { alive, ...standing } = judgeBlocks(race, field);
    const blocks = mostBlocks(race, field, alive.length);
    if (alive.length === 1 || standing.judged === blocks) {
      await updateRace(tx, campaignId, { ...standing, status: 'finished' });
      return false;
    }
    const wanted = Math.max(
      race.firstTest,
      race.issued + (await blocksToFillSlots(tx, campaignId, alive.length)),
    );
    const upTo = Math.min(blocks, wanted);
    let added = 0;
    // From the first block, as a worker of an earlier release may have issued some in their listed order.
    for (let block = 0; block < upTo; block++) {
      const lacking = alive.filter((label) => !field.hasTrial(label, block));
      if (lacking.length === 0) continue;
      const ids = lacking.map((label) => field.experiment(label, block));
      added += await addTrials(tx, ids, { firstSeed: field.seed(block), trials: 1 });
    }
    await updateRace(tx, campaignId, { ...standing, issued: upTo });
    if (added > 0) await markEnqueuing(tx, campaignId);
    return added > 0;
  });
  if (issued) await enqueueCampaign(connection, campaignId);
}

/** Configurations that are as good as each other never part, so a budget ends their race. */
function mostBlocks(race: Race, field: RaceField, alive: number): number {
  const all = race.seeds * field.instances;
  const affordable = Math.floor(
    Math.max(0, race.budget * all * field.labels.length - field.trials) / alive,
  );
  return Math.min(
    all,
    race.budget === 1 ? all : Math.max(race.firstTest, race.issued + affordable),
  );
}

interface Standing {
  alive: string[];
  dropped: Dropped[];
  judged: number;
  winner: string | null;
}

/** Block by block, so that no verdict depends on the order in which results arrive. */
function judgeBlocks(race: Race, field: RaceField): Standing {
  const dropped = [...(race.dropped as Dropped[])];
  let alive = field.labels.filter(
    (label) => !dropped.some(({ configuration }) => configuration === label),
  );
  let { judged, winner } = race;
  while (alive.length > 1 && judged < race.issued) {
    const costs = Array.from({ length: judged + 1 }, (_, block) =>
      alive.flatMap((label) => field.cost(label, block) ?? []),
    );
    if (costs.some((ended) => ended.length < alive.length)) break;
    judged++;
    const { leader, beaten } = raceStep(costs, race.alpha);
    winner = alive[leader];
    if (judged < race.firstTest) continue;
    dropped.push(...beaten.map((at) => ({ configuration: alive[at], afterBlocks: judged })));
    alive = alive.filter((_, at) => !beaten.includes(at));
  }
  return { alive, dropped, judged, winner };
}

/** Blocks go out ahead of the verdict only to keep idle slots busy. */
async function blocksToFillSlots(
  tx: Transaction,
  campaignId: number,
  alive: number,
): Promise<number> {
  return Math.ceil(Math.max(0, await idleSlots(tx, campaignId)) / alive);
}
