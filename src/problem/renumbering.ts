import { type Constraints, RELOAD } from './constraints.ts';
import type { Distances } from './distances.ts';
import { nodeCount, type Problem, type Routes } from './problem.ts';

/** The same problem with its customers, or some of them, in another order, and any depots among them after them. */
export class Renumbering {
  readonly problem: Problem;
  /** The old number of each new node, and the new number of each old one. */
  readonly #old: number[];
  readonly #new: Int32Array;

  /** Customer i of the new problem is `order[i - 1]` of the old. It must list every depot, and whole shipments. */
  constructor(problem: Problem, order: number[]) {
    const isDepot = (node: number): boolean => problem.constraints?.stops[node - 1].depot === true;
    const customers = order.filter((node) => !isDepot(node));
    const nodes = Array.from({ length: nodeCount(problem) }, (_, node) => node);
    this.#old = [0, ...customers, ...order.filter(isDepot), ...nodes.slice(problem.customers + 1)];
    this.#new = new Int32Array(nodes.length);
    this.#old.forEach((old, node) => {
      this.#new[old] = node;
    });
    this.problem = this.#reorder(problem, customers);
  }

  /** From the new numbers to the old. */
  outward(routes: Routes): Routes {
    return routes.map((route) => route.map((node) => (node === RELOAD ? node : this.#old[node])));
  }

  inward(routes: Routes): Routes {
    return routes.map((route) => route.map((node) => (node === RELOAD ? node : this.#new[node])));
  }

  #reorder(problem: Problem, customers: number[]): Problem {
    const { distances, display, constraints } = problem;
    const ofCustomers = (values: Float64Array): Float64Array =>
      this.#pick(values, 1).slice(0, customers.length + 1);
    return {
      ...problem,
      customers: customers.length,
      demands: ofCustomers(problem.demands),
      serviceTimes: ofCustomers(problem.serviceTimes),
      constraints: constraints && this.#reorderRules(constraints, customers),
      display: display && this.#pick(display, 2),
      distances: this.#reorderDistances(distances),
    };
  }

  #reorderDistances(distances: Distances): Distances {
    if (distances.kind === 'points')
      return { ...distances, points: this.#pick(distances.points, 3) };
    if (distances.kind === 'roads')
      return { ...distances, places: Int32Array.from(this.#old, (old) => distances.places[old]) };
    return { kind: 'matrix', values: this.#pickSquare(distances.values) };
  }

  #reorderRules(constraints: Constraints, customers: number[]): Constraints {
    const numbers = this.#new;
    return {
      ...constraints,
      vehicleTypes: constraints.vehicleTypes.map((type) => ({
        ...type,
        start: numbers[type.start],
        end: type.end === null ? null : numbers[type.end],
      })),
      stops: customers.map((customer) => {
        const stop = constraints.stops[customer - 1];
        if (!stop.shipment) return stop;
        const { pickup, delivery, load } = stop.shipment;
        return {
          ...stop,
          shipment: { pickup: numbers[pickup], delivery: numbers[delivery], load },
        };
      }),
      moreDepots: this.#old.length - customers.length - 1,
      durations: constraints.durations && this.#pickSquare(constraints.durations),
    };
  }

  #pick(values: Float64Array, width: number): Float64Array {
    const picked = new Float64Array(width * this.#old.length);
    return picked.map((_, at) => values[width * this.#old[Math.floor(at / width)] + (at % width)]);
  }

  #pickSquare(values: Float64Array): Float64Array {
    const nodes = this.#old;
    const picked = new Float64Array(nodes.length ** 2);
    let at = 0;
    for (const from of nodes) {
      for (const to of nodes) picked[at++] = values[from * this.#new.length + to];
    }
    return picked;
  }
}
