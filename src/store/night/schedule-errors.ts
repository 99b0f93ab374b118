import type { Transaction } from '../database.ts';
import { prisma } from '../prisma.ts';

/** Adds a line to a schedule's last error, until it next fires. In SQL, to append in place. */
export async function addScheduleError(
  tx: Transaction,
  id: number | null,
  error: string,
): Promise<void> {
  await prisma(tx).$executeRaw`
    UPDATE schedules SET last_error = concat_ws(chr(10), last_error, ${error}::text) WHERE id = ${id}`;
}
