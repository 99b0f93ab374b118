import { randomUUID } from 'node:crypto';

/** A worker of release 1.0, as the statements that it sends. They must never be brought up to date. */
export function releaseOneWorker(sql) {
  const id = randomUUID();
  const ids = async (text, values) => (await sql(text, values)).map((row) => row.id);
  return {
    renew: () =>
      sql(
        `INSERT INTO workers (id, host, pid, slots, version, solvers, lease_seconds, expires_at)
        VALUES ($1::uuid, 'old', 1, 64, '1.0.0', '{}'::text[], 600, now() + 600::float8 * interval '1s')
        ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at`,
        [id],
      ),
    leave: () => sql('DELETE FROM workers WHERE id = $1', [id]),
    claim: (trials) =>
      ids(
        `UPDATE trials SET status = 'running', worker_id = $2::uuid, started_at = now()
        WHERE id = ANY($1::int[])
          AND (status::text = 'queued' OR (status::text = 'running' AND worker_id = $2::uuid))
        RETURNING id, set_config('synchronous_commit', 'off', true)`,
        [trials, id],
      ),
    overdue: () => ids('SELECT id FROM campaigns WHERE deadline <= now()'),
    /** The campaigns that its reconciler would make jobs for. */
    toEnqueue: () =>
      ids(
        `SELECT id FROM campaigns WHERE enqueuing_at < now() - 10::float8 * interval '1s'
        UNION SELECT campaign_id FROM trials t JOIN campaigns c ON c.id = t.campaign_id
        WHERE t.status = 'queued' AND c.enqueuing_at IS NULL ORDER BY 1`,
      ),
    advanceRace: (campaign) =>
      sql(
        `UPDATE races SET dropped = '[]', judged = 0, winner = NULL, issued = issued + 1
        WHERE campaign_id = $1 RETURNING issued`,
        [campaign],
      ),
    takeSchedule: () =>
      ids(
        `UPDATE schedules SET held_until = now() + interval '2 min'
        WHERE id = (
          SELECT id FROM schedules WHERE next_at <= now() AND (held_until IS NULL OR held_until < now())
          ORDER BY next_at LIMIT 1 FOR UPDATE SKIP LOCKED)
        RETURNING id`,
      ),
    takeDelivery: () =>
      ids(
        `UPDATE deliveries SET held_until = now() + interval '1 min', attempts = attempts + 1
        WHERE campaign_id = (
          SELECT campaign_id FROM deliveries d
          WHERE attempts < 10 AND (held_until IS NULL OR held_until < now())
            AND NOT EXISTS (
              SELECT FROM trials WHERE campaign_id = d.campaign_id AND status IN ('waiting', 'queued', 'running'))
          LIMIT 1 FOR UPDATE SKIP LOCKED)
        RETURNING campaign_id AS id`,
      ),
  };
}
