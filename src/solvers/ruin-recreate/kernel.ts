import { distanceFunction, isSymmetric, type Rounding } from '../../problem/distances.ts';
import { type Problem, type Routes, withTolerance } from '../../problem/problem.ts';
import type { Neighbours } from '../construction/neighbours.ts';
import type { Task } from '../solver.ts';
import type { Engine } from './engine.ts';
import type { RuinRecreateParameters } from './parameters.ts';
import { chooseUnits, roundDown, roundUp, toUnits, type Units } from './units.ts';
import { instantiate, type SharedExports, type Variant } from './webassembly.ts';

/** What kernel/index.ts exports. */
type Exports = SharedExports & {
  infeasibleRoutes: { value: number };
  cost: { value: bigint };
  defineFleet(customers: number, vehicles: number, capacity: number, lengthLimit: number): void;
  defineNode(node: number, demand: number, service: number, x: number, y: number): void;
  useTable(table: number, transpose: number): void;
  usePlane(scale: number, offset: number, shift: number): void;
  defineNeighbours(nodes: number, count: number): void;
  prepareAnnealing(): void;
  readSolution(nodes: number, length: number): void;
  adjustPrices(loadFloor: number, lengthFloor: number, up: number, down: number): void;
  adjustSprings(stiffness: number): void;
  marginAt(slot: number): number;
  setMargin(slot: number, margin: number): void;
  leastPenalty(): number;
  useSeeds(count: number): void;
  forgetBest(): void;
};

/** Above this, no distances between points are looked up: a table would take too long to fill. */
const TABLE_CUSTOMERS = 1200;
/** Margins are stored between a team's rounds, so they are kept short. */
const MARGIN_DIGITS = 3;
/** What to add before the floor, for each rounding that the kernel can do itself. */
const OFFSETS: Record<Rounding, number> = {
  nint: 0.5,
  trunc1: 0,
  round3: 0.5,
  next: 1,
  ceil: 1 - 1e-9,
  exact: 1 - 1e-6,
};

/** The scale, offset and shift with which the kernel gets each distance from x and y, if it can. */
function planeFormula({ distances }: Problem, units: Units): [number, number, number] | undefined {
  if (distances.kind !== 'points' || distances.metric !== 'euclidean') return undefined;
  if (distances.points.some((value, at) => at % 3 === 2 && value !== 0)) return undefined;
  const scale = units.distance / 2 ** units.shift;
  const own = { exact: scale, trunc1: 10, round3: 1000, nint: 1, ceil: 1, next: 1 }[
    distances.rounding
  ];
  return scale === own ? [scale, OFFSETS[distances.rounding], units.shift] : undefined;
}

function variantFor(tabled: boolean, planar: boolean, limited: boolean): Variant {
  if (tabled) return limited ? 'limitedTable' : 'table';
  return planar && !limited ? 'plane' : 'general';
}

/** A plain problem in its WebAssembly kernel. */
export class Kernel implements Engine {
  readonly usualIterationsASecond = 1_200_000;
  readonly #exports: Exports;
  readonly #units: Units;
  readonly #buffer: number;
  readonly #customers: number;

  constructor(
    { problem, parameters, random }: Task<RuinRecreateParameters>,
    neighbours: Neighbours,
  ) {
    const { customers, distances, maxRouteLength } = problem;
    const units = chooseUnits(problem);
    const distance = distanceFunction(distances);
    const measure = (from: number, to: number): number =>
      from === to ? 0 : toUnits(distance(from, to), units);
    const small = customers <= TABLE_CUSTOMERS;
    const plane = small && maxRouteLength !== null ? undefined : planeFormula(problem, units);
    const tabled = distances.kind === 'matrix' || (small && !plane);
    const variant = variantFor(tabled, plane !== undefined, maxRouteLength !== null);
    const kernel = instantiate<Exports>(variant, measure);
    this.#exports = kernel;
    this.#units = units;
    this.#customers = customers;
    this.#defineNodes(problem, measure);
    if (plane) kernel.usePlane(...plane);
    if (tabled) {
      const table = this.#tabulate(customers + 1, measure);
      const transpose = (): number => this.#tabulate(customers + 1, (a, b) => measure(b, a));
      kernel.useTable(table, isSymmetric(distances) ? table : transpose());
    }
    const lists = kernel.allocate(neighbours.nodes.byteLength);
    this.#view(lists, neighbours.nodes.length).set(neighbours.nodes);
    kernel.defineNeighbours(lists, neighbours.count);
    kernel.seedRandom(random.bits(), random.bits());
    kernel.configure(parameters.removals, parameters.blink);
    kernel.prepareAnnealing();
    this.#buffer = kernel.allocate(8 * customers);
  }

  start(routes: Routes, seeds: number[], margins: number[] = []): void {
    this.#view(this.#exports.seeds.value, seeds.length).set(seeds);
    this.#exports.useSeeds(seeds.length);
    const nodes = this.#view(this.#buffer, 2 * this.#customers);
    let length = 0;
    for (const route of routes) {
      for (const customer of route) nodes[length++] = customer;
      if (route.length > 0) nodes[length++] = 0;
    }
    this.#exports.readSolution(this.#buffer, length);
    for (const [slot, margin] of margins.slice(0, this.routesInUse).entries())
      this.#exports.setMargin(slot, margin * this.#units.load);
    this.#exports.forgetBest();
    this.#exports.saveIfBest();
  }

  anneal(iterations: number, temperature: number): void {
    this.#exports.anneal(iterations, temperature * this.#units.distance);
    this.#exports.saveIfBest();
  }

  /** The floors are the least that a unit of overload and a unit of excess length cost. */
  adjustPrices(loadFloor: number, lengthFloor: number, up: number, down: number): void {
    const { distance, load } = this.#units;
    this.#exports.adjustPrices((loadFloor * distance) / load, lengthFloor, up, down);
  }

  /** `stiffness` is what the price of a unit of load rises by, for each unit of strain. */
  adjustSprings(stiffness: number): void {
    const { distance, load } = this.#units;
    this.#exports.adjustSprings((stiffness * distance) / load ** 2 / 2);
  }

  get margins(): number[] {
    return Array.from({ length: this.routesInUse }, (_, slot) =>
      Number((this.#exports.marginAt(slot) / this.#units.load).toPrecision(MARGIN_DIGITS)),
    );
  }

  get routesInUse(): number {
    return this.#exports.routesInUse.value;
  }

  get infeasibleRoutes(): number {
    return this.#exports.infeasibleRoutes.value;
  }

  /** What the excess of all routes costs at the least prices. */
  get penalty(): number {
    return this.#exports.leastPenalty() / this.#units.distance;
  }

  get cost(): number {
    return Number(this.#exports.cost.value) / this.#units.distance;
  }

  get bestCost(): number {
    return this.#exports.bestCost.value / this.#units.distance;
  }

  current(): Routes {
    return this.#routes(this.#buffer, this.#exports.writeSolution(this.#buffer));
  }

  best(): Routes | null {
    const { best, bestLength } = this.#exports;
    return this.bestCost < Infinity ? this.#routes(best.value, bestLength.value) : null;
  }

  #defineNodes(problem: Problem, measure: (from: number, to: number) => number): void {
    const { customers, demands, serviceTimes, distances, maxRouteLength } = problem;
    const units = this.#units;
    const distance = distanceFunction(distances);
    const capacity = roundDown(problem.capacity * units.load);
    const service = (node: number): number => toUnits(serviceTimes[node], units);
    let limit = Math.min(roundDown((maxRouteLength ?? Infinity) * units.distance), 2 ** 50);
    // Rounding to the safe side must not forbid a lone trip that just fits.
    for (let node = 1; node <= customers && maxRouteLength !== null; node++) {
      const trip = distance(0, node) + serviceTimes[node] + distance(node, 0);
      if (trip > withTolerance(maxRouteLength)) continue;
      limit = Math.max(limit, measure(0, node) + service(node) + measure(node, 0));
    }
    const vehicles = Math.min(problem.vehicles ?? Infinity, customers);
    this.#exports.defineFleet(customers, vehicles, capacity, limit);
    for (let node = 0; node <= customers; node++) {
      const [x, y] = distances.kind === 'points' ? distances.points.subarray(3 * node) : [0, 0];
      const demand = Math.min(roundUp(demands[node] * units.load), capacity);
      this.#exports.defineNode(node, demand, service(node), x, y);
    }
  }

  #tabulate(nodes: number, measure: (from: number, to: number) => number): number {
    const address = this.#exports.allocate(4 * nodes * nodes);
    const table = this.#view(address, nodes * nodes);
    for (let from = 0; from < nodes; from++) {
      for (let to = 0; to < nodes; to++) table[from * nodes + to] = measure(from, to);
    }
    return address;
  }

  #view(address: number, length: number): Int32Array {
    return new Int32Array(this.#exports.memory.buffer, address, length);
  }

  #routes(address: number, length: number): Routes {
    const routes: Routes = [[]];
    for (const node of this.#view(address, length)) {
      if (node === 0) routes.push([]);
      else routes[routes.length - 1].push(node);
    }
    return routes.slice(0, -1);
  }
}
