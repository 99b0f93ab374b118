// An export may be the only copy of what has been pruned since, or of another database's work.
import { statSync } from 'node:fs';
import { InputError } from '../../problem/input-error.ts';
import { NOT_OURS, type Occupant, obstacleAt } from '../../render/files/judge-file.ts';
import type { Database } from '../../store/database.ts';
import { countStored, type Holdings } from '../../store/transfer/count-stored.ts';
import { readExport } from './read-export.ts';

/** An earlier export gives way only if the database could write it again. */
export async function judgeEarlierExport(db: Database, file: string): Promise<Occupant> {
  const plain = obstacleAt(file);
  if (plain) return plain;
  // As mktemp leaves it.
  if (statSync(file).size === 0) return 'none';
  const exported = new Map<string, Holdings>();
  try {
    for await (const [record] of readExport(file)) {
      if (record.type === 'experiment') exported.set(record.uuid, { runs: 0, versions: 0 });
      if (record.type !== 'run' && record.type !== 'version') continue;
      const holdings = exported.get(record.experiment);
      if (holdings) holdings[`${record.type}s`]++;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { obstacle: exported.size > 0 ? 'this export is damaged' : NOT_OURS, yields: true };
  }
  const stored = await countStored(db, [...exported.keys()]);
  const allStored = [...exported].every(([uuid, { runs, versions }]) => {
    const here = stored.get(uuid);
    return here && here.runs >= runs && here.versions >= versions;
  });
  return allStored
    ? 'intact'
    : { obstacle: 'this export holds results that the database lacks', yields: true };
}
