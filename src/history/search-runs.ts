import { InputError } from '../problem/input-error.ts';
import type { Database } from '../store/database.ts';
import { anyStarved } from '../store/history/any-starved.ts';
import { type Position, pageRuns, positionOf } from '../store/history/page-runs.ts';
import type { RunListing } from '../store/run.ts';
import { criteriaOf } from './run-filter.ts';
import type { Page, RunQuery } from './run-query.ts';

const orderName = ({ sort = 'newest', reverse }: RunQuery): string =>
  `${reverse ? '-' : ''}${sort}`;

export function cursorAfter(run: RunListing, query: RunQuery): string {
  const { key, id } = positionOf(run, query.sort ?? 'newest');
  return Buffer.from([orderName(query), key, id].join(' ')).toString('base64url');
}

function parseCursor(cursor: string, query: RunQuery): Position {
  const [order, key = '', id = ''] = Buffer.from(cursor, 'base64url').toString().split(' ');
  const timed = (query.sort ?? 'newest') === 'newest';
  const sound = timed
    ? /^[12]\d{3}-/.test(key) && new Date(key).toJSON() === key
    : String(Number(key)) === key;
  if (order !== orderName(query) || !sound || !/^\d{1,10}$/.test(id)) {
    throw new InputError(
      'this is no cursor for this order; pass the one that the page before gave, with the same sort',
    );
  }
  return { key, id };
}

/** Every match, a batch at a time. */
export async function* streamRuns(db: Database, query: RunQuery): AsyncGenerator<RunListing[]> {
  const { sort = 'newest', reverse = false, limit = Infinity } = query;
  const criteria = await criteriaOf(db, query);
  const after = query.after === undefined ? undefined : parseCursor(query.after, query);
  yield* pageRuns(db, criteria, { sort, reverse, limit, after });
}

/** Up to this many runs are quicker to list twice than to look for among all that match. */
const FEW_RUNS = 10_000;

/** Whether `streamRuns` may give a starved run, for a table whose header goes out before its rows. */
export async function mayListStarved(db: Database, query: RunQuery): Promise<boolean> {
  if ((query.limit ?? Infinity) > FEW_RUNS) return anyStarved(db, await criteriaOf(db, query));
  for await (const runs of streamRuns(db, query))
    if (runs.some(({ starved }) => starved)) return true;
  return false;
}

export async function searchRuns(db: Database, query: RunQuery): Promise<Page<RunListing>> {
  const { limit = 100 } = query;
  const found: RunListing[] = [];
  for await (const runs of streamRuns(db, { ...query, limit: limit + 1 })) found.push(...runs);
  return {
    items: found.slice(0, limit),
    next: found.length > limit ? cursorAfter(found[limit - 1], query) : null,
  };
}
