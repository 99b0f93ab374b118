import fc from 'fast-check';
import { expect, test } from 'vitest';
import { raceStep } from '../../src/statistics/f-race.ts';
import { friedman } from '../../src/statistics/friedman.ts';
import { holm } from '../../src/statistics/holm.ts';
import { ranks } from '../../src/statistics/ranks.ts';
import { fiveNumbers, margin95 } from '../../src/statistics/spread.ts';
import { difference, wilcoxon } from '../../src/statistics/wilcoxon.ts';

test("Wilcoxon: Darwin's maize, as SciPy's manual works it", () => {
  const result = wilcoxon([6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75]);
  expect(result).toEqual({
    statistic: 120 - 24,
    p: 0.041259765625,
    effect: expect.closeTo(0.6, 12),
  });
});

test('Wilcoxon with ties and zeros agrees with trying every sign', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 10 }), (differences) => {
      const ranked = ranks(differences.filter(Boolean).map(Math.abs));
      const sums = ranked.reduce((some, rank) => some.flatMap((sum) => [sum, sum + rank]), [0]);
      const { statistic, p } = wilcoxon(differences);
      const off = (sum) => Math.abs(sum - sums.at(-1) / 2);
      expect(p).toBeCloseTo(
        sums.filter((sum) => off(sum) >= off(statistic)).length / sums.length,
        12,
      );
    }),
  );
});

test('Wilcoxon on 100 equal steps is the normal sign test', () => {
  expect(wilcoxon(Array.from({ length: 100 }, (_, at) => (at < 60 ? 1 : -1))).p).toBeCloseTo(
    0.0455,
    4,
  );
  expect(difference(0.1 + 0.2, 0.3)).toBe(0);
  expect(difference(Infinity, Infinity)).toBe(0);
});

test("Friedman: Hollander and Wolfe's base runners, as R's manual works it", () => {
  const times = `540 550 555,585 570 575,520 560 550,555 550 540,590 585 570,545 555 560,540 540 535,545 550 535,
    525 515 500,585 580 570,525 520 510,565 555 545,560 535 545,505 500 495,550 550 540,545 555 550,555 555 535,
    545 550 555,550 545 525,565 560 540,570 565 555,630 630 625`;
  const result = friedman(times.split(',').map((row) => row.trim().split(' ').map(Number)));
  expect(result.statistic).toBeCloseTo(11.143, 3);
  expect(result.p).toBeCloseTo(0.003805, 6);
  expect(result.meanRanks).toEqual([53 / 22, 47 / 22, 32 / 22]);
  // Conover: t(0.975, 42) × sqrt(2 × 22 × 42 × (1 − 11.143 / 44) / 42) / 22.
  expect(result.criticalDifference).toBeCloseTo(0.5258, 3);
});

test('Holm multiplies by the tests that are left, and keeps the order', () => {
  expect(holm([0.01, 0.04, 0.03, 0.005])).toEqual([0.03, 0.06, 0.06, 0.02]);
  expect(holm([0.6, 0.9])).toEqual([1, 1]);
});

test("the interval of Student's sleep data, and R's quartiles", () => {
  expect(margin95([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4])).toBeCloseTo(2.4598858 - 1.58, 5);
  expect(margin95([3])).toBe(null);
  expect(fiveNumbers([10, 1, 3, 2, 4])).toEqual([1, 2, 3, 4, 10]);
});

test('a race drops only what is beaten', () => {
  const blocks = (rows) => Array.from({ length: 8 }, (_, at) => rows[at % rows.length]);
  expect(
    raceStep(
      blocks([
        [1, 2, 9],
        [2, 1, Infinity],
      ]),
      0.05,
    ).beaten,
  ).toEqual([2]);
  expect(raceStep(blocks([[5, 5, 5]]), 0.05).beaten).toEqual([]);
  expect(
    raceStep(
      blocks([
        [Infinity, 4],
        [7, 6],
      ]),
      0.05,
    ),
  ).toEqual({ leader: 1, beaten: [0] });
});
