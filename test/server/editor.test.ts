import axe from 'axe-core';
import { expect } from 'vitest';
import { newPage } from '../support/browser.ts';
import { testWithBrowser } from '../support/needs.ts';
import { serve } from '../support/serve.ts';
import { newCluster } from '../support/servers.ts';

const MARKUP = '<img src=x onerror=alert(1)><a href=javascript:alert(1)>call</a>';
const LONG = 'Wholesale Greengrocers and Importers of the Old Northern Harbour '.repeat(2).trim();
const LAPTOP = { viewport: { width: 1280, height: 680 } };
const PLAN = '/api/campaigns/1/plans/1';

/** Five stops to the east and five to the west. E1 must be served early. */
const ORDERS = [
  'id,name,lat,lon,demand,service_minutes,window_start,window_end,phone,notes',
  ...['E', 'W'].flatMap((side) =>
    [1, 2, 3, 4, 5].map((at) => {
      const lon = 5 + (side === 'E' ? 0.03 : -0.03) * at;
      const window = side + at === 'E1' ? '08:00,08:20' : ',';
      const name = at === 2 ? MARKUP : LONG;
      return `${side}${at},${name},${52 + 0.002 * at * at},${lon},10,20,${window},${MARKUP},${MARKUP}`;
    }),
  ),
].join('\n');
const FLEET = `id,count,capacity,depot_lat,depot_lon,shift_start,shift_end,fixed_cost,reload_minutes,max_trips,driver
van,3,70,52,5,08:00,16:00,20,15,2,${LONG}`;
const START = {
  'van-1': ['E1', 'E2', 'E3', 'E4', 'E5'],
  'van-2': ['W1', 'W2', 'W3', 'W4', 'W5'],
};

const routesOf = ({ routes }) =>
  Object.fromEntries(routes.map(({ vehicle, stops }) => [vehicle, stops.map(({ id }) => id)]));

async function middleOf(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height];
}

function editorOn(page) {
  const editor = {
    stop: (order) => page.locator(`.stop[title*=". ${order} "]`),
    vehicle: (name) => page.getByRole('group', { name }).locator('.vehicle'),
    entry: (order) => page.locator(`.entry[title^="${order} "]`),
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
    settled: () => page.locator('.editor[data-pending="0"]').waitFor(),
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async carry(from, to, ...where) {
      await page.mouse.move(...(await middleOf(from)));
      await page.mouse.down();
      await page.mouse.move(...(await middleOf(to, ...where)), { steps: 2 });
    },
    async drag(...way) {
      await editor.carry(...way);
      await page.mouse.up();
    },
  };
  return editor;
}

// One server and one browser serve the whole morning, as starting them is most of the time taken.
testWithBrowser('a dispatcher edits the plan, and each edit is stored', async () => {
  const { url, ask } = await serve((await newCluster('postgres')).gannet, '--work');
  await ask('/api/plans', {
    json: {
      orders: { name: 'orders.csv', text: ORDERS },
      fleet: { name: 'fleet.csv', text: FLEET },
      timeLimit: 0.1,
      trials: 1,
    },
  });
  const { page, faults } = await newPage(url, LAPTOP);
  await ask('/api/campaigns/1/events');
  const routes = Object.entries(START).map(([vehicle, orders]) => ({
    vehicle,
    stops: orders.map((order) => ({ order })),
  }));
  routes.push({ vehicle: 'van-3', stops: [] });
  await ask(`${PLAN}/versions`, { json: { version: 1, edits: [{ type: 'routes', routes }] } });

  const { stop, vehicle, entry, click, settled, keys, carry, drag } = editorOn(page);
  const status = page.locator('.status p');
  const timeline = page.getByRole('listbox', { name: 'Vehicles and their stops' });
  const board = async () => (await ask(`${PLAN}/board`)).body;
  /** What the server holds once the page has sent everything, which the page must then show. */
  const stored = async () => {
    await settled();
    const { plan, vehicles } = await board();
    expect(await page.textContent('.version')).toBe(`Version ${plan.version}`);
    expect(await page.textContent('.totals dd')).toContain(plan.cost.toFixed(2));
    const titles = await page.locator('.stop').evaluateAll((all) => all.map(({ title }) => title));
    expect(titles.map((title) => title.match(/^\d+\. (\w+) .*, at (\S+)/).slice(1))).toEqual(
      plan.routes.flatMap(({ stops }) => stops.map(({ id, arrival }) => [id, arrival])),
    );
    return { ...plan, vehicles, orders: routesOf(plan) };
  };

  await page.goto(`${url}/campaigns/1`);
  await page.getByText('Version 2', { exact: true }).waitFor();
  await page.getByRole('link', { name: 'Edit' }).click();
  expect((await stored()).orders).toEqual(START);

  // Dragging: between two stops, out of the plan, to an idle vehicle, and within the list.
  await carry(stop('E5'), stop('W2'), 0.9);
  await page.locator('.landing').waitFor();
  await page.mouse.up();
  expect((await stored()).orders['van-2']).toEqual(['W1', 'W2', 'E5', 'W3', 'W4', 'W5']);
  expect(await page.textContent('.totals dd')).toMatch(/\+\d/);
  await drag(stop('E5'), page.locator('.unassigned'));
  expect((await stored()).unassigned.map(({ id }) => id)).toEqual(['E5']);
  await drag(entry('E5'), vehicle('van-3'));
  expect((await stored()).orders['van-3']).toEqual(['E5']);
  await vehicle('van-2').click();
  await drag(entry('W4'), entry('W1'), 0.5, 0.2);
  expect((await stored()).orders['van-2']).toEqual(['W4', 'W1', 'W2', 'W3', 'W5']);

  // Undoing, four times without a pause.
  await keys('Control+z', 'Control+z', 'Control+z');
  await click('Undo');
  expect((await stored()).orders).toEqual(START);

  // The keyboard. The first answer is held back until two more edits wait behind it.
  const gate = {};
  gate.promise = new Promise((resolve) => {
    gate.resolve = resolve;
  });
  await page.route(`**${PLAN}/versions`, (route) => gate.promise.then(() => route.continue()), {
    times: 1,
  });
  await vehicle('van-2').click();
  await keys('ArrowRight', 'Delete', 'End', 'Space', 'ArrowLeft', 'ArrowLeft');
  expect(await status.textContent()).toContain('To van-2 as stop 3, after W2');
  await keys('Space', 'ArrowLeft', 'Space', 'ArrowDown', 'Enter');
  await page.locator('.editor[data-pending="3"]').waitFor();
  gate.resolve();
  expect((await stored()).orders).toEqual({
    ...START,
    'van-2': ['W2', 'W5', 'W3'],
    'van-3': ['W4'],
  });
  expect(await timeline.evaluate((list) => list === document.activeElement)).toBe(true);
  expect(await timeline.getAttribute('aria-activedescendant')).toBe(
    await stop('W4').getAttribute('id'),
  );
  expect(await status.textContent()).toMatch(/^Saved as version \d+\. .*W4/);
  await keys('Shift+Tab', 'ArrowDown', 'Space', 'ArrowUp', 'Home', 'Space');
  expect((await stored()).orders['van-2']).toEqual(['W1', 'W2', 'W5', 'W3']);

  // A reload, and a vehicle off the road.
  await stop('W5').click();
  await keys('r');
  expect((await stored()).routes[1].reloads).toMatchObject([{ before: 2 }]);
  await click('Drop reload');
  expect((await stored()).routes[1].reloads).toEqual([]);
  await vehicle('van-3').click();
  await click('Take off road');
  const { version, ...short } = await stored();
  expect(short).toMatchObject({ off_road: ['van-3'], unassigned: [{ id: 'W4' }] });

  // A broken window is stored only once it is accepted.
  await drag(stop('E1'), stop('E3'), 0.9);
  const question = page.getByRole('dialog');
  const asked = await question.textContent();
  expect((await board()).current).toBe(version);
  await keys('Escape');
  expect(await stored()).toMatchObject({ version, exceptions: [] });
  await drag(stop('E1'), stop('E3'), 0.9);
  await click('Keep as an exception');
  const { exceptions } = await stored();
  expect(exceptions).toMatchObject([{ rule: 'window', order: 'E1', stop: 3 }]);
  expect(asked).toContain(exceptions[0].message);
  expect(await page.textContent('.exceptions')).toContain(exceptions[0].message);
  expect(await page.getAttribute('.stop.broken', 'title')).toContain('3. E1');
  await stop('E2').click();
  await keys('ArrowRight', 'r');
  expect(await question.textContent()).toContain('after its window closes');
  await click('Cancel');
  expect((await stored()).exceptions).toEqual(exceptions);

  // Users' text stays text, and the fullest page is accessible and fits.
  await stop('E2').click();
  expect(await page.textContent('.details')).toContain(`Phone${MARKUP}Notes${MARKUP}`);
  expect(await page.locator('main img, main a[href^=javascript]').count()).toBe(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  const overflowing = await page
    .locator('html, .pane, .scrolls')
    .evaluateAll((all) =>
      all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className),
    );
  expect(overflowing).toEqual([]);
  await click('Undo');
  expect((await stored()).exceptions).toEqual([]);

  // Locks hold against a drag, and against optimising.
  await stop('W5').click();
  await click('Lock to here');
  await vehicle('van-1').click();
  await keys('l');
  const locked = await stored();
  expect(locked.vehicles.map((each) => each.locked)).toEqual(['route', 3, 0]);
  await drag(stop('W1'), stop('W3'), 0.9);
  expect(await status.textContent()).toContain('W1 is locked');
  await drag(stop('W3'), stop('E3'));
  expect(await status.textContent()).toContain('van-1 is locked');
  expect((await stored()).version).toBe(locked.version);
  await page.getByLabel('Seconds to search').selectOption('1');
  await click('Optimise the rest');
  const optimised = await stored();
  expect(optimised.unassigned).toEqual([]);
  expect(optimised.orders).toEqual({ ...START, 'van-2': ['W1', 'W2', 'W5', 'W4', 'W3'] });

  // An earlier version keeps its files, and can be restored.
  await click('Versions and files');
  await page.getByLabel('Sign my edits as').fill('Early shift');
  const second = page.locator('.versions li').nth(-2);
  const file = await ask(await second.getByRole('link', { name: 'CSV' }).getAttribute('href'));
  expect(file.body.match(/\b[EW]\d\b/g)).toEqual(Object.values(START).flat());
  await click('Restore version 2');
  expect(await stored()).toMatchObject({ orders: START, off_road: [] });

  // Two pages edit one version. The second is told, and both edits last.
  const late = await page.context().browser().newPage(LAPTOP);
  await late.goto(page.url());
  const other = editorOn(late);
  await other.settled();
  await drag(stop('E5'), vehicle('van-3'));
  const first = await stored();
  await other.drag(other.stop('W5'), late.locator('.unassigned'));
  await late.getByRole('dialog', { name: 'Someone else changed this plan first' }).waitFor();
  expect((await ask(`${PLAN}/versions`)).body.versions.slice(-2)).toMatchObject([
    { version: first.version, current: true, author: 'Early shift' },
    { set_aside: true, current: false },
  ]);
  await other.click('Reapply my edit');
  await other.settled();
  expect(routesOf((await board()).plan)).toEqual({
    'van-1': ['E1', 'E2', 'E3', 'E4'],
    'van-2': ['W1', 'W2', 'W3', 'W4'],
    'van-3': ['E5'],
  });

  // The browser logs the refusal of the late reload as an error.
  expect(faults.filter((fault) => !fault.includes('status of 422'))).toEqual([]);
});
