import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { EXIT } from '../exit-codes.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { notNegative } from '../flags/values.ts';

type Flags = FormatFlags & ServerFlags & { failOnRegression?: boolean; tolerance: number };

export const compare = defineCommand({
  name: 'compare',
  description: 'set two campaigns side by side, and test whether the second is better or worse',
  examples: ['before after --fail-on-regression'],
  options: [
    new Option('--fail-on-regression', 'exit 1 if the second is worse, overall or on any instance'),
    new Option('--tolerance <percent>', 'a change in cost up to this counts as none')
      .argParser(notNegative)
      .default(0),
    formatOption,
    ...serverOptions,
  ],
})
  .argument('<a>', "the baseline campaign's id or name")
  .argument('<b>', "the other campaign's")
  .action(async (first: string, second: string, flags: Flags) => {
    const { compareCampaigns } = await import('../../research/analysis/compare.ts');
    const { comparisonSections } = await import('../../research/reports/comparison-sections.ts');
    const { findCampaign } = await import('../../store/campaigns/find-campaign.ts');
    const { print, tell } = await import('../print/print.ts');
    const comparison = await connected(flags, async ({ db }) =>
      compareCampaigns(
        db,
        (await findCampaign(db, first)).id,
        (await findCampaign(db, second)).id,
        flags.tolerance,
      ),
    );
    print(flags, { json: comparison, sections: comparisonSections(comparison) });
    for (const warning of comparison.warnings) tell(`Warning: ${warning}`);
    if (!comparison.regression || !flags.failOnRegression) return;
    const caveat = comparison.overall.some((row) => row.caveat) ? ', but with starved runs' : '';
    tell(`Regression: campaign ${comparison.b} is worse than campaign ${comparison.a}${caveat}`);
    process.exitCode = EXIT.failed;
  });
