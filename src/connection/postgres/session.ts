import type { Socket } from 'node:net';
import { Client } from '../../store/server/driver.ts';
import { applySettings, settleEachTransaction } from '../../store/server/session-settings.ts';
import { readStanding, type Standing } from '../../store/server/standing.ts';
import type { Address, Host } from './address.ts';
import { filedPassword } from './password-file.ts';
import type { Transport } from './transports.ts';

const BOUND_SCRAM = 'SCRAM-SHA-256-PLUS';
const UNBOUND = 'it offers no channel binding, which channel_binding=require asks for';
/** A silent server never answers a goodbye. */
const GOODBYE_MS = 1000;

/** One connection to one host. */
export class Session extends Client {
  // node-postgres has these, and its types do not.
  declare readonly processID: number;
  declare readonly readyForQuery: boolean;
  declare readonly connectionParameters: { options?: string };

  readonly openedAt = performance.now();
  readonly peer: Host;
  readonly transport: Transport;
  /** Known once it has been greeted. */
  standing: Standing | undefined;
  /** A pooler may run each transaction on another of its connections to the server. */
  pooled = false;
  broken = false;
  checkedAt = performance.now();
  readonly #address: Address;
  readonly #socket = this.connection.stream as Socket;
  readonly #login: { bound: boolean };
  #eachTransaction: Map<string, string> | undefined;

  constructor(address: Address, host: Host, transport: Transport) {
    const tls = transport.tls?.();
    const login = { bound: false };
    const config = {
      host: host.ip ?? host.name,
      port: host.port,
      user: address.user,
      database: address.database,
      password(): string {
        if (address.channelBinding === 'require' && !login.bound) throw new Error(UNBOUND);
        return address.password ?? filedPassword(address, host);
      },
      ssl: tls ? { ...tls, ...(host.ip && { host: host.name }) } : false,
      sslnegotiation: tls && address.directTls ? ('direct' as const) : ('postgres' as const),
      enableChannelBinding: tls && ['prefer', 'require'].includes(address.channelBinding ?? ''),
      application_name: address.applicationName,
      query_timeout: address.queryTimeout,
      keepAlive: address.keepAlive,
      keepAliveInitialDelayMillis: address.keepAliveDelay,
    };
    super(config);
    // Not through the config, where nothing would stand for PGOPTIONS.
    this.connectionParameters.options = address.forProxy;
    this.#address = address;
    this.#login = login;
    this.peer = host;
    this.transport = transport;
    this.connection.once('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      login.bound = tls !== undefined && mechanisms.includes(BOUND_SCRAM);
    });
    // A lost connection also fails the query in flight, which reports it.
    this.on('error', () => {
      this.broken = true;
    });
  }

  /** Grows while anything is sent or received. */
  get traffic(): number {
    const { bytesRead, bytesWritten } = this.connection.stream as Socket;
    return bytesRead + bytesWritten;
  }

  get closed(): boolean {
    return this.#socket.destroyed;
  }

  async logIn(): Promise<void> {
    await this.connect();
    if (this.#address.channelBinding === 'require' && !this.#login.bound) throw new Error(UNBOUND);
  }

  async greet(): Promise<Standing> {
    const standing = await this.checkStanding();
    // A pooler makes up the process id that it gives at the login.
    this.pooled = this.#address.pooled || standing.pid !== this.processID;
    await this.#set(this.#address.settings);
    return standing;
  }

  async checkStanding(): Promise<Standing> {
    this.standing = await readStanding(this);
    return this.standing;
  }

  /** From now on, its queries find their tables there. */
  async use(schema: string): Promise<void> {
    if (this.standing?.path[0] !== schema) await this.#set(new Map([['search_path', schema]]));
  }

  async #set(settings: Map<string, string>): Promise<void> {
    if (settings.size === 0) return;
    if (!this.pooled) return applySettings(this, settings);
    if (!this.#eachTransaction) {
      this.#eachTransaction = new Map();
      settleEachTransaction(this, this.#eachTransaction);
    }
    for (const [name, value] of settings) this.#eachTransaction.set(name, value);
  }

  /** Cuts the line, and fails whatever waits on it. */
  drop(reason: Error): void {
    this.broken = true;
    this.connection.stream.destroy(reason);
  }

  override async end(): Promise<void> {
    const timer = setTimeout(() => this.connection.stream.destroy(), GOODBYE_MS);
    await super.end();
    clearTimeout(timer);
  }
}
