import pg from 'pg';
import { connect } from '../../src/connection/connection.ts';
import { checkRedis } from '../../src/connection/doctor/check-redis.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { submit } from '../../src/producer/submit.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { example } from './files.ts';
import { eventually } from './gannet.ts';
import { newDatabase } from './servers.ts';

const instances = [loadInstance(example('bakery'))];
const candidates = soleCandidate(configure('ga-nn', { population: 4 }, { iterations: 1 }));

/** A producer and a worker in this process, on a fresh database and the given Redis. */
export async function redisCrew(redisUrl, { onTestFinished }) {
  const databaseUrl = await newDatabase();
  const connection = await connect({ databaseUrl, redisUrl, home: '', logLevel: 'silent' });
  onTestFinished(() => connection.close());
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
  onTestFinished(() => pool.end());
  const sql = async (text) => (await pool.query(text)).rows;
  const crew = {
    connection,
    sql,
    async submit(trials, more = {}) {
      const campaign = prepare({ instances, candidates, firstSeed: 1, trials, combineLimit: 0 });
      return (await submit(connection, { ...campaign, ...more })).campaign;
    },
    async work() {
      const slot = { solve: async (trial) => runTrial(trial), close: async () => {} };
      const options = { concurrency: 4, lease: 2, createSlot: () => slot };
      const worker = await startWorker(connection, options);
      onTestFinished(() => worker.drain());
    },
    /** Waits until every trial has ended, and gives the number of runs. */
    async finish() {
      const unfinished = "SELECT FROM trials WHERE status IN ('queued', 'running') LIMIT 1";
      await eventually(async () => (await sql(unfinished)).length === 0);
      return (await sql('SELECT count(*)::int FROM runs'))[0].count;
    },
    /** Submits a few trials, and waits for their runs. */
    async carriesOn() {
      await crew.submit(3);
      return crew.finish();
    },
  };
  return crew;
}

/** What `doctor` says of Redis, as "status: detail" by check. */
export async function doctorOn(url) {
  const findings = await checkRedis(url);
  return Object.fromEntries(
    findings.map(({ check, status, detail }) => [check, `${status}: ${detail}`]),
  );
}
