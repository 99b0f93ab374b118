// In a real browser, on a day of 1,000 orders with windows and breaks: the time from dropping a
// stop to the frame that shows its new times.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Locator, type Page } from 'playwright-core';
import { quantile } from 'simple-statistics';
import { Random } from '../src/solvers/random.ts';
import { Cluster } from './cluster.ts';
import { madeUpFleet, madeUpOrders } from './made-up-orders.ts';
import { judge } from './verdict.ts';

const [ORDERS, DROPS, TARGET_MS] = [1000, 60, 200];
const TOWN = { name: 'Central', lat: 52.09, lon: 5.12 };
const LAPTOP = { width: 1366, height: 768 };

/** Run in the page. A message that is posted from a frame arrives once that frame is painted. */
const STOPWATCH = `window.shown = new Promise((resolve, reject) => addEventListener('pointerup', ({ timeStamp }) => {
  setTimeout(() => reject(new Error('a drop changed nothing in 20 s')), 20000);
  const observer = new MutationObserver(() => {
    observer.disconnect();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now() - timeStamp);
    requestAnimationFrame(() => port2.postMessage(0));
  });
  observer.observe(document.querySelector('.lanes'), { subtree: true, attributeFilter: ['d'] });
}, { once: true, capture: true })); undefined`;

async function pointAt(page: Page, target: Locator): Promise<void> {
  await target.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const box = await target.boundingBox();
  if (!box) throw new Error('the timeline has lost a stop');
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
}

/**
 * Drags a stop to another vehicle: beside one of its stops, or to its name, for the best place.
 * Most such moves break a rule, and those to the best place are kept all the same.
 */
async function drop(page: Page, random: Random, onName: boolean): Promise<number> {
  // The hour axis follows an edit two frames later, and moves the stops.
  await page.evaluate('new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100))');
  const lanes = page.locator('.lane:has(.stop)');
  const count = await lanes.count();
  const from = random.below(count);
  const to = (from + 1 + random.below(count - 1)) % count;
  const anyStop = async (lane: number): Promise<Locator> => {
    const stops = lanes.nth(lane).locator('.stop');
    return stops.nth(random.below(await stops.count()));
  };
  await pointAt(page, await anyStop(from));
  await page.mouse.down();
  await pointAt(page, onName ? lanes.nth(to).locator('.vehicle') : await anyStop(to));
  await page.evaluate(STOPWATCH);
  await page.mouse.up();
  const ms = await page.evaluate<number>('shown').catch(async (error: Error) => {
    throw new Error(
      `${error.message}\nThe page says: ${await page.locator('.summary').innerText()}`,
    );
  });
  await page.locator('dialog[open], .editor[data-pending="0"]').first().waitFor();
  if (await page.locator('dialog[open]').isVisible())
    await page.getByRole('button', { name: onName ? 'Keep as an exception' : 'Cancel' }).click();
  await page.locator('.editor[data-pending="0"]').waitFor();
  return ms;
}

const folder = mkdtempSync(join(tmpdir(), 'gannet-edit-'));
const [orders, fleet] = ['orders.csv', 'fleet.csv'].map((name) => join(folder, name));
writeFileSync(orders, madeUpOrders(TOWN, ORDERS, 1));
writeFileSync(fleet, madeUpFleet([TOWN], ORDERS));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
});
await Cluster.with('postgres', async (cluster) => {
  await cluster.gannet(
    'plan',
    orders,
    '--fleet',
    fleet,
    '--time-limit=5',
    '--out',
    join(folder, 'plan'),
  );
  const { url } = await cluster.serve();
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(`${url}/campaigns/1?edit=1`);
  await page.locator('.scale').waitFor();
  const random = new Random(1);
  const times: number[] = [];
  for (let at = 0; at < DROPS; at++) times.push(await drop(page, random, at % 2 === 0));
  judge('ms from a drop to its new times, median', quantile(times, 0.5), '<=', TARGET_MS);
  judge('ms from a drop to its new times, 95th percentile', quantile(times, 0.95), '<=', TARGET_MS);
}).finally(() => browser.close());
rmSync(folder, { recursive: true });
