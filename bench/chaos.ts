import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../src/solvers/random.ts';
import { ALL_ENDED, type Cluster } from './cluster.ts';
import { Crew, type Member } from './storm/crew.ts';
import { type Faults, SET_UPS } from './storm/set-ups.ts';
import { auditTeams, type TeamAudit, teamUnderWay } from './storm/teams.ts';
import { type Audit, audit, submitTrials } from './storm/workload.ts';

export interface Chaos {
  setUp: keyof typeof SET_UPS;
  /** More are submitted if these would run out before the faults. */
  trials: number;
  serverFaults: number;
  workerFaults: number;
  lease?: number;
  /** Each fault strikes while a team of cooperating trials is under way. */
  cooperating?: boolean;
  seed: number;
}

/** Seconds from a server's return to the first run, and until each worker had stored one. */
export interface Recovery {
  fault: string;
  first: number;
  all: number;
}

export interface Aftermath extends Audit, TeamAudit {
  /** How many struck, by kind. */
  faults: Record<string, number>;
  recoveries: Recovery[];
  /** The last words of workers that ended though nobody killed them. */
  crashes: string[];
  /** Workers that lived on, but stored no more runs. */
  stuck: number;
}

const POLL_MS = 80;
/** A worker may hold jobs from before a fault, so the trials that it starts at once prove nothing. */
const HELD_MS = 200;
const GIVE_UP_MS = 60_000;
/** With fewer trials left than this, more are submitted. */
const RESERVE = 1500;
/** The share of the trials over which the faults are spread. */
const SPREAD = 0.85;

/** Runs trials while faults strike at even steps of their progress, and then audits them. */
export function runChaos(chaos: Chaos): Promise<Aftermath> {
  return SET_UPS[chaos.setUp](async (cluster, faults, steady) => {
    await submitTrials(cluster, chaos.trials);
    return new Storm(cluster, chaos).blow(faults, steady);
  });
}

class Storm {
  readonly #cluster: Cluster;
  readonly #chaos: Chaos;
  readonly #crew: Crew;
  readonly #stuck = new Set<Member>();

  constructor(cluster: Cluster, chaos: Chaos) {
    this.#cluster = cluster;
    this.#chaos = chaos;
    this.#crew = new Crew(cluster, chaos.lease ?? 2);
  }

  async blow(faults: Faults, steady?: () => Promise<unknown>): Promise<Aftermath> {
    const { trials, serverFaults, workerFaults, cooperating, seed } = this.#chaos;
    const crew = this.#crew;
    const random = new Random(seed);
    const inTurn = (kinds: string[], length: number): string[] =>
      Array.from({ length }, (_, at) => kinds[at % kinds.length]);
    const kinds = [
      ...inTurn(Object.keys(faults), serverFaults),
      ...inTurn(['worker killed', 'worker frozen'], workerFaults),
    ];
    const order = kinds.map((_, index) => index);
    random.shuffle(order);

    const struck: Aftermath['faults'] = {};
    const recoveries: Recovery[] = [];
    for (const [step, fault] of order.map((index) => kinds[index]).entries()) {
      const due = (SPREAD * trials * step) / kinds.length;
      // One worker is always left, so that a server's return can be timed.
      const needed = fault in faults ? 1 : 2;
      await this.#until(
        `the time for "${fault}"`,
        (runs) => runs > due && crew.working.length >= needed,
      );
      if (steady && fault in faults) await this.#through(steady());
      if (cooperating) await this.#until('a team', () => teamUnderWay(this.#cluster));
      const victim = crew.working[random.below(crew.working.length)];
      if (fault === 'worker killed') await crew.kill(victim);
      else if (fault === 'worker frozen') crew.freeze(victim);
      else recoveries.push({ fault, ...(await faults[fault]().then(() => this.#recovery())) });
      struck[fault] = (struck[fault] ?? 0) + 1;
    }
    // By the end of this, every frozen worker has woken and offered its late result.
    await this.#until('the workers', () => crew.working.length === crew.members.size);
    await this.#recovery();
    await this.#cluster.until(ALL_ENDED);
    const stuck = this.#stuck.size;
    return {
      faults: struck,
      recoveries,
      crashes: crew.crashes,
      stuck,
      ...(await audit(this.#cluster)),
      ...(await auditTeams(this.#cluster)),
    };
  }

  /** Waits until each worker that is at work has stored the run of a trial that it began from now on. */
  async #recovery(): Promise<Omit<Recovery, 'fault'>> {
    const back = Date.now();
    const awaited = new Set(this.#crew.working.filter((member) => !this.#stuck.has(member)));
    const delays: number[] = [];
    await this.#until('the workers to carry on', async () => {
      const firsts = await this.#cluster.sql<{ pid: number; at: Date }>(`
        SELECT w.pid, min(r.finished_at) AS at
        FROM (SELECT * FROM runs ORDER BY id DESC LIMIT 1000) r
          JOIN trials t ON t.id = r.trial_id JOIN workers w ON w.id = t.worker_id
        WHERE t.started_at > to_timestamp(${(back + HELD_MS) / 1000}) GROUP BY w.pid`);
      for (const member of awaited) {
        const at = firsts.find(({ pid }) => pid === member.process.pid)?.at.getTime();
        if (at === undefined && Date.now() < back + GIVE_UP_MS) continue;
        if (at === undefined) this.#stuck.add(member);
        delays.push(((at ?? Date.now()) - back) / 1000);
        awaited.delete(member);
      }
      return awaited.size === 0;
    });
    return { first: Math.min(...delays), all: Math.max(...delays) };
  }

  async #through(work: Promise<unknown>): Promise<void> {
    let ended = false;
    const ending = work.finally(() => {
      ended = true;
    });
    await Promise.all([ending, this.#until('the servers', () => ended)]);
  }

  /** Meanwhile it sees to it that the trials do not run out. */
  async #until(what: string, met: (runs: number) => boolean | Promise<boolean>): Promise<void> {
    const cluster = this.#cluster;
    const reserve = Math.min(RESERVE, this.#chaos.trials / 8);
    let failure: unknown;
    for (
      const deadline = Date.now() + 3 * GIVE_UP_MS;
      Date.now() < deadline;
      await sleep(POLL_MS)
    ) {
      try {
        const [{ runs, trials }] = await cluster.sql<{ runs: number; trials: number }>(`
          SELECT (SELECT coalesce(sum(runs), 0)::int FROM summaries) AS runs,
            (SELECT sum(trial_count)::int FROM experiments) AS trials`);
        if (trials - runs < reserve) {
          await submitTrials(cluster, 3 * reserve);
        } else if (await met(runs)) return;
      } catch (error) {
        // A connection from before the fault fails once.
        failure = error;
      }
    }
    const log = cluster.log.slice(-3000);
    throw new Error(`waited in vain for ${what}\n${log}`, { cause: failure });
  }
}
