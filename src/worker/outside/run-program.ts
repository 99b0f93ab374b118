import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { ProcessIdentity } from '../../connection/embedded/process-identity.ts';
import { descendantsOf, signalProven } from './process-tree.ts';

const SECRETS = /^(DATABASE_URL|REDIS_URL|GANNET_TOKEN|PGPASSWORD|(POSTGRES|REDIS)_PASSWORD)$/;
const LAST_CHANCE_MS = 1000;

export interface Supervision {
  folder: string;
  /** The file that it must leave. */
  solution: string;
  /** After this long it is asked to stop, and then killed. */
  seconds: number;
  /** Called while it runs. */
  onTick(): void;
}

/** The line that best says why a program gave up, once this stream of its has closed. */
async function lastWordsOn(stream: Readable): Promise<string | undefined> {
  let tail = '';
  stream.setEncoding('utf8').on('data', (text) => {
    tail = (tail + text).slice(-4000);
  });
  await once(stream, 'close');
  return /^\w*Error\b.*/m.exec(tail)?.[0] ?? tail.trim().split('\n').at(-1);
}

/** Runs a program, with no shell, and throws unless it ends well, in time, and with its solution written. */
export async function runProgram(
  [program, ...args]: string[],
  { folder, solution, seconds, onTick }: Supervision,
): Promise<void> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !SECRETS.test(name)),
  );
  const child = spawn(program, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
  await once(child, 'spawn').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`the outside solver could not start (${error.code}); check its command`);
  });
  const streams = [child.stderr, child.stdout];
  const lastWords = Promise.all(streams.map(lastWordsOn));
  const began = performance.now();
  /** What it had started by the time that it was overdue. */
  let overdue: ProcessIdentity[] | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    child.kill(signal);
    signalProven(overdue ?? [], signal);
  };
  const ticker = setInterval(() => {
    onTick();
    const late = performance.now() - began - 1000 * seconds;
    if (late > LAST_CHANCE_MS) stop('SIGKILL');
    if (late < 0 || overdue) return;
    overdue = descendantsOf(Number(child.pid));
    stop('SIGTERM');
  }, 50);
  const [code, signal] = await once(child, 'exit');
  clearInterval(ticker);
  signalProven(overdue ?? [], 'SIGKILL');
  // Something that it left running may hold the pipes open.
  for (const stream of streams) setTimeout(() => stream.destroy(), 100).unref();
  if (overdue)
    throw new Error(
      `the outside solver hung: it was still running after ${Number(seconds.toFixed(1))} s`,
    );
  if (code === 0 && existsSync(solution)) return;
  const fate =
    code === 0
      ? 'ended without writing {solution}'
      : `crashed with ${signal ?? `exit code ${code}`}`;
  const said = (await lastWords).find(Boolean);
  throw new Error(`the outside solver ${fate}${said ? `: ${said}` : ''}`);
}
