import { expect, test } from 'vitest';
import { closeDatabase, openDatabase } from '../../src/store/database.ts';
import { Prisma } from '../../src/store/generated/client.ts';
import { bundledMigrations } from '../../src/store/migrate.ts';
import { prisma } from '../../src/store/prisma.ts';
import { newDatabase, query } from '../support/servers.ts';

test('migrations apply once, however many processes start together', async () => {
  const url = await newDatabase();
  await Promise.all([1, 2, 3, 4].map(() => openDatabase(url).then(closeDatabase)));
  const applied = await query(url, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  expect(applied.map((row) => row.migration_name)).toEqual(bundledMigrations());
});

test('the migrations give every model all its columns', async () => {
  const db = await openDatabase(await newDatabase());
  for (const model of Object.keys(Prisma.ModelName)) {
    await expect(prisma(db)[model].findMany()).resolves.toHaveLength(
      model === 'Installation' ? 1 : 0,
    );
  }
  await closeDatabase(db);
});

test('a database from a newer version is left alone', async () => {
  const url = await newDatabase();
  await openDatabase(url).then(closeDatabase);
  await query(url, "UPDATE _prisma_migrations SET migration_name = '9999_future'");
  await expect(openDatabase(url)).rejects.toThrow(/9999_future .* upgrade Gannet/);
});
