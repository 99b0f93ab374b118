import { onTestFinished } from 'vitest';
import { bestOf } from '../../bench/cooperation/play.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { submit } from '../../src/producer/submit.ts';
import { waitForCampaign } from '../../src/producer/wait.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { takeTurn } from '../../src/solvers/cooperation/take-turn.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { findCampaign } from '../../src/store/campaigns/find-campaign.ts';
import { readStatus } from '../../src/store/campaigns/read-status.ts';
import { findRun, runIdsOf } from '../../src/store/runs/read-runs.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { repo } from './files.ts';
import { nightOn } from './night.ts';
import { newCluster } from './servers.ts';

export const INSTANCE = loadInstance(repo('examples/campaigns/instances/G-n71-k7-s10.vrp'));

/** So short a search leaves the routes to the seed. The rounds are set here, whatever the search would choose. */
export function teamCampaign({ stop = { iterations: 60 }, rounds = 4, ...more } = {}) {
  const campaign = prepare({
    instances: [INSTANCE],
    candidates: soleCandidate(configure('ruin-recreate', {}, stop)),
    firstSeed: 7,
    trials: 3,
    cooperate: true,
    ...more,
  });
  return { ...campaign, experiments: campaign.experiments.map((each) => ({ ...each, rounds })) };
}

export async function expectedRoutes({ experiments: [first], trials, firstSeed: seed }) {
  const { configuration, instance, rounds } = first;
  return (await bestOf({ ...configuration, problem: instance.problem, seed, trials, rounds }))
    .routes;
}

/** A database, and real workers that solve in this process. Each awaits `before` ahead of a turn or a trial. */
export async function teamsOn(backend = 'postgres') {
  const { url, redis, gannet } = await newCluster(backend);
  const night = await nightOn(url, redis?.url);
  const { connection, db } = night;
  return {
    ...night,
    gannet,
    submitted: async (campaign) => (await submit(connection, campaign)).campaign,
    status: async (id) => readStatus(db, await findCampaign(db, id)),
    async runOf(id) {
      await waitForCampaign(db, id);
      const [run] = await runIdsOf(db, id);
      return run && findRun(db, run);
    },
    async work(concurrency, before = () => {}) {
      const createSlot = () => ({
        solve: async (trial, signal) => {
          await before({ trial }, signal);
          return runTrial(trial);
        },
        takeTurn: async (team, turn, signal) => {
          await before(turn, signal);
          return takeTurn(team, structuredClone(turn));
        },
        close: async () => {},
      });
      const worker = await startWorker(connection, { concurrency, lease: 4, createSlot });
      onTestFinished(() => worker.handBack());
      return worker;
    },
  };
}

/** As a solver that never answers, until its trial is stopped. */
export const hang = (signal) =>
  new Promise((_, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
  });
