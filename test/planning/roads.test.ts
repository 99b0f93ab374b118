import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { distanceFunction } from '../../src/problem/distances.ts';
import { newFolder, saved } from '../support/files.ts';
import { batchOf, planOf, reasons, VAN } from '../support/plans.ts';

/** Going east is twice as far as going west. There is an island at 52.5, and no road at 52.6. */
const metres = ([lonA, latA], [lonB, latB]) =>
  (latA === 52.5) !== (latB === 52.5)
    ? null
    : Math.round(1e5 * (Math.abs(latA - latB) + Math.max(2 * (lonB - lonA), lonA - lonB)));

/** A stand-in for OSRM's table service, after its API documentation. */
async function standIn(limit = 100) {
  const cells = [];
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://osrm');
    const refuse = (code) =>
      response.writeHead(400).end(JSON.stringify({ code, message: 'Refused' }));
    if (!pathname.startsWith('/table/v1/driving/')) return refuse('InvalidUrl');
    const points = pathname
      .split('/')
      .at(-1)
      .split(';')
      .map((pair) => pair.split(',').map(Number));
    const [from, to] = ['sources', 'destinations'].map((side) =>
      searchParams
        .get(side)
        .split(';')
        .map((at) => points[at]),
    );
    if (from.length * to.length > limit ** 2) return refuse('TooBig');
    cells.push(from.length * to.length);
    const distances = from.map((a) => to.map((b) => metres(a, b)));
    const durations = distances.map((row) => row.map((length) => length && length / 10));
    const sources = from.map(([, lat]) => ({ distance: lat === 52.6 ? 4000 : 3 }));
    response.end(JSON.stringify({ code: 'Ok', distances, durations, sources }));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { osrm: `http://127.0.0.1:${server.address().port}`, cells };
}

const along = (count) =>
  `id,lat,lon,demand\n${Array.from({ length: count }, (_, at) => `o${at},52,${5 + (at + 1) / 1000},0`).join('\n')}`;

test.each([100, 30])('a table is tiled under a limit of %d, and cached', async (limit) => {
  const { osrm, cells } = await standIn(limit);
  const options = { osrm, home: newFolder() };
  const [{ problem }] = (await batchOf(along(229), VAN, options)).plans;
  const distance = distanceFunction(problem.distances);
  expect([distance(3, 220), distance(220, 3), distance(0, 150)]).toEqual([43.4, 21.7, 30]);
  expect(problem.constraints.durations[150]).toBe(50);
  const asked = () => cells.splice(0).reduce((a, b) => a + b, 0);
  expect(asked()).toBe(230 ** 2);
  await batchOf(along(229), VAN, options);
  expect(asked()).toBe(0);
  await batchOf(along(230), VAN, options);
  expect(asked()).toBeLessThan(230 ** 2 / 3);
});

test('a stop that no road reaches is named, and so is a refusal', async () => {
  const { osrm } = await standIn();
  const orders = 'id,lat,lon,demand\nisland,52.5,5,1\nmoor,52.6,5,1\ntown,52.1,5,1';
  const plan = await planOf(orders, VAN, { osrm });
  expect(reasons(plan)).toEqual({
    island: expect.stringContaining('no road leads there'),
    moor: expect.stringContaining('4000 m from the nearest road'),
  });
  expect(plan.routes).toMatchObject([
    { distance_km: 20, stops: [{ id: 'town', arrival: '08:16' }] },
  ]);
  await expect(batchOf(orders, VAN, { osrm: `${osrm}/elsewhere` })).rejects.toThrow('InvalidUrl');
});

test("a matrix of one's own is found by id, and a blank leg is never driven", async () => {
  const matrix = saved(';b;depot;a\na;;9;0\nb;0;7,5;1,5\ndepot;2;0;1\n', 'km.csv');
  const plan = await planOf('id,lat,lon,demand\na,52.1,5,1\nb,52.2,5,1', VAN, { matrix });
  expect(plan.routes).toMatchObject([{ distance_km: 12.5, stops: [{ id: 'b' }, { id: 'a' }] }]);
  await expect(batchOf('id,lat,lon,demand\nc,52.1,5,1', VAN, { matrix })).rejects.toThrow(
    'no row and column for "c"',
  );
});

test("a matrix's ids may have any letter case, unless two differ by nothing else", async () => {
  const matrix = saved('ID,DEPOT,a1,Remarks\nDepot,0,2,ours\nA1,3,0,gate 4\n', 'km.csv');
  const plan = await planOf('id,lat,lon,demand\nA1,52.1,5,1', VAN, { matrix });
  expect(plan.routes).toMatchObject([{ distance_km: 5, stops: [{ id: 'A1' }] }]);

  const twins = 'id,lat,lon,demand\na1,52.1,5,1\nA1,52.2,5,1';
  await expect(batchOf(twins, VAN, { matrix })).rejects.toThrow('no row and column for "A1"');
  const both = saved(',depot,a1,A1\ndepot,0,1,9\na1,9,0,2\nA1,4,9,0\n', 'km.csv');
  expect((await planOf(twins, VAN, { matrix: both })).routes).toMatchObject([{ distance_km: 7 }]);
});
