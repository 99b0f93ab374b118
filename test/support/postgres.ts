import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, connect as dial } from 'node:net';
import { PGBOUNCER } from '../../bench/local-postgres.ts';
import { connect } from '../../src/connection/connection.ts';
import { diagnose } from '../../src/connection/doctor/diagnose.ts';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { prepare, soleCandidate } from '../../src/producer/prepare.ts';
import { submit } from '../../src/producer/submit.ts';
import { waitForCampaign } from '../../src/producer/wait.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { runTrial } from '../../src/solvers/run-trial.ts';
import { startWorker } from '../../src/worker/worker.ts';
import { example } from './files.ts';
import { INSTALLED_POSTGRES, needing } from './needs.ts';

export const HAS_TLS = Boolean(INSTALLED_POSTGRES) && !spawnSync('openssl', ['version']).error;
export const testWithPostgres = needing('Postgres 18', INSTALLED_POSTGRES);
export const testWithTls = needing('Postgres 18 and openssl', HAS_TLS);
export const testWithPgBouncer = needing('pgbouncer', PGBOUNCER);

const settingsOf = (databaseUrl) => ({ databaseUrl, home: '', logLevel: 'silent' });

export const open = (url, patience) => connect(settingsOf(url), patience);

export async function using(url, work = () => {}) {
  const connection = await open(url);
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

/** The doctor's findings, as "status: detail" under each check's name. */
export async function findings(url) {
  const all = await diagnose(settingsOf(url));
  return Object.fromEntries(
    all.map(({ check, status, detail }) => [check, `${status}: ${detail}`]),
  );
}

/** A real worker that solves in this process, which spares starting others. */
export function workerOn(connection, beforeEach = () => {}) {
  const solve = (trial) => Promise.resolve(beforeEach()).then(() => runTrial(trial));
  const createSlot = () => ({ solve, close: async () => {} });
  return startWorker(connection, { concurrency: 2, lease: 4, createSlot });
}

export async function submitTrials(connection, trials) {
  const { campaign } = await submit(
    connection,
    prepare({
      instances: [loadInstance(example('bakery'))],
      candidates: soleCandidate(configure('ga-nn', {}, { iterations: 1 })),
      firstSeed: 1,
      combineLimit: 0,
      trials,
    }),
  );
  return campaign;
}

export async function runTrials(connection, trials) {
  const worker = await workerOn(connection);
  await waitForCampaign(connection.db, await submitTrials(connection, trials));
  await worker.drain();
}

/** An address on loopback that leads to a real server, and can move or fall silent. */
export async function relayTo(firstPort) {
  let port = firstPort;
  const sockets = new Set();
  const keep = (socket) => sockets.add(socket.on('error', () => {}));
  const server = createServer((client) => {
    keep(client);
    if (!port) return;
    const upstream = dial(port, '127.0.0.1');
    keep(upstream);
    client.pipe(upstream.on('error', () => client.destroy())).pipe(client);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    port: server.address().port,
    /** For new connections. With no port, they are taken and never answered. */
    moveTo(next) {
      port = next;
    },
    /** The connections so far pass nothing more, and are not closed. */
    silence() {
      for (const socket of sockets)
        socket
          .unpipe()
          .removeAllListeners('error')
          .on('error', () => {});
    },
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
