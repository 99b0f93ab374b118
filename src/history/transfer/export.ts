import { createWriteStream, openSync, renameSync, rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { isFolder } from '../../formats/paths.ts';
import { InputError } from '../../problem/input-error.ts';
import type { Database, Transaction } from '../../store/database.ts';
import { FORMAT } from './records.ts';

export const LONG_TRANSACTION = { timeout: 86_400_000 };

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
            seeds, first_test AS "firstTest", alpha, budget, issued, judged, dropped, winner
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
      SELECT e.uuid, c.uuid AS campaign, instance_hash AS "instanceHash", instance_name AS "instanceName", bks, label,
        algorithm, solver_version AS "solverVersion", parameters, stop, start, combine_limit AS "combineLimit",
        (SELECT content FROM briefs WHERE experiment_id = e.id) AS brief,
        (SELECT row_to_json(combination) FROM (
          SELECT objective, cost, routes, pooled_routes AS "pooledRoutes", proven, seconds
          FROM combinations WHERE experiment_id = e.id) combination) AS combination
      FROM experiments e JOIN campaigns c ON c.id = campaign_id WHERE ${chosen} ORDER BY e.id`,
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

async function* lines(
  tx: Transaction,
  ids: number[],
  counts: Record<string, number>,
): AsyncGenerator<string> {
  yield `${JSON.stringify({ gannet: 'export', format: FORMAT })}\n`;
  await tx.$executeRaw`SET LOCAL TIME ZONE 'UTC'`;
  for (const [type, [rows, query]] of Object.entries(queries(ids))) {
    counts[type] = 0;
    await tx.$executeRawUnsafe(`DECLARE ${type}_records NO SCROLL CURSOR FOR
      SELECT row_to_json(record)::text AS line FROM (SELECT '${type}' AS type, * FROM (${query}) fields) record`);
    for (let fetched = rows; fetched === rows; counts[type] += fetched) {
      const batch = await tx.$queryRawUnsafe<{ line: string }[]>(
        `FETCH ${rows} FROM ${type}_records`,
      );
      fetched = batch.length;
      if (fetched > 0) yield `${batch.map(({ line }) => line).join('\n')}\n`;
    }
  }
  yield `${JSON.stringify({ type: 'end', records: Object.values(counts).reduce((a, b) => a + b) })}\n`;
}

/** Writes the campaigns as they stand at one instant. The file is gzipped, unless its name says JSON; it appears whole or not at all. */
export async function exportCampaigns(
  db: Database,
  ids: number[],
  file: string,
): Promise<{ campaigns: number; runs: number }> {
  const draft = `${file}.${process.pid}.part`;
  const counts: Record<string, number> = {};
  let fd: number;
  try {
    if (isFolder(file)) throw Object.assign(new Error(), { code: 'it is a folder' });
    fd = openSync(draft, 'w');
  } catch (error) {
    throw new InputError(
      `cannot write here (${(error as NodeJS.ErrnoException).code}); give --out a file in a folder that exists`,
      { file },
    );
  }
  try {
    const sink = createWriteStream(draft, { fd, flush: true });
    await db.$transaction(
      (tx) =>
        /json[l]?$/i.test(file)
          ? pipeline(lines(tx, ids, counts), sink)
          : pipeline(lines(tx, ids, counts), createGzip({ level: 3 }), sink),
      { ...LONG_TRANSACTION, isolationLevel: 'RepeatableRead' },
    );
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
  return { campaigns: counts.campaign, runs: counts.run };
}
