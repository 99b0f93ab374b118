import { printable } from '../../problem/messages.ts';
import { type OutFile, writeFiles } from '../../render/files/write-files.ts';
import type { WriteOptions } from '../../render/out-folder.ts';
import { latexDocument, renderSections } from '../../render/render-sections.ts';
import { escapeMarkdown, renderTable } from '../../render/render-table.ts';
import { type Section, tabulate } from '../../render/table.ts';
import type { Database } from '../../store/database.ts';
import type { CampaignStatistics } from '../analysis/campaign-statistics.ts';
import { type Report, titleOf } from '../analysis/report.ts';
import { chartSvg } from './chart-svg.tsx';
import { type Chart, overallCharts } from './charts.ts';
import { reportPage } from './report-page.ts';
import { reportSections } from './report-sections.ts';
import { PARTS, ReportTargets } from './report-targets.ts';

/** report.md and report.tex, with each table as CSV and each figure as SVG. */
function partFiles(
  targets: ReportTargets,
  title: string,
  sections: Section[],
  charts: Chart[],
): OutFile[] {
  const figures = charts.map(({ name, caption }) => `\n![${caption}](${name}.svg)\n`);
  return [
    ...sections.map(({ title, table }) => ({
      ...targets.table(title.toLowerCase().replace(/\W+/g, '-'), table.columns[0].field),
      content: renderTable(table, 'csv'),
    })),
    ...charts.map((chart) => ({ ...targets.chart(chart.name), content: chartSvg(chart) })),
    {
      ...targets.document('report.md'),
      content: `# ${escapeMarkdown(printable(title))}\n\n${renderSections(sections, 'markdown')}${figures.join('')}`,
    },
    { ...targets.document('report.tex'), content: latexDocument(title, sections) },
  ];
}

export function writeParts(
  folder: string,
  title: string,
  sections: Section[],
  charts: Chart[],
  options: WriteOptions,
): void {
  writeFiles(partFiles(new ReportTargets(folder), title, sections, charts), options);
}

/** report.html, and beside it a folder of its parts. */
export async function reportFiles(
  db: Database,
  report: Report,
  statistics: CampaignStatistics,
  folder: string,
): Promise<OutFile[]> {
  const sections = await reportSections(db, report, statistics);
  const alerts = [...statistics.warnings, ...report.warnings, ...report.shortcomings].map(
    (warning) => ({ warning }),
  );
  const warned = {
    title: 'Warnings',
    note: '',
    table: tabulate([{ title: 'Warning', field: 'warning' }], alerts),
  };
  const targets = new ReportTargets(folder, PARTS);
  return [
    ...partFiles(
      targets,
      titleOf(report),
      alerts.length > 0 ? [...sections, warned] : sections,
      overallCharts(statistics),
    ),
    { ...targets.page, content: await reportPage(db, report, statistics, sections) },
  ];
}
