import { readFileSync } from 'node:fs';
import {
  identify,
  isRunning,
  type ProcessIdentity,
} from '../../connection/embedded/process-identity.ts';

/** Empty where there is no /proc, or once the process has ended. */
function procFile(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** A process and all that it has started. */
function processTree(pid: number): number[] {
  const children = procFile(`${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return [pid, ...children.flatMap((child) => processTree(Number(child)))];
}

export function residentMegabytes(pid: number): number {
  const kilobytes = (member: number): number =>
    Number(/VmRSS:\s*(\d+)/.exec(procFile(`${member}/status`))?.[1] ?? 0);
  return processTree(pid).reduce((sum, member) => sum + kilobytes(member), 0) / 1024;
}

/** What a process has started, each known by more than its id. Only Linux tells. */
export function descendantsOf(pid: number): ProcessIdentity[] {
  return processTree(pid)
    .slice(1)
    .map((member) => identify(member));
}

/** Spares any whose id has passed to another process since. */
export function signalProven(processes: ProcessIdentity[], signal: NodeJS.Signals): void {
  for (const each of processes) if (isRunning(each)) signalAll([each.pid], signal);
}

/** A negative id stands for a process group. Windows has none, and there nothing is stopped by its id alone. */
export function signalAll(pids: number[], signal: NodeJS.Signals): void {
  if (process.platform === 'win32') return;
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended already.
    }
  }
}

/** The CPU seconds of this process's ended children; NaN where the system does not say. */
export function childrenCpuSeconds(): number {
  const stat = procFile('self/stat');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}
