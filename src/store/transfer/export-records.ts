// In SQL, as a bulk path: Postgres writes the JSON, and cursors keep memory flat.
import type { Database, Transaction } from '../database.ts';
import { LONG_TRANSACTION, prisma, transaction } from '../prisma.ts';

/** Records of one type, each as a line of JSON. */
export interface RecordBatch {
  type: string;
  lines: string[];
}

/**
 * Each kind of record, with how many to fetch at a time. Unfinished work leaves as cancelled, so that
 * no trial runs in two databases.
 */
const queries = (ids: number[]): Record<string, [rows: number, query: string]> => {
  const chosen = `campaign_id = ANY('{${ids.join()}}')`;
  return {
    campaign: [
      100,
      `
      SELECT uuid, name, tags, priority, created_at AS "createdAt",
        (SELECT row_to_json(race) FROM (
          SELECT CASE status WHEN 'finished' THEN 'finished' ELSE 'cancelled' END AS status, first_seed AS "firstSeed",
            seeds, first_test AS "firstTest", alpha, budget, issued, judged, dropped, winner, drawn
          FROM races WHERE campaign_id = c.id) race) AS race
      FROM campaigns c WHERE id = ANY('{${ids.join()}}') ORDER BY id`,
    ],
    instance: [
      1,
      `
      SELECT hash, translate(encode(problem, 'base64'), E'\\n', '') AS problem FROM instances
      WHERE hash IN (SELECT instance_hash FROM experiments WHERE ${chosen}) ORDER BY hash`,
    ],
    experiment: [
      20,
      `
      SELECT e.uuid, c.uuid AS campaign, instance_hash AS "instanceHash", instance_name AS "instanceName", bks,
        bks_vehicles AS "bksVehicles", label, algorithm, solver_version AS "solverVersion", parameters, stop, start, combine_limit AS "combineLimit",
        cooperating, rounds,
        (SELECT content FROM briefs WHERE experiment_id = e.id) AS brief,
        (SELECT row_to_json(combination) FROM (
          SELECT objective, cost, routes, pooled_routes AS "pooledRoutes", proven, seconds
          FROM combinations WHERE experiment_id = e.id) combination) AS combination
      FROM experiments e JOIN campaigns c ON c.id = campaign_id WHERE ${chosen} ORDER BY e.id`,
    ],
    map: [
      1,
      `
      SELECT e.uuid AS experiment, basemap, legs
      FROM plan_maps JOIN experiments e ON e.id = experiment_id WHERE ${chosen} ORDER BY e.id`,
    ],
    version: [
      100,
      `
      SELECT e.uuid AS experiment, v.uuid, number, parent, undoes_to AS "undoesTo", set_aside AS "setAside", routes,
        decisions, cost, changes, author, created_at AS "createdAt"
      FROM plan_versions v JOIN experiments e ON e.id = experiment_id WHERE ${chosen} ORDER BY e.id, number`,
    ],
    round: [
      10,
      `
      SELECT e.uuid AS experiment, round, r.stop, clock_readings AS "clockReadings", missed, seconds,
        cpu_seconds AS "cpuSeconds", iterations, objective
      FROM team_rounds r JOIN experiments e ON e.id = experiment_id
      WHERE ${chosen} AND EXISTS (SELECT FROM runs WHERE experiment_id = e.id) ORDER BY e.id, round`,
    ],
    run: [
      100,
      `
      SELECT e.uuid AS experiment, seed, objective, cost, stated_cost AS "statedCost", feasible, vehicles, routes,
        violations, seconds, cpu_seconds AS "cpuSeconds", iterations, trace, clock_readings AS "clockReadings",
        r.solver_version AS "solverVersion", time_limit AS "timeLimit", resumed, host, cpu_model AS "cpuModel",
        finished_at AS "finishedAt"
      FROM runs r JOIN experiments e ON e.id = experiment_id WHERE ${chosen} ORDER BY r.id`,
    ],
    trial: [
      1000,
      `
      SELECT e.uuid AS experiment, seed, CASE status WHEN 'failed' THEN 'failed' ELSE 'cancelled' END AS status, error
      FROM trials t JOIN experiments e ON e.id = experiment_id
      WHERE t.${chosen} AND seed IS NOT NULL AND status <> 'done' ORDER BY t.id`,
    ],
  };
};

async function* batches(tx: Transaction, ids: number[]): AsyncGenerator<RecordBatch> {
  await prisma(tx).$executeRaw`SET LOCAL TIME ZONE 'UTC'`;
  for (const [type, [rows, query]] of Object.entries(queries(ids))) {
    await prisma(tx).$executeRawUnsafe(`DECLARE ${type}_records NO SCROLL CURSOR FOR
      SELECT row_to_json(record)::text AS line FROM (SELECT '${type}' AS type, * FROM (${query}) fields) record`);
    for (let fetched = rows; fetched === rows; ) {
      const batch = await prisma(tx).$queryRawUnsafe<{ line: string }[]>(
        `FETCH ${rows} FROM ${type}_records`,
      );
      fetched = batch.length;
      if (fetched > 0) yield { type, lines: batch.map(({ line }) => line) };
    }
  }
}

/** Gives `write` the campaigns' records as they stand at one instant. */
export function exportRecords(
  db: Database,
  ids: number[],
  write: (records: AsyncIterable<RecordBatch>) => Promise<void>,
): Promise<void> {
  return transaction(db, (tx) => write(batches(tx, ids)), {
    ...LONG_TRANSACTION,
    isolationLevel: 'RepeatableRead',
  });
}
