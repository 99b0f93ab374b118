import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { LocalRedis, QUICK_SYNC } from './local-redis.ts';

/**
 * A master and its replica behind one address, as managed services have them. Like a name in DNS,
 * the address moves only new connections: the old ones stay with the former master.
 */
export class LocalRedisPair {
  master: LocalRedis;
  replica: LocalRedis;
  readonly #sockets = new Set<Socket>();
  readonly #relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: '127.0.0.1', port: this.master.port, noDelay: true });
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      this.#sockets.add(from);
      from.on('error', () => undefined).pipe(to);
      from.on('close', () => this.#sockets.delete(from) && to.destroy());
    }
  });

  private constructor(master: LocalRedis, replica: LocalRedis) {
    this.master = master;
    this.replica = replica;
  }

  static async start(folder: string): Promise<LocalRedisPair> {
    const [master, replica] = await Promise.all(
      [1, 2].map(() => LocalRedis.start(folder, QUICK_SYNC)),
    );
    const pair = new LocalRedisPair(master, replica);
    await Promise.all([pair.follow(), once(pair.#relay.listen(0, '127.0.0.1'), 'listening')]);
    return pair;
  }

  get url(): string {
    return `redis://127.0.0.1:${(this.#relay.address() as AddressInfo).port}`;
  }

  steady(): Promise<void> {
    return this.replica.inStep();
  }

  /** The replica gets no more of the master's writes, and keeps what it has. */
  async cutOff(): Promise<void> {
    await this.replica.command('REPLICAOF', 'NO', 'ONE');
  }

  /** The address moves to the replica. The former master is left as it is. */
  async promote(): Promise<void> {
    await this.cutOff();
    [this.master, this.replica] = [this.replica, this.master];
  }

  async follow(): Promise<void> {
    await this.replica.command('REPLICAOF', '127.0.0.1', this.master.port);
  }

  /** The former master lives on as a replica. */
  async failOver(): Promise<void> {
    await this.promote();
    await this.follow();
  }

  async stop(): Promise<void> {
    this.#relay.close();
    for (const socket of this.#sockets) socket.destroy();
    await Promise.all([this.master.kill(), this.replica.kill()]);
  }
}
