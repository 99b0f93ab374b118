// What it takes to open connections for the store. Every statement that they send is in this folder.
import pg from 'pg';

export type { Pool, QueryConfig, QueryResult } from 'pg';
export { Client, DatabaseError } from 'pg';

/** Prisma takes nothing but an instance of node-postgres's class as a pool. */
export function asPool(methods: Record<'connect' | 'query' | 'end', unknown>): pg.Pool {
  const { connect, query, end } = methods;
  return Object.assign(new pg.Pool(), { connect, query, end });
}
