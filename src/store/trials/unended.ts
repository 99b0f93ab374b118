import { Prisma } from '../generated/client.ts';

/** A condition on `trials`. */
export const UNENDED = Prisma.sql`status IN ('waiting', 'queued', 'running')`;
