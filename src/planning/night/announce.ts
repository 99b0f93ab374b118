import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../../connection/connection.ts';
import { duration } from '../../problem/messages.ts';
import type { Database } from '../../store/database.ts';
import {
  type Announcement,
  addAnnouncement,
  endAnnouncement,
  type News,
  postponeAnnouncement,
} from '../../store/night/announcements.ts';
import { post } from './webhook.ts';

/** How long a command waits out faults, and a receiver that says how long it needs. */
const FAULT_PATIENCE_SECONDS = 5;
const ASKED_PATIENCE_SECONDS = 60;

/** A worker's attempt at stored news. Any wait is left to the database. */
export async function announce({ db, log }: Connection, news: Announcement): Promise<void> {
  const reception = await post(news, news);
  const about = { id: news.uuid, campaign: news.campaignId };
  if (reception.outcome === 'accepted') {
    await endAnnouncement(db, news);
    log.info(about, 'webhook sent');
  } else if (reception.outcome === 'postponed') {
    const { failure: error, seconds } = reception;
    await postponeAnnouncement(db, news.id, reception);
    log.warn({ ...about, error, seconds }, 'webhook postponed');
  } else {
    await endAnnouncement(db, news, `gave up: ${reception.failure}`);
    log.error({ ...about, error: reception.failure }, 'webhook given up');
  }
}

/** Sends news while someone waits, and leaves a long wait to the workers. Says why, unless it was accepted. */
export async function announceNow(
  db: Database,
  news: News,
  tell: (text: string) => void,
): Promise<string | undefined> {
  const began = Date.now();
  const age = (): number => (Date.now() - began) / 1000;
  for (let attempts = 1; ; attempts++) {
    const reception = await post(news, { attempts, age: age() });
    if (reception.outcome === 'accepted') return undefined;
    if (reception.outcome === 'given up') return `${reception.failure}; it will not be sent again`;
    const { failure, seconds, asked } = reception;
    if (age() + seconds > (asked ? ASKED_PATIENCE_SECONDS : FAULT_PATIENCE_SECONDS)) {
      await addAnnouncement(db, news, { attempts, ...reception });
      return `${failure}; a running "gannet worker" will send it again in ${duration(seconds)}`;
    }
    if (seconds > FAULT_PATIENCE_SECONDS) tell(`Note: ${failure}; waiting.`);
    await sleep(1000 * seconds);
  }
}
