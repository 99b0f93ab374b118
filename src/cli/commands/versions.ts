import { defineCommand } from '../command.ts';
import { connected } from '../connected.ts';
import {
  type FormatFlags,
  forceOption,
  formatOption,
  type OutFlags,
  outOption,
} from '../flags/output.ts';
import { type ServerFlags, serverOptions } from '../flags/servers.ts';
import { wholeNumber } from '../flags/values.ts';
import { whichPlanOption } from './edit.ts';

type Flags = FormatFlags & OutFlags & ServerFlags & { plan?: string };

export const versions = defineCommand({
  name: 'versions',
  description: "list a plan's versions, or print one of them",
  examples: ['tonight', 'tonight 1 --out as-solved'],
  options: [
    whichPlanOption,
    outOption("write that version's files here, or the current one's"),
    forceOption,
    formatOption,
    ...serverOptions,
  ],
})
  .argument('<campaign>', 'its id or name')
  .argument('[version]', "its number; the solver's plan is 1", wholeNumber(1))
  .action(async (campaign: string, number: number | undefined, flags: Flags) => {
    const { listVersions } = await import('../../planning/editing/edit-plan.ts');
    const { needVersion } = await import('../../planning/stored-plan.ts');
    const { printVersion, printVersions, writeVersion } = await import('../print/versions.ts');
    const { planNamed } = await import('../requests/stored-plan.ts');
    await connected(flags, async (connection) => {
      const { db } = connection;
      const stored = await planNamed(db, campaign, flags.plan);
      if (number === undefined && !flags.out)
        return printVersions(flags, await listVersions(db, stored));
      const plan = await printVersion(
        connection,
        stored,
        await needVersion(db, stored, number),
        flags,
      );
      if (flags.out) await writeVersion(connection, stored, plan, flags.out, flags);
    });
  });
