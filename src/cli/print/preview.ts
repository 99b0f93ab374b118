import { readSettings } from '../../connection/settings.ts';
import { readingTable, totalsNote, totalsTable } from '../../planning/outputs/preview-tables.ts';
import { previewPlans } from '../../planning/preview.ts';
import { plural } from '../../problem/messages.ts';
import { EXIT } from '../exit-codes.ts';
import { planRequestFrom } from '../requests/plan.ts';
import type { PlanCommandFlags } from '../run-plan.ts';
import { print, tell } from './print.ts';
import { withSteps } from './steps.ts';

const SHEET_NAMES = { orders: 'orders', fleet: 'the fleet', routes: 'your own routes' };

export async function printPreview(
  orders: string | undefined,
  flags: PlanCommandFlags,
): Promise<void> {
  const [request, { home }] = [planRequestFrom(orders, flags), readSettings(flags)];
  const preview = await withSteps((progress) => previewPlans(request, { home, progress, tell }));
  const { sheets, days, errors, warnings, notes } = preview;
  const sections = [
    ...sheets.map((sheet) => ({
      title: sheet.file,
      note: `Read as ${SHEET_NAMES[sheet.sheet]}: ${plural(sheet.rows, 'row')}.`,
      table: readingTable(sheet),
    })),
    ...days.map((day) => ({
      title: [day.name, day.date].filter(Boolean).join(', '),
      note: totalsNote(day),
      table: totalsTable(day),
    })),
  ];
  const format = flags.format === 'vroom' ? 'json' : flags.format;
  if (sections.length > 0 || format === 'json') print({ format }, { json: preview, sections });
  for (const note of notes) tell(`Note: ${note}`);
  for (const warning of warnings) tell(`Warning: ${warning}`);
  for (const error of errors) tell(`error: ${error}`);
  if (errors.length > 0) process.exitCode = EXIT.badInput;
}
