import { defineCommand } from '../command.ts';
import { outOption } from '../flags/output.ts';

export const examples = defineCommand({
  name: 'examples',
  description: 'copy the example instances, sheets and campaign files',
  examples: [''],
  options: [outOption('write them here').default('examples')],
}).action(async ({ out }: { out: string }) => {
  const { copyExamples } = await import('../copy-examples.ts');
  const { tell } = await import('../print/print.ts');
  copyExamples(out);
  tell(`Wrote ${out}. Try: gannet run ${out}/instances`);
});
