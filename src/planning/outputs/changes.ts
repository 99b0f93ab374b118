// What changed since the earlier plan, in sentences and tables.
import { plural } from '../../problem/messages.ts';
import type { Table } from '../../render/table.ts';
import { groupedBy } from '../places.ts';
import type { DriverChanges, Plan, PlanChanges } from '../plan-fields.ts';
import {
  amountOf,
  differences,
  LEAST_SAVING,
  servedOnlyBy,
  someOrders,
} from './comparison-words.ts';

const WAS = { new: 'new', unassigned: 'was unassigned', carrier: 'from a carrier' };
const NOW = { cancelled: 'cancelled', unassigned: 'unassigned', carrier: 'to a carrier' };

const whence = ({ was, from }: DriverChanges['added'][number]): string =>
  was === 'vehicle' ? `from ${from}` : WAS[was];
const whither = ({ now, to }: DriverChanges['removed'][number]): string =>
  now === 'vehicle' ? `to ${to}` : NOW[now];

function movesNote({ moved, drivers }: PlanChanges): string {
  if (drivers.length === 0) return 'Nothing has changed for any driver since the earlier plan.';
  const forced = new Set(
    drivers.flatMap(({ off_road, removed }) =>
      removed.flatMap(({ id, to }) => (off_road && to !== null ? id : [])),
    ),
  ).size;
  const why = forced > 0 ? `, ${forced} of them from a vehicle that is off the road` : '';
  return `Since the earlier plan, ${moved > 0 ? plural(moved, 'order') : 'no order'} moved to another vehicle${why}.`;
}

function freshNotes(plan: Plan, { fresh }: PlanChanges): string[] {
  if (!fresh) return ['There is no plan from nothing to compare with, as none was finished.'];
  const { saving, only_plan } = fresh;
  const cost = fresh.totals.cost.toFixed(2);
  if (saving)
    return saving.cost < LEAST_SAVING
      ? [`A plan from nothing would have saved nothing: the best one found costs ${cost}.`]
      : [`A plan from nothing would have saved ${amountOf(saving)}, with ${differences(saving)}.`];
  return [
    `A plan from nothing costs ${cost}, but serves different orders, so there is no like-for-like saving.`,
    ...servedOnlyBy('It serves', fresh, plan),
    ...(only_plan.length > 0
      ? [`It leaves out ${someOrders(only_plan)} that this plan serves.`]
      : []),
  ];
}

/** Empty unless the plan keeps an earlier one's drivers. */
export const changesNotes = (plan: Plan): string[] =>
  plan.changes ? [movesNote(plan.changes), ...freshNotes(plan, plan.changes)] : [];

const nameOf = ({ vehicle, driver }: DriverChanges): string =>
  driver ? `${vehicle} (${driver})` : vehicle;

/** Such as "A1, A2 (to van-2), A3 (cancelled)". */
function inGroups<One extends { id: string }>(orders: One[], why: (one: One) => string): string {
  return [...groupedBy(orders, why)]
    .map(([reason, group]) => `${group.map(({ id }) => id).join(', ')} (${reason})`)
    .join(', ');
}

/** A sentence for each driver whose day has changed. */
export function driverChanges({ changes }: Plan): string[] {
  return (changes?.drivers ?? []).map((each) => {
    const { added, removed, resequenced, off_road } = each;
    const parts = [
      off_road && 'is off the road',
      added.length > 0 && `gains ${inGroups(added, whence)}`,
      removed.length > 0 && `loses ${inGroups(removed, whither)}`,
      resequenced && 'has its stops in a new sequence',
    ];
    return `${nameOf(each)} ${parts.filter(Boolean).join('; ')}.`;
  });
}

/** A row for each change. */
export function changesTable({ changes }: Plan): Table {
  return {
    columns: [
      { field: 'vehicle', title: 'Vehicle' },
      { field: 'driver', title: 'Driver' },
      { field: 'change', title: 'Change' },
      { field: 'order', title: 'Order' },
      { field: 'detail', title: 'Detail' },
    ],
    rows: (changes?.drivers ?? []).flatMap(({ vehicle, driver, ...each }) =>
      [
        ...(each.off_road ? [['off the road', '', '']] : []),
        ...each.added.map((one) => ['added', one.id, whence(one)]),
        ...each.removed.map((one) => ['removed', one.id, whither(one)]),
        ...(each.resequenced ? [['new sequence', '', '']] : []),
      ].map((cells) => [vehicle, driver, ...cells]),
    ),
  };
}
