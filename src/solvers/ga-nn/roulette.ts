import type { Random } from '../random.ts';

export type Scaling = 'inverse' | 'window';

/** Picks members with a chance in proportion to their fitness. */
export class Roulette {
  readonly #scaling: Scaling;
  readonly #chances: Float64Array;

  constructor(size: number, scaling: Scaling) {
    this.#scaling = scaling;
    this.#chances = new Float64Array(size);
  }

  /** Fitness is 1 / OF (inverse) or the worst OF minus this one (window), scaled to at most 1. */
  load(objectives: Float64Array): void {
    let best = Infinity;
    let worst = 0;
    for (let member = 0; member < objectives.length; member++) {
      if (objectives[member] < best) best = objectives[member];
      if (objectives[member] > worst) worst = objectives[member];
    }
    const inverse = this.#scaling === 'inverse' && best > 0;
    for (let member = 0; member < objectives.length; member++) {
      const objective = objectives[member];
      if (best === worst) this.#chances[member] = 1;
      else
        this.#chances[member] = inverse ? best / objective : (worst - objective) / (worst - best);
    }
  }

  /** Stochastic acceptance (Lipowski and Lipowska 2012): the wheel's odds, without its search. */
  spin(random: Random): number {
    const chances = this.#chances;
    for (;;) {
      const point = random.fraction() * chances.length;
      const member = point | 0;
      if (point - member < chances[member]) return member;
    }
  }
}
