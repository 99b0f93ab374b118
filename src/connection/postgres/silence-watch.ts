import { readActivity } from '../../store/server/standing.ts';
import type { Session } from './session.ts';
import { Unreachable } from './unreachable.ts';

const TICK_MS = 1000;
/** Ticks, and not the clock, so that a process that was frozen blames nobody. */
const SUSPECT_AFTER_TICKS = 2;
const MOST_MISSES = 2;

interface Silence {
  traffic: number;
  ticks: number;
  /** How often a scout has found no trace of its query, where once is no proof. */
  misses: number;
}

/**
 * A server that loses its power or its network closes no socket, and TCP takes a quarter of an hour
 * to notice. A time limit would cut long queries short too. So when an answer is overdue, a new
 * connection goes to see whether anybody is still working on it. A query pays nothing for this.
 */
export class SilenceWatch {
  readonly #sessions = new Map<Session, Silence>();
  readonly #scout: () => Promise<Session>;
  readonly #timer = setInterval(() => this.#tick(), TICK_MS).unref();
  #scouting = false;
  #closed = false;

  constructor(scout: () => Promise<Session>) {
    this.#scout = scout;
  }

  add(session: Session): void {
    if (this.#closed) void session.end();
    else this.#sessions.set(session, { traffic: 0, ticks: 0, misses: 0 });
  }

  drop(chosen: (session: Session) => boolean, reason: Error): void {
    for (const session of this.#sessions.keys()) if (chosen(session)) session.drop(reason);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#timer);
    await Promise.all([...this.#sessions.keys()].map((session) => session.end()));
  }

  #tick(): void {
    const suspects: [Session, Silence][] = [];
    for (const [session, silence] of this.#sessions) {
      const { closed, readyForQuery, traffic } = session;
      if (closed) this.#sessions.delete(session);
      else if (readyForQuery || traffic !== silence.traffic)
        this.#sessions.set(session, { traffic, ticks: 0, misses: 0 });
      else if (++silence.ticks >= SUSPECT_AFTER_TICKS) suspects.push([session, silence]);
    }
    if (suspects.length === 0 || this.#scouting) return;
    this.#scouting = true;
    void this.#investigate(suspects).finally(() => {
      for (const [, silence] of suspects) silence.ticks = 0;
      this.#scouting = false;
    });
  }

  async #investigate(suspects: [Session, Silence][]): Promise<void> {
    let isLost: (session: Session, silence: Silence) => boolean;
    try {
      // If it finds that another server has taken over, that alone drops the old connections.
      const scout = await this.#scout();
      const timer = setTimeout(() => void scout.end(), SUSPECT_AFTER_TICKS * TICK_MS);
      const { working, anySlow } = await readActivity(scout).finally(() => {
        clearTimeout(timer);
        return scout.end();
      });
      isLost = ({ standing, pooled }, silence) => {
        // Even a pooler serves in order, so a greeting that came before the scout's is lost.
        if (!standing) return true;
        // A pooler hides which process has a query.
        if (pooled) return !anySlow && ++silence.misses >= MOST_MISSES;
        return standing.startedAt === scout.standing?.startedAt && !working.includes(standing.pid);
      };
    } catch (error) {
      const silent = error instanceof Unreachable ? error.silent : [];
      isLost = ({ peer }, silence) => silent.includes(peer) && ++silence.misses >= MOST_MISSES;
    }
    for (const [session, silence] of suspects) {
      if (session.traffic === silence.traffic && isLost(session, silence))
        session.drop(new Error('no answer from Postgres'));
    }
  }
}
