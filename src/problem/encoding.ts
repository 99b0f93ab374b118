import { createHash } from 'node:crypto';
import type { Constraints } from './constraints.ts';
import type { Distances, Metric, Rounding } from './distances.ts';
import { laterRules } from './later-rules.ts';
import type { Problem } from './problem.ts';

interface Header {
  /** 2 if it has a rule that format 1 lacks, so that release 1.0 refuses it and cannot ignore the rule. */
  format: 1 | 2;
  customers: number;
  capacity: number;
  vehicles: number | null;
  maxRouteLength: number | null;
  measure: { metric: Metric; rounding: Rounding } | null;
  /** The sizes of a road table. */
  roads?: { places: number; pairs: number; networks: number; figures: number };
  display: boolean;
  constraints?: Omit<Constraints, 'durations'> & { durations: boolean };
}

function arraysOf(distances: Distances): Float64Array[] {
  if (distances.kind !== 'roads')
    return [distances.kind === 'points' ? distances.points : distances.values];
  const { places, zones, rows, columns, networks } = distances;
  return [...[places, zones, rows, columns].map((array) => Float64Array.from(array)), ...networks];
}

export function formatOf({ constraints, distances }: Problem): Header['format'] {
  const later =
    (constraints && laterRules(constraints).length > 0) ||
    distances.kind === 'roads' ||
    (distances.kind === 'points' && distances.rounding === 'round3');
  return later ? 2 : 1;
}

/** The stored form of a problem: one line of JSON, then its arrays as little-endian doubles. */
export function encodeProblem(problem: Problem): Buffer {
  const { customers, capacity, vehicles, maxRouteLength, distances, display, constraints } =
    problem;
  const header: Header = {
    format: formatOf(problem),
    customers,
    capacity,
    vehicles,
    maxRouteLength,
    measure:
      distances.kind === 'points'
        ? { metric: distances.metric, rounding: distances.rounding }
        : null,
    roads:
      distances.kind === 'roads'
        ? {
            places: distances.zones.length,
            pairs: distances.columns.length,
            networks: distances.networks.length,
            figures: distances.networks[0].length,
          }
        : undefined,
    display: display !== null,
    constraints: constraints && { ...constraints, durations: constraints.durations !== null },
  };
  const arrays = [
    problem.demands,
    problem.serviceTimes,
    ...arraysOf(distances),
    ...(display ? [display] : []),
    ...(constraints?.durations ? [constraints.durations] : []),
  ];
  return Buffer.concat([
    Buffer.from(`${JSON.stringify(header)}\n`),
    ...arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)),
  ]);
}

export function decodeProblem(bytes: Buffer): Problem {
  let offset = bytes.indexOf('\n') + 1;
  const header: Header = JSON.parse(bytes.toString('utf8', 0, offset));
  if (header.format !== 1 && header.format !== 2)
    throw new Error('the instance was stored by a newer Gannet; upgrade');
  const take = (length: number): Float64Array => {
    if (!(offset + 8 * length <= bytes.length)) throw new Error('the stored instance is cut short');
    const array = new Float64Array(length);
    offset += bytes.copy(new Uint8Array(array.buffer), 0, offset);
    return array;
  };
  const { customers, capacity, vehicles, maxRouteLength, measure, roads } = header;
  const nodes = customers + 1 + (header.constraints?.moreDepots ?? 0);
  const demands = take(customers + 1);
  const serviceTimes = take(customers + 1);
  const takeDistances = (): Distances => {
    if (measure) return { kind: 'points', points: take(3 * nodes), ...measure };
    if (!roads) return { kind: 'matrix', values: take(nodes * nodes) };
    const [places, zones, rows, columns] = [nodes, roads.places, roads.places, roads.pairs].map(
      (length) => Int32Array.from(take(length)),
    );
    const networks = Array.from({ length: roads.networks }, () => take(roads.figures));
    return { kind: 'roads', places, zones, rows, columns, networks };
  };
  const distances = takeDistances();
  const display = header.display ? take(2 * nodes) : null;
  const constraints = header.constraints && {
    ...header.constraints,
    durations: header.constraints.durations ? take(nodes * nodes) : null,
  };
  return {
    customers,
    demands,
    capacity,
    vehicles,
    maxRouteLength,
    serviceTimes,
    distances,
    display,
    ...(constraints && { constraints }),
  };
}

/** Equal for equal problems, however their files were named or laid out. */
export function contentHash(problem: Problem): string {
  return createHash('sha256').update(encodeProblem(problem)).digest('hex');
}
