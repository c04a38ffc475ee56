import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium as driver } from 'playwright-core';
import { projectRoot } from '../support/command.ts';
import { peer } from '../support/prerequisites.ts';

export const chromium = peer('chromium', 'chromium');
export const ISP_EDGE = JSON.parse(readFileSync(join(projectRoot, 'examples/isp-edge.json'), 'utf8'));

export function launchChromium() {
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
  return driver.launch({ executablePath: chromium.path, args: off.map((name) => `--disable-${name}`) });
}

/** The console in a context of its own, with a record of what it asked for and complained of. */
export async function openConsole(browser, url, { skipsLint, ...options } = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  // The test's own limit is the only one.
  page.setDefaultTimeout(0);
  if (skipsLint) await page.route('**/rtpol:lint', (route) => route.fulfill({ json: {} }));
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  const settled = () => page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.goto(`${url}/console`);
  await settled();

  /** Sets the fields with these labels, and presses Enter. */
  async function ask(fields) {
    for (const [label, value] of Object.entries(fields)) {
      const field = page.getByLabel(label, { exact: true });
      if (label === 'Attachment point') await field.selectOption({ value });
      else if (['Direction', 'Datastore'].includes(label)) await field.selectOption({ label: value });
      else await field.fill(value);
    }
    await page.getByLabel('Prefix').press('Enter');
    await settled();
  }

  async function press(name, within = page) {
    await within.getByRole('button', { name, exact: true }).click();
    await settled();
  }

  const texts = async (selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

  async function reload() {
    await page.reload();
    await settled();
  }

  /** The page looks for changes when it gets the focus, which spares the wait for its timer. */
  async function untilStale(selector) {
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await page.locator(`${selector} .stale`).waitFor();
  }
  return { page, requests, errors, ask, press, texts, reload, untilStale };
}
