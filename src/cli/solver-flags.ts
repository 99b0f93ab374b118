import { InputError } from '../problem/input-error.ts';
import { type Configuration, configure } from '../solvers/configuration.ts';
import type { StoppingRules } from '../solvers/search.ts';
import type { SolverFlags } from './flags.ts';

function parseValue(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return text !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parseSetting(setting: string): [string, unknown] {
  const match = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting);
  if (!match) throw new InputError(`--set ${setting} has no value; write --set name=value`);
  const name = match[1].replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return [name, parseValue(match[2].trim())];
}

export function configurationFrom(flags: SolverFlags): Configuration {
  // The paper lists the generations among its parameters, so --set takes them too.
  const { generations, ...settings } = Object.fromEntries((flags.set ?? []).map(parseSetting));
  if (
    generations !== undefined &&
    !(Number.isSafeInteger(generations) && Number(generations) > 0)
  ) {
    throw new InputError(`generations=${generations}: give a whole number, 1 or more`);
  }
  const stop: StoppingRules = {
    timeLimit: flags.timeLimit,
    iterations: flags.generations ?? flags.iterations ?? (generations as number | undefined),
    noImprovement: flags.noImprovement,
    targetCost: flags.targetCost,
  };
  return configure(flags.algorithm, settings, stop);
}
