import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { parseHTML } from 'linkedom';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { driverPage } from '../../src/planning/outputs/driver/driver-page.tsx';
import { driverSheets } from '../../src/planning/outputs/driver/driver-sheets.tsx';
import { phoneParts } from '../../src/planning/outputs/driver/phone-numbers.ts';
import { encodePolyline } from '../../src/render/map/polyline.ts';
import { newFolder } from '../support/files.ts';
import { HOSTILE, longDay } from '../support/long-day.ts';
import { CHROMIUM, testWithBrowser } from '../support/needs.ts';

const PLAN = await longDay({ date: '2030-03-04' });
const [VAN, BIKE] = PLAN.routes;

const withVan = (changes, stops = VAN.stops) => ({
  ...PLAN,
  routes: [{ ...VAN, stops }, BIKE],
  ...changes,
});
const vanPage = (plan = PLAN, basemap) => driverPage(plan, plan.routes[0], basemap);
const textsOf = (html, selector) =>
  [...parseHTML(html).document.querySelectorAll(selector)].map(({ textContent }) =>
    textContent.replace(/\s+/g, ' ').trim(),
  );

describe('in a browser', () => {
  let launched: Promise<Browser> | undefined;
  afterAll(async () => (await launched)?.close());

  /** A phone with no network. `show` puts a page at one address, as a mail's newer attachment would be. */
  async function phone(options = {}) {
    launched ??= chromium.launch({ executablePath: CHROMIUM });
    const viewport = { width: 390, height: 800 };
    const page = await (await launched).newPage({ viewport, offline: true, ...options });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (asked) => asked.url().startsWith('file:') || faults.push(asked.url()));
    page.on('dialog', (dialog) => faults.push(dialog.message()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    const file = join(newFolder(), 'van.html');
    const show = (html) => {
      writeFileSync(file, html);
      return page.goto(pathToFileURL(file).href);
    };
    const ticked = () => page.locator('.stop:has(:checked) .number').allTextContents();
    const box = (stop) => page.locator(`[aria-label="Stop ${stop} is done"]`);
    return { page, show, ticked, box };
  }

  testWithBrowser(
    'a tick moves the next stop on, survives a reload, and is taken back',
    async () => {
      const { page, show, ticked, box } = await phone();
      await show(vanPage());
      const next = page.locator('#next');
      await page.click('#done');
      await box(5).check();
      await page.reload();
      expect(await ticked()).toEqual(['1', '5']);
      const { arrival, name, id } = VAN.stops[1];
      for (const text of ['stop 2 of 60', arrival, name || id])
        expect(await next.innerText()).toContain(text);
      expect(await page.locator('#unkept').isVisible()).toBe(false);

      await page.click('#undo:text("Take back stop 5")');
      await box(1).uncheck();
      await page.reload();
      expect(await ticked()).toEqual([]);

      const tickUpTo = (count) =>
        page.$$eval(
          '.tick input',
          (boxes, last) => {
            for (const each of boxes.slice(0, last)) if (!each.checked) each.click();
          },
          count,
        );
      await tickUpTo(VAN.reloads[0].before);
      expect(await next.innerText()).toContain('load for trip 2');
      await tickUpTo(60);
      expect(await next.innerText()).toMatch(/Every stop is done.*The route ends at Home/s);
      expect(await page.locator('#done').isVisible()).toBe(false);
    },
  );

  testWithBrowser(
    'a tick follows its order into a new version, and into no other plan',
    async () => {
      const { show, ticked, box } = await phone();
      // Neither the shipment's delivery nor the split order's other part is done with these.
      const done = ['shipment', 'bulk'].map((order) =>
        VAN.stops.findIndex(({ id }) => id === order),
      );
      await show(vanPage());
      for (const at of done) await box(at + 1).check();
      await show(vanPage(withVan({ version: 2 }, VAN.stops.toReversed())));
      expect((await ticked()).sort()).toEqual(done.map((at) => `${60 - at}`).sort());
      for (const other of [{ date: '2030-03-05' }, { name: 'evening' }]) {
        await show(vanPage(withVan(other)));
        expect(await ticked()).toEqual([]);
      }
    },
  );

  testWithBrowser("an undated plan's ticks reach no other night", async () => {
    const { show, ticked, box } = await phone();
    const showOf = async (changes) => {
      await show(vanPage(withVan({ date: null, ...changes }, VAN.stops.slice(0, 3))));
      return ticked();
    };
    await showOf({ id: 'monday' });
    await box(1).check();
    expect(await showOf({ id: 'monday', version: 2 })).toEqual(['1']);
    expect(await showOf({ id: 'tuesday' })).toEqual([]);
  });

  testWithBrowser('without storage it still ticks, and says that it will forget', async () => {
    const { page, show, ticked } = await phone();
    await show(vanPage(withVan({}, VAN.stops.slice(0, 3))));
    await page.evaluate(() => {
      localStorage.clear();
      for (let size = 2 ** 23, item = 0; size >= 1; )
        try {
          localStorage.setItem(`${item++}`, 'x'.repeat(size));
        } catch {
          size /= 2;
        }
    });
    await page.reload();
    await page.click('#done');
    await page.click('#done');
    expect(await ticked()).toEqual(['1', '2']);
    expect(await page.locator('#unkept').isVisible()).toBe(true);
  });

  const position = `${VAN.stops[0].lat.toFixed(6)},${VAN.stops[0].lon.toFixed(6)}`;
  for (const [device, options, link] of [
    ['Android', { userAgent: 'Linux; Android 14' }, `geo:${position}?q=${position}`],
    ['an iPhone', { userAgent: 'iPhone' }, `https://maps.apple.com/?daddr=${position}`],
    [
      'a preview that runs no script',
      { javaScriptEnabled: false },
      `https://www.google.com/maps/dir/?api=1&destination=${position}`,
    ],
  ])
    testWithBrowser(`on ${device} the links lead on, text stays text, and all fits`, async () => {
      const { page, show } = await phone(options);
      const first = { ...VAN.stops[0], name: HOSTILE, notes: 'w'.repeat(200), phone: HOSTILE };
      await show(vanPage(withVan({ name: HOSTILE, date: null }, VAN.stops.with(0, first))));
      expect(await page.locator('.navigate:visible').first().getAttribute('href')).toBe(link);
      const links = await page.$$eval('a', (all) => all.map((a) => a.getAttribute('href')));
      expect(new Set(links.filter((href) => !/^(#|geo:|https:)/.test(href)))).toEqual(
        new Set(['tel:+31301234567', 'tel:0301234567', 'tel:0612345678']),
      );
      const shown = await page.locator('.stop', { hasText: 'Order hostile' }).innerText();
      expect(shown.split(HOSTILE)).toHaveLength(3);
      expect(shown).toContain('Phone: javascript:alert(1)');
      expect(await page.locator('img').count()).toBe(0);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
      expect(await page.locator('#unkept').isVisible()).toBe(options.javaScriptEnabled === false);
    });

  testWithBrowser('it is accessible, and on paper has boxes and no buttons', async () => {
    const { page, show } = await phone();
    await show(vanPage(withVan({}, VAN.stops.slice(0, 4))));
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate('axe.run()');
    expect(violations.map(({ id }) => id)).toEqual([]);

    await show(vanPage());
    // A4 within its margins, which is narrower than Letter.
    await page.setViewportSize({ width: 703, height: 1000 });
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator(':is(button, nav, .navigate, #next):visible').count()).toBe(0);
    expect(await page.locator('.tick input:visible').count()).toBe(60);
    expect(await page.locator('.stops thead').innerText()).toContain('van · 2030-03-04');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(703);

    await show(driverSheets(PLAN, [BIKE, BIKE, BIKE]));
    for (const format of ['A4', 'Letter'])
      expect(`${await page.pdf({ format })}`.match(/\/Type \/Page\b/g)).toHaveLength(3);
  });
});

test('breaks and reloads stand between their stops', () => {
  const times = textsOf(vanPage(), '.stops tbody .time');
  expect(times).toHaveLength(60 + 2 + VAN.reloads.length + VAN.breaks.length);
  expect(times).toEqual(times.toSorted());
  expect(textsOf(vanPage(), '.what').join()).toMatch(/for trip 2.*The route ends at/);
  expect(textsOf(vanPage(), '.what').join()).toContain('Break of 30 minutes');
});

test("each trip's loading list has what leaves the depot, last stop first", () => {
  const tables = parseHTML(vanPage()).document.querySelectorAll('.loading table');
  expect(tables).toHaveLength(VAN.reloads.length + 1);
  for (const [at, { outerHTML }] of [...tables].entries()) {
    const trip = VAN.stops.filter((stop) => stop.trip === at + 1);
    const loaded = trip.map(({ id }) => id).filter((id) => id !== 'shipment' && id !== 'return');
    expect(textsOf(outerHTML, '.order strong')).toEqual(loaded.toReversed());
    const [{ on_board, delivers, collects }] = trip;
    const leaving = PLAN.dimensions.map((name) => on_board[name] + delivers[name] - collects[name]);
    expect(textsOf(outerHTML, '.total .figure').map(Number)).toEqual(
      leaving.filter(Boolean).map((amount) => expect.closeTo(amount)),
    );
  }
  const collecting = VAN.stops.filter(({ id }) => id === 'shipment' || id === 'return');
  expect(vanPage(withVan({}, collecting))).toContain('nothing is loaded at the depot');
});

const exception = (vehicle, order, stop, rule, message) => ({
  ...{ vehicle, order, stop, rule, message },
  ...{ by: null, unit: '' },
});

test('an edited plan shows its version, and its exceptions at the top and at the stop', () => {
  expect(textsOf(vanPage(), '.version, .exception')).toEqual([]);
  const at = VAN.stops.findIndex(({ id }) => id === 'A-101');
  const exceptions = [
    exception('van', 'A-101', at + 1, 'window', 'too late'),
    exception('van', null, null, 'hours', 'too long'),
    exception('', 'bulk', null, 'parts', 'partly driven'),
  ];
  const html = vanPage(withVan({ version: 3, exceptions }));
  expect(textsOf(html, '.version')).toEqual(['Version 3']);
  expect(textsOf(html, '.exceptions li')).toEqual([
    `Stop ${at + 1}: too late`,
    'too long',
    'partly driven',
  ]);
  const marked = (text) =>
    textsOf(html, '.stop .who').flatMap((who, stop) =>
      who.includes(text) ? VAN.stops[stop].id : [],
    );
  expect([marked('too late'), marked('partly driven')]).toEqual([['A-101'], ['bulk', 'bulk']]);
});

test('an address that was found only roughly is marked', () => {
  const addresses = [
    { role: 'order', id: 'A-101', match: 'street' },
    { role: 'order', id: 'A-102', match: 'exact' },
    { role: 'pickup', id: 'shipment', match: 'estimated' },
  ];
  const marked = textsOf(vanPage(withVan({ addresses })), '.who').filter((who) =>
    who.includes('approximate'),
  );
  expect(marked.sort()).toEqual([expect.stringMatching('A-101'), expect.stringMatching('mill')]);
});

/** A grid of so many wavy streets each way over the van's stops, and one street by the bike's. */
function basemapOf(count) {
  const line = (points) =>
    encodePolyline(points.flat().map((degrees) => Math.round(1e5 * degrees)));
  const grid = Array.from({ length: count }, (_, row) =>
    Array.from({ length: 50 }, (_, at) => [(0.07 * row) / count + (at % 2) / 2000, at / 700]),
  ).flatMap((street) => [
    line(street.map(([a, b]) => [52 + a, 5 + b])),
    line(street.map(([a, b]) => [52 + b, 5 + a])),
  ]);
  return {
    version: 1,
    bounds: { south: 51.8, west: 4.8, north: 52.2, east: 5.2 },
    layers: [
      { kind: 'street', shapes: grid, names: grid.map(() => '') },
      { kind: 'town', shapes: [line([[BIKE.stops[0].lat + 0.02, 4.91]])], names: ['Otherton'] },
    ],
  };
}

test('the map has streets, their credit and a bounded size, and covers this route alone', () => {
  const [bare, few, many] = [undefined, basemapOf(5), basemapOf(400)].map((basemap) =>
    vanPage(PLAN, basemap),
  );
  expect(bare).not.toContain('OpenStreetMap');
  expect(few).toContain('© OpenStreetMap contributors');
  expect(few.length).toBeGreaterThan(bare.length + 1000);
  expect(many.length).toBeLessThan(bare.length + 120_000);
  expect(few).not.toContain('Otherton');
  expect(driverPage(PLAN, BIKE, basemapOf(5))).toContain('Otherton');
  expect(textsOf(driverPage(PLAN, BIKE), 'svg g g text')).toEqual(['1']);
});

test("a driver's page holds nothing of another driver's customers", () => {
  const basemap = basemapOf(5);
  const crowded = withVan({
    warnings: ['other-order has no window'],
    by_carrier: [{ id: 'other-carried', cost: 5 }],
    addresses: [{ role: 'order', id: 'other-order', address: 'Other Road', match: 'street' }],
    exceptions: [
      exception('bike', 'other-order', 1, 'window', 'other-order is late'),
      exception('', 'other-order', null, 'parts', 'other-order is partly driven'),
    ],
  });
  const alone = { ...PLAN, routes: [{ ...VAN }], unassigned: [], warnings: [] };
  expect(vanPage(crowded, basemap)).toBe(vanPage(alone, basemap));
  expect(vanPage(crowded, basemap)).not.toMatch(/other[- ]|0209999999|51\.876/i);
  expect(driverPage(crowded, BIKE)).toContain('other-order is late');
  expect(driverPage(crowded, BIKE)).not.toMatch(/A-1\d\d|Canal Street|bulk/);
});

test.each([
  ['+44 (0)20 7946 0000', ['+442079460000']],
  ['(555) 010-0199', ['5550100199']],
  ['030 / 1234567', ['0301234567']],
  ['06.12.34.56.78', ['0612345678']],
  ['\u202a+31\u00a06\u20111234 5678\u202c', ['+31612345678']],
  ['0612345678 / 0301234567', ['0612345678', '0301234567']],
  ...[
    ...['javascript:alert(1)', 'tel:0612345678', '*21*0612345678#', '0612345678;ext=1', 'n/a'],
    ...['112', '3.16123E+10', '31612345678.0', '2030-03-04', '0612345678/79', '1'.repeat(16)],
  ].map((text) => [text, [undefined]]),
])('the phone %s dials %j', (cell, dials) => {
  expect(phoneParts(cell).map(({ dial }) => dial)).toEqual(dials);
});
