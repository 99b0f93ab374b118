import type { Connection } from '../../connection/connection.ts';
import { plural } from '../../problem/messages.ts';
import { SolutionFolder } from '../../render/solution-files.ts';
import { cpuWarnings, readStatistics } from '../../research/analysis/campaign-statistics.ts';
import { comparesConfigurations } from '../../research/analysis/compares-configurations.ts';
import { type Report, readReport } from '../../research/analysis/report.ts';
import { starvationWarnings } from '../../research/analysis/starvation.ts';
import { resultsTable } from '../../research/reports/results-table.ts';
import { instanceSection, summarySections } from '../../research/reports/statistics-sections.ts';
import type { Database } from '../../store/database.ts';
import { loadProblem } from '../../store/experiments/load-problem.ts';
import { countPlans } from '../../store/plans/count-plans.ts';
import { readBest } from '../../store/runs/read-best.ts';
import { EXIT } from '../exit-codes.ts';
import type { ReportFlags } from '../flags/output.ts';
import { print, tell } from './print.ts';

/** Prints the results, writes --out, and says what keeps the campaign from being a success. */
export async function printReport(
  connection: Connection,
  campaign: number,
  flags: ReportFlags,
): Promise<void> {
  const { db } = connection;
  const { format, out } = flags;
  const report = await readReport(db, campaign);
  const { rows } = report;
  const planned = out && (await countPlans(db, campaign)) > 0;
  const shown = flags.statistics || comparesConfigurations(rows);
  const needed = shown || format === 'html' || (out && !planned);
  const statistics = needed ? await readStatistics(db, campaign, flags.targetGap) : undefined;

  if (format !== 'html') {
    const detail = statistics && flags.statistics ? instanceSection(statistics) : undefined;
    print(
      { format },
      {
        json: { campaign, rows, statistics: shown ? statistics : undefined },
        table:
          format === 'csv' && detail
            ? detail.table
            : resultsTable(rows, { everyColumn: format === 'csv' }),
        sections:
          statistics && shown ? [...(detail ? [detail] : []), ...summarySections(statistics)] : [],
      },
    );
  } else if (statistics) {
    const { reportPage } = await import('../../research/reports/report-page.ts');
    const { reportSections } = await import('../../research/reports/report-sections.ts');
    process.stdout.write(
      await reportPage(db, report, statistics, await reportSections(db, report, statistics)),
    );
  }

  if (planned) await writeStoredPlans(connection, campaign, out);
  else if (out && statistics) {
    const written = await writeBestRoutes(db, report, out);
    await (await import('../../research/reports/report-files.ts')).writeReport(
      db,
      report,
      statistics,
      out,
    );
    tell(`Wrote report.html and the best routes of ${plural(written, 'instance')} to ${out}`);
  }
  for (const warning of [
    ...(statistics?.warnings ?? [
      ...starvationWarnings(rows),
      ...(await cpuWarnings(db, [campaign])),
    ]),
    ...report.warnings,
  ])
    tell(`Warning: ${warning}`);
  for (const line of report.shortcomings) tell(line);
  if (report.shortcomings.length > 0) process.exitCode = EXIT.failed;
}

async function writeStoredPlans(
  connection: Connection,
  campaignId: number,
  out: string,
): Promise<void> {
  const { readPlans } = await import('../../planning/read-plans.ts');
  const { writePlans } = await import('../../planning/outputs/write-plans.ts');
  const { tracePlans } = await import('../../planning/map/trace-plans.ts');
  const { withSteps } = await import('./steps.ts');
  await withSteps((progress) => tracePlans(connection, campaignId, progress));
  const found = await readPlans(connection.db, campaignId);
  await writePlans(found, out);
  for (const warning of new Set(found.plans.flatMap(({ warnings }) => warnings)))
    tell(`Warning: ${warning}`);
  const estimate = found.plans.find(({ estimated }) => estimated);
  if (estimate) tell(`Distances are ${estimate.distances}.`);
  tell(`Wrote ${plural(found.plans.length, 'plan')} to ${out}`);
}

async function writeBestRoutes(
  db: Database,
  { campaign, rows }: Report,
  out: string,
): Promise<number> {
  const folder = new SolutionFolder(out);
  let written = 0;
  for (const instance of new Set(rows.map((row) => row.instance))) {
    const best = await readBest(db, { campaignId: campaign, instance });
    if (!best) continue;
    folder.write(await loadProblem(db, best.instanceHash), best);
    written++;
  }
  return written;
}
