import { readdirSync, readFileSync } from 'node:fs';
import { repo } from './files.ts';
import { newCluster } from './servers.ts';

/** Each release that changed a stored format has a folder, which is never edited. */
export const RELEASES = readdirSync(repo('test/release/fixtures')).sort();
export const releasedFile = (release, name) => repo(`test/release/fixtures/${release}/${name}`);

export async function restoredCluster(release) {
  const cluster = await newCluster('postgres');
  await cluster.sql(readFileSync(releasedFile(release, 'database.sql'), 'utf8'));
  return cluster;
}
