import { distanceFunction } from '../../../problem/distances.ts';
import type { ConstrainedProblem } from '../../../problem/itinerary.ts';
import type { Neighbours } from '../../construction/neighbours.ts';
import type { Task } from '../../solver.ts';
import type { Engine } from '../engine.ts';
import type { RuinRecreateParameters } from '../parameters.ts';
import type { Tour } from '../tour.ts';
import { type Features, instantiate, planningVariant } from '../webassembly.ts';
import { defineProblem } from './define-problem.ts';
import type { Exports } from './exports.ts';
import { featuresOf } from './features.ts';
import {
  ITERATIONS_A_SECOND,
  ITERATIONS_A_SECOND_IN_TIME,
  REMOVALS_IN_TIME,
  SHIPMENT_SLOWDOWN,
  SURVEY_SLOWDOWN,
  TRIAL_SLOWDOWN,
  USUAL_ROUTE_SIZE,
  WALK_SLOWDOWN,
} from './tuning.ts';

export type PlanningTask = Task<RuinRecreateParameters> & { problem: ConstrainedProblem };

/** One figure for each rule that has a price. */
export type ByRule = Record<'load' | 'time' | 'length', number>;

function usualSpeed({ TIME, SURVEYED, WALKED, TRIED, SHIPMENTS }: Features): number {
  const slowdown =
    (SURVEYED ? SURVEY_SLOWDOWN : 1) *
    (WALKED ? WALK_SLOWDOWN : 1) *
    (TRIED ? TRIAL_SLOWDOWN : 1) *
    (SHIPMENTS ? SHIPMENT_SLOWDOWN : 1);
  return (TIME ? ITERATIONS_A_SECOND_IN_TIME : ITERATIONS_A_SECOND) / slowdown;
}

/** A problem with rules in its WebAssembly kernel. */
export class PlanningKernel implements Engine {
  usualIterationsASecond: number;
  readonly #exports: Exports;
  readonly #buffer: number;
  readonly #canHurry: boolean;

  constructor({ problem, parameters, random }: PlanningTask, neighbours: Neighbours) {
    const features = featuresOf(problem);
    const kernel = instantiate<Exports>(
      planningVariant(features),
      distanceFunction(problem.distances),
      features,
    );
    this.#exports = kernel;
    defineProblem(kernel, problem, features, neighbours);
    this.usualIterationsASecond = usualSpeed(features);
    this.#canHurry = !features.SURVEYED && !features.PARTS;
    kernel.configure(
      parameters.removals * (features.TIME ? REMOVALS_IN_TIME : 1),
      parameters.blink,
    );
    kernel.seedRandom(random.bits(), random.bits());
    kernel.prepare();
    this.#buffer = kernel.allocate(12 * (problem.customers + 1));
  }

  /** A move walks its routes, so very long ones must read the clock after fewer iterations. */
  expectRoutesOf(stops: number): void {
    this.usualIterationsASecond *= Math.min(1, USUAL_ROUTE_SIZE / stops);
  }

  /** Takes these routes as they are, and leaves every other customer out. */
  load(routes: Tour[]): void {
    const nodes = this.#view(this.#buffer);
    let length = 0;
    for (const route of routes) {
      if (route.length === 0) continue;
      nodes[length++] = route.type ?? 0;
      for (const customer of route)
        nodes[length++] = route.reloads?.includes(customer) ? -customer : customer;
      nodes[length++] = 0;
    }
    this.#exports.readSolution(this.#buffer, length);
  }

  start(routes: Tour[], seeds: number[]): void {
    const kernel = this.#exports;
    this.load(routes);
    this.#view(kernel.seeds.value).set(seeds);
    kernel.insertAbsent(kernel.seeds.value, seeds.length);
    kernel.restart(seeds.length);
    kernel.saveIfBest();
  }

  /** Inserts these customers greedily, or if `hurried` at the ends of routes. New routes get the `favoured` type. */
  construct(customers: number[], favoured: number, hurried: boolean): void {
    this.#view(this.#buffer).set(customers);
    this.#exports[hurried && this.#canHurry ? 'append' : 'construct'](
      this.#buffer,
      customers.length,
      favoured,
    );
  }

  /** Gives each route the cheapest vehicle that is left. */
  economise(): void {
    this.#exports.economiseAll();
  }

  /** Leaves one route's customers out, and keeps its vehicle at home until `restoreFleet`. */
  dropRoute(): void {
    this.#exports.dropRoute();
  }

  /** Looks for places for the customers that are left out. Gives how many iterations that took. */
  squeeze(iterations: number): number {
    return this.#exports.squeeze(iterations);
  }

  restoreFleet(): void {
    this.#exports.limitRoutes(2 ** 30);
  }

  get absentCount(): number {
    return this.#exports.absentCount.value;
  }

  anneal(iterations: number, temperature: number): void {
    this.#exports.anneal(iterations, temperature);
    this.#exports.saveIfBest();
  }

  /** How many routes break each rule. */
  countBreaches(): ByRule {
    const kernel = this.#exports;
    kernel.countBreaches();
    return {
      load: kernel.overloaded.value,
      time: kernel.late.value,
      length: kernel.overlong.value,
    };
  }

  get isFeasible(): boolean {
    return Object.values(this.countBreaches()).every((routes) => routes === 0);
  }

  /** Multiplies each route's prices by `up` where it breaks the rule, else by `down`, to at least the floors. */
  adjustPrices({ load, time, length }: ByRule, up: number, down: number): void {
    this.#exports.adjustPrices(load, time, length, up, down);
  }

  adjustRents(step: number, lowest: number, highest: number): void {
    this.#exports.adjustRents(step, lowest, highest);
  }

  /** What the search takes a kept stop to cost on another vehicle, and on none. Call `adjustPrices` next. */
  chargeMoves(move: number, drop: number): void {
    this.#exports.chargeMoves(move, drop);
  }

  scalePrices(scale: number): void {
    this.#exports.scalePrices(scale);
  }

  scalePrizes(scale: number): void {
    this.#exports.scalePrizes(scale);
  }

  /** Makes forgoing less than this worthless. Within it, a stop dearer than about `choiceWorth` stays out. */
  aimToForgo(prizes: number, choiceWorth: number): void {
    this.#exports.aimToForgo(prizes);
    this.#exports.defineChoiceWorth(choiceWorth);
  }

  /** The least of the prizes that a feasible solution has forgone so far. */
  get leastForgone(): number {
    return this.#exports.leastForgone.value;
  }

  get routesInUse(): number {
    return this.#exports.routesInUse.value;
  }

  get cost(): number {
    return this.#exports.exactCost();
  }

  get bestCost(): number {
    return this.#exports.bestCost.value;
  }

  current(): Tour[] {
    return this.#routes(this.#buffer, this.#exports.writeSolution(this.#buffer));
  }

  best(): Tour[] | null {
    const { best, bestLength } = this.#exports;
    return this.bestCost < Infinity ? this.#routes(best.value, bestLength.value) : null;
  }

  #view(address: number): Int32Array {
    return new Int32Array(this.#exports.memory.buffer, address);
  }

  #routes(address: number, length: number): Tour[] {
    const nodes = this.#view(address);
    const routes: Tour[] = [];
    for (let at = 0; at < length; at++) {
      const route: Tour = [];
      route.type = nodes[at++];
      for (; nodes[at] !== 0; at++) {
        route.push(Math.abs(nodes[at]));
        if (nodes[at] < 0) route.reloads = [...(route.reloads ?? []), -nodes[at]];
      }
      routes.push(route);
    }
    return routes;
  }
}
