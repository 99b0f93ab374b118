import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Redis } from 'ioredis';

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** A real redis-server on loopback, for tests and benchmarks. */
export class LocalRedis {
  readonly port: number;
  readonly url: string;
  readonly #arguments: string[];
  #server: ChildProcess | undefined;

  private constructor(port: number, folder: string, options: string[]) {
    this.port = port;
    this.url = `redis://127.0.0.1:${port}`;
    this.#arguments = [
      '--bind',
      '127.0.0.1',
      '--port',
      `${port}`,
      '--dir',
      folder,
      '--save',
      '',
      ...options,
    ];
  }

  static async start(folder: string, options: string[] = []): Promise<LocalRedis> {
    const redis = new LocalRedis(await freePort(), folder, options);
    await redis.launch();
    return redis;
  }

  launch(): Promise<void> {
    const server = spawn('redis-server', this.#arguments);
    this.#server = server;
    let log = '';
    return new Promise((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error(`Redis ended: ${log}`)));
      server.stdout.on('data', (text) => {
        log += text;
        if (log.includes('Ready to accept')) resolve();
      });
    });
  }

  async kill(): Promise<void> {
    if (this.#server?.kill('SIGKILL')) await once(this.#server, 'exit');
  }

  async command(name: string, ...args: string[]): Promise<unknown> {
    const client = new Redis(this.url);
    try {
      return await client.call(name, ...args);
    } finally {
      client.disconnect();
    }
  }
}
