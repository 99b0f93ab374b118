import { InputError } from '../problem/input-error.ts';
import { asPlain, beyondPlain } from '../problem/plain.ts';
import type { Problem } from '../problem/problem.ts';
import { solverNamed } from './registry.ts';
import type { StoppingRules } from './search.ts';
import type { Parameters } from './solver.ts';

/** A solver with every parameter filled in, and when it stops. */
export interface Configuration {
  algorithm: string;
  parameters: Parameters;
  stop: StoppingRules;
}

/** Checks the user's settings, and fills in the defaults. */
export function configure(
  algorithm: string,
  settings: Record<string, unknown> = {},
  stop: StoppingRules = {},
): Configuration {
  const schema = solverNamed(algorithm).parameters;
  const names = Object.keys(schema.shape);
  const unknown = Object.keys(settings).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`${algorithm} has no parameter "${unknown}"; it has ${names.join(', ')}`);
  }
  const parsed = schema.safeParse(settings);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => {
      const name = String(path[0]);
      return `${name}=${settings[name]}: ${message}`;
    });
    throw new InputError(faults.join('\n'));
  }
  return { algorithm, parameters: parsed.data, stop };
}

/** Adds the solver's own budget for this problem where none is given, or refuses the problem. */
export function fitToInstance(
  configuration: Configuration,
  { problem, file }: { problem: Problem; file: string },
): Configuration {
  const { algorithm, parameters, stop } = configuration;
  const solver = solverNamed(algorithm);
  const constraint = !solver.honoursConstraints && beyondPlain(problem);
  const refusal = constraint
    ? `cannot honour ${constraint}; use --algorithm ruin-recreate`
    : problem.customers > 0 && solver.refusal?.(asPlain(problem), parameters);
  if (refusal) throw new InputError(`${algorithm} ${refusal}`, { file });
  if (stop.timeLimit !== undefined || stop.iterations !== undefined) return configuration;
  return { ...configuration, stop: { ...stop, ...solver.defaultBudget(problem) } };
}
