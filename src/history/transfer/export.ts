import { createWriteStream, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { isFolder } from '../../formats/paths.ts';
import { InputError } from '../../problem/input-error.ts';
import { type Occupant, obstacleAt, refuseObstacles } from '../../render/files/judge-file.ts';
import { nameBeside } from '../../render/files/swap-files.ts';
import type { WriteOptions } from '../../render/out-folder.ts';
import type { Database } from '../../store/database.ts';
import { exportRecords, type RecordBatch } from '../../store/transfer/export-records.ts';
import { judgeEarlierExport } from './earlier-export.ts';
import { FORMAT } from './records.ts';

async function* lines(
  records: AsyncIterable<RecordBatch>,
  counts: Record<string, number>,
): AsyncGenerator<string> {
  yield `${JSON.stringify({ gannet: 'export', format: FORMAT })}\n`;
  for await (const batch of records) {
    counts[batch.type] = (counts[batch.type] ?? 0) + batch.lines.length;
    yield `${batch.lines.join('\n')}\n`;
  }
  yield `${JSON.stringify({ type: 'end', records: Object.values(counts).reduce((a, b) => a + b) })}\n`;
}

/** As private as the file that it will replace. */
function openDraft(draft: string, file: string): number {
  try {
    if (isFolder(file)) throw Object.assign(new Error(), { code: 'it is a folder' });
    const earlier = lstatSync(file, { throwIfNoEntry: false });
    return openSync(draft, 'wx', earlier?.isFile() ? earlier.mode : undefined);
  } catch (error) {
    throw new InputError(
      `cannot write here (${(error as NodeJS.ErrnoException).code}); give --out a file in a folder that exists`,
      { file },
    );
  }
}

/** Writes the campaigns as they stand at one instant. The file is gzipped, unless its name says JSON; it appears whole or not at all. */
export async function exportCampaigns(
  db: Database,
  ids: number[],
  file: string,
  { force }: WriteOptions = {},
): Promise<{ campaigns: number; runs: number }> {
  const draft = nameBeside(file);
  const makeWay = async (): Promise<Occupant> => {
    const occupant = force ? (obstacleAt(file) ?? 'none') : await judgeEarlierExport(db, file);
    refuseObstacles([[file, occupant]], force);
    return occupant;
  };
  const counts: Record<string, number> = { campaign: 0, run: 0 };
  const fd = openDraft(draft, file);
  const sink = createWriteStream(draft, { fd, flush: true });
  try {
    const occupant = await makeWay();
    await exportRecords(db, ids, (records) =>
      /json[l]?$/i.test(file)
        ? pipeline(lines(records, counts), sink)
        : pipeline(lines(records, counts), createGzip({ level: 3 }), sink),
    );
    // A long export leaves time for a file to appear.
    if (occupant === 'none') await makeWay();
    renameSync(draft, file);
  } finally {
    sink.destroy();
    rmSync(draft, { force: true });
  }
  return { campaigns: counts.campaign, runs: counts.run };
}
