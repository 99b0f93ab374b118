import { gunzipSync } from 'node:zlib';
import { decodeProblem } from '../problem/encoding.ts';
import type { Problem } from '../problem/problem.ts';
import type { Database } from './database.ts';

export async function loadProblem(db: Database, hash: string): Promise<Problem> {
  const { problem } = await db.instance.findUniqueOrThrow({ where: { hash } });
  return decodeProblem(gunzipSync(problem));
}
