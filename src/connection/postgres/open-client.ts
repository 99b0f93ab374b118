import type { Client } from '../../store/server/driver.ts';
import type { Connection } from '../connection.ts';

/**
 * A connection of the caller's own, whose queries see Gannet's schema. The caller ends it. It may
 * lead through a pooler, so nothing set on it may outlast a transaction: no SET without LOCAL, and
 * no named statement.
 */
export function openClient({ server, schema }: Connection): Promise<Client> {
  return server.open(schema);
}
