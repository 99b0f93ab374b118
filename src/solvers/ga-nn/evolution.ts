import { cachedDistanceFunction } from '../../problem/distances.ts';
import { fewestVehicles, type Problem } from '../../problem/problem.ts';
import type { Solution, Task } from '../solver.ts';
import { Crossover } from './crossover.ts';
import { Downhill } from './downhill.ts';
import { Elitism } from './elitism.ts';
import { GillettMiller } from './gillett-miller.ts';
import { flipBits } from './mutation.ts';
import { defaultViolationWeight, Objective } from './objective.ts';
import type { GaParameters } from './parameters.ts';
import { Population, Shape } from './population.ts';
import { Roulette } from './roulette.ts';

/** Offspring are bred in batches of about this many alleles, so that a time limit can cut in. */
const BATCH_ALLELES = 4_000_000;

/** One row more than the demand needs, or as many as a sweep takes; never more than the fleet. */
export function chooseShape(problem: Problem, rows: number | null, sweep: GillettMiller): Shape {
  const wanted = rows ?? Math.max(fewestVehicles(problem) + 1, sweep.clusters(0).length);
  const allowed = Math.min(problem.vehicles ?? Infinity, problem.customers);
  return new Shape(Math.min(wanted, allowed), problem.customers);
}

/** One GA-NN trial. */
export class Evolution {
  readonly #task: Task<GaParameters>;
  readonly #sweep: GillettMiller;
  readonly #objective: Objective;
  readonly #roulette: Roulette;
  readonly #crossover: Crossover;
  readonly #elitism: Elitism;
  readonly #downhill: Downhill;
  #current: Population;
  #next: Population;

  constructor(task: Task<GaParameters>) {
    const { problem, parameters, random, search } = task;
    const { population: size, wv } = parameters;
    const distance = cachedDistanceFunction(problem.distances);
    this.#task = task;
    this.#sweep = new GillettMiller(problem, distance);
    const shape = chooseShape(problem, parameters.rows, this.#sweep);
    const wr = parameters.wr ?? defaultViolationWeight(problem, distance) + wv;
    // Misses decide when the clock is read, so a timed run keeps the cache that its replay expects.
    const chromosomes = search.timer ? Infinity : size * (1 + search.iterationsLeft);
    this.#objective = new Objective({ problem, distance, search }, shape, { wv, wr }, chromosomes);
    this.#roulette = new Roulette(size, parameters.scaling);
    this.#crossover = new Crossover(shape, parameters.crossoverKind, parameters.crossover, random);
    this.#elitism = new Elitism(size, parameters.elite, parameters.distinctElite);
    this.#downhill = new Downhill(shape, this.#objective);
    this.#current = new Population(size, shape);
    this.#next = new Population(size, shape);
  }

  run(): Solution {
    const { parameters, search } = this.#task;
    const { variant, downhillAfter } = parameters;
    this.#seed();
    let stagnant = 0;
    while (variant !== 'gm-only' && !search.over) {
      const lowestBefore = this.#objective.lowest;
      search.iterations++;
      this.#breed();
      stagnant = this.#objective.lowest < lowestBefore ? 0 : stagnant + 1;
      if (variant.includes('dh') && stagnant >= downhillAfter) {
        this.#refine();
        stagnant = 0;
      }
    }
    return this.#objective.best();
  }

  #seed(): void {
    const { parameters, random, search, start: given } = this.#task;
    const { variant, sweepShare } = parameters;
    const population = this.#current;
    const starts = Int32Array.from({ length: this.#sweep.variants }, (_, start) => start);
    random.shuffle(starts);
    const sweeps = variant.includes('gm') ? Math.ceil(population.size * sweepShare) : 0;
    const members =
      variant === 'gm-only' ? Math.min(population.size, starts.length) : population.size;
    for (let member = 0; member < members; member++) {
      if (member === members - 1 && given && given.length <= population.shape.rows) {
        population.assign(member, given);
      } else if (member < sweeps || variant === 'gm-only') {
        // The first sweep is the one that the rows were counted for, so it is sure to fit them.
        const start = member === 0 ? 0 : starts[member % starts.length];
        population.assign(member, this.#sweep.clusters(start, population.shape.rows));
      } else {
        population.randomise(member, random);
      }
      this.#objective.evaluate(population, member);
      search.poll();
      if (search.outOfTime) return;
    }
  }

  #breed(): void {
    const { parameters, random, search } = this.#task;
    const [current, next] = [this.#current, this.#next];
    const roulette = this.#roulette;
    const batch = 2 * Math.ceil(BATCH_ALLELES / (64 * next.shape.words));
    this.#elitism.keep(current, next);
    roulette.load(current.objectives);
    for (let first = this.#elitism.count; first < next.size; first += batch) {
      const end = Math.min(first + batch, next.size);
      for (let child = first; child < end; child += 2) {
        this.#crossover.breed(current, roulette.spin(random), roulette.spin(random), next, child);
      }
      flipBits(next, { first, end }, parameters.mutation, random);
      for (let child = first; child < end; child++) {
        this.#objective.evaluate(next, child);
        if (search.outOfTime) return;
      }
    }
    if (this.#elitism.count === next.size) search.poll();
    [this.#current, this.#next] = [next, current];
  }

  /** Runs Downhill on a random share of the population. */
  #refine(): void {
    const { parameters, random, search } = this.#task;
    const { size } = this.#current;
    let wanted = Math.round(size * parameters.downhillShare);
    for (let member = 0; wanted > 0 && !search.outOfTime; member++) {
      if (random.below(size - member) >= wanted) continue;
      this.#downhill.refine(this.#current, member);
      wanted--;
    }
  }
}
