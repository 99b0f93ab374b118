// What a starved run is, the view `marked_runs` alone says. These select its mark from `marked_runs r`.
import { Prisma } from '../generated/client.ts';

/** The fields of a `StarvedMark`. */
export const STARVED_MARK = Prisma.sql`
  r.starved_core_share IS NOT NULL AS starved, r.starved_core_share AS "starvedCoreShare"`;

/** The fields of a `Starvation`, over a group of runs. In decimals, so that their order changes no digit. */
export const STARVATION = Prisma.sql`
  count(r.starved_core_share)::int AS starved, avg(r.starved_core_share::numeric)::float8 AS "starvedCoreShare"`;
