import { bundledMigrations } from '../../store/migrate.ts';
import { programFolder, readServer } from '../../store/server/read-server.ts';
import { anyWorkerAlive } from '../../store/workers/read-workers.ts';
import { type Connection, connect } from '../connection.ts';
import type { Settings } from '../settings.ts';
import { checkSetUp } from './check-postgres-set-up.ts';
import { advise, type Finding, failed, ok } from './finding.ts';

export async function checkPostgres(settings: Settings): Promise<Finding[]> {
  // The warnings become findings.
  const connection = await connect({ ...settings, logLevel: 'error' });
  try {
    const { db } = connection;
    const server = await readServer(db);
    const place = settings.databaseUrl
      ? `at ${connection.server.label}`
      : `embedded, in ${settings.home}, run from ${await programFolder(db)}`;
    const { used, most } = server;
    const alive = await anyWorkerAlive(db);
    return [
      ok('Postgres', `version ${server.version}, ${place}`),
      ...(settings.databaseUrl ? await checkSetUp(connection, server) : []),
      ok('Migrations', `applied up to ${bundledMigrations().at(-1)}`),
      advise(
        'Durability',
        server.fsync === 'on',
        `fsync is ${server.fsync}`,
        'a crash can lose runs, so turn it on',
      ),
      advise(
        'Connections',
        used < 0.8 * most,
        `${used} of ${most} in use`,
        'raise max_connections',
      ),
      ...(settings.redisUrl ? [] : await checkQueue(connection)),
      ok('Workers', alive ? 'some are alive' : 'none is alive; "gannet run" brings its own'),
    ];
  } finally {
    await connection.close();
  }
}

function checkQueue(connection: Connection): Promise<Finding[]> {
  return connection
    .queue()
    .then((queue) => queue.count())
    .then(({ waiting }) => [ok('Queue', `in Postgres, with ${waiting} jobs waiting`)])
    .catch((error: unknown) => failed('Queue', error));
}
