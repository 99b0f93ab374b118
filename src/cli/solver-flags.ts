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
  return [match[1], parseValue(match[2].trim())];
}

export function configurationFrom(flags: SolverFlags): Configuration {
  const settings = Object.fromEntries((flags.set ?? []).map(parseSetting));
  const stop: StoppingRules = {
    timeLimit: flags.timeLimit,
    iterations: flags.generations ?? flags.iterations,
    noImprovement: flags.noImprovement,
    targetCost: flags.targetCost,
  };
  return configure(flags.algorithm, settings, stop);
}
