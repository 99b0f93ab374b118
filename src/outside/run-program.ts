import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { processTree, signalAll } from './process-tree.ts';

const SECRETS = /^(DATABASE_URL|REDIS_URL|GANNET_TOKEN|PGPASSWORD|(POSTGRES|REDIS)_PASSWORD)$/;
const LAST_CHANCE_MS = 1000;

export interface Supervision {
  folder: string;
  /** After this long it is asked to stop, and then killed. */
  seconds: number;
  /** Called while it runs. */
  onTick(): void;
}

/** Runs a program, with no shell, and throws unless it ends well and in time. */
export async function runProgram(
  [program, ...args]: string[],
  { folder, seconds, onTick }: Supervision,
): Promise<void> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !SECRETS.test(name)),
  );
  const child = spawn(program, args, { cwd: folder, env, stdio: ['ignore', 'ignore', 'pipe'] });
  await once(child, 'spawn').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`the outside solver could not start (${error.code}); check its command`);
  });
  let lastWords = '';
  child.stderr.on('data', (text) => {
    lastWords = (lastWords + text).slice(-4000);
  });
  const began = performance.now();
  let overdue: number[] | undefined;
  const ticker = setInterval(() => {
    onTick();
    const late = performance.now() - began - 1000 * seconds;
    if (late > LAST_CHANCE_MS) signalAll(overdue ?? [], 'SIGKILL');
    if (late < 0 || overdue) return;
    overdue = processTree(Number(child.pid));
    signalAll(overdue, 'SIGTERM');
  }, 50);
  const drained = once(child.stderr, 'close');
  const [code, signal] = await once(child, 'exit');
  clearInterval(ticker);
  signalAll(overdue?.slice(1) ?? [], 'SIGKILL');
  // Something that it left running may hold the pipe open.
  setTimeout(() => child.stderr.destroy(), 100).unref();
  if (overdue)
    throw new Error(
      `the outside solver hung: it was still running after ${Number(seconds.toFixed(1))} s`,
    );
  if (code === 0) return;
  await drained;
  const said = /^\w*Error\b.*/m.exec(lastWords)?.[0] ?? lastWords.trim().split('\n').at(-1);
  throw new Error(
    `the outside solver crashed with ${signal ?? `exit code ${code}`}${said ? `: ${said}` : ''}`,
  );
}
