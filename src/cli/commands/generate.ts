import { Option } from 'commander';
import { InputError } from '../../problem/input-error.ts';
import { DEMANDS, DEPOTS, LAYOUTS, type Recipe } from '../../research/studies/recipe.ts';
import { defineCommand } from '../command.ts';
import { forceOption, type OutFlags, outOption } from '../flags/output.ts';
import { seedOption } from '../flags/solver.ts';
import { oneOf, positiveNumber, wholeNumber } from '../flags/values.ts';

type Flags = Recipe & OutFlags & { customers: number; count: number; seed: number };

export const generate = defineCommand({
  name: 'generate',
  description: 'make seeded instances in the manner of the X set; what no flag fixes is drawn',
  examples: ['--customers 200 --seed 7', '--count 10 --layout clustered --out instances'],
  options: [
    new Option('--customers <n>', 'in each instance')
      .argParser(wholeNumber(1, 100_000))
      .default(100),
    new Option('--count <n>', 'instances, with seeds that count up')
      .argParser(wholeNumber(1, 10_000))
      .default(1),
    seedOption,
    oneOf(new Option('--depot <place>', 'where the depot is'), DEPOTS),
    oneOf(new Option('--layout <layout>', 'where the customers are'), LAYOUTS),
    oneOf(new Option('--demands <kind>', 'what they order'), DEMANDS),
    new Option('--route-size <customers>', 'in an average route').argParser(positiveNumber),
    outOption('write .vrp files here (default: print one)'),
    forceOption,
  ],
}).action(async (flags: Flags) => {
  const { generatedFile, writeGenerated } = await import(
    '../../research/studies/generated-files.ts'
  );
  const { tell } = await import('../print/print.ts');
  const { out, count, customers, seed, force } = flags;
  if (!out && count > 1) throw new InputError('several instances need a folder; add --out');
  if (!out) return void process.stdout.write(generatedFile(customers, seed, flags).content);
  for (const file of writeGenerated(flags, out, { force, tell })) process.stdout.write(`${file}\n`);
});
