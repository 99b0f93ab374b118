import type { StoppingRules } from '../../solvers/stopping/search.ts';
import type { Database, Transaction } from '../database.ts';
import { prisma } from '../prisma.ts';

/** What a round adds to its team's run. */
export interface RoundFigures {
  seconds: number;
  cpuSeconds: number;
  iterations: number;
  /** The best after it; null while that is infeasible. */
  objective: number | null;
}

/** All that it takes to repeat a round. */
export interface TakenRound extends RoundFigures {
  round: number;
  stop: StoppingRules;
  /** By member; null for a turn that was missed. */
  clockReadings: (number[] | null)[];
  missed: number;
}

export function readRoundFigures(db: Database, experimentId: number): Promise<RoundFigures[]> {
  return prisma(db).teamRound.findMany({
    where: { experimentId },
    select: { seconds: true, cpuSeconds: true, iterations: true, objective: true },
    orderBy: { round: 'asc' },
  });
}

export async function readRounds(db: Database, experimentId: number): Promise<TakenRound[]> {
  const rounds = await prisma(db).teamRound.findMany({
    where: { experimentId },
    orderBy: { round: 'asc' },
  });
  return rounds as TakenRound[];
}

/** By experiment, for those of a campaign that missed any. */
export async function countMissedTurns(
  db: Database,
  campaignId: number,
): Promise<Map<number, number>> {
  const groups = await prisma(db).teamRound.groupBy({
    by: ['experimentId'],
    where: { experiment: { campaignId }, missed: { gt: 0 } },
    _sum: { missed: true },
  });
  return new Map(groups.map(({ experimentId, _sum }) => [experimentId, _sum.missed ?? 0]));
}

/**
 * Adds a round from another database, unless its team has a run here. The first drops whatever the
 * team had done here, as the run that follows is not made of that.
 */
export async function importRound(
  tx: Transaction,
  experimentId: number,
  round: TakenRound,
): Promise<void> {
  // The lock holds off a join. In SQL, as Prisma has no row locks.
  await prisma(tx).$executeRaw`
    SELECT FROM trials WHERE experiment_id = ${experimentId} AND seed IS NOT NULL FOR NO KEY UPDATE`;
  if (await prisma(tx).run.count({ where: { experimentId } })) return;
  if (round.round === 0) {
    await prisma(tx).team.deleteMany({ where: { experimentId } });
    await prisma(tx).trial.deleteMany({ where: { experimentId, member: { not: null } } });
    await prisma(tx).teamRound.deleteMany({ where: { experimentId } });
  }
  await prisma(tx).teamRound.createMany({ data: { experimentId, ...round }, skipDuplicates: true });
}
