import { connect } from '../../src/connection/connection.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { submit } from '../../src/producer/submit.ts';
import { generateInstance } from '../../src/research/studies/generate.ts';
import { configure } from '../../src/solvers/configuration.ts';
import type { Cluster } from '../cluster.ts';
import { bestOf } from '../cooperation/play.ts';

export interface TeamAudit {
  teams: number;
  /** Turns that no joined round has. */
  lostTurns: number;
  /** Teams whose routes differ from the fault-free ones for their seed. */
  differentTeams: number;
}

/** One whose trials exchange solutions, and one that is cut into regions. */
const INSTANCES = [60, 1100].map((customers) => {
  const { name, problem } = generateInstance(customers, 1);
  return { name, file: name, problem, bks: null };
});
/** Many more rounds than so short a search would take by itself, so that faults strike between them too. */
const SHAPE = { trials: 4, rounds: 8 };
const CONFIGURATION = configure('ruin-recreate', {}, { iterations: 800 });

/** Says whether a team is past its first round, and submits one if none is left to get there. */
export async function teamUnderWay(cluster: Cluster): Promise<boolean> {
  const [{ begun, submitted, ended }] = await cluster.sql<Record<string, number>>(`
    SELECT (SELECT count(*)::int FROM teams WHERE round > 0) AS begun, count(*)::int AS submitted,
      count(*) FILTER (WHERE status IN ('done', 'failed'))::int AS ended
    FROM experiments e JOIN trials ON experiment_id = e.id AND seed IS NOT NULL WHERE cooperating IS NOT NULL`);
  if (ended === submitted) await submitTeam(cluster, submitted);
  return begun > 0;
}

async function submitTeam({ env }: Cluster, seed: number): Promise<void> {
  const campaign = prepare({
    instances: [INSTANCES[seed % INSTANCES.length]],
    candidates: soleCandidate(CONFIGURATION),
    firstSeed: seed,
    trials: SHAPE.trials,
    cooperate: true,
    priority: 1,
  });
  campaign.experiments[0].rounds = SHAPE.rounds;
  const { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl } = env;
  const connection = await connect({ databaseUrl, redisUrl, home: '', logLevel: 'silent' });
  await submit(connection, campaign).finally(() => connection.close());
}

export async function auditTeams(cluster: Cluster): Promise<TeamAudit> {
  const teams = await cluster.sql<{ name: string; seed: number; routes: string; turns: number }>(`
    SELECT instance_name AS name, t.seed, routes::text,
      (SELECT coalesce(sum(cooperating - missed), 0)::int FROM team_rounds WHERE experiment_id = e.id) AS turns
    FROM experiments e JOIN trials t ON t.experiment_id = e.id AND t.seed IS NOT NULL
      LEFT JOIN runs ON trial_id = t.id
    WHERE cooperating IS NOT NULL`);
  const audit = { teams: teams.length, lostTurns: 0, differentTeams: 0 };
  for (const { name, problem } of INSTANCES) {
    for (const { seed, routes, turns } of teams.filter((team) => team.name === name)) {
      const expected = await bestOf({ ...CONFIGURATION, ...SHAPE, problem, seed });
      audit.lostTurns += SHAPE.trials * SHAPE.rounds - turns;
      if (JSON.stringify(expected.routes) !== routes) audit.differentTeams++;
    }
  }
  return audit;
}
