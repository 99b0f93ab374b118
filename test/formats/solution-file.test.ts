import { expect, test } from 'vitest';
import { formatSolution, readSolution, statesCost } from '../../src/formats/solution-file.ts';
import { saved } from '../support/files.ts';

const read = (text) => readSolution(saved(text, 'case.sol'));

test('reads what it writes', () => {
  const text = formatSolution([[3, 1], [2]], 12.5);
  expect(text).toBe('Route #1: 3 1\nRoute #2: 2\nCost 12.5\n');
  expect(read(text)).toMatchObject({ routes: [[3, 1], [2]], stated: { cost: 12.5 } });
});

test("reads other solvers' habits", () => {
  expect(read('route 1 : 0 3 1 0\r\nRoute #2:\r\nTime 3.2\r\nCost: 7')).toMatchObject({
    routes: [[3, 1], []],
    stated: { cost: 7 },
  });
});

test('a stated cost is right to the digits that it gives', () => {
  expect(statesCost(read('Route #1: 1\nCost 524.61'), 524.6111)).toBe(true);
  expect(statesCost(read('Route #1: 1\nCost 524.61'), 524.62)).toBe(false);
  expect(statesCost(read('Route #1: 1\nCost 7240118'), 7240119)).toBe(false);
});

test.each([
  ['Route #1: 1 x', /case.sol:1: a customer is "x"/],
  ['Route #1: 1\n2 3', /case.sol:2: "2 3" is not a route/],
  ['Route #1: 1\nRoute #2 2 3', /case.sol:2: .* is not a route/],
  ['Cost 5', /no routes here/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
