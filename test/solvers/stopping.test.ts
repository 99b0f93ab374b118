import { describe, expect, test } from 'vitest';
import { randomProblem } from '../support/problems.ts';
import { solve, steppingClock } from '../support/solve.ts';

const problem = randomProblem(3, 40);

describe.each([
  ['ga-nn', 20],
  ['ga-nn+', 3],
  ['ruin-recreate', 5001],
])('%s', (algorithm, iterations) => {
  test('stops at its iteration count, and repeats itself for a seed', async () => {
    const [first, second] = await Promise.all(
      [1, 2].map(() => solve(algorithm, problem, { iterations })),
    );
    expect(first.iterations).toBe(iterations);
    expect(second.routes).toEqual(first.routes);
  });

  test('stops without improvement', async () => {
    const outcome = await solve(algorithm, problem, { iterations: 1e9, noImprovement: iterations });
    expect(outcome.iterations).toBe(outcome.trace.at(-1)[1] + iterations);
  });

  test('stops at a target cost', async () => {
    const { cost } = await solve(algorithm, problem, { iterations });
    const outcome = await solve(algorithm, problem, { iterations: 1e6, targetCost: 1.02 * cost });
    expect(outcome.cost).toBeLessThanOrEqual(1.02 * cost);
    expect(outcome.iterations).toBeLessThan(1e6);
  });

  test('stops on the clock, and its readings replay it', async () => {
    const timed = await solve(algorithm, problem, {
      timeLimit: 1,
      host: { clock: steppingClock(0.004) },
    });
    expect(timed.seconds).toBeCloseTo(1, 1);
    const host = { clock: () => 0, replay: timed.clockReadings };
    const { routes, iterations: count } = await solve(algorithm, problem, { timeLimit: 1, host });
    expect([routes, count]).toEqual([timed.routes, timed.iterations]);
  });

  test('serves everyone when the time is up during set-up', async () => {
    const large = randomProblem(4, 300, { lengthLimit: true });
    for (const step of [1, 0.4, 0.25, 0.2, 0.15]) {
      const outcome = await solve(algorithm, large, {
        timeLimit: 1,
        host: { clock: steppingClock(step) },
      });
      expect(outcome.violations).toEqual([]);
    }
  });

  test('is never worse than its warm start', async () => {
    const good = await solve('ruin-recreate', problem, { iterations: 30_000 });
    const outcome = await solve(algorithm, problem, { iterations: 1, start: good.routes });
    expect(outcome.cost).toBeLessThanOrEqual(good.cost);
  });
});
