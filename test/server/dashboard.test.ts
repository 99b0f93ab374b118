import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { expect } from 'vitest';
import { newPage } from '../support/browser.ts';
import { STRONG, WEAK } from '../support/campaigns.ts';
import { example, newFolder, repo } from '../support/files.ts';
import { eventually, gannetWith } from '../support/gannet.ts';
import { testWithBrowser } from '../support/needs.ts';
import { serve } from '../support/serve.ts';
import { newCluster } from '../support/servers.ts';
import { hang, teamsOn } from '../support/teams.ts';

const MARKUP = '<img src=x onerror=alert(1)><b>100% & "more"</b>';

async function audit(page) {
  await page.locator('h1').waitFor();
  await eventually(async () => (await page.locator('.loading').count()) === 0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(serious.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await page.evaluate('document.documentElement.scrollWidth - innerWidth'),
    page.url(),
  ).toBeLessThanOrEqual(0);
  expect(await page.locator('main img').count()).toBe(0);
}

testWithBrowser(
  'with nothing configured, a planner goes from two sheets to driver sheets',
  async () => {
    const server = await serve(gannetWith());
    const { page, faults } = await newPage(server.url);
    await page.goto(server.url);
    await page.getByText('Nothing has been submitted yet').waitFor();
    await page.getByRole('link', { name: "Plan a day's orders" }).click();
    const orders = readFileSync(repo('examples/planning/orders.csv'), 'utf8');
    const choose = (text) =>
      page.setInputFiles('[name=orders]', {
        name: 'ordres été.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from(text),
      });
    await choose(orders.replace(/(\n0002,[^,]*,)[^,]*/, '$1north'));
    await page.setInputFiles('[name=fleet]', repo('examples/planning/fleet.csv'));
    await page.setInputFiles('[name=ownRoutes]', repo('examples/planning/own-routes.csv'));
    await page.getByText('Options').click();
    await page.getByLabel('Seconds to search').fill('3');
    await page.getByRole('button', { name: 'Plan the routes' }).click();
    expect(await page.getByRole('alert').textContent()).toContain(
      'ordres été.csv, row 3: column 3 (lat) is "north"',
    );
    await audit(page);

    await choose(orders.replace(/(\n0001,)[^,]*/, `$1${MARKUP}`).replace('window_end', 'Slot B'));
    await page.getByRole('button', { name: 'Plan anyway' }).waitFor();
    await audit(page);
    await page.getByLabel('Meaning of Slot B in ordres été.csv').selectOption('window_end');
    await page.getByRole('button', { name: 'Plan the routes' }).click();
    await page.locator('.badge.running').waitFor();
    await page.locator('.badge.done').waitFor();
    const { plans } = await (await fetch(`${server.url}/api/campaigns/1/plans`)).json();
    expect(plans[0].warnings).toEqual([]);
    await page.getByText(`this plan saves ${plans[0].own_routes.saving.cost.toFixed(2)}`).waitFor();
    expect(
      plans[0].routes.flatMap(({ stops }) => stops.map(({ window }) => window)).join(),
    ).toMatch(/:\d\d-\d\d:/);
    const map = page.locator('canvas');
    const changes = async (act) => {
      const picture = () => map.evaluate((canvas) => canvas.toDataURL());
      const before = await picture();
      await act();
      await eventually(async () => (await picture()) !== before);
    };
    await audit(page);
    await changes(() => map.press('+'));
    await changes(() => map.press('ArrowLeft'));
    await changes(() => page.locator('.routes button').first().press('Enter'));
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download the driver sheets').click(),
    ]);
    expect(download.suggestedFilename()).toBe('ordres_été-drivers.html');
    expect(readFileSync(await download.path(), 'utf8').match(/<td class="who">/g)).toHaveLength(
      200,
    );

    const [offline] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Offline map').click(),
    ]);
    const saved = join(newFolder(), 'map.html');
    await offline.saveAs(saved);
    const opened = await newPage();
    await opened.page.goto(pathToFileURL(saved).href);
    await opened.page.locator('.scale').waitFor();
    expect(await opened.page.textContent('.routes')).toBe(await page.textContent('.routes'));
    expect(opened.faults).toEqual([]);

    await page.goto(`${server.url}/stops?order=0001`);
    await page.getByRole('cell', { name: MARKUP }).waitFor();
    await audit(page);
    expect(faults).toEqual([]);
    server.child.kill('SIGINT');
    expect((await server.ended).code).toBe(0);
  },
);

testWithBrowser('an analyst signs in and searches, on a phone in the dark', async () => {
  const token = 'a-token-for-this-test-only';
  const { url, ask } = await serve(
    (await newCluster('postgres')).gannet,
    '--work',
    '--token',
    token,
  );
  const headers = { authorization: `Bearer ${token}` };
  const text = readFileSync(example('bakery'), 'utf8');
  const instances = [
    { name: 'a.vrp', text: text.replace('bakery', MARKUP) },
    { name: 'b.vrp', text: readFileSync(example('one-way-streets'), 'utf8') },
  ];
  for (const campaign of [1, 2]) {
    await ask('/api/campaigns', {
      headers,
      json: {
        name: MARKUP,
        tags: MARKUP,
        instances,
        solvers: [{ ...WEAK, label: MARKUP }, STRONG],
        trials: 3,
      },
    });
    await ask(`/api/campaigns/${campaign}/events`, { headers });
  }
  const { page, faults } = await newPage(url, {
    colorScheme: 'dark',
    viewport: { width: 390, height: 800 },
  });
  await page.goto(`${url}/runs`);
  await page.getByLabel("The server's token").fill(token);
  await page.keyboard.press('Enter');
  await page.getByLabel('Instance', { exact: true }).fill(MARKUP);
  await page.getByLabel('Algorithm').fill('ruin-recreate');
  await page.keyboard.press('Enter');
  await eventually(async () => (await page.locator('tbody tr').count()) === 6);
  await page.reload();
  expect(await page.getByLabel('Instance', { exact: true }).inputValue()).toBe(MARKUP);
  await audit(page);
  expect(await page.locator('td[data-field=instance]').allTextContents()).toEqual(
    new Array(6).fill(MARKUP),
  );

  await page.locator('td[data-field=id] a').first().click();
  await page.locator('canvas').waitFor();
  await audit(page);
  await page.getByText("This instance's history").click();
  await page.locator('figure [role=img] svg').waitFor();
  await audit(page);
  for (const path of ['/', '/campaigns/1', '/compare?a=1&b=2', '/instances', '/workers']) {
    await page.goto(url + path);
    await audit(page);
    if (path !== '/workers') expect(await page.textContent('main')).toContain(MARKUP);
  }
  expect(faults).toEqual([]);
});

testWithBrowser("a team's page shows its round and its best cost so far", async () => {
  const { gannet, work } = await teamsOn();
  const server = await serve(gannet);
  const body = {
    instances: [{ name: 'bakery.vrp', text: readFileSync(example('bakery'), 'utf8') }],
    ...{ solvers: ['ruin-recreate'], iterations: 60, trials: 2, cooperate: true },
  };
  expect((await server.ask('/api/campaigns', { json: body })).body).toEqual({
    campaign: 1,
    trials: 2,
  });
  await work(1, ({ round }, signal) => round === 1 && hang(signal));
  const { page, faults } = await newPage(server.url);
  await page.goto(`${server.url}/campaigns/1`);
  await page.getByText(/bakery: round 2 of \d+, best cost \d+/).waitFor();
  await page.locator('.badge.running').waitFor();
  expect(faults).toEqual([]);
});
