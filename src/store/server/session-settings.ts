import pg from 'pg';

const BEGIN = /^\s*(BEGIN|START\s+TRANSACTION)\b[^;]*/i;
const COMMIT = /^\s*COMMIT\b/i;

/** Not `set_config`, after which a transaction could no longer choose its isolation level. */
function statements(scope: 'SESSION' | 'LOCAL', settings: Map<string, string>): string {
  return [...settings]
    .map(
      ([name, value]) => `SET ${scope} ${pg.escapeIdentifier(name)} TO ${pg.escapeLiteral(value)}`,
    )
    .join('; ');
}

export async function applySettings(
  client: pg.Client,
  settings: Map<string, string>,
): Promise<void> {
  await client.query(statements('SESSION', settings));
}

/**
 * Behind a pooler, a session's settings would be lost to this client and left to a stranger. So each
 * transaction makes them anew, and a lone statement gets a transaction to that end.
 */
export function settleEachTransaction(client: pg.Client, settings: Map<string, string>): void {
  const send: (query: string | pg.QueryConfig, values?: unknown[]) => Promise<unknown> =
    client.query.bind(client);
  const undo = async (error: unknown): Promise<never> => {
    await send('ROLLBACK').catch(() => undefined);
    throw error;
  };
  const query: typeof send = (statement, values) => {
    const text = typeof statement === 'string' ? statement : statement.text;
    // An error comes before the news that the transaction is over, which the next query needs.
    if (COMMIT.test(text)) return send(statement, values).catch(undo);
    if (client.getTransactionStatus() !== 'I') return send(statement, values);
    const local = statements('LOCAL', settings);
    if (BEGIN.test(text)) return send(text.replace(BEGIN, (begin) => `${begin}; ${local}`));
    return send(`BEGIN; ${local}`)
      .then(() => send(statement, values))
      .then((result) => send('COMMIT').then(() => result))
      .catch(undo);
  };
  Object.assign(client, { query });
}
