import { Option } from 'commander';
import type { RunListing } from '../../store/read-runs.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import * as shared from '../flags.ts';

type Flags = shared.FormatFlags & shared.ServerFlags & { campaign?: string; limit?: number };

/** Enough for a screen or two. Other formats are read by programs, which expect every run. */
const TABLE_ROWS = 100;

export const runs = defineCommand({
  name: 'runs',
  description: 'list stored runs, newest first',
  examples: ['--campaign tonight --format csv'],
  options: [
    new Option('--campaign <campaign>', 'only this campaign, by id or name'),
    new Option(
      '--limit <n>',
      `at most this many (default: all; ${TABLE_ROWS} in a table)`,
    ).argParser(shared.wholeNumber(1)),
    shared.formatOption,
    ...shared.serverOptions,
  ],
}).action(async (flags: Flags) => {
  const { tabulate } = await import('../../analysis/table.ts');
  const { findCampaign } = await import('../../store/find-campaign.ts');
  const { listRuns } = await import('../../store/read-runs.ts');
  const { print, tell } = await import('../print.ts');
  const { RUN_COLUMNS } = await import('../print-run.ts');
  await connected(flags, async ({ db }) => {
    const campaign = flags.campaign === undefined ? null : await findCampaign(db, flags.campaign);
    const capped = flags.limit === undefined && flags.format === 'table';
    const limit = capped ? TABLE_ROWS : flags.limit;
    const found = await listRuns(db, { campaignId: campaign?.id, limit });
    const table = tabulate<RunListing>(
      [{ title: 'Run', field: 'id' }, { title: 'Campaign', field: 'campaign' }, ...RUN_COLUMNS],
      found,
    );
    print(flags, { json: found, table });
    if (capped && found.length === limit)
      tell(`These are the newest ${limit}; --limit shows more.`);
  });
});
