import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { chromium, launchChromium } from '../server/console-browser.ts';
import { projectRoot, rtpolHere, scratchFolder } from '../support/command.ts';
import { describeWith } from '../support/prerequisites.ts';

const folder = join(projectRoot, 'examples/network');
const EXAMPLE = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
);

async function htmlOf(files) {
  const intent = 'intent.yaml' in files ? ['--intent', 'intent.yaml'] : [];
  const { stdout, stderr } = await rtpolHere(['audit', '.', ...intent, '--format', 'html'], {
    cwd: scratchFolder(files),
  });
  expect(stderr).toBe('');
  return stdout;
}

describeWith([chromium], "an audit's page in Chromium", () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  async function open(files, options) {
    const url = pathToFileURL(join(scratchFolder({ 'audit.html': await htmlOf(files) }), 'audit.html')).href;
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const [requests, messages] = [[], []];
    page.on('request', (request) => requests.push(request.url()));
    page.on('console', (message) => messages.push(message.text()));
    await page.goto(url);
    expect({ requests, messages }).toEqual({ requests: [url], messages: [] });
    return page;
  }

  /** The standing of each check at the session. */
  async function rowOf(page, name) {
    const checks = await page.locator('.grid thead span').allTextContents();
    const cells = page.locator('.grid tr', { has: page.getByText(name, { exact: true }) }).locator('td');
    const standings = await cells.evaluateAll((all) => all.map(({ className }) => className));
    return Object.fromEntries(standings.map((standing, index) => [checks[index], standing]));
  }

  it('has the causes, the way of the leak, its trace and the grid', async () => {
    const page = await open(EXAMPLE);
    expect(await page.locator('h1').textContent()).toBe('3 errors and 1 warning');
    expect(await page.locator('h3 code').allTextContents()).toEqual([
      'keep-internal',
      'route-leak',
      'open-customer',
      'transit-path',
    ]);
    const leak = page.locator('.cause', { has: page.locator('svg') });
    expect(await page.locator('svg:visible').getAttribute('aria-label')).toBe(
      'The route goes from Transit A to edge-1 to core-1 to edge-2 to Transit B',
    );
    expect(await page.locator('svg:visible .arrow.fault text').allTextContents()).toEqual([
      'iBGP',
      'communities',
      'are lost',
    ]);

    await leak.getByText('Trace of the example').first().click();
    const line = EXAMPLE['edge-1.cfg'].split('\n').indexOf('route-map TRANSIT-IN permit 50') + 1;
    const trace = await leak.locator('.trace').first().innerText();
    expect(trace).toContain(`TRANSIT-IN / 50 edge-1.cfg:${line}`);
    expect(trace.match(/Lost on the way.*/g)).toEqual(['Lost on the way: community 64496:300']);

    expect(await rowOf(page, '203.0.113.4')).toMatchObject({
      'route-leak': 'error',
      'open-customer': 'inapplicable',
      'bogon-prefix': 'proved',
      'no-prefix-limit': 'waived',
    });
    const example = page.locator('.check.warning dd', { hasText: '64503 174' });
    expect(await example.isVisible()).toBe(false);
    await page.locator('.grid td.warning a').click();
    await example.waitFor();

    const injected = await page.evaluate(() => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.body.append(script);
      return window.ran;
    });
    expect(injected).toBeUndefined();
  });

  it('shows as proved nothing that a missing router or role leaves open', async () => {
    const intent = EXAMPLE['intent.yaml'].replace('{ peer-as: 112 }, ', '');
    const page = await open({ ...EXAMPLE, 'intent.yaml': intent, 'core-1.conf': '' });
    expect(await rowOf(page, '192.0.2.1')).toMatchObject({
      'route-leak': 'undecided',
      'own-prefix': 'proved',
    });
    expect(await rowOf(page, '192.0.2.6')).toMatchObject({ 'open-customer': 'not-checked' });
    expect(await page.locator('nav').innerText()).toContain('1 router not read');
  });

  it("keeps users' text as text, and fits a narrow, dark screen", async () => {
    const text = `</title></svg><u x="'">&amp;`;
    const { 'edge-1.cfg': edge, ...others } = EXAMPLE;
    const page = await open(
      {
        ...others,
        '"><u>.cfg': edge.replaceAll('Transit A', text).replaceAll('TRANSIT-IN', '<u>IN'),
        'intent.yaml': others['intent.yaml'].replace('They have', '<u>').replace('keep-internal', 'a"><u>'),
      },
      { viewport: { width: 375, height: 700 }, colorScheme: 'dark' },
    );
    expect(await page.locator('u').count()).toBe(0);
    expect(await page.locator('svg.down:visible').getAttribute('aria-label')).toContain(
      `${text} to "><u> to`,
    );
    const look = await page.evaluate(() => {
      for (const details of document.querySelectorAll('details')) details.open = true;
      return [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
    });
    expect(look).toEqual([375, 'rgb(15, 19, 26)']);
  });
});

it('stays small for many sessions, names each, and has no link that leads nowhere', async () => {
  const addresses = Array.from({ length: 1200 }, (_, index) => `46.0.${index >> 8}.${index & 255}`);
  const lines = addresses.map(
    (address, index) =>
      ` neighbor ${address} remote-as ${1000 + index}\n neighbor ${address} route-map M${index % 30} in`,
  );
  const maps = Array.from({ length: 30 }, (_, index) => `route-map M${index} permit 10`);
  const html = await htmlOf({
    'r.cfg': ['version 15.2', 'router bgp 1', ...lines, ...maps, 'end', ''].join('\n'),
  });
  expect(html.length).toBeLessThan(1_500_000);
  expect(addresses.filter((address) => !html.includes(`${address} `))).toEqual([]);
  const ids = new Set(Array.from(html.matchAll(/ id="([^"]+)"/g), ([, id]) => id));
  const links = Array.from(html.matchAll(/ href="#([^"]+)"/g), ([, id]) => id);
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((id) => !ids.has(id))).toEqual([]);
});

it('says where a reflector ignores what its route-map sets', async () => {
  const core = EXAMPLE['core-1.conf']
    .replace(' exit-address-family', '  neighbor EDGES route-map TAG out\n$&')
    .replace(/^end$/m, 'route-map TAG permit 10\n set community 64496:300\nend');
  expect(await htmlOf({ ...EXAMPLE, 'core-1.conf': core })).toContain(
    'ignores these changes to a reflected route.',
  );
});
