import type { History, Schemas } from '../../store/server/read-schemas.ts';
import type { Address } from './address.ts';

export interface SchemaChoice {
  schema: string;
  warning?: string;
}

/** Where Gannet's tables are, or will be. `serverPath` is the search path that a login gets. */
export function chooseSchema(
  address: Pick<Address, 'schema' | 'searchPath'>,
  serverPath: string[],
  { user, names, histories }: Schemas,
): SchemaChoice {
  const asked = address.schema
    ? [address.schema]
    : address.searchPath?.flatMap((name) => {
        if (name !== '$user') return name;
        return names.includes(user) ? user : [];
      });
  const path = asked ?? serverPath;
  const historyIn = (name: string): History | undefined =>
    histories.find(({ schema }) => schema === name);
  const found = path.find(historyIn);
  const oldInPublic = historyIn('public')?.fromFirstRelease;
  // Given a search path, release 1.0 made its tables there, and then failed to use them.
  const leftOver = oldInPublic && found !== 'public' && historyIn(found ?? '')?.fromFirstRelease;
  if (found !== undefined && !leftOver) {
    if (!asked || found === path[0]) return { schema: found };
    const warning = `the history is in the schema ${found}, so Gannet uses that, and not ${path[0]}, which is first in the URL's search_path`;
    return { schema: found, warning };
  }

  if (address.schema && oldInPublic) {
    return {
      schema: 'public',
      warning: `DATABASE_URL has schema=${address.schema}, but release 1.0 ignored that and kept the history in the schema public, so Gannet goes on there. Take schema= out of the URL; or, for a new and empty history, put options=-csearch_path%3D${encodeURIComponent(identifier(address.schema))} in its place`,
    };
  }
  if (found !== undefined) {
    const warning = `using the schema ${found}, as the search path says; what release 1.0 stored is in public`;
    return { schema: found, warning };
  }
  const schema = path.find((name) => names.includes(name)) ?? path[0] ?? 'public';
  if (histories.length === 0) return { schema };
  const others = histories.map((history) => history.schema).join(', ');
  return {
    schema,
    warning: `starting a new, empty history in the schema ${schema}; this database has another in ${others}`,
  };
}

const identifier = (name: string): string => (/^[a-z_][a-z\d_]*$/.test(name) ? name : `"${name}"`);
