import { type ChildProcess, spawn } from 'node:child_process';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../package/package-path.ts';
import { type KeeperInfo, livingKeeper } from './election.ts';
import { Home } from './home.ts';

export type KeeperReply = { port: number } | { error: string };

export interface Membership {
  url: string;
  /** If this was the last user, settles once Postgres has stopped. */
  leave(): Promise<void>;
}

interface Line {
  socket: Socket;
  closed: Promise<void>;
  reply: KeeperReply;
}

/** Long enough for a first start, or a crash recovery, on a slow disk. */
const TIMEOUT_MS = 120_000;

/** Starts the embedded Postgres, or shares the one that is running, until `leave` is called. */
export async function joinEmbedded(gannetHome: string): Promise<Membership> {
  try {
    const home = new Home(gannetHome);
    const leaving = new AbortController();
    const first = await reachKeeper(home, gannetHome, leaving.signal);
    const held = hold(first, () => reachKeeper(home, gannetHome, leaving.signal), leaving.signal);
    const leave = async (): Promise<void> => {
      leaving.abort();
      await held;
    };
    if ('port' in first.reply) return { url: home.url(first.reply.port), leave };
    await leave();
    throw new Error(first.reply.error);
  } catch (error) {
    throw new Error(
      `cannot use the embedded Postgres in ${gannetHome}: ${(error as Error).message}. Set GANNET_HOME to another folder, or DATABASE_URL to your own server`,
    );
  }
}

/** Keeps a line open to a keeper, replacing any that is killed, until told to leave. */
async function hold(first: Line, reach: () => Promise<Line>, leaving: AbortSignal): Promise<void> {
  let line: Line | undefined = first;
  leaving.addEventListener('abort', () => line?.socket.end());
  while (line) {
    if (leaving.aborted) line.socket.end();
    await line.closed;
    line = leaving.aborted ? undefined : await reach().catch(() => undefined);
  }
}

async function reachKeeper(home: Home, gannetHome: string, leaving: AbortSignal): Promise<Line> {
  const deadline = Date.now() + TIMEOUT_MS;
  let contender: ChildProcess | undefined;
  while (Date.now() < deadline && !leaving.aborted) {
    const info = livingKeeper(home);
    const line = info && (await call(info));
    if (line) return line;
    if (contender?.exitCode) throw new Error('its keeper process could not start');
    const contending = contender?.exitCode === null && contender.signalCode === null;
    if (!info && !contending) {
      const script = packagePath('dist/embedded/keeper.js');
      contender = spawn(process.execPath, [script, gannetHome], {
        cwd: home.folder,
        detached: true,
        stdio: 'ignore',
        windowsHide: true,
      });
      contender.unref();
    }
    await sleep(15);
  }
  throw new Error(
    `its keeper process does not answer; if no other Gannet command is running, delete the keeper files in ${home.folder}`,
  );
}

function call({ port, token }: KeeperInfo): Promise<Line | undefined> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => socket.write(token));
    const closed = new Promise<void>((done) => socket.once('close', () => done()));
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy());
    socket.on('error', () => undefined);
    socket.once('close', () => resolve(undefined));
    socket.once('data', (text) => {
      socket.setTimeout(0);
      resolve({ socket, closed, reply: JSON.parse(String(text)) });
    });
  });
}
