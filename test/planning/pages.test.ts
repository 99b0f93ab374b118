import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writePlans } from '../../src/planning/outputs/write-plans.ts';
import { newPage } from '../support/browser.ts';
import { newFolder } from '../support/files.ts';
import { testWithBrowser } from '../support/needs.ts';
import { planOf } from '../support/plans.ts';

const NAME = '</script><!--<script></noscript></title><img src=x> $& &amp;';
const PHONE = { viewport: { width: 390, height: 800 } };

/** Two vans with a stop each, 0.1° north and south of the depot, and an order too big for either. */
async function hostilePlan() {
  const plan = await planOf(
    `id,name,lat,lon,demand\nN,${NAME},52.1,5,60\nS,south,51.9,5,60\nbig,${NAME},52.05,5,500`,
    'id,count,capacity,depot,depot_lat,depot_lon\n<i>van,2,100,<i>yard,52,5',
    { iterations: 50 },
  );
  return { ...plan, name: NAME };
}

async function write({ outcome, problem, manifest, ...plan }, folder = newFolder()) {
  await writePlans({ plans: [plan], batch: false, basemapOf: async () => undefined }, folder);
  return folder;
}

/** The page may ask for nothing but itself. */
async function open(folder, name, options) {
  const url = pathToFileURL(join(folder, name)).href;
  const opened = await newPage(url, options);
  await opened.page.goto(url);
  return opened;
}

async function scaleOf(page) {
  const bar = page.locator('.scale');
  const km = Number.parseFloat(await bar.textContent());
  return (await bar.boundingBox()).width / km;
}

testWithBrowser('every page reads with no script, and shows names as text', async () => {
  const folder = await write(await hostilePlan());
  const sheet = readdirSync(join(folder, 'drivers')).find((name) =>
    readFileSync(join(folder, 'drivers', name), 'utf8').includes('<bdi>N</bdi>'),
  );
  for (const name of ['drivers.html', `drivers/${sheet}`, 'map.html']) {
    const { page, faults } = await open(folder, name, { ...PHONE, javaScriptEnabled: false });
    expect(await page.title()).toContain(NAME);
    expect(await page.locator('td:not(.order, .trip, .owner td)', { hasText: NAME }).count()).toBe(
      1,
    );
    expect(await page.locator('img, i').count()).toBe(0);
    expect(await page.locator('svg').count()).toBe(name === 'drivers.html' ? 2 : 1);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
    expect(faults).toEqual([]);
  }
});

testWithBrowser('the map names places, numbers chosen routes, and keeps its scale', async () => {
  const { page, faults } = await open(await write(await hostilePlan()), 'map.html');
  const map = page.locator('canvas');
  const pixelsAKm = await scaleOf(page);
  const { width, height } = await map.boundingBox();
  const north = (degrees) => ({
    position: { x: width / 2, y: height / 2 - degrees * 111.2 * pixelsAKm },
  });
  for (const [degrees, title] of [
    [0.1, `stop 1: N ${NAME} · load 60`],
    [0.05, `Unassigned: big ${NAME}`],
    [0, 'Depot <i>yard'],
  ]) {
    await map.hover(north(degrees));
    await expect.poll(() => map.getAttribute('title')).toContain(title);
  }
  expect(await page.locator('img, i').count()).toBe(0);

  await map.evaluate((canvas) => {
    window.written = [];
    canvas.getContext('2d').fillText = (text) => window.written.push(text);
  });
  const chosen = () => page.locator('.routes [aria-pressed=true]').count();
  await map.click(north(0.1));
  await page.click('.routes [aria-pressed=false]');
  await expect.poll(chosen).toBe(2);
  expect(await page.evaluate('written')).toEqual(['1', '1', '1']);
  await map.click(north(-0.05));
  await expect.poll(chosen).toBe(0);

  await page.getByLabel('Zoom in').click();
  await expect.poll(async () => (await scaleOf(page)) / pixelsAKm).toBeCloseTo(1.5, 1);
  await page.getByRole('button', { name: 'Fit' }).click();
  await expect.poll(() => scaleOf(page)).toBe(pixelsAKm);
  await page.setViewportSize(PHONE.viewport);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  expect(faults).toEqual([]);
});

testWithBrowser('a map of 10,000 stops across the date line stays in one piece', async () => {
  const plan = await hostilePlan();
  const [route] = plan.routes;
  const routes = Array.from({ length: 100 }, (_, row) => ({
    ...route,
    vehicle: `van-${row}`,
    depot: { name: '', lat: -17, lon: 179.99 },
    stops: Array.from({ length: 100 }, (_, at) => ({
      ...route.stops[0],
      id: `${row}-${at}`,
      lat: -17.1 + row / 500,
      lon: ((179.9 + at / 500 + 180) % 360) - 180,
    })),
  }));
  const { page, faults } = await open(await write({ ...plan, routes, unassigned: [] }), 'map.html');
  expect(await scaleOf(page)).toBeGreaterThan(10);
  expect(await page.locator('.routes button').count()).toBe(100);
  expect(faults).toEqual([]);
});

testWithBrowser('a plan in which no vehicle drives still has its pages', async () => {
  const folder = await write({ ...(await hostilePlan()), routes: [] });
  const { page, faults } = await open(folder, 'map.html');
  expect(await scaleOf(page)).toBeGreaterThan(0);
  expect(faults).toEqual([]);
  expect(readFileSync(join(folder, 'drivers.html'), 'utf8')).toContain('No vehicle drives');
});

test("earlier sheets are cleared, release 1.0's too, and other pages are kept", async () => {
  const plan = await hostilePlan();
  const folder = await write(plan);
  const drivers = join(folder, 'drivers');
  writeFileSync(join(drivers, 'old.html'), '<thead><tr><th>Stop<th>Arrival<th>Order');
  writeFileSync(join(drivers, 'table.html'), '<main><section class="driver-sheet"><h1>van</h1>');
  writeFileSync(join(drivers, 'notes.html'), '<p>Hand out each driver-sheet by seven');
  await write({ ...plan, routes: [{ ...plan.routes[0], vehicle: 'bike' }] }, folder);
  expect(readdirSync(drivers)).toEqual(['bike.html', 'notes.html']);
});
