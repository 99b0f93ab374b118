// What a second real worker gains on the wall clock, and what a round costs beyond its turns.
import { parseArgs } from 'node:util';
import { mean, median } from 'simple-statistics';
import { connect } from '../../src/connection/connection.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { submit } from '../../src/producer/submit.ts';
import { configure } from '../../src/solvers/configuration.ts';
import type { StoppingRules } from '../../src/solvers/stopping/search.ts';
import { ALL_ENDED, type BackendName, Cluster } from '../cluster.ts';
import { besideBenchmarks } from '../public-instances.ts';
import { judge } from '../verdict.ts';

const { values } = parseArgs({
  options: {
    instance: { type: 'string' },
    seconds: { type: 'string', default: '8' },
    seeds: { type: 'string', default: '3' },
  },
});
const [seconds, seeds] = [Number(values.seconds), Number(values.seeds)];
if (!(seconds > 0 && seeds >= 1)) {
  console.error('--seconds takes a number above 0, and --seeds one of 1 or more');
  process.exit(2);
}
const instance = loadInstance(
  values.instance ?? besideBenchmarks('more-benchmarks/XL/XL-n2587-k66.vrp'),
);

/** Trials and rounds of the teams whose turns are a single iteration. */
const TINY_TEAMS = [
  { trials: 16, rounds: 21 },
  { trials: 256, rounds: 4 },
];

interface Asked {
  trials: number;
  stop: StoppingRules;
  cooperate?: boolean;
  seed?: number;
  rounds?: number;
}

/** Runs one campaign, and gives its id, its best cost, and the seconds from its submission to its last run. */
async function solve(
  cluster: Cluster,
  { trials, stop, cooperate, seed = 1, rounds }: Asked,
): Promise<{ campaign: number; cost: number; seconds: number }> {
  const candidates = soleCandidate(configure('ruin-recreate', {}, stop));
  const asked = { instances: [instance], candidates, firstSeed: seed, trials, cooperate };
  const prepared = prepare({ ...asked, combineLimit: 0 });
  if (rounds) prepared.experiments[0].rounds = rounds;
  const { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl } = cluster.env;
  const connection = await connect({ databaseUrl, redisUrl, home: '', logLevel: 'warn' });
  const { campaign } = await submit(connection, prepared).finally(() => connection.close());
  await cluster.until(ALL_ENDED);
  const [result] = await cluster.sql<{ cost: number; seconds: number }>(`
    SELECT min(cost) FILTER (WHERE feasible) AS cost,
      extract(epoch FROM max(finished_at) - min(created_at))::float8 AS seconds
    FROM history_runs JOIN campaigns c ON c.id = campaign_id WHERE c.id = ${campaign}`);
  return { campaign, ...result };
}

/** Adds one-slot workers, and warms their solver processes. */
async function addWorkers(cluster: Cluster, count: number, level: string): Promise<void> {
  const workers = Array.from({ length: count }, () =>
    cluster.worker('--concurrency', 1, '--log-level', level),
  );
  const pids = workers.map(({ pid }) => pid).join();
  await cluster.until(`(SELECT count(*) FROM workers WHERE pid IN (${pids})) = ${count}`);
  await solve(cluster, { trials: 2, stop: { timeLimit: 0.5 } });
}

/** Gives the mean cost, and the mean seconds on the wall clock. */
async function meanOfSeeds(
  cluster: Cluster,
  title: string,
  asked: Asked,
): Promise<{ cost: number; wall: number }> {
  const results = [];
  for (let at = 0; at < seeds; at++)
    results.push(await solve(cluster, { ...asked, seed: 1 + 2 * at }));
  const cost = mean(results.map((result) => result.cost));
  const gap = instance.bks
    ? `, ${(100 * (cost / instance.bks - 1)).toFixed(2)}% above the best known`
    : '';
  const wall = mean(results.map((result) => result.seconds));
  console.log(`${title}: ${cost.toFixed(0)}${gap}, after ${wall.toFixed(1)} s`);
  return { cost, wall };
}

/** For each round but the last, when its last turn was stored and when the next one's jobs were queued. */
function joinsIn(log: string, campaign: number): { stored: number; opened: number }[] {
  const lines = log
    .split('\n')
    .filter((line) => line.includes(`"campaign":${campaign},`))
    .map((line): { time: string | number; msg: string; round?: number } => JSON.parse(line));
  const timesOf = (msg: string, round?: number): number[] =>
    lines
      .filter((line) => line.msg === msg && line.round === round)
      .map(({ time }) => new Date(time).getTime());
  const [, ...opened] = timesOf('round opened').sort((a, b) => a - b);
  return opened.map((time, round) => ({
    stored: Math.max(...timesOf('turn stored', round)),
    opened: time,
  }));
}

async function overheads(cluster: Cluster, backend: BackendName): Promise<void> {
  await addWorkers(cluster, 2, 'debug');
  for (const { trials, rounds } of TINY_TEAMS) {
    const stop = { iterations: rounds };
    const { campaign } = await solve(cluster, { trials, rounds, stop, cooperate: true });
    const joins = joinsIn(cluster.log, campaign);
    const [{ solving }] = await cluster.sql<{ solving: number }>(`
      SELECT avg(seconds) * 1000 AS solving FROM team_rounds JOIN experiments e ON e.id = experiment_id
      WHERE campaign_id = ${campaign} AND round BETWEEN 1 AND ${rounds - 2}`);
    const round = (joins[joins.length - 1].opened - joins[0].opened) / (joins.length - 1);
    const join = median(joins.slice(1).map(({ stored, opened }) => opened - stored));
    // Each of the two slots takes half the turns, and all wait for the join.
    const turn = (2 * (round - join) - solving) / trials;
    console.log(
      `${trials} trials, queue in ${backend}: a round takes ${round.toFixed(0)} ms. Its join takes ${join.toFixed(0)} ms, and each turn ${turn.toFixed(1)} ms of its slot, beside ${(solving / trials).toFixed(1)} ms in the solver`,
    );
  }
}

console.log(`${instance.name}, ${seconds} s a trial, the mean of ${seeds} seeds`);
await Cluster.with('redis', async (cluster) => {
  await addWorkers(cluster, 2, 'warn');
  const together = await meanOfSeeds(cluster, 'Two workers, two cooperating trials', {
    trials: 2,
    cooperate: true,
    stop: { timeLimit: seconds },
  });
  // The others get all the time that the team took, with its rounds' overhead.
  const stop = { timeLimit: together.wall };
  const alone = await meanOfSeeds(cluster, 'One worker, one trial', { trials: 1, stop });
  await meanOfSeeds(cluster, 'Two workers, the better of two independent trials', {
    trials: 2,
    stop,
  });
  judge(
    "two cooperating workers' cost, in percent of one's",
    (100 * together.cost) / alone.cost,
    '<',
    100,
  );
});
for (const backend of ['redis', 'postgres'] as const)
  await Cluster.with(backend, (cluster) => overheads(cluster, backend));
