// A process id is reused, after a reboot above all. With its start time, it names one process.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { win32 } from 'node:path';

export interface ProcessIdentity {
  pid: number;
  started: string | undefined;
  /** When it was known to be running, in milliseconds since 1970. */
  seen?: number;
}

/** Only a process that is `running` may be stopped, and only one that has `ended` may be replaced. */
export type Fate = 'running' | 'ended' | 'unknown';

/** What is asked of the system. A question that it cannot answer throws. */
export interface System {
  platform: NodeJS.Platform;
  exists(pid: number): boolean;
  output(program: string, args: string[], env?: NodeJS.ProcessEnv): string;
}

/** What release 1.0 recorded on Windows, and what it must still find to leave a living process alone. */
const NOT_ASKED = 'unknown';
/** A process is identified as it starts. One that is much older than that means that the clock was set back. */
const LONGEST_START_MS = 120_000;
/** Windows stamps a process by a clock that ticks 64 times a second. */
const CLOCK_TICK_MS = 16;
const ANSWER_MS = 20_000;

const THIS_SYSTEM: System = {
  platform: process.platform,
  exists(pid) {
    try {
      return process.kill(pid, 0);
    } catch (error) {
      // Another user's process is not ours, but on Windows it may be our own, run as administrator.
      return process.platform === 'win32' && (error as NodeJS.ErrnoException).code === 'EPERM';
    }
  },
  output: (program, args, env) =>
    execFileSync(program, args, {
      encoding: 'utf8',
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: ANSWER_MS,
      windowsHide: true,
    }),
};

/** Of this process or a child of it. On Windows it notes the time instead, as asking takes PowerShell. */
export function identify(pid: number, system = THIS_SYSTEM): ProcessIdentity {
  if (system.platform === 'win32') return { pid, started: NOT_ASKED, seen: Date.now() };
  try {
    return { pid, started: startTime(pid, system) };
  } catch {
    return { pid, started: undefined };
  }
}

export function fateOf(identity: ProcessIdentity, system = THIS_SYSTEM): Fate {
  const { pid, started } = identity;
  // Zero and negative ids stand for whole groups.
  if (!Number.isInteger(pid) || pid <= 0 || !system.exists(pid)) return 'ended';
  try {
    if (system.platform === 'win32') return fateOnWindows(identity, system);
    const now = startTime(pid, system);
    if (now === undefined) return 'ended';
    if (started === undefined) return 'unknown';
    return now === started ? 'running' : 'ended';
  } catch {
    return system.exists(pid) ? 'unknown' : 'ended';
  }
}

export const isRunning = (identity: ProcessIdentity): boolean => fateOf(identity) === 'running';

/** Ours held the id when it was seen, so a stranger with that id was created later. */
function fateOnWindows({ pid, seen }: ProcessIdentity, system: System): Fate {
  const shell = win32.join(
    process.env.SystemRoot ?? 'C:\\Windows',
    'System32/WindowsPowerShell/v1.0/powershell.exe',
  );
  // Unlike Get-Process, this also answers for another user's process.
  const script = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CreationDate.ToUniversalTime().ToString('o')`;
  const answer = system.output(shell, ['-NoProfile', '-NonInteractive', '-Command', script]).trim();
  const created = /^\d{4}-.*Z$/.test(answer) ? Date.parse(answer) : NaN;
  if (seen === undefined) return 'unknown';
  if (created > seen + CLOCK_TICK_MS) return 'ended';
  return created > seen - LONGEST_START_MS ? 'running' : 'unknown';
}

/** Undefined for a process that has ended, and that nothing has reaped. */
function startTime(pid: number, system: System): string | undefined {
  if (system.platform !== 'linux') {
    const env = { PATH: '/bin:/usr/bin', TZ: 'UTC' };
    return system.output('ps', ['-o', 'lstart=', '-p', String(pid)], env);
  }
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  return fields[0] === 'Z' ? undefined : `${boot} ${fields[19]}`;
}
