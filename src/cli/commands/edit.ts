import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { forceOption, formatOption, outOption } from '../flags/output.ts';
import { serverOptions } from '../flags/servers.ts';
import { positiveNumber, repeated, wholeNumber } from '../flags/values.ts';
import type { EditFlags } from '../run-edit.ts';

export const whichPlanOption = new Option(
  '--plan <name>',
  'which plan, if the campaign has several',
);

const many = (flags: string, description: string): Option =>
  new Option(flags, `${description}; may be repeated`).argParser(repeated);

export const edit = defineCommand({
  name: 'edit',
  description: 'change a stored plan, which makes a new version of it',
  examples: [
    'plan/plan.xlsx --out plan',
    'tonight --off-road van-2 --optimise --keep-drivers --out plan',
    'tonight --undo',
  ],
  options: [
    whichPlanOption,
    many('--unassign <order>', 'take this order out'),
    many('--off-road <vehicle>', 'take it off the road, and leave its orders unassigned'),
    many('--on-road <vehicle>', 'put it back on the road'),
    many('--lock <vehicle[=stops]>', 'lock its route, or that many of its first stops'),
    many('--unlock <vehicle>', 'unlock it'),
    new Option('--optimise', 'then plan all that is not locked anew'),
    new Option('--time-limit <seconds>', 'for --optimise (default: 5)').argParser(positiveNumber),
    new Option('--keep-drivers', 'with --optimise, an order changes vehicle only if it must'),
    new Option('--undo', 'undo the last edit'),
    new Option('--restore <version>', 'go back to this version').argParser(wholeNumber(1)),
    new Option('--reapply <version>', 'make the changes of a version that was set aside').argParser(
      wholeNumber(1),
    ),
    new Option('--accept-exceptions', 'keep an edit that breaks a rule, and mark it'),
    new Option('--author <name>', 'who made the edit'),
    new Option('--dry-run', 'show what would come of it; store nothing').conflicts('out'),
    outOption("write the campaign's plans here, in their new versions"),
    forceOption,
    formatOption,
    ...serverOptions,
  ],
})
  .argument('<plan>', "a plan.xlsx whose rows you moved, or a campaign's id or name")
  .action(async (plan: string, flags: EditFlags) =>
    (await import('../run-edit.ts')).runEdit(plan, flags),
  );
