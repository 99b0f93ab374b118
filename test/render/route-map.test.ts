import { expect, test } from 'vitest';
import { projectionFrom } from '../../src/render/map/projection.ts';
import { visibleRing } from '../../src/render/map/shape.ts';
import { stopNumbers } from '../../src/render/map/stop-numbers.ts';

const FRAME = projectionFrom([0, 0], 1, { width: 400, height: 300 });

test('a ring loses its detours outside the frame, and still goes round it', () => {
  const corners = [
    [-100, -100],
    [500, -100],
    [500, 400],
    [200, 150],
    [-100, 400],
  ];
  const detour = [
    [0, -900],
    [100, -50],
    [300, -700],
  ];
  expect(visibleRing(corners.toSpliced(1, 0, ...detour), FRAME)).toEqual(corners);
});

test('stops that follow each other at one place share a number, and none covers another', () => {
  const stops = [
    [50, 50],
    [52, 50],
    [50, 52],
    [300, 200],
    [50, 50],
    [399, 1],
  ];
  const { names, crowdedOut } = stopNumbers({ stops, depots: [] }, FRAME);
  expect([names.map(({ text }) => text).sort(), crowdedOut]).toEqual([['1–3', '4', '5', '6'], 0]);
  expect(new Set(names.map(({ at }) => `${at}`)).size).toBe(4);
  for (const { at } of names) expect(at[0] < 400 && at[1] > 0).toBe(true);
});

test('numbers that find no room are counted', () => {
  const stops = Array.from({ length: 200 }, (_, at) => [100 + 150 * (at % 2), 150]);
  const { names, crowdedOut } = stopNumbers({ stops, depots: [] }, FRAME);
  expect(crowdedOut).toBeGreaterThan(0);
  expect(names.length + crowdedOut).toBe(200);
});
