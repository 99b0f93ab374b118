import { LocalRedis, QUICK_SYNC, settle } from './local-redis.ts';

const NAME = 'main';
const PASSWORD = 'data-s3cret';
const SENTINEL_PASSWORD = 'watch-s3cret';
const DOWN_AFTER_MS = 700;
/** A vote that is split is held again after twice this. */
const FAILOVER_TIMEOUT_MS = 1500;
const SERVER = [...QUICK_SYNC, '--requirepass', PASSWORD, '--masterauth', PASSWORD];

/** A master and its replica under three sentinels, with a password for each side. */
export class LocalSentinels {
  readonly servers: LocalRedis[];
  readonly sentinels: LocalRedis[];
  readonly url: string;

  private constructor(servers: LocalRedis[], sentinels: LocalRedis[]) {
    this.servers = servers;
    this.sentinels = sentinels;
    const hosts = sentinels.map(({ port }) => `127.0.0.1:${port}`).join(',');
    this.url = `redis+sentinel://:${PASSWORD}@${hosts}/${NAME}?sentinel_password=${SENTINEL_PASSWORD}`;
  }

  static async start(folder: string): Promise<LocalSentinels> {
    const servers = await Promise.all([1, 2].map(() => LocalRedis.start(folder, SERVER)));
    await servers[1].command('REPLICAOF', '127.0.0.1', servers[0].port);
    await servers[1].inStep();
    const lines = [
      `monitor ${NAME} 127.0.0.1 ${servers[0].port} 2`,
      `auth-pass ${NAME} ${PASSWORD}`,
      `down-after-milliseconds ${NAME} ${DOWN_AFTER_MS}`,
      `failover-timeout ${NAME} ${FAILOVER_TIMEOUT_MS}`,
    ];
    const sentinels = await Promise.all(
      [1, 2, 3].map(() => LocalRedis.sentinel(folder, lines, ['--requirepass', SENTINEL_PASSWORD])),
    );
    return new LocalSentinels(servers, sentinels);
  }

  /** The master that every sentinel names. */
  master(): Promise<LocalRedis> {
    return settle('the sentinels to agree', async () => {
      const answers = await this.#askAll('GET-MASTER-ADDR-BY-NAME');
      return this.servers.find(({ port }) =>
        answers.every((address) => Number((address as string[])[1]) === port),
      );
    });
  }

  /** Waits until a failover could happen, and gives the master. */
  async steady(): Promise<LocalRedis> {
    const master = await this.master();
    await this.#other(master).inStep();
    await settle('the sentinels to know each other and the replica', async () => {
      const peers = (await this.#askAll('SENTINELS')) as unknown[][];
      const replicas = await this.#askAll('REPLICAS');
      return (
        peers.every(({ length }) => length === this.sentinels.length - 1) &&
        replicas.every((fields) => /,flags,slave,/.test(String(fields)))
      );
    });
    return master;
  }

  async killMaster(): Promise<void> {
    const old = await this.steady();
    await old.kill();
    const { port } = await this.#successor(old);
    await old.launch('--replicaof', '127.0.0.1', `${port}`);
  }

  async freezeMaster(): Promise<void> {
    const old = await this.steady();
    old.freeze();
    const { port } = await this.#successor(old);
    old.thaw();
    // The sentinels would do the same, but only after eight seconds.
    await old.command('REPLICAOF', '127.0.0.1', port);
  }

  /** The master is sound, and takes writes until it hears that it is one no longer. */
  async switchOver(): Promise<void> {
    const old = await this.steady();
    await settle('a failover', () => this.sentinels[0].command('SENTINEL', 'FAILOVER', NAME));
    const { port } = await this.#successor(old);
    await old.command('REPLICAOF', '127.0.0.1', port);
  }

  async stop(): Promise<void> {
    await Promise.all([...this.sentinels, ...this.servers].map((server) => server.kill()));
  }

  #successor(old: LocalRedis): Promise<LocalRedis> {
    return settle('a new master', async () => (await this.master()) !== old && this.#other(old));
  }

  #other(server: LocalRedis): LocalRedis {
    return this.servers[1 - this.servers.indexOf(server)];
  }

  #askAll(question: string): Promise<unknown[]> {
    return Promise.all(this.sentinels.map((one) => one.command('SENTINEL', question, NAME)));
  }
}
