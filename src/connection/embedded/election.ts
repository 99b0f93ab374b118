import { readdirSync, rmSync } from 'node:fs';
import type { Home } from './home.ts';
import { fateOf, type ProcessIdentity } from './process-identity.ts';

/** Where the keeper listens, and the word by which it and its users know each other. */
export interface KeeperInfo extends ProcessIdentity {
  port: number;
  token: string;
}

const CARD = /^keeper-(\d+)$/;

function terms(home: Home): number[] {
  return readdirSync(home.folder).flatMap((name) => CARD.exec(name)?.slice(1).map(Number) ?? []);
}

function latest(home: Home): { term: number; info: KeeperInfo | undefined } {
  const term = Math.max(0, ...terms(home));
  const info = home.process<KeeperInfo>(`keeper-${term}`);
  // In doubt it counts as alive, as a second keeper would stop the first one's server.
  return { term, info: info && fateOf(info) !== 'ended' ? info : undefined };
}

export function livingKeeper(home: Home): KeeperInfo | undefined {
  return latest(home).info;
}

/**
 * Makes this process the keeper unless one is alive. A lock file that is deleted when stale lets
 * two contenders both win; here each keeper takes the next number, which only one can create.
 */
export function standForKeeper(home: Home, info: KeeperInfo): boolean {
  const previous = latest(home);
  const term = previous.term + 1;
  if (previous.info || !home.createOnce(`keeper-${term}`, JSON.stringify(info))) return false;
  // A contender that slept through whole terms may have re-created a number that was cleared away.
  if (latest(home).term !== term) return false;
  for (const old of terms(home).filter((other) => other < term)) {
    rmSync(home.path(`keeper-${old}`), { force: true });
  }
  return true;
}
