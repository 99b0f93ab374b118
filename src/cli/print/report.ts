import type { Connection } from '../../connection/connection.ts';
import { plural } from '../../problem/messages.ts';
import { withAdvice } from '../../render/files/judge-file.ts';
import { type OutFile, writeComingFiles } from '../../render/files/write-files.ts';
import type { WriteOptions } from '../../render/out-folder.ts';
import { SolutionFolder } from '../../render/solution-files.ts';
import {
  type CampaignStatistics,
  cpuWarnings,
  readStatistics,
} from '../../research/analysis/campaign-statistics.ts';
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

  const options = { force: flags.force, tell };
  if (planned) await writeStoredPlans(connection, campaign, out, options);
  else if (out && statistics) await writeResults(db, report, statistics, out, options);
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
  options: WriteOptions,
): Promise<void> {
  const { writePlans } = await import('../../planning/outputs/write-plans.ts');
  const { readTracedPlans } = await import('../../planning/map/read-traced.ts');
  const { withSteps } = await import('./steps.ts');
  const found = await withSteps((progress) => readTracedPlans(connection, campaignId, progress));
  await writePlans(found, out, options);
  for (const warning of new Set(found.plans.flatMap(({ warnings }) => warnings)))
    tell(`Warning: ${warning}`);
  const estimate = found.plans.find(({ estimated }) => estimated);
  if (estimate) tell(`Distances are ${estimate.distances}.`);
  tell(`Wrote ${plural(found.plans.length, 'plan')} to ${out}`);
}

/** The report, and each instance's best routes. */
async function writeResults(
  db: Database,
  report: Report,
  statistics: CampaignStatistics,
  out: string,
  options: WriteOptions,
): Promise<void> {
  const { reportFiles } = await import('../../research/reports/report-files.ts');
  const { campaign, rows } = report;
  const folder = new SolutionFolder(out, options);
  let written = 0;
  async function* files(): AsyncIterable<OutFile> {
    for (const instance of new Set(rows.map((row) => row.instance))) {
      const best = await readBest(db, { campaignId: campaign, instance });
      const own = best ? folder.files(await loadProblem(db, best.instanceHash), best) : [];
      if (own.length > 0) written++;
      yield* own;
    }
    yield* await reportFiles(db, report, statistics, out);
  }
  await writeComingFiles(files(), options).catch((error: unknown) => {
    throw withAdvice(
      error,
      `the results are stored, and "gannet report ${campaign} --out FOLDER" writes them`,
    );
  });
  tell(`Wrote report.html and the best routes of ${plural(written, 'instance')} to ${out}`);
}
