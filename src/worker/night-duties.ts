import type { Connection } from '../connection/connection.ts';
import type { OnError } from '../connection/queue/backend.ts';
import { dropQueue } from '../connection/queue/drop-queue.ts';
import { closeAtDeadline } from '../producer/deadline.ts';
import { reconcile } from '../producer/reconcile.ts';
import { leaveLaggards } from '../producer/teams/leave-laggards.ts';
import { overdueCampaigns } from '../store/campaigns/deadline.ts';
import { takeDueAnnouncement } from '../store/night/announcements.ts';
import { type Duty, dueDuties, takeDueDelivery, takeDueSchedule } from '../store/night/take-due.ts';
import { forgetId, takeOwnRound, unusedIds } from '../store/workers/mixed-levels.ts';

const OWN_ROUND_SECONDS = 5;

// The planning code is loaded only by a worker that comes to need it.
const DUTIES: Record<Duty, (connection: Connection, onError: OnError) => Promise<void>> = {
  async deadlines(connection) {
    for (const campaign of await overdueCampaigns(connection.db))
      await closeAtDeadline(connection, campaign);
  },

  laggards: leaveLaggards,

  async schedules(connection) {
    const schedule = await takeDueSchedule(connection.db);
    if (schedule)
      await (await import('../planning/night/fire-schedule.ts')).fireSchedule(connection, schedule);
  },

  async deliveries(connection) {
    const delivery = await takeDueDelivery(connection.db);
    if (delivery)
      await (await import('../planning/night/deliver.ts')).deliver(connection, delivery);
  },

  async announcements(connection, onError) {
    const { announce } = await import('../planning/night/announce.ts');
    const news = await takeDueAnnouncement(connection.db);
    // Not awaited, so that a slow receiver holds up no other.
    if (news) announce(connection, news).catch(onError);
  },

  /** Workers of another level may win every shared round, and those mend only their own queue. */
  async ownQueue(connection) {
    if (await takeOwnRound(connection.db, OWN_ROUND_SECONDS))
      await reconcile(connection, { interval: OWN_ROUND_SECONDS, judgeWorkers: false });
  },

  async formerQueues({ db, queueAddress }, onError) {
    for (const id of await unusedIds(db)) {
      await dropQueue({ ...queueAddress, name: `trials-${id}` }, onError);
      await forgetId(db, id);
    }
  },
};

/** One look at what is due. A slow duty, such as reading a large batch, holds up no other. */
export function nightDuties(connection: Connection, onError: OnError): () => Promise<void> {
  const free = new Set(Object.keys(DUTIES) as Duty[]);
  return async () => {
    const due = await dueDuties(connection.db);
    for (const duty of [...free].filter((name) => due[name])) {
      free.delete(duty);
      void DUTIES[duty](connection, onError)
        .catch(onError)
        .finally(() => free.add(duty));
    }
  };
}
