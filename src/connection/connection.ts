import type { Logger } from 'pino';
import { InputError } from '../problem/input-error.ts';
import { closeDatabase, type Database } from '../store/database.ts';
import { MissingGrant } from '../store/server/prepare-schema.ts';
import { joinEmbedded } from './embedded/join.ts';
import { createLogger } from './logger.ts';
import { readAddress } from './postgres/address.ts';
import { openStore } from './postgres/open-store.ts';
import { PostgresServer } from './postgres/server.ts';
import type { QueueAddress } from './queue/backend.ts';
import type { TrialQueue } from './queue/trial-queue.ts';
import { addressOf, describeError, guardPassword } from './secrets.ts';
import type { Settings } from './settings.ts';
import { isPassing, type Patience, waitForServer } from './wait-for-server.ts';

/** What every operation needs: the database, the queue and the log. */
export interface Connection {
  db: Database;
  server: PostgresServer;
  /** The schema that holds Gannet's tables. */
  schema: string;
  /** Why that is not the schema that the user may expect. */
  schemaWarning?: string;
  log: Logger;
  /** Gannet's own folder on this machine. */
  home: string;
  queueAddress: QueueAddress;
  /** Opened at first use, so that reading history needs no Redis. */
  queue(): Promise<TrialQueue>;
  /** Does work on a server, and waits for that as this connection was told to. */
  reach<T>(server: 'Postgres' | 'Redis', work: () => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

export async function connect(settings: Settings, patience: Patience = {}): Promise<Connection> {
  const log = createLogger(settings.logLevel);
  const { redisUrl } = settings;
  const { url: databaseUrl, leave } = settings.databaseUrl
    ? { url: settings.databaseUrl, leave: undefined }
    : await joinEmbedded(settings.home);
  guardPassword(databaseUrl);
  guardPassword(redisUrl);
  // The PG variables are meant for other servers than the embedded one.
  const address = readAddress(databaseUrl, leave ? {} : process.env);
  const server = new PostgresServer(address, {
    warn: (text) => log.warn(text),
    mustWrite: Boolean(patience.waitSeconds),
  });

  const closing = new AbortController();
  const signal = AbortSignal.any([closing.signal, patience.signal ?? closing.signal]);
  const reach = <T>(name: 'Postgres' | 'Redis', open: () => Promise<T>): Promise<T> => {
    const place = name === 'Postgres' ? server.label : addressOf(redisUrl ?? '');
    const setting = name === 'Postgres' ? 'DATABASE_URL' : 'REDIS_URL';
    return waitForServer(`${name} at ${place}`, open, { ...patience, signal, log }).catch(
      (error) => {
        throw signal.aborted ? error : unusableAt(name, place, setting, error);
      },
    );
  };
  const { installation, ...store } = await reach('Postgres', () => openStore(server)).catch(
    async (error: unknown) => {
      await server.close();
      await leave?.();
      throw error;
    },
  );

  const { db, schema, schemaWarning } = store;
  if (schemaWarning) log.warn(schemaWarning);

  const name = `trials-${installation}`;
  const queueAddress = {
    name,
    prefix: settings.queuePrefix,
    databaseUrl,
    server,
    schema,
    redisUrl,
  };
  let queue: Promise<TrialQueue> | undefined;
  return {
    ...store,
    server,
    log,
    home: settings.home,
    queueAddress,
    reach,
    queue() {
      queue ??= reach(redisUrl ? 'Redis' : 'Postgres', async () => {
        const { openQueue } = await import('./queue/trial-queue.ts');
        return openQueue(queueAddress, (error) => log.debug({ error }, 'queue error'));
      }).catch((error: unknown) => {
        queue = undefined;
        throw error;
      });
      return queue;
    },
    async close() {
      closing.abort();
      await queue?.then((open) => open.close()).catch(() => undefined);
      await closeDatabase(db);
      await server.close();
      await leave?.();
    },
  };
}

export function unusable(server: string, url: string, setting: string, cause: unknown): Error {
  return unusableAt(server, addressOf(url), setting, cause);
}

function unusableAt(server: string, place: string, setting: string, cause: unknown): Error {
  if (cause instanceof InputError) return cause;
  const opening = `cannot use ${server} at ${place}`;
  if (cause instanceof MissingGrant) return new Error(`${opening}: ${describeError(cause)}`);
  const running = isPassing(cause) ? ' and that the server is running' : '';
  return new Error(`${opening} (${describeError(cause)}); check ${setting}${running}`);
}
