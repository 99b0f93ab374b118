import type { Connection } from '../../connection/connection.ts';
import { describeError } from '../../connection/secrets.ts';
import { total } from '../../planning/figures.ts';
import { readTracedPlans } from '../../planning/map/read-traced.ts';
import { announceNow } from '../../planning/night/announce.ts';
import { unsolvedMessage } from '../../planning/night/deliver.ts';
import { type Ending, newsOf } from '../../planning/night/news.ts';
import { changesNotes, driverChanges } from '../../planning/outputs/changes.ts';
import { comparisonTable, ownRoutesNotes } from '../../planning/outputs/own-routes.ts';
import {
  balanceNote,
  batchTable,
  summaryTable,
  versionNote,
} from '../../planning/outputs/tables.ts';
import { writePlans } from '../../planning/outputs/write-plans.ts';
import type { Plan } from '../../planning/plan-fields.ts';
import { readSearched } from '../../planning/read-plans.ts';
import { vroomAnswer } from '../../planning/vroom/answer.ts';
import type { VroomProblem } from '../../planning/vroom/problem.ts';
import { plural } from '../../problem/messages.ts';
import type { Section } from '../../render/table.ts';
import type { Database } from '../../store/database.ts';
import { listPlans } from '../../store/plans/find-plan.ts';
import { EXIT } from '../exit-codes.ts';
import type { FormatFlags, OutFlags } from '../flags/output.ts';
import { print, tell } from './print.ts';
import { withSteps } from './steps.ts';

const LISTED_ORDERS = 20;

async function answerTo(vroom: VroomProblem, db: Database, campaign: number): Promise<object> {
  const [experimentId] = await listPlans(db, campaign);
  const solved = await readSearched(db, experimentId);
  return solved ? vroomAnswer(vroom, solved) : { code: 1, error: 'no trial gave a feasible plan' };
}

function comparisons(plans: Plan[], batch: boolean): Section[] {
  return plans
    .filter(({ own_routes }) => own_routes)
    .map((plan) => ({
      title: `${batch ? `${plan.name}, beside` : 'Beside'} your own routes`,
      note: ownRoutesNotes(plan).join(' '),
      table: comparisonTable(plan),
    }));
}

function brokenByOwnRoutes({ own_routes }: Plan): string[] {
  const broken = (own_routes?.exceptions ?? []).map(({ message }) => `In your routes, ${message}`);
  return broken.length > LISTED_ORDERS
    ? [...broken.slice(0, LISTED_ORDERS), '  and more, which comparison.csv and --format json list']
    : broken;
}

/** Prints, writes and announces a campaign's plans. Unassigned orders are a warning, not a failure. */
export async function printPlans(
  connection: Connection,
  {
    campaign,
    faults,
    vroom,
    warned,
  }: { campaign: number; faults: string[]; vroom?: VroomProblem; warned?: boolean },
  flags: FormatFlags & OutFlags & { webhook?: string },
): Promise<void> {
  const { db } = connection;
  const found = await withSteps((progress) => readTracedPlans(connection, campaign, progress));
  const { plans, unsolved, batch } = found;
  const all = <Key extends 'routes' | 'unassigned' | 'by_carrier'>(key: Key): object[] =>
    plans.flatMap((plan) => plan[key].map((item) => ({ ...item, plan: plan.name })));
  const warnings = [...new Set(plans.flatMap((plan) => plan.warnings))];
  const whole = {
    cost: total(plans, ({ cost }) => cost),
    routes: all('routes'),
    unassigned: all('unassigned'),
    by_carrier: all('by_carrier'),
    warnings,
    plans,
  };
  const errors = [...faults, ...unsolved.map(unsolvedMessage)];
  const { out, force, webhook } = flags;
  const announce = async (news: Pick<Ending, 'event' | 'errors'>): Promise<void> => {
    const ending = { ...news, campaign, plans, out };
    const failure = webhook && (await announceNow(db, newsOf(webhook, ending), tell));
    if (!failure) return;
    tell(`error: ${failure}`);
    process.exitCode = EXIT.failed;
  };
  if (out)
    await writePlans(found, out, { force, tell }).catch(async (error: unknown) => {
      await announce({ event: 'given_up', errors: [...errors, describeError(error)] });
      throw error;
    });
  const sections = comparisons(plans, batch);
  if (vroom) print(flags, { json: await answerTo(vroom, db, campaign) });
  else if (batch)
    print(flags, { json: { campaign, ...whole, errors }, table: batchTable(plans), sections });
  else if (plans[0])
    print(flags, { json: { campaign, ...plans[0] }, table: summaryTable(plans[0]), sections });

  if (plans[0]) tell(`Distances are ${plans[0].distances}.`);
  for (const plan of plans) {
    const carried = plan.by_carrier.map(({ id }) => id);
    const listed =
      carried.slice(0, LISTED_ORDERS).join(', ') +
      (carried.length > LISTED_ORDERS ? ' and more' : '');
    const lines = [
      versionNote(plan),
      ...plan.exceptions.map(({ message }) => `Exception: ${message}`),
      balanceNote(plan),
      carried.length > 0 && `A carrier takes ${plural(carried.length, 'order')}: ${listed}.`,
      ...changesNotes(plan),
      ...driverChanges(plan).map((line) => `  ${line}`),
      // CSV has room for one table alone.
      ...(flags.format === 'csv' ? ownRoutesNotes(plan) : []),
      ...brokenByOwnRoutes(plan),
    ];
    for (const line of lines) if (line) tell(batch ? `${plan.name}: ${line}` : line);
  }
  const missed = plans.flatMap(({ name, unassigned }) =>
    unassigned.map(({ id, reason }) => `  ${batch ? `${name}, ` : ''}${id}: ${reason}`),
  );
  if (missed.length > 0) tell(`Warning: ${plural(missed.length, 'order')} unassigned`);
  for (const line of missed.slice(0, LISTED_ORDERS)) tell(line);
  if (missed.length > LISTED_ORDERS)
    tell('  and more, which unassigned.csv and --format json list');
  if (!warned) for (const warning of warnings) tell(`Warning: ${warning}`);
  else if (warnings.length > 0)
    tell(`Read the ${plural(warnings.length, 'warning')} above before the routes go out.`);
  for (const name of unsolved)
    tell(`${unsolvedMessage(name)}; see "gannet status ${campaign}", or use ruin-recreate`);
  if (faults.length > 0)
    tell(`${plural(faults.length, 'sheet')} gave no plan; the errors are above`);
  tell(
    flags.out
      ? `Wrote ${flags.out}: open map.html and drivers.html.`
      : `"gannet report ${campaign} --out FOLDER" writes the map and driver sheets.`,
  );
  if (errors.length > 0) process.exitCode = EXIT.failed;
  await announce({ event: 'ready', errors });
}
