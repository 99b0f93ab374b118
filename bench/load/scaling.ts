import { ALL_ENDED, type Cluster, example } from '../cluster.ts';

const TRIALS = 24;

/** The same one-second trials with one worker and with two. */
export async function scaling(cluster: Cluster): Promise<Record<string, number>> {
  const flags = ['--algorithm', 'ruin-recreate', '--time-limit', 1, '--combine-limit', 0];
  const campaigns: { seconds: number; cpuShare: number }[] = [];
  for (const workers of [1, 2]) {
    cluster.worker('--concurrency', 1);
    await cluster.until(`(SELECT count(*) FROM workers) = ${workers}`);
    await cluster.gannet('submit', example('villages'), '--trials', TRIALS, ...flags);
    await cluster.until(ALL_ENDED, 1000);
    // A time limit passes even on a starved core, so the CPU that the trials got is counted too.
    const [campaign] = await cluster.sql<(typeof campaigns)[number]>(`
      SELECT extract(epoch FROM max(finished_at) - min(started_at))::float8 AS seconds,
        sum(cpu_seconds) / sum(seconds) AS "cpuShare"
      FROM runs JOIN trials t ON t.id = trial_id WHERE campaign_id = ${workers}`);
    campaigns.push(campaign);
  }
  const [one, two] = campaigns;
  return {
    speedUp: one.seconds / two.seconds,
    cpuShareOfOne: one.cpuShare,
    cpuShareOfTwo: two.cpuShare,
  };
}
