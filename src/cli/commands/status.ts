import type { Column } from '../../render/table.ts';
import type { CampaignStatus } from '../../store/campaigns/read-status.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';

const COLUMNS: Column<CampaignStatus>[] = [
  { title: 'Campaign', field: 'campaign' },
  { title: 'Name', field: 'name' },
  { title: 'Submitted', field: 'createdAt' },
  { title: 'Trials', field: 'trials' },
  { title: 'Queued', field: 'queued' },
  { title: 'Running', field: 'running' },
  { title: 'Done', field: 'done' },
  { title: 'Failed', field: 'failed' },
  { title: 'Cancelled', field: 'cancelled' },
];

export const status = defineCommand({
  name: 'status',
  description: "count a campaign's trials by state, or list the latest campaigns",
  examples: ['tonight'],
  options: [formatOption, ...serverOptions],
})
  .argument('[campaign]', 'its id or name')
  .action(async (reference: string | undefined, flags: FormatFlags & ServerFlags) => {
    const { tabulate } = await import('../../render/table.ts');
    const { teamProgress } = await import('../../render/team-progress.ts');
    const { findCampaign } = await import('../../store/campaigns/find-campaign.ts');
    const { readRecentStatuses, readStatus } = await import('../../store/campaigns/read-status.ts');
    const { print, tell } = await import('../print/print.ts');
    await connected(flags, async ({ db }) => {
      if (reference === undefined) {
        const statuses = await readRecentStatuses(db);
        return print(flags, { json: statuses, table: tabulate(COLUMNS, statuses) });
      }
      const found = await readStatus(db, await findCampaign(db, reference));
      print(flags, { json: found, table: tabulate(COLUMNS, [found]) });
      if (flags.format === 'json') return;
      if (found.waiting) tell(`Waiting: ${found.waiting}.`);
      for (const team of found.teams) tell(teamProgress(team));
      for (const { instance, seed, error } of found.failures) {
        tell(`${instance}, ${seed === null ? 'combining' : `seed ${seed}`}: ${error}`);
      }
    });
  });
