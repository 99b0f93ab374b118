import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { connect } from '../../src/connection/connection.ts';
import { fireSchedule } from '../../src/planning/night/fire-schedule.ts';
import { addSchedule, newSchedule } from '../../src/planning/night/schedules.ts';
import { configure } from '../../src/solvers/configuration.ts';
import { readSchedules } from '../../src/store/night/schedules.ts';
import { takeDueSchedule } from '../../src/store/night/take-due.ts';
import { fixture, newFolder } from './files.ts';
import { query } from './servers.ts';

/** A connection in this process, and the steps of a night one by one, with no worker to hurry them. */
export async function nightOn(databaseUrl, redisUrl) {
  const home = newFolder();
  const connection = await connect({ databaseUrl, redisUrl, home, logLevel: 'silent' });
  onTestFinished(() => connection.close());
  const { db, log } = connection;

  /** Adds a schedule that is due. */
  async function schedule(name, wishes = {}) {
    const request = {
      ...{ orders: fixture('orders.csv'), fleet: fixture('fleet.csv'), out: join(home, name) },
      ...{ speed: 40, detour: 1.3, seed: 1, priority: 10, trials: 1, timeZone: 'UTC' },
      configuration: configure('ruin-recreate', {}, { iterations: 20 }),
      ...wishes,
    };
    await addSchedule(db, { ...newSchedule(name, '0 2 29 2 *', request), nextAt: new Date(0) });
  }

  const stored = async (name) => (await readSchedules(db, name))[0];
  return {
    connection,
    db,
    home,
    errors: vi.spyOn(log, 'error'),
    sql: (text, values) => query(databaseUrl, text, values),
    schedule,
    /** Gives the campaign, if there is one. */
    async fire(name, wishes) {
      await schedule(name, wishes);
      await fireSchedule(connection, await takeDueSchedule(db));
      return (await stored(name)).lastCampaign;
    },
    lastError: async (name) => (await stored(name)).lastError,
  };
}
