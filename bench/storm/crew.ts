import type { ChildProcess } from 'node:child_process';
import type { Cluster } from '../cluster.ts';

const WORKERS = 3;
/** In leases, so that its trials are taken from it. */
const FREEZE = 1.5;

export interface Member {
  process: ChildProcess;
  state: 'starting' | 'working' | 'frozen';
}

/** A few worker processes. One that ends is replaced, so that the storm can go on. */
export class Crew {
  /** The last words of those that ended though nobody killed them. */
  readonly crashes: string[] = [];
  readonly members = new Set<Member>();
  readonly #cluster: Cluster;
  readonly #lease: number;

  constructor(cluster: Cluster, lease: number) {
    this.#cluster = cluster;
    this.#lease = lease;
    while (this.members.size < WORKERS) this.#start();
  }

  get working(): Member[] {
    return [...this.members].filter(({ state }) => state === 'working');
  }

  async kill(member: Member): Promise<void> {
    this.members.delete(member);
    await this.#cluster.kill(member.process);
    this.#start();
  }

  freeze(member: Member): void {
    member.state = 'frozen';
    member.process.kill('SIGSTOP');
    const thaw = (): void => {
      member.process.kill('SIGCONT');
      member.state = 'working';
    };
    setTimeout(thaw, 1000 * FREEZE * this.#lease);
  }

  #start(): void {
    const flags = ['--concurrency', 1, '--lease', this.#lease, '--log-level', 'info'];
    const member: Member = { process: this.#cluster.worker(...flags), state: 'starting' };
    this.members.add(member);
    let log = '';
    member.process.stderr?.on('data', (text) => {
      log = `${log.slice(-300)}${text}`;
      if (member.state === 'starting' && log.includes('worker started')) member.state = 'working';
    });
    member.process.on('close', (code) => {
      if (code === null || !this.members.delete(member)) return;
      this.crashes.push(log);
      this.#start();
    });
  }
}
