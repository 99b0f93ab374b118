// Each adds one rule to some of a random day's stops or vehicles, in this order.
import { NO_LIMIT } from '../../src/problem/constraints.ts';
import { nodeCount } from '../../src/problem/problem.ts';
import { FAR } from '../../src/problem/road-table.ts';

const none = (load) => load.map(() => 0);
const leading = (stops) => stops.filter((stop, index) => stop.shipment?.delivery !== index + 1);

export const LATER_RULES = {
  shipments({ stops, between }) {
    for (let pickup = 1; pickup < stops.length; pickup += between(2, 4)) {
      const [from, to] = [stops[pickup - 1], stops[pickup]];
      const shipment = { pickup, delivery: pickup + 1, load: from.load };
      Object.assign(from, {
        shipment,
        load: none(from.load),
        opens: Math.min(from.opens, to.opens),
      });
      Object.assign(to, { shipment, load: from.load, skills: from.skills, prize: from.prize && 0 });
    }
  },
  backhauls({ problem, stops, between }) {
    if (stops.some(({ shipment }) => shipment)) return;
    problem.constraints.backhauls = true;
    for (const stop of stops.filter(() => between(0, 2) === 0))
      Object.assign(stop, { collect: stop.load, load: none(stop.load) });
  },
  collections({ problem, stops, load, often }) {
    if (problem.constraints.backhauls) return;
    for (const stop of often(stops))
      if (stop.shipment?.pickup !== stops.indexOf(stop) + 1) stop.collect = load(0, 9);
  },
  reloads({ vehicleTypes, between, often }) {
    for (const type of often(vehicleTypes))
      type.reload = { duration: between(0, 15), trips: [2, 3, NO_LIMIT][between(0, 2)] };
  },
  releases({ stops, between }) {
    for (const stop of stops)
      if (!stop.shipment && between(0, 1))
        stop.release = between(1, Math.min(150, stop.closes + 1));
  },
  'several windows'({ stops, between, often }) {
    for (const stop of often(stops)) {
      stop.windows = [[stop.opens, Math.min(stop.closes, stop.opens + between(0, 40))]];
      for (let more = between(1, 2); more > 0; more--) {
        const opens = stop.windows.at(-1)[1] + between(1, 80);
        stop.windows.push([opens, opens + between(0, 40)]);
      }
      stop.closes = stop.windows.at(-1)[1];
    }
  },
  carriers({ stops, between, often }) {
    for (const stop of often(leading(stops)))
      Object.assign(stop, { carrierCost: between(0, 120), prize: 0 });
  },
  parts({ stops, between }) {
    const orders = leading(stops);
    for (let at = 0; at + 1 < orders.length; at += between(3, 5)) {
      const parts = orders.slice(at, at + between(2, 3));
      for (const part of parts) {
        Object.assign(part, {
          partOf: at,
          carrierCost: parts[0].carrierCost,
          prize: parts[0].prize,
        });
        if (part.shipment) stops[part.shipment.delivery - 1].partOf = at;
      }
    }
  },
  hours({ vehicleTypes, between, often }) {
    for (const type of often(vehicleTypes)) type.costPerTime = between(1, 8) / 4;
    for (const type of often(vehicleTypes))
      type.overtime = { after: between(0, 150), costPerTime: between(1, 4) };
  },
  'longest days'({ vehicleTypes, between, often }) {
    for (const type of often(vehicleTypes)) type.maxDuration = between(60, 220);
  },
  'driving breaks'({ vehicleTypes, between, often }) {
    for (const type of often(vehicleTypes))
      type.drivingBreak = {
        after: between(15, 70),
        duration: type.break?.duration ?? between(5, 30),
      };
  },
  'stop limits'({ vehicleTypes, between, often }) {
    for (const type of often(vehicleTypes)) type.maxStops = between(1, 4);
  },
  ends({ problem, vehicleTypes, often }) {
    for (const type of often(vehicleTypes))
      type.end = type.start === 0 ? problem.constraints.moreDepots && nodeCount(problem) - 1 : 0;
  },
  balance({ problem, between }) {
    problem.constraints.balance = between(0, 1)
      ? { by: 'stops', rate: between(10, 60) }
      : { by: 'duration', rate: between(1, 4) / 2 };
  },
  keepers({ problem, stops, vehicleTypes, between, often }) {
    // From a weight that some savings exceed, to one that none does.
    problem.constraints.moveWeight = [30, 900][between(0, 1)];
    for (const stop of often(leading(stops))) stop.keptBy = between(0, vehicleTypes.length - 1);
  },
  roads({ problem, vehicleTypes, between }) {
    const nodes = nodeCount(problem);
    const width = between(1, 3);
    const zones = Int32Array.from({ length: nodes }, (_, at) => Math.floor((at * width) / nodes));
    const first = 2 * nodes + width ** 2;
    const figures = () =>
      Float64Array.from({ length: 2 * (first + nodes ** 2) }, () => between(1, between(8, 60)));
    problem.constraints.durations = null;
    problem.distances = {
      kind: 'roads',
      places: Int32Array.from(zones, () => between(0, nodes - 1)),
      zones,
      rows: zones.map((_, at) => first + at * nodes),
      columns: Int32Array.from({ length: width ** 2 }, () => (between(0, 2) ? 0 : FAR)),
      networks: [figures(), figures()],
    };
    for (const type of vehicleTypes) if (between(0, 1)) type.network = 1;
  },
};

/** A rule binds only beside some others. */
export const WITH_COMPANY = Object.keys(LATER_RULES).map((rule) => [
  rule,
  [
    rule,
    'loads',
    'windows',
    ...({ ends: ['depots'], shipments: ['collections', 'reloads'], releases: ['reloads'] }[rule] ??
      []),
  ],
]);
