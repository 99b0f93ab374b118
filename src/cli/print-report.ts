import { resultsTable } from '../analysis/results-table.ts';
import { SolutionFolder } from '../analysis/solution-files.ts';
import { plural } from '../problem/wording.ts';
import { countTrials, unfinished } from '../store/count-trials.ts';
import type { Database } from '../store/database.ts';
import { loadProblem } from '../store/load-problem.ts';
import { readBest } from '../store/read-best.ts';
import { type ResultRow, readResults } from '../store/read-results.ts';
import { EXIT } from './exit-codes.ts';
import type { FormatFlags, OutFlags } from './flags.ts';
import { print, tell } from './print.ts';

/** Prints the results table, writes --out, and says what keeps the campaign from being a success. */
export async function printReport(
  db: Database,
  campaign: number,
  flags: FormatFlags & OutFlags,
): Promise<void> {
  // Counted first: a campaign that is complete by this count has all its runs in the rows.
  const counts = await countTrials(db, campaign);
  const rows = await readResults(db, campaign);
  print(flags, { json: { campaign, rows }, table: resultsTable(rows, flags.format === 'csv') });
  if (flags.out) await writeOut(db, campaign, rows, flags.out);

  for (const { instance, otherVersion } of rows.filter((row) => row.otherVersion > 0)) {
    tell(
      `${instance}: ${plural(otherVersion, 'run')} came from another solver version than was submitted`,
    );
  }
  const left = unfinished(counts);
  const shortcomings = [
    ...rows
      .filter(({ trials, best }) => trials > 0 && best === null)
      .map((row) => `${row.instance}: found nothing feasible in ${plural(row.trials, 'trial')}`),
    counts.failed > 0 &&
      `${plural(counts.failed, 'trial')} failed; "gannet status ${campaign}" gives the causes`,
    counts.cancelled > 0 &&
      `campaign ${campaign} was cancelled with ${plural(counts.cancelled, 'trial')} to go`,
    left > 0 && `campaign ${campaign} is incomplete: ${plural(left, 'trial')} still to run`,
  ].filter((line) => line !== false);
  for (const line of shortcomings) tell(line);
  if (shortcomings.length > 0) process.exitCode = EXIT.failed;
}

async function writeOut(
  db: Database,
  campaignId: number,
  rows: ResultRow[],
  out: string,
): Promise<void> {
  if (await db.brief.count({ where: { experiment: { campaignId } } })) {
    const { readPlans } = await import('../planning/read-plans.ts');
    const { writePlans } = await import('../planning/outputs/write-plans.ts');
    const found = await readPlans(db, campaignId);
    await writePlans(found, out);
    return tell(`Wrote ${plural(found.plans.length, 'plan')} to ${out}`);
  }
  const folder = new SolutionFolder(out);
  let written = 0;
  for (const { experiment } of rows) {
    const best = await readBest(db, { experimentId: experiment });
    if (!best) continue;
    folder.write(await loadProblem(db, best.instanceHash), best);
    written++;
  }
  tell(`Wrote the best routes of ${plural(written, 'instance')} to ${out}`);
}
