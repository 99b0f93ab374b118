import type { Database } from '../database.ts';
import { prisma } from '../prisma.ts';
import { allOf, type Criteria, experimentConditions, runConditions } from './criteria.ts';

/** Whether any run that matches was starved. In SQL, as the criteria are. */
export async function anyStarved(db: Database, criteria: Criteria): Promise<boolean> {
  const found = await prisma(db).$queryRaw<unknown[]>`
    SELECT r.id FROM marked_runs r JOIN experiments e ON e.id = r.experiment_id
    WHERE r.starved_core_share IS NOT NULL
      AND ${allOf([...experimentConditions(criteria.experiments), ...runConditions(criteria.runs)])}
    LIMIT 1`;
  return found.length > 0;
}
