import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { repo } from '../support/files.ts';
import { RELEASES, releasedFile, restoredCluster } from '../support/released.ts';
import { newCluster } from '../support/servers.ts';

describe.each(RELEASES)('what release %s stored', (release) => {
  /** By command: what that release printed. Fields may be added since. */
  const answers = JSON.parse(readFileSync(releasedFile(release, 'answers.json'), 'utf8'));

  async function expectAnswers(gannet, sql) {
    for (const [command, answer] of Object.entries(answers))
      expect(await gannet.json(...command.split(' ')), command).toMatchObject(answer);
    expect(await sql('SELECT DISTINCT experiment_id FROM team_rounds')).toHaveLength(
      answers.runs.filter(({ cooperating }) => cooperating).length,
    );
    if (release === '1.0') return;
    const { stderr } = await gannet('report', 'streets', '--out', 'out');
    expect(stderr).not.toContain('not traced');
    expect(readFileSync(join(gannet.cwd, 'out/map.html'), 'utf8')).toContain('Mill Bridge');
  }

  test('opens whole from a database dump, and its queued campaign goes on', async () => {
    const { gannet, sql } = await restoredCluster(release);
    for (const { migration_name, checksum } of await sql('SELECT * FROM _prisma_migrations')) {
      const migration = readFileSync(repo(`prisma/migrations/${migration_name}/migration.sql`));
      expect(createHash('sha256').update(migration).digest('hex'), migration_name).toBe(checksum);
    }
    await expectAnswers(gannet, sql);
    expect(await gannet.json('schedule', 'list')).toMatchObject([{ name: 'leap' }]);
    expect((await gannet.json('run', '--resume', 'queued')).rows).toMatchObject([{ trials: 2 }]);
  });

  test('opens whole from an export file', async () => {
    const { gannet, sql } = await newCluster('postgres');
    const imported = await gannet.json('import', releasedFile(release, 'history.gannet'));
    expect(imported.addedRuns).toBe(answers.runs.length);
    await expectAnswers(gannet, sql);
  });
});
