import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { CHROMIUM } from './needs.ts';

/** A page that may reach only `origin`. `faults` collects its console errors and any other request. */
export async function newPage(origin = 'file://', options = {}) {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.route(
    (url) => !url.href.startsWith(origin),
    (route) => {
      faults.push(`asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, faults };
}
