import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from './generated/client.ts';
import { migrate } from './migrate.ts';
import { type Handle, handleOn, prisma } from './prisma.ts';

/** Opaque outside the store: other folders only pass it to the store's functions. */
export type Database = Handle<PrismaClient>;
/** A `Database` serves as one too. */
export type Transaction = Handle<Prisma.TransactionClient>;

/** Brings the schema up to date. The pool's connections must have it first on their search path. */
export async function openDatabase(server: pg.Pool | string, schema = 'public'): Promise<Database> {
  const pool = typeof server === 'string' ? new pg.Pool({ connectionString: server }) : server;
  await migrate(pool, schema);
  const client = new PrismaClient({
    adapter: new PrismaPg(pool, { schema, disposeExternalPool: true }),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: 30_000, timeout: 600_000 },
  });
  return handleOn(client);
}

export function closeDatabase(db: Database): Promise<void> {
  return prisma(db).$disconnect();
}
