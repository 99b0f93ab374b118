// Postgres itself says what a statement names, so no spelling can hide a table or a function.
import type pg from 'pg';

/** What a statement refers to, at any depth, by the ids of Postgres's catalogue. */
export interface References {
  /** False if any part of it is something other than a SELECT. */
  onlySelects: boolean;
  relations: number[];
  functions: number[];
  operators: number[];
  types: number[];
}

const SELECT_COMMAND = 1;

/** The protocol's Parse alone. Even planning would call some of the statement's functions. */
function parseOnly(client: pg.Client, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = {
      submit(connection: pg.Connection): void {
        connection.parse({ name: '', text, types: [] }, true);
        connection.sync();
      },
      handleError: reject,
      handleReadyForQuery: () => resolve(),
    };
    client.query(request);
  });
}

/** Any user may ask for the tree, on a standby too. Unless it is pretty, its lines break only between words. */
async function parseTree(client: pg.Client, text: string): Promise<string> {
  let tree = '';
  const listen = ({ message, detail }: { message?: string; detail?: string }): void => {
    if (message === 'parse tree:') tree += detail;
  };
  await client.query(`SAVEPOINT parsing;
    SET LOCAL client_min_messages = log; SET LOCAL debug_pretty_print = off; SET LOCAL debug_print_parse = on`);
  client.on('notice', listen);
  await parseOnly(client, text).finally(() => client.off('notice', listen));
  await client.query('ROLLBACK TO parsing');
  return tree;
}

/** It needs a transaction, and runs nothing. A second statement is an error. */
export async function referencesOf(client: pg.Client, text: string): Promise<References> {
  const tree = await parseTree(client, text);
  // Each field is found wherever it stands, so a name that looks like one can only add to the lists.
  const fields = [...tree.matchAll(/:(\w+)\s+(\d+|\(o[\d\s]+\))/g)];
  const idsIn = (named: RegExp): number[] => {
    const ids = fields.flatMap(
      ([, name, value]) => (named.test(name) && value.match(/\d+/g)) || [],
    );
    return [...new Set(ids)].map(Number);
  };
  const commands = idsIn(/^commandType$/);
  return {
    onlySelects: commands.length === 1 && commands[0] === SELECT_COMMAND,
    relations: idsIn(/^relid$/),
    functions: idsIn(/(funcid|fnoid|tsmhandler|InRangeFunc)$/),
    operators: idsIn(/^(opnos?|eqop|sortop)$/),
    types: idsIn(/(types?|type?id)$/i),
  };
}
