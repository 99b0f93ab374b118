import type { Replay } from '../../history/replay.ts';
import { InputError } from '../../problem/input-error.ts';
import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import { EXIT } from '../exit-codes.ts';
import { campaignOption } from '../flags/campaign.ts';
import { type FormatFlags, formatOption } from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { wholeNumber } from '../flags/values.ts';

type Flags = FormatFlags & ServerFlags & { campaign?: string };

export const replay = defineCommand({
  name: 'replay',
  description: 'run a stored run again, and confirm that it gives the same routes',
  examples: ['7', '--campaign tonight'],
  options: [campaignOption, formatOption, ...serverOptions],
})
  .argument('[run]', 'its id, from "gannet runs"', wholeNumber(1))
  .action(async (id: number | undefined, flags: Flags) => {
    const { campaign } = flags;
    if ((id === undefined) === (campaign === undefined))
      throw new InputError('name a run, or else a --campaign');
    const { tabulateMarked } = await import('../../research/reports/starved-columns.ts');
    const history = await import('../../history/replay.ts');
    const { findCampaign } = await import('../../store/campaigns/find-campaign.ts');
    const { print, tell } = await import('../print/print.ts');
    const { RUN_COLUMNS } = await import('../../history/tables.ts');
    const { printRun } = await import('../print/run.ts');
    const replays = await connected(flags, async ({ db }) =>
      id
        ? [await history.replay(db, id)]
        : history.replayCampaign(db, (await findCampaign(db, campaign ?? '')).id),
    );
    if (id) printRun(flags, replays[0]);
    else {
      const table = tabulateMarked<Replay>(
        [{ title: 'Run', field: 'id' }, ...RUN_COLUMNS, { title: 'Same', field: 'same' }],
        replays,
      );
      print(flags, { json: replays, table });
    }
    const others = replays.filter(({ same }) => !same);
    for (const run of others)
      tell(`Run ${run.id} ${run.same === null ? 'cannot be replayed' : 'differs'}: ${run.reason}`);
    if (others.length > 0) process.exitCode = EXIT.failed;
    else
      tell(
        id ? `Run ${id} gave the same routes.` : `All ${replays.length} runs gave the same routes.`,
      );
  });
