import { createHmac } from 'node:crypto';
import type { Connection } from '../connection/connection.ts';
import { openClient } from '../connection/postgres/open-client.ts';
import { admitReader, READER } from '../store/history/reader-role.ts';

/** A URL by which other tools can read the embedded Postgres. Its password stays the same, so that they can save it. */
export async function readerUrl(connection: Connection, seconds: number): Promise<string> {
  const url = new URL(connection.queueAddress.databaseUrl);
  const password = createHmac('sha256', url.password).update(READER).digest('hex');
  await admitReader(await openClient(connection), { password, seconds });
  return Object.assign(url, { username: READER, password }).href;
}
