import { Option } from 'commander';
import { defineCommand } from '../command.ts';
import { nameOption } from '../flags/campaign.ts';
import { formatsOption } from '../flags/output.ts';
import { planOptions } from '../flags/plan.ts';
import { serverOptions } from '../flags/servers.ts';
import { workerOptions } from '../flags/worker.ts';
import type { PlanCommandFlags } from '../run-plan.ts';

export const plan = defineCommand({
  name: 'plan',
  description: 'turn a sheet of orders and a sheet of vehicles into routes for drivers',
  examples: [
    'orders.csv --fleet fleet.csv --out plan',
    'tonight/ --fleet fleet.xlsx --deadline 05:30 --out plans',
    'orders.xlsx --fleet fleet.csv --dry-run',
    'problem.json --format vroom',
    '--template',
  ],
  options: [
    new Option('--template', 'write starter sheets, here or in --out'),
    new Option('--dry-run', "show how the sheets are read, and the day's totals; plan nothing"),
    ...planOptions,
    nameOption,
    formatsOption(['vroom']),
    ...workerOptions,
    ...serverOptions,
  ],
})
  .argument('[orders]', "a CSV, TSV or xlsx sheet, a folder of them, or a problem in VROOM's JSON")
  .action(
    async (
      orders: string | undefined,
      flags: PlanCommandFlags & { template?: boolean; dryRun?: boolean },
    ) => {
      if (flags.dryRun && !flags.template)
        return (await import('../print/preview.ts')).printPreview(orders, flags);
      if (!flags.template) return (await import('../run-plan.ts')).runPlan(orders, flags);
      const { tell } = await import('../print/print.ts');
      const { writeTemplate } = await import('../../planning/sheets/template.ts');
      tell(`Wrote ${writeTemplate(flags.out ?? orders ?? '.', flags).join(' and ')}`);
    },
  );
