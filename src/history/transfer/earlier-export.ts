// An export may be the only copy of what has been pruned since, so it gives way only to one that holds as much.
import { statSync } from 'node:fs';
import { InputError } from '../../problem/input-error.ts';
import { NOT_OURS, type Occupant, obstacleAt } from '../../render/files/judge-file.ts';
import { readExport } from './read-export.ts';

/** How many records of each kind a campaign or an experiment has in the file. */
async function contentsOf(file: string): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for await (const [record] of readExport(file)) {
    // A trial may have become a run since, and an instance goes with its experiment.
    if (record.type === 'trial' || record.type === 'instance' || record.type === 'end') continue;
    const key = `${record.type} ${'experiment' in record ? record.experiment : record.uuid}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** What is in the way of an export to `file`. Given the new one's `draft`, it also compares the two. */
export async function judgeEarlierExport(file: string, draft?: string): Promise<Occupant> {
  const plain = obstacleAt(file);
  if (plain) return plain;
  // As mktemp leaves it.
  if (statSync(file).size === 0) return 'none';
  let begun = false;
  try {
    for await (const _ of readExport(file)) {
      begun = true;
      break;
    }
    if (!draft) return 'intact';
    const [earlier, later] = [await contentsOf(file), await contentsOf(draft)];
    if ([...earlier].every(([key, count]) => count <= (later.get(key) ?? 0))) return 'intact';
    return { obstacle: 'this export holds campaigns or runs that the new one lacks', yields: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { obstacle: begun ? 'this export is damaged' : NOT_OURS, yields: true };
  }
}
