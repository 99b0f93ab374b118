import type { Connection } from '../connection/connection.ts';
import { closeAtDeadline } from '../producer/deadline.ts';
import { overdueCampaigns, takeDueDelivery, takeDueSchedule } from '../store/take-due.ts';

export async function keepDeadlines(connection: Connection): Promise<void> {
  for (const campaign of await overdueCampaigns(connection.db))
    await closeAtDeadline(connection, campaign);
}

// The planning code is loaded only by a worker that comes to need it.

export async function keepSchedules(connection: Connection): Promise<void> {
  const schedule = await takeDueSchedule(connection.db);
  if (schedule)
    await (await import('../planning/fire-schedule.ts')).fireSchedule(connection, schedule);
}

export async function deliverPlans(connection: Connection): Promise<void> {
  const delivery = await takeDueDelivery(connection.db);
  if (delivery) await (await import('../planning/deliver.ts')).deliver(connection, delivery);
}
