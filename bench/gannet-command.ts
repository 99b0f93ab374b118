import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** The peak is Linux's own figure: Node's `maxRSS` starts from the parent's size. */
const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify({ ...process.cpuUsage(), status: readFileSync('/proc/self/status', 'utf8') })));`)}`;

export const peakMegabytes = (status: string): number =>
  Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

type Words = (string | number)[];

/** Runs the built command, and gives how it ended, with the times and the peak memory of its process. */
export async function measure(
  words: Words,
  env: NodeJS.ProcessEnv = {},
  output: 'pipe' | 'ignore' = 'ignore',
): Promise<Usage & { code: number; stdout: string; stderr: string }> {
  const began = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_USAGE, CLI, ...words.map(String)], {
    env: { ...process.env, ...env },
    stdio: ['ignore', output, 'pipe', 'pipe'],
  });
  const reading = child.stdio.slice(1).map((stream) => (stream ? text(stream as Readable) : ''));
  const [code] = await once(child, 'close');
  const seconds = (performance.now() - began) / 1000;
  const [stdout, stderr, usage] = await Promise.all(reading);
  const { status, user, system } = JSON.parse(usage);
  return {
    code,
    stdout,
    stderr,
    seconds,
    cpuSeconds: (user + system) / 1e6,
    megabytes: peakMegabytes(status),
  };
}

/** As `measure`, for a command that must succeed. */
export async function succeed(...given: Parameters<typeof measure>): ReturnType<typeof measure> {
  const result = await measure(...given);
  if (result.code !== 0)
    throw new Error(`gannet ${given[0].join(' ')} exited ${result.code}: ${result.stderr}`);
  return result;
}

export async function gannet<Json>(
  words: Words,
  env: NodeJS.ProcessEnv = {},
): Promise<Usage & { json: Json }> {
  const { stdout, ...usage } = await succeed([...words, '--format', 'json'], env, 'pipe');
  return { ...usage, json: JSON.parse(stdout) };
}
