import type { Connection } from '../connection/connection.ts';
import type { Patience } from '../connection/wait-for-server.ts';
import type { ServerFlags } from './flags/servers.ts';

/** Connects for the length of one command, and lets go however it ends. */
export async function connected<Result>(
  flags: ServerFlags,
  work: (connection: Connection) => Promise<Result>,
  defaultLogLevel?: string,
  patience?: Patience,
): Promise<Result> {
  const { readSettings } = await import('../connection/settings.ts');
  const { connect } = await import('../connection/connection.ts');
  const { unoptimised } = await import('./unoptimised.ts');
  const settings = readSettings(flags, defaultLogLevel);
  const connection = await unoptimised(() => connect(settings, patience));
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}
