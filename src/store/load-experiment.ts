import type { Configuration } from '../solvers/configuration.ts';
import type { StoppingRules } from '../solvers/search.ts';
import type { Parameters } from '../solvers/solver.ts';
import type { Database } from './database.ts';

export interface StoredExperiment {
  instanceHash: string;
  solverVersion: string;
  configuration: Configuration;
}

export async function loadExperiment(db: Database, id: number): Promise<StoredExperiment> {
  const { instanceHash, solverVersion, algorithm, parameters, stop } =
    await db.experiment.findUniqueOrThrow({ where: { id } });
  return {
    instanceHash,
    solverVersion,
    configuration: { algorithm, parameters: parameters as Parameters, stop: stop as StoppingRules },
  };
}
