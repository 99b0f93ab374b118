import { DatabaseError } from '../../store/server/driver.ts';
import type { Standing } from '../../store/server/standing.ts';
import { describeError } from '../secrets.ts';
import { isPassing } from '../wait-for-server.ts';
import { type Address, type Host, hostLabel } from './address.ts';
import { logIn, within } from './log-in.ts';
import type { Session } from './session.ts';
import { SilenceWatch } from './silence-watch.ts';
import type { Transport } from './transports.ts';
import { Unreachable } from './unreachable.ts';
import { weakness } from './weakness.ts';

/** What each `target_session_attrs` looks for, and whether it settles for less. */
const TARGETS: Record<string, { fits(standing: Standing): boolean; settles?: boolean }> = {
  any: { fits: ({ readOnly }) => !readOnly, settles: true },
  'read-write': { fits: ({ readOnly }) => !readOnly },
  primary: { fits: ({ standby }) => !standby },
  'read-only': { fits: ({ readOnly }) => readOnly },
  standby: { fits: ({ standby }) => standby },
  'prefer-standby': { fits: ({ standby }) => standby, settles: true },
};

interface ServerOptions {
  /** Is told of a connection that is less than the user may expect, once for each cause. */
  warn?: (text: string) => void;
  /** Takes no server that is read-only or in recovery, unless the URL asks for one. */
  mustWrite?: boolean;
}

/** The Postgres that a URL names, on whichever of its hosts that is now. */
export class PostgresServer {
  readonly address: Address;
  /** The connection that was last opened, which shows how the server is reached. */
  latest: Session | undefined;
  readonly #warn: ServerOptions['warn'];
  readonly #warned = new Set<string>();
  readonly #transports = new Map<Host, Transport>();
  readonly #watch = new SilenceWatch(() => this.#find(false));
  #target: string;

  constructor(address: Address, { warn, mustWrite }: ServerOptions = {}) {
    this.address = address;
    this.#warn = warn;
    this.#target = mustWrite && address.target === 'any' ? 'read-write' : address.target;
  }

  get label(): string {
    return this.address.hosts.map(hostLabel).join(', ');
  }

  async open(schema?: string): Promise<Session> {
    const session = await this.#find(this.latest !== undefined);
    try {
      if (schema !== undefined) await session.use(schema);
      return session;
    } catch (error) {
      await session.end();
      throw error;
    }
  }

  /** After a refused write: this server is no longer the primary, so each connection must look again. */
  leave(reason: Error): void {
    if (this.#target === 'read-write') this.#watch.drop(() => true, reason);
  }

  /** Whoever only reads would never be refused a write, and would read an old primary for ever. */
  async recheck(session: Session): Promise<void> {
    if (this.#target !== 'read-write') return;
    const standing = await session.checkStanding();
    if (standing.readOnly) this.leave(new Error(`Postgres is now ${roleOf(standing)}`));
  }

  close(): Promise<void> {
    return this.#watch.close();
  }

  async #find(patient: boolean): Promise<Session> {
    const { fits, settles } = TARGETS[this.#target];
    const known = this.latest?.peer;
    const hosts = this.address.hosts.toSorted((a, b) => Number(b === known) - Number(a === known));
    const failures: string[] = [];
    const silent: Host[] = [];
    let second: Session | undefined;
    let refusal: unknown;
    for (const host of hosts) {
      const fail = (why: string): number =>
        failures.push(hosts.length > 1 ? `${hostLabel(host)}: ${why}` : why);
      let session: Session | undefined;
      try {
        session = await this.#logIn(host);
        // A busy pooler may keep the first query waiting, and the watch sees to a dead one.
        const standing = await within(
          patient ? 0 : this.address.connectTimeout,
          session,
          session.greet(),
        );
        if (fits(standing)) {
          void second?.end();
          return this.#adopt(session, standing);
        }
        fail(`it is ${roleOf(standing)}`);
        if (settles && !second) second = session;
        else void session.end();
      } catch (error) {
        void session?.end();
        // The search goes on, as an old primary may be fenced off by refusing logins.
        if (!isPassing(error)) refusal ??= error;
        fail(describeError(error));
        if (!session && givesNoSign(error)) silent.push(host);
      }
    }
    if (refusal) {
      void second?.end();
      throw refusal;
    }
    const found = failures.join('; ');
    if (!second?.standing) throw new Unreachable(found, silent);
    if (this.#target === 'any' && hosts.length > 1)
      this.#warnOnce('no primary', `no host takes writes, so what is read may be old (${found})`);
    return this.#adopt(second, second.standing);
  }

  /** Starts with the transport that last worked there, which spares a failing handshake. */
  async #logIn(host: Host): Promise<Session> {
    const remembered = this.#transports.get(host);
    this.#transports.delete(host);
    const { session, setback } = await logIn(this.address, host, remembered);
    this.#transports.set(host, session.transport);
    this.#watch.add(session);
    const lapse = `${hostLabel(host)} ${session.transport.security}`;
    if (session.transport.weakened && setback) this.#warnOnce(lapse, weakness(session, setback));
    return session;
  }

  #warnOnce(subject: string, text: string): void {
    if (!this.#warned.has(subject)) this.#warn?.(text);
    this.#warned.add(subject);
  }

  #adopt(session: Session, { readOnly, startedAt }: Standing): Session {
    this.latest = session;
    if (readOnly) return session;
    // Whoever has had a primary waits for the next, as a standby may lag behind what it wrote.
    if (this.#target === 'any') this.#target = 'read-write';
    this.#watch.drop(
      ({ standing }) => standing !== undefined && standing.startedAt !== startedAt,
      new Error('another server has taken over'),
    );
    return session;
  }
}

export function roleOf({ standby, readOnly }: Standing): string {
  if (standby) return 'a standby, in recovery';
  return readOnly ? 'read-only' : 'a primary that takes writes';
}

/** A name that does not resolve says nothing of the server. */
function givesNoSign(error: unknown): boolean {
  return (
    !(error instanceof DatabaseError) && (error as NodeJS.ErrnoException).syscall !== 'getaddrinfo'
  );
}
