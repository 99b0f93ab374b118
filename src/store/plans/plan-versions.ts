// A version's decisions and exceptions are planning's to interpret.
import type { Routes } from '../../problem/problem.ts';
import type { Database, Transaction } from '../database.ts';
import { prisma, transaction } from '../prisma.ts';

export interface NewVersion {
  parent: number | null;
  undoesTo: number | null;
  routes: Routes;
  decisions: object;
  cost: number;
  exceptions: object[];
  changes: string[];
  author: string;
  uuid?: string;
  createdAt?: Date;
  setAside?: boolean;
}

export interface StoredVersion extends Required<NewVersion> {
  number: number;
}

export interface Placed {
  number: number;
  /** It is not this one, if this one was set aside. */
  current: number;
}

/** The current one, unless a number is given. A plan that was never edited has none. */
export async function readVersion(
  db: Transaction,
  experimentId: number,
  number?: number,
): Promise<StoredVersion | undefined> {
  const found = await prisma(db).planVersion.findFirst({
    where: { experimentId, ...(number === undefined ? { setAside: false } : { number }) },
    orderBy: { number: 'desc' },
  });
  return (found as StoredVersion | null) ?? undefined;
}

export async function currentVersion(db: Database, experimentId: number): Promise<number> {
  const where = { experimentId, setAside: false };
  return (
    (await prisma(db).planVersion.aggregate({ where, _max: { number: true } }))._max.number ?? 1
  );
}

export async function readVersions(
  db: Database,
  experimentId: number,
): Promise<Omit<StoredVersion, 'routes' | 'decisions'>[]> {
  const found = await prisma(db).planVersion.findMany({
    where: { experimentId },
    omit: { routes: true, decisions: true },
    orderBy: { number: 'asc' },
  });
  return found.map((version) => ({ ...version, exceptions: version.exceptions as object[] }));
}

/** In SQL, as Prisma has no row locks. Until the transaction ends, nobody else adds to this plan. */
async function lastVersions(tx: Transaction, experimentId: number): Promise<Placed> {
  await prisma(tx)
    .$executeRaw`SELECT FROM experiments WHERE id = ${experimentId} FOR NO KEY UPDATE`;
  const [last] = await prisma(tx).$queryRaw<Placed[]>`
    SELECT coalesce(max(number), 0) AS number, coalesce(max(number) FILTER (WHERE NOT set_aside), 0) AS current
    FROM plan_versions WHERE experiment_id = ${experimentId}`;
  return last;
}

async function append(
  tx: Transaction,
  experimentId: number,
  last: Placed,
  version: NewVersion,
): Promise<Placed> {
  const number = last.number + 1;
  const setAside = version.setAside || (version.parent ?? 0) !== last.current;
  await prisma(tx).planVersion.createMany({ data: { ...version, experimentId, number, setAside } });
  return { number, current: setAside ? last.current : number };
}

/** It becomes current only if its parent still is. `first` is stored before it, if nothing has been. */
export function addVersion(
  db: Database,
  experimentId: number,
  version: NewVersion,
  first: NewVersion,
): Promise<Placed> {
  return transaction(db, async (tx) => {
    const last = await lastVersions(tx, experimentId);
    const before = last.number > 0 ? last : await append(tx, experimentId, last, first);
    return append(tx, experimentId, before, version);
  });
}

/** Adds a version from another database, unless it is here. `number` is the one that it has here. */
export async function importVersion(
  tx: Transaction,
  experimentId: number,
  version: NewVersion & { uuid: string },
): Promise<{ number: number; setAside: boolean }> {
  const last = await lastVersions(tx, experimentId);
  const known = await prisma(tx).planVersion.findUnique({ where: { uuid: version.uuid } });
  if (known) return { number: known.number, setAside: false };
  // Each database stores the solver's routes for itself, at its first edit.
  const first = version.parent === null ? await readVersion(tx, experimentId, 1) : undefined;
  if (first && JSON.stringify(first.routes) === JSON.stringify(version.routes))
    return { number: 1, setAside: false };
  const { number, current } = await append(tx, experimentId, last, version);
  return { number, setAside: number !== current && !version.setAside };
}
