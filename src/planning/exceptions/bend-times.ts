// A route that cannot keep its times still needs a timetable, with the driver's breaks in it.
import { NO_LIMIT, RELOAD, type StopRule, type VehicleType } from '../../problem/constraints.ts';
import { drive, type Timetable } from '../../problem/drive.ts';
import { type ConstrainedProblem, type Itinerary, itineraryOf } from '../../problem/itinerary.ts';
import type { BreakPlace } from '../../problem/shortest-day.ts';
import { timetable } from '../../problem/timetable.ts';

export interface Terms {
  problem: ConstrainedProblem;
  type: VehicleType;
}

function lateness({ calls, vehicle }: Itinerary, { visits, ends }: Timetable): number {
  return visits.reduce(
    (sum, { begins }, at) => sum + Math.max(0, begins - Number(calls[at].windows.at(-1)?.[1])),
    Math.max(0, ends - vehicle.shiftEnd),
  );
}

/** With the break on each leg in turn, with none, and after its time; the least late first. */
function promptDays(itinerary: Itinerary): Timetable[] {
  const { ready, calls, vehicle } = itinerary;
  const from = (departs: number, place?: BreakPlace): Timetable =>
    drive(itinerary, { departs, place, choices: [] });
  if (!vehicle.break) return [from(ready)];
  const spots: BreakPlace['at'][] = vehicle.drivingBreak ? ['end', 'start'] : ['way'];
  return [
    from(ready),
    ...calls.flatMap((_, leg) => spots.map((at) => from(ready, { leg, at }))),
    from(Math.max(ready, vehicle.break.latest + vehicle.break.duration)),
  ]
    .map((day) => ({ day, late: lateness(itinerary, day) }))
    .sort((a, b) => a.late - b.late)
    .map(({ day }) => day);
}

const openUntil = (rule: StopRule, closes: number): StopRule => ({
  ...rule,
  closes,
  windows: rule.windows?.map(([opens, own], at, all) => [
    opens,
    at < all.length - 1 ? own : closes,
  ]),
});

function allowing({ problem, type }: Terms, route: number[], { visits, ends }: Timetable): Terms {
  const stops = [...problem.constraints.stops];
  for (const [at, node] of route.entries())
    if (node !== RELOAD && visits[at].begins > stops[node - 1].closes)
      stops[node - 1] = openUntil(stops[node - 1], visits[at].begins);
  return {
    problem: { ...problem, constraints: { ...problem.constraints, stops } },
    type: { ...type, shiftEnd: Math.max(type.shiftEnd, ends) },
  };
}

/**
 * The rules under which the route has a timetable: its own if it keeps them, and otherwise with its
 * windows, its shift and its longest day stretched no more than they must be. Breaks never give way.
 */
export function bendTimes(given: Terms, route: number[]): Terms {
  const keeps = ({ problem, type }: Terms): boolean => !timetable(problem, type, route).fault;
  if (keeps(given)) return given;
  const { problem, type } = given;
  const anyLength = {
    problem,
    type: type.maxDuration === undefined ? type : { ...type, maxDuration: NO_LIMIT },
  };
  if (keeps(anyLength)) return anyLength;
  for (const day of promptDays(itineraryOf(problem, anyLength.type, route))) {
    const bent = allowing(anyLength, route, day);
    if (keeps(bent)) return bent;
  }
  throw new Error('a route has no timetable even with its windows stretched');
}

/** The minutes by which a route misses its windows and its shift, even with no break. */
export function leastLateness({ problem, type }: Terms, route: number[]): number {
  const itinerary = itineraryOf(problem, type, route);
  return lateness(itinerary, drive(itinerary, { departs: itinerary.ready, choices: [] }));
}
