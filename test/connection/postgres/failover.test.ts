import { describe, expect } from 'vitest';
import { ReplicatedPostgres } from '../../../bench/local-postgres.ts';
import { waitForCampaign } from '../../../src/producer/wait.ts';
import {
  findings,
  open,
  relayTo,
  submitTrials,
  testWithPostgres,
  using,
  workerOn,
} from '../../support/postgres.ts';

const TRIALS = 60;

async function newPair({ onTestFinished }) {
  const pair = await ReplicatedPostgres.start();
  onTestFinished(() => pair.stop());
  return pair;
}

/** A worker and a watcher, each with its own connections, must see a campaign through the fault. */
async function workThrough(pair, url, fault, patience) {
  const [working, watching] = await Promise.all([open(url, patience), open(url, patience)]);
  const campaign = await submitTrials(watching, TRIALS);
  let solved = 0;
  let struck: () => void;
  // The second half waits for the fault, so that there is work left however slow that is.
  const afterwards = new Promise<void>((resolve) => {
    struck = resolve;
  });
  const worker = await workerOn(working, () => ++solved > TRIALS / 2 && afterwards);
  const waited = waitForCampaign(watching.db, campaign);
  await pair.primary.until('(SELECT count(*) FROM runs) >= 10');
  await fault();
  struck();
  await waited;
  await worker.drain();
  await Promise.all([working.close(), watching.close()]);
  expect(
    await pair.primary.sql(
      'SELECT count(*)::int AS runs, count(DISTINCT seed)::int AS seeds FROM runs',
    ),
  ).toEqual([{ runs: TRIALS, seeds: TRIALS }]);
}

async function promoteAlone(pair) {
  await pair.promote();
  await pair.primary.sql("ALTER SYSTEM SET synchronous_standby_names = ''");
  await pair.primary.sql('SELECT pg_reload_conf()');
}

describe.concurrent('no trial is lost or doubled', () => {
  testWithPostgres('when the primary of several hosts crashes, twice', async (context) => {
    const pair = await newPair(context);
    await workThrough(pair, pair.url, () => pair.failOver().then(() => pair.failOver()));
    expect(await findings(pair.url)).toMatchObject({
      Hosts: expect.stringMatching(/^ok: .* is a primary .* is a standby/),
      Standbys: 'ok: 1 connected, synchronous',
    });
    const attrs = (value) =>
      using(`${pair.url}?target_session_attrs=${value}`, ({ server }) => server.latest.peer.port);
    expect(await attrs('standby')).toBe(pair.standby.port);
    const waiting = open(pair.standby.url, { waitSeconds: 120 });
    await pair.standby.kill();
    expect(await attrs('prefer-standby')).toBe(pair.primary.port);
    expect(await findings(pair.url)).toMatchObject({
      Hosts: expect.stringMatching(/^warning: .*ECONNREFUSED/),
      Standbys: expect.stringMatching(/^failed: every commit waits/),
    });

    // A start waits while its server is down, and while that is in recovery.
    await pair.standby.launch();
    await promoteAlone(pair);
    const connection = await waiting;
    expect(connection.server.latest.standing).toMatchObject({ readOnly: false });
    await connection.close();
  });

  testWithPostgres(
    'when the address moves, and the old primary lives on read-only',
    async (context) => {
      const pair = await newPair(context);
      const relay = await relayTo(pair.primary.port);
      context.onTestFinished(relay.close);
      await workThrough(pair, `${pair.primary.url}?port=${relay.port}`, async () => {
        await pair.primary.sql('ALTER SYSTEM SET default_transaction_read_only = on');
        await pair.primary.sql('SELECT pg_reload_conf()');
        await pair.primary.until(
          "NOT EXISTS (SELECT FROM pg_stat_activity WHERE backend_xid IS NOT NULL) AND current_setting('transaction_read_only')::bool",
        );
        await promoteAlone(pair);
        relay.moveTo(pair.primary.port);
      });
    },
  );

  testWithPostgres('when the first host falls silent, and closes no socket', async (context) => {
    const pair = await newPair(context);
    const relay = await relayTo(pair.primary.port);
    context.onTestFinished(relay.close);
    const url = `${pair.url}?port=${relay.port},${pair.standby.port}&connect_timeout=2`;
    await workThrough(
      pair,
      url,
      async () => {
        relay.silence();
        relay.moveTo(undefined);
        await promoteAlone(pair);
      },
      { waitSeconds: 120 },
    );
    expect((await findings(pair.url)).Hosts).toMatch(/^failed: .*stop all primaries but one/);
  });
});
