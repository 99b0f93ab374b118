import { type Command, Option } from 'commander';
import { defineCommand } from '../command.ts';
import { type CampaignFlags, dryRunOption, nameOption, trialsOption } from '../flags/campaign.ts';
import {
  type FormatFlags,
  forceOption,
  formatOption,
  type OutFlags,
  outOption,
  type ReportFlags,
  reportOptions,
} from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { instanceOptions, searchOptions, seedOption } from '../flags/solver.ts';
import { wholeNumber } from '../flags/values.ts';
import { type WorkerFlags, workerOptions } from '../flags/worker.ts';

type Flags = CampaignFlags & WorkerFlags & ReportFlags & ServerFlags;

/** The paper's GA-NN, on its instances, as an ordinary campaign. */
function campaignStudy(name: 'table' | 'ablation', description: string): Command {
  return defineCommand({
    name,
    parent: 'study',
    description,
    examples: [`benchmarks/ --out ${name}`],
    options: [
      trialsOption,
      nameOption,
      dryRunOption,
      ...searchOptions,
      ...instanceOptions,
      ...reportOptions,
      ...workerOptions,
      ...serverOptions,
    ],
  })
    .argument(
      '[paths...]',
      "a folder with the paper's instances in it (default: BENCHMARK_DIR), or other instances",
    )
    .action(async (given: string[], flags: Flags) => {
      const { campaignOf } = await import('../../research/design/from-design.ts');
      const { loadInstances } = await import('../../formats/instances/load-instances.ts');
      const { soleCandidate } = await import('../../producer/prepare.ts');
      const { ablationCandidates, studyPaths } = await import('../../research/studies/paper.ts');
      const { tell } = await import('../print/print.ts');
      const { runCampaign } = await import('../run-campaign.ts');
      const { configurationFrom } = await import('../requests/configuration.ts');
      const usual = process.env.BENCHMARK_DIR;
      const { paths, missing } = studyPaths(given.length === 0 && usual ? [usual] : given);
      if (missing.length > 0)
        tell(`Note: of the paper's instances, ${missing.join(', ')} are not there`);
      const configuration = configurationFrom({ ...flags, algorithm: 'ga-nn' });
      const candidates = (name === 'table' ? soleCandidate : ablationCandidates)(configuration);
      const settings = {
        ...flags,
        name: flags.name ?? `study-${name}`,
        priority: 0,
        combineLimit: 0,
      };
      await runCampaign(
        {
          campaign: campaignOf(settings, candidates, loadInstances(paths, flags)),
          warmStart: undefined,
        },
        flags,
      );
    });
}

const networks = defineCommand({
  name: 'networks',
  parent: 'study',
  description: 'nearest neighbour against Dijkstra and exhaustive search, on small random graphs',
  examples: ['--out networks'],
  options: [
    new Option('--graphs <n>', 'how many').argParser(wholeNumber(1, 100_000)).default(2490),
    seedOption,
    outOption('write the tables and figures here'),
    forceOption,
    formatOption,
  ],
}).action(async (flags: OutFlags & FormatFlags & { graphs: number; seed: number }) => {
  const { studyNetworks } = await import('../../research/studies/networks/experiment.ts');
  const { findingsOf, findingsTable, networkCharts, networkSections } = await import(
    '../../research/studies/networks/findings.ts'
  );
  const { print, tell } = await import('../print/print.ts');
  const { graphs, seed, out } = flags;
  const rows = findingsOf(studyNetworks(graphs, seed));
  const sections = networkSections(rows);
  print(flags, {
    json: { graphs, seed, rows },
    sections,
    table: flags.format === 'csv' ? findingsTable(rows, true) : undefined,
  });
  if (out)
    (await import('../../research/reports/report-files.ts')).writeParts(
      out,
      'The network study',
      sections,
      networkCharts(rows),
      { force: flags.force, tell },
    );
});

export const study = defineCommand({
  name: 'study',
  description: "repeat the GA-NN paper's experiments",
  examples: ['table benchmarks/', 'ablation benchmarks/ --out ablation', 'networks'],
  options: [],
})
  .addCommand(campaignStudy('table', "the paper's results table"))
  .addCommand(campaignStudy('ablation', "the paper's five variants; --out draws their convergence"))
  .addCommand(networks);
