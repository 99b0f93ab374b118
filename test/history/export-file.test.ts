import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportCampaigns } from '../../src/history/transfer/export.ts';
import { importCampaigns } from '../../src/history/transfer/import.ts';
import { closeDatabase, openDatabase } from '../../src/store/database.ts';
import { repo, saved } from '../support/files.ts';
import { newDatabase, query } from '../support/servers.ts';

test('an export replaces only an export whose results are all still stored', async () => {
  const url = await newDatabase();
  const db = await openDatabase(url);
  onTestFinished(() => closeDatabase(db));
  const released = repo('test/release/fixtures/1.0');
  await importCampaigns(
    db,
    `${released}/${readdirSync(released).find((name) => name.endsWith('.gannet'))}`,
  );
  const ids = (await query(url, 'SELECT id FROM campaigns ORDER BY id')).map(({ id }) => id);

  const file = saved('my thesis', 'thesis.txt');
  symlinkSync(file, `${file}.link`);
  await expect(exportCampaigns(db, ids, file)).rejects.toThrow(/did not write this file.*--force/);
  await expect(exportCampaigns(db, ids, `${file}.link`)).rejects.toThrow('this is a link');
  await exportCampaigns(db, ids, `${file}.link`, { force: true });
  expect(readFileSync(file, 'utf8')).toBe('my thesis');

  writeFileSync(file, '');
  for (const chosen of [ids, ids.slice(1)]) await exportCampaigns(db, chosen, file);
  const { runs } = await exportCampaigns(db, ids, file);
  const whole = readFileSync(file);
  await query(
    url,
    'DELETE FROM runs WHERE id = (SELECT max(id) FROM runs WHERE id NOT IN (SELECT best_run_id FROM summaries WHERE best_run_id > 0))',
  );
  await expect(exportCampaigns(db, ids, file)).rejects.toThrow('the database lacks');
  expect(readFileSync(file).equals(whole)).toBe(true);
  expect(await exportCampaigns(db, ids, file, { force: true })).toMatchObject({ runs: runs - 1 });
  expect(readdirSync(dirname(file))).toHaveLength(2);
});
