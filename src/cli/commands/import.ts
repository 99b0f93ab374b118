import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

export const importCommand = defineCommand({
  name: 'import',
  description: 'add the campaigns of an export file; what is here already is left as it is',
  examples: ['tonight.gannet'],
  options: [shared.formatOption, ...shared.serverOptions],
})
  .argument('<file>', 'from "gannet export"')
  .action(async (file: string, flags: shared.FormatFlags & shared.ServerFlags) => {
    const { tabulate } = await import('../../analysis/table.ts');
    const { importCampaigns } = await import('../../history/import.ts');
    const { print, tell } = await import('../print.ts');
    const imported = await connected(flags, ({ db }) => importCampaigns(db, file));
    const table = tabulate(
      [
        { title: 'Campaign', field: 'campaign' },
        { title: 'Name', field: 'name' },
        { title: 'Added', field: 'added' },
      ],
      imported.campaigns,
    );
    print(flags, { json: imported, table });
    tell(`Added ${imported.addedRuns} of the file's ${imported.runs} runs.`);
  });
