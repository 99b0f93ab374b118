import { plural } from '../../problem/messages.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

export const importCommand = defineCommand({
  name: 'import',
  description: 'add the campaigns of an export file; what is here already is left as it is',
  examples: ['tonight.gannet'],
  options: [formatOption, ...serverOptions],
})
  .argument('<file>', 'from "gannet export"')
  .action(async (file: string, flags: FormatFlags & ServerFlags) => {
    const { tabulate } = await import('../../render/table.ts');
    const { importCampaigns } = await import('../../history/transfer/import.ts');
    const { print, tell } = await import('../print/print.ts');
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
    if (imported.setAside > 0)
      tell(
        `Warning: a plan was edited both here and there, so ${plural(imported.setAside, 'version')} of the file had to be set aside; "gannet versions" lists them`,
      );
  });
