import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;

/** Runs the built command, and gives its JSON with the wall time and peak memory of its process. */
export async function gannet<Json>(
  words: (string | number)[],
  env: NodeJS.ProcessEnv = {},
): Promise<{ json: Json; seconds: number; megabytes: number }> {
  const began = performance.now();
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import', REPORT_PEAK, CLI, ...words.map(String), '--format', 'json'],
    { env: { ...process.env, ...env }, maxBuffer: 2 ** 28 },
  );
  const [json, peak] = stdout.split('\n');
  const seconds = (performance.now() - began) / 1000;
  return { json: JSON.parse(json), seconds, megabytes: Number(peak) / 1024 };
}
