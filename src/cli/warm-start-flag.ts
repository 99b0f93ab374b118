import type { Instance } from '../instances/load-instance.ts';
import { readWarmStart } from '../instances/warm-start.ts';
import { contentHash } from '../problem/encoding.ts';
import type { Routes } from '../problem/problem.ts';
import type { Database } from '../store/database.ts';
import { readBest } from '../store/read-best.ts';
import type { SolverFlags } from './flags.ts';
import { tell } from './print.ts';

export const wantsStoredStart = ({ warmStart }: Pick<SolverFlags, 'warmStart'>): boolean =>
  warmStart === 'best';

export function startFromFile(
  flags: Pick<SolverFlags, 'warmStart'>,
  instance: Instance,
): Routes | undefined {
  if (flags.warmStart === undefined || wantsStoredStart(flags)) return undefined;
  return readWarmStart(flags.warmStart, instance);
}

export async function storedStart(
  db: Database,
  { name, problem }: Instance,
): Promise<Routes | undefined> {
  const best = await readBest(db, { instanceHash: contentHash(problem) });
  if (!best) tell(`${name}: no feasible run is stored, so it starts afresh`);
  return best?.routes;
}
