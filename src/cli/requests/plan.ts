import { isVroomFile } from '../../planning/batch.ts';
import type { PlanRequest } from '../../planning/prepare-plans.ts';
import { InputError } from '../../problem/input-error.ts';
import type { PlanFlags } from '../flags/plan.ts';
import { configurationFrom } from './configuration.ts';

/** Only what a plan needs, as a schedule stores it: the other flags may hold passwords. */
export function planRequestFrom(orders: string | undefined, flags: PlanFlags): PlanRequest {
  const { fleet, out, deadline, timeZone, webhook, warmStart, trials, priority, seed } = flags;
  const { dateOrder, allowFarStops, detour, speed, matrix, timeMatrix, osrm, maxSnap } = flags;
  const { sheet, fleetSheet, timeFormat, skipHiddenRows, skipBadRows, strict } = flags;
  if (!orders || (!fleet && !isVroomFile(orders))) {
    throw new InputError(
      'name the orders and the --fleet; "gannet plan --template" writes sheets to start from',
    );
  }
  return {
    ...{ orders, fleet, out, deadline, timeZone, webhook, warmStart, trials, priority, seed },
    ...{ dateOrder, allowFarStops, detour, speed, matrix, timeMatrix, osrm, maxSnap },
    ...{ sheet, fleetSheet, timeFormat, skipHiddenRows, skipBadRows, strict },
    force: flags.force,
    cooperate: flags.cooperate,
    keepDrivers: flags.keepDrivers,
    ownRoutes: flags.ownRoutes,
    ownRoutesSheet: flags.ownRoutesSheet,
    map: flags.map,
    addresses: flags.addresses,
    depot: flags.depot,
    ignoreColumns: flags.ignoreColumn,
    balance: flags.balance,
    margin: flags.margin,
    encoding: flags.encoding,
    tags: flags.tag,
    columns: flags.column,
    decimalMark: flags.decimalMark && (flags.decimalMark === 'point' ? '.' : ','),
    configuration: configurationFrom(flags),
  };
}
