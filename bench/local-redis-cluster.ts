import { freePort, LocalRedis, QUICK_SYNC, settle } from './local-redis.ts';

const MASTERS = 3;
const SLOTS = 16_384;
const PASSWORD = 'node-s3cret';
const NODE = [
  ...QUICK_SYNC,
  ...['--cluster-enabled', 'yes', '--cluster-node-timeout', '1000'],
  ...['--cluster-replica-validity-factor', '0', '--cluster-allow-replica-migration', 'no'],
  ...['--requirepass', PASSWORD, '--masterauth', PASSWORD],
];
/** Under the default prefix. */
const QUEUE_TAG = '{gannet}';

const idOf = async (node: LocalRedis): Promise<string> =>
  String(await node.command('CLUSTER', 'MYID'));

/** A Redis Cluster of three masters, each with a replica, behind a password. */
export class LocalRedisCluster {
  readonly nodes: LocalRedis[];
  readonly url: string;
  /** As a managed cluster hands it out. */
  readonly plainUrl: string;

  private constructor(nodes: LocalRedis[]) {
    this.nodes = nodes;
    const hosts = nodes.slice(0, MASTERS).map(({ port }) => `127.0.0.1:${port}`);
    this.url = `redis+cluster://:${PASSWORD}@${hosts.join(',')}`;
    this.plainUrl = `redis://:${PASSWORD}@${hosts[0]}`;
  }

  static async start(folder: string): Promise<LocalRedisCluster> {
    const nodes: LocalRedis[] = [];
    for (let index = 0; index < 2 * MASTERS; index++) {
      const bus = await freePort();
      const node = await LocalRedis.start(folder, [...NODE, '--cluster-port', `${bus}`]);
      await node.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
      const [first, next] = [index, index + 1].map((at) => Math.floor((at * SLOTS) / MASTERS));
      if (index < MASTERS) await node.command('CLUSTER', 'ADDSLOTSRANGE', first, next - 1);
      for (const other of nodes)
        await other.command('CLUSTER', 'MEET', '127.0.0.1', node.port, bus);
      nodes.push(node);
    }
    for (const [index, replica] of nodes.slice(MASTERS).entries()) {
      const master = await idOf(nodes[index]);
      await settle('the nodes to meet', () => replica.command('CLUSTER', 'REPLICATE', master));
    }
    const cluster = new LocalRedisCluster(nodes);
    await cluster.steady();
    return cluster;
  }

  /** Waits until all agree and could fail over, and gives the queue's master and its replica. */
  steady(): Promise<{ master: LocalRedis; replica: LocalRedis }> {
    return settle('a steady cluster', async () => {
      const tables = await Promise.all(this.nodes.map((node) => node.command('CLUSTER', 'NODES')));
      const known = (table: string): boolean =>
        !table.includes('fail') && table.match(/slave/g)?.length === MASTERS;
      if (!tables.map(String).every(known)) return undefined;
      const master = await this.#agreedMaster(this.nodes);
      const infos = await Promise.all(this.nodes.map((node) => node.info()));
      const at = infos.findIndex(
        (info) => Number(info.master_port) === master?.port && info.master_link_status === 'up',
      );
      return master && at >= 0 && { master, replica: this.nodes[at] };
    });
  }

  async killMaster(): Promise<void> {
    const { master, replica } = await this.steady();
    await master.kill();
    await this.#servedBy(replica, master);
    await master.launch();
  }

  async freezeMaster(): Promise<void> {
    const { master, replica } = await this.steady();
    master.freeze();
    await this.#servedBy(replica, master);
    master.thaw();
  }

  /** The master lives on as a replica. */
  async switchOver(): Promise<void> {
    const { replica } = await this.steady();
    await replica.command('CLUSTER', 'FAILOVER');
    await this.#servedBy(replica);
  }

  /** Kills the queue's master and its replica, and gives the way to bring them back, empty. */
  async bringDown(): Promise<() => Promise<void>> {
    const shard = Object.values(await this.steady());
    await Promise.all(shard.map((node) => node.kill()));
    const witness = this.nodes.find((node) => !shard.includes(node));
    await settle('CLUSTERDOWN', async () =>
      String(await witness?.command('CLUSTER', 'INFO')).includes('cluster_state:fail'),
    );
    return async () => {
      await Promise.all(shard.map((node) => node.launch()));
      await settle('the cluster to return', () => this.#agreedMaster(this.nodes));
    };
  }

  /** Moves the queue's slot to another master, key by key, as resharding does. */
  async moveSlot(): Promise<void> {
    const { master: from } = await this.steady();
    const roles = await Promise.all(this.nodes.map(async (node) => (await node.info()).role));
    const others = this.nodes.filter((node, at) => roles[at] === 'master' && node !== from);
    const [to] = others;
    const slot = await this.#slot(from);
    await to.command('CLUSTER', 'SETSLOT', slot, 'IMPORTING', await idOf(from));
    await from.command('CLUSTER', 'SETSLOT', slot, 'MIGRATING', await idOf(to));
    for (;;) {
      const keys = (await from.command('CLUSTER', 'GETKEYSINSLOT', slot, 1000)) as string[];
      if (keys.length === 0) break;
      const target = ['127.0.0.1', to.port, '', 0, 10_000, 'REPLACE', 'AUTH', PASSWORD];
      await from.command('MIGRATE', ...target, 'KEYS', ...keys);
    }
    for (const node of [...others, from]) {
      await node.command('CLUSTER', 'SETSLOT', slot, 'NODE', await idOf(to));
    }
    await this.#servedBy(to);
  }

  async stop(): Promise<void> {
    await Promise.all(this.nodes.map((node) => node.kill()));
  }

  async #slot(node: LocalRedis): Promise<number> {
    return Number(await node.command('CLUSTER', 'KEYSLOT', QUEUE_TAG));
  }

  async #servedBy(master: LocalRedis, absent?: LocalRedis): Promise<void> {
    const live = this.nodes.filter((node) => node !== absent);
    await settle('a new master', async () => (await this.#agreedMaster(live)) === master);
  }

  /** The master of the queue's slot, if these nodes all name it and find the cluster sound. */
  async #agreedMaster(live: LocalRedis[]): Promise<LocalRedis | undefined> {
    const slot = await this.#slot(live[0]);
    const ports = await Promise.all(
      live.map(async (node) => {
        if (!String(await node.command('CLUSTER', 'INFO')).includes('cluster_state:ok')) return 0;
        const ranges = (await node.command('CLUSTER', 'SLOTS')) as [number, number, unknown[]][];
        return ranges.find(([first, last]) => first <= slot && slot <= last)?.[2][1];
      }),
    );
    return live.find(({ port }) => ports.every((named) => named === port));
  }
}
