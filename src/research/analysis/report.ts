import { plural } from '../../problem/messages.ts';
import { campaignName } from '../../store/campaigns/find-campaign.ts';
import type { Database } from '../../store/database.ts';
import { readResults } from '../../store/experiments/read-results.ts';
import type { ResultRow } from '../../store/result-row.ts';
import { countMissedTurns } from '../../store/teams/team-rounds.ts';
import { countTrials, type TrialCounts, unfinished } from '../../store/trials/count-trials.ts';
import { comparesConfigurations } from './compares-configurations.ts';

/** A campaign as it stands. */
export interface Report {
  campaign: number;
  name: string | null;
  counts: TrialCounts;
  rows: ResultRow[];
  /** What keeps it from being a success. */
  shortcomings: string[];
  warnings: string[];
}

export async function readReport(db: Database, campaign: number): Promise<Report> {
  const name = await campaignName(db, campaign);
  // Counted first: a campaign that is complete by this count has all its runs in the rows.
  const counts = await countTrials(db, campaign);
  const rows = await readResults(db, campaign);
  const several = comparesConfigurations(rows);
  const about = (holds: (row: ResultRow) => boolean, say: (row: ResultRow) => string): string[] =>
    rows
      .filter(holds)
      .map((row) => `${row.instance}${several ? `, ${row.configuration}` : ''}: ${say(row)}`);
  const left = unfinished(counts);
  // In a comparison, a configuration that finds nothing is a result, so long as another does.
  const solved = new Set(rows.filter(({ best }) => best !== null).map(({ instance }) => instance));
  const unsolved = (elsewhere: boolean): string[] =>
    about(
      ({ instance, trials, best }) =>
        trials > 0 && best === null && solved.has(instance) === elsewhere,
      ({ trials }) => `found nothing feasible in ${plural(trials, 'trial')}`,
    );
  const shortcomings = [
    ...unsolved(false),
    ...about(
      ({ misstated }) => misstated > 0,
      ({ misstated }) =>
        `the solver stated a wrong cost in ${plural(misstated, 'run')}; the verified cost is used`,
    ),
    counts.failed > 0 &&
      `${plural(counts.failed, 'trial')} failed; "gannet status ${campaign}" gives the causes`,
    counts.cancelled > 0 &&
      `campaign ${campaign} was cancelled with ${plural(counts.cancelled, 'trial')} to go`,
    (left > 0 || counts.racing) &&
      `campaign ${campaign} is incomplete: ${counts.racing ? 'its race goes on' : `${plural(left, 'trial')} still to run`}`,
  ].filter((line) => line !== false);
  const warnings = about(
    ({ otherVersion }) => otherVersion > 0,
    ({ otherVersion }) =>
      `${plural(otherVersion, 'run')} came from another solver version than was submitted`,
  );
  const missed = await countMissedTurns(db, campaign);
  warnings.push(
    ...about(
      ({ experiment }) => missed.has(experiment),
      ({ experiment }) =>
        `its team went on without ${plural(missed.get(experiment) ?? 0, 'turn')} that failed or came too late`,
    ),
  );
  return { campaign, name, counts, rows, shortcomings, warnings: [...warnings, ...unsolved(true)] };
}

export function titleOf({ campaign, name }: Pick<Report, 'campaign' | 'name'>): string {
  return name ? `${name} (campaign ${campaign})` : `Campaign ${campaign}`;
}
