import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../package/package-path.ts';

const CREATED = /^CREATE (?:TABLE|VIEW) "?(\w+)/gm;

/** The names of Gannet's tables and views. Another program's may share their schema. */
export function ownRelations(): string[] {
  const folder = packagePath('prisma/migrations');
  const sql = readdirSync(folder)
    .filter((name) => /^\d/.test(name))
    .map((name) => readFileSync(`${folder}/${name}/migration.sql`, 'utf8'))
    .join('\n');
  return ['_prisma_migrations', ...[...sql.matchAll(CREATED)].map(([, name]) => name)];
}
