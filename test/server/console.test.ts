import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createServerEngine } from '../../server/core/engine.ts';
import { DEFAULT_LIMITS } from '../../library/limits.ts';
import { commitFiles } from '../../library/load.ts';
import { loadConfiguration } from '../../library/index.ts';
import { run } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { ACCEPT, configuration, policy, REJECT } from '../support/policy.ts';
import { describeWith, peer } from '../support/prerequisites.ts';
import { DATA, testServer } from '../support/server.ts';
import { chromium, ISP_EDGE, launchChromium, openConsole } from './console-browser.ts';

const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const CUSTOMER_ROUTE = {
  'Attachment point': 'customer-1',
  Prefix: '198.51.100.0/24',
  'AS path': '64500 64501',
};
const attached = (name, policies, chain = [policies[0].name]) =>
  configuration({
    policies,
    'rtpol:attachment-points': { 'attachment-point': [{ name, 'apply-policy': { 'import-policy': chain } }] },
  });

const JUNOS = `routing-options { autonomous-system 64496; }
protocols {
    bgp {
        group CUSTOMERS {
            type external;
            import [ MARK IN ];
            neighbor 192.0.2.1 {
                description "Acme <b>Inc</b>";
                peer-as 64500;
            }
        }
    }
}
policy-options {
    prefix-list ACME { 198.51.100.0/24; 198.51.100.0/25; }
    community A members 64500:1;
    community B members 64500:2;
    policy-statement MARK {
        term either {
            from community [ A B ];
            then { community delete A; community add B; next policy; }
        }
        term other { then local-preference 90; }
    }
    policy-statement IN {
        term own {
            from { route-filter 10.0.0.0/8 orlonger reject; }
        }
        term acme {
            from { prefix-list-filter ACME orlonger; }
            then accept;
        }
        term rest { then reject; }
    }
    policy-statement ODD {
        term odd { from no-such-test 1; then reject; }
    }
    policy-statement SPARE { term all { then reject; } }
}
`;
const MADE_UP =
  /end of policy|choice \d|step \d|filter \d|orlonger|otherwise|BGP default|MARK either|IN own|implicit deny/;
const POLICIES = `${DATA}/ietf-routing-policy:routing-policy/policy-definitions`;

async function routerServer(content, from, settings) {
  const engine = createServerEngine();
  engine.seedOrigins = await commitFiles(engine, [{ name: '/etc/edge.conf', content }], { from });
  return testServer({ engine, settings });
}

describe('the files of the console', () => {
  it('need the credentials of the API, and are the only ones served', async () => {
    const { get } = await testServer({ settings: { users: await usersFile({ ann: 'password' }) } });
    const ann = basic('ann', 'password');
    for (const path of ['/console', '/console/main.js', '/console/page.css']) {
      expect((await get(path)).status).toBe(401);
      const { status, headers } = await get(path, ann);
      expect(status).toBe(200);
      expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    }
    for (const name of ['absent.js', '../console-resource.js', '..%2Fconsole-resource.js']) {
      expect((await get(`/console/${name}`, ann)).status).toBe(404);
    }
  });
});

describeWith([chromium, peer('curl', 'curl')], 'the console in Chromium', () => {
  let browser, engine;
  beforeAll(async () => {
    engine = createServerEngine();
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open({ url }, options) {
    const opened = await openConsole(browser, url, options);
    onTestFinished(() => opened.page.close());
    return opened;
  }
  const openOn = async (stored, options) =>
    open(await testServer({ engine, configuration: stored }), options);

  async function copiedVerdict(page) {
    await page.getByRole('button', { name: 'Copy curl' }).click();
    await page.getByText('Copied.').waitFor();
    const { stdout } = await run('sh', ['-c', await page.evaluate(() => navigator.clipboard.readText())]);
    return JSON.parse(stdout)['rtpol:output'];
  }

  it('draws the path of a route, reading nothing but names from its own origin', async () => {
    const { page, ask, texts, requests, errors } = await openOn(ISP_EDGE);
    await ask({ ...CUSTOMER_ROUTE, Communities: 'no-export 64496:7' });
    expect((await texts('.verdict'))[0]).toMatch(/^Accepted by statement accept of policy admit customer-1/);
    // The server spells no-export as a number, which is no change.
    expect(await texts('del')).toEqual(['64496:7']);
    expect((await texts('ins')).sort()).toEqual(['300', '64496:1001', '64496:1:1']);
    expect(await copiedVerdict(page)).toMatchObject({
      result: 'accept-route',
      'decided-by': { policy: 'admit', statement: 'accept' },
      route: { bgp: { 'local-pref': 300 } },
    });

    await ask({ Direction: 'export', Prefix: '10.0.0.0/8', Communities: '' });
    expect(await texts('.stop > .title')).toEqual([
      'well-known not matched',
      'bogons decides: reject-route',
      'too-short not reached',
      'too-specific not reached',
      'ours-and-customers not reached',
      'full-table not reached',
      'Default not reached: reject-route',
    ]);
    expect(await texts('.failed')).toEqual([expect.stringMatching(/match-community-set .*do-not-export/)]);
    expect(await texts('.policy.unreached summary')).toEqual(['to-customers not reached']);

    await ask({ Prefix: '203.0.113.0/24' });
    expect(await texts('.decides')).toEqual(['Default decides: reject-route']);
    expect(await texts('#history li')).toContainEqual(expect.stringMatching(/^Revision 1 /));

    const { origin } = new URL(page.url());
    const allowed =
      /^\/console|:(evaluate|lint|origins|revisions)$|\?depth=1$|\?fields=(.*\(name(;description;group;session\/peer-as)?\)|apply-policy\(.*\)|rtpol:history)$/;
    expect(requests.filter((url) => !url.startsWith(`${origin}/`))).toEqual([]);
    expect(requests.filter((url) => !allowed.test(url.slice(origin.length)))).toEqual([]);
    expect(errors).toEqual([]);

    await ask({ MED: 'low' });
    expect(await texts('[role=alert]')).toEqual([expect.stringMatching(/^MED: (?!Line).*"low"[^/]*$/)]);
    expect(await texts('.verdict, .chain')).toEqual([]);
  });

  it('keeps a hostile name as text, in a subroutine, a finding and the curl', async () => {
    const name = `<img src=x onerror=alert(1)>'"$(echo x)\`echo y\`\\,/%?#é`;
    const policies = [
      policy('outer', [{ 'call-policy': name }, ACCEPT, name]),
      policy(name, [undefined, ACCEPT, name], [undefined, REJECT, 'late']),
    ];
    const viewport = { width: 360, height: 700 };
    const { page, ask, texts, errors } = await openOn(attached(name, policies), { viewport });
    await ask({ Prefix: '192.0.2.0/24' });
    expect(await texts('.decides .subroutine .title')).toEqual([`${name} matched`, 'late not reached']);
    expect(await texts('#lint li')).toContainEqual(expect.stringMatching(/^unreachable-statement .*<img/));
    expect(await page.locator('main img').count()).toBe(0);
    expect((await copiedVerdict(page))['decided-by']).toEqual({ policy: 'outer', statement: name });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    expect(errors).toEqual([]);
  });

  it("shows a commit's comment as text, and what it changed", async () => {
    const server = await testServer({ configuration: attached('edge', [policy('in', [undefined, ACCEPT])]) });
    const comment = '<img src=x onerror=alert(1)> Close it';
    const closed = configuration({ policies: [policy('in', [undefined, REJECT])] });
    await server.send('PATCH', `${DATA}?comment=${encodeURIComponent(comment)}`, closed);
    const { page, texts } = await open(server);
    await page.locator('#history .comment').waitFor();
    expect(await texts('#history .comment')).toEqual([comment]);
    expect((await texts('#history .changes li'))[0]).toBe("replace policy-definition[name='in']");
    expect(await page.locator('main img').count()).toBe(0);
  });

  it('breaks no prefix or community on a phone', async () => {
    const { page, ask } = await openOn(ISP_EDGE, { viewport: { width: 360, height: 700 } });
    await ask({ ...CUSTOMER_ROUTE, Communities: 'no-export' });
    const heights = await page
      .locator('.values > *')
      .evaluateAll((values) => values.map((value) => value.offsetHeight));
    expect(heights.length).toBeGreaterThan(5);
    expect(Math.max(...heights)).toBeLessThan(1.5 * Math.min(...heights));
  });

  it('folds 10,000 statements', async () => {
    const statements = Array.from({ length: 9999 }, () => [
      { 'source-protocol': 'ietf-routing:static' },
      REJECT,
    ]);
    const { page, ask, texts } = await openOn(
      attached('edge', [policy('long', ...statements, [undefined, ACCEPT])]),
      // Lint would prove each of them unreachable, which is nearly all of the work and not what is tested.
      { skipsLint: true },
    );
    await ask({ Prefix: '192.0.2.0/24' });
    expect(await texts('.decides')).toEqual(['10000 decides: accept-route']);
    expect(await page.locator('.statements .stop').count()).toBe(25);
    await page.getByRole('button', { name: 'Show more of 9,975 statements (0 matched)' }).click();
    expect(await page.locator('.statements .stop').count()).toBe(125);
  });

  it('works on an empty server, and on its candidate', async () => {
    const server = await testServer();
    const { ask, texts, errors } = await open(server);
    expect([await texts('[role=alert]'), errors]).toEqual([[], []]);
    await ask({ 'Name of the attachment point': 'edge', Prefix: '192.0.2.0/24' });
    expect(await texts('[role=alert]')).toEqual([expect.stringContaining('"edge"')]);
    const draft = attached('edge', [policy('all', [undefined, ACCEPT])]);
    await server.send('PUT', CANDIDATE, draft);
    await ask({ Datastore: 'candidate' });
    expect(await texts('.verdict')).toEqual([expect.stringMatching(/^Accepted .* uncommitted candidate$/)]);
  });

  it('shows what the candidate changes, and traces an example on either side', async () => {
    const server = await testServer();
    await server.send('PUT', DATA, ISP_EDGE);
    const { page, press, texts, errors } = await open(server);
    await press('Compare with intended');
    expect(await texts('#differences .headline strong')).toEqual(['Same']);

    const lax = JSON.parse(JSON.stringify(ISP_EDGE).replace('"as-path-length":51', '"as-path-length":52'));
    await server.send('PUT', CANDIDATE, lax);
    await press('Compare with intended');
    expect(await texts('#differences .headline strong')).toEqual(['Different']);
    const row = page.locator('#differences li', { hasText: /newly accepted · peer-1 .*· import/ }).first();
    await press('Trace in intended', row);
    expect(await texts('.verdict')).toEqual([
      expect.stringMatching(/^Rejected by statement too-long .* peer-1/),
    ]);
    await press('Trace in candidate', row);
    expect(await texts('.verdict')).toEqual([expect.stringMatching(/^Accepted .* uncommitted candidate$/)]);
    expect(await texts('.chain')).toHaveLength(1);

    const traced = await texts('#answer');
    expect((await page.getByLabel('AS path', { exact: true }).inputValue()).split(' ')).toHaveLength(51);
    await press('Evaluate');
    expect([await texts('#answer'), errors]).toEqual([traced, []]);
  });

  it("shows a change to a router's unattached policy", async () => {
    const text = (metric) => ({
      name: 'frr.conf',
      content: `route-map IN permit 10
route-map STATIC permit 10
 set metric ${metric}
router bgp 64496
 neighbor 192.0.2.1 remote-as 64500
 neighbor 192.0.2.1 route-map IN in
end
`,
    });
    const server = await routerServer(text(5).content, 'frr');
    await server.send('PUT', CANDIDATE, {
      'ietf-restconf:data': JSON.parse(loadConfiguration(text(6), { from: 'frr' }).convert()),
    });
    const { press, texts, errors } = await open(server);
    await press('Compare with intended');
    expect(await texts('#differences li')).toEqual([
      expect.stringMatching(
        /^attributes changed: med · STATIC · unattached policy.*In intended.*In candidate/,
      ),
    ]);
    expect(errors).toEqual([]);
  });

  it('names a changed session, a route that is newly left undecided, and each undecided chain', async () => {
    const server = await routerServer(JUNOS, 'junos');
    const change = (path, body) => server.send('PATCH', CANDIDATE + path, body);
    const { press, texts, errors } = await open(server, { skipsLint: true });
    await change('/rtpol:attachment-points/attachment-point=192.0.2.1/session', {
      'rtpol:session': { shutdown: true },
    });
    await press('Compare with intended');
    expect(await texts('#differences li')).toEqual([
      expect.stringMatching(/^session changed: shutdown · 192.0.2.1 \(Acme/),
    ]);

    const policies = `${CANDIDATE}/ietf-routing-policy:routing-policy/policy-definitions`;
    await server.send('DELETE', `${policies}/policy-definition=SPARE/statements/statement=all/actions`);
    await server.send(
      'DELETE',
      `${policies}/policy-definition=ODD/statements/statement=odd/rtpol:not-understood-digest`,
    );
    await press('Compare with intended');
    expect((await texts('#differences li')).slice(1)).toEqual([
      expect.stringMatching(
        /^newly undecided · SPARE .* Rejected by statement all of policy SPARE edge.conf:38 In candidate Left undecided/,
      ),
      expect.stringMatching(/^not decided · ODD · unattached policy .*“line 36: from no-such-test 1”/),
    ]);
    expect(errors).toEqual([]);
  });

  it('takes an RPKI state and a weight, and shows a jump', async () => {
    const rpki = policy(
      'rpki',
      [{ 'rtpol:match-origin-validation': ['valid'] }, { 'rtpol:set-weight': 50, 'rtpol:continue-at': '3' }],
      [undefined, REJECT],
      [undefined, ACCEPT],
    );
    const { page, ask, press, texts, errors } = await openOn(attached('edge', [rpki]));
    await page.evaluate(() => document.querySelectorAll('details').forEach((fold) => (fold.open = true)));
    await page.getByLabel('Weight', { exact: true }).fill('7');
    await ask({ Prefix: '192.0.2.0/24', 'RPKI origin validation': 'valid' });
    expect(await texts('.stop > .title')).toContain('3 decides: accept-route');
    expect(await texts('.detail')).toEqual([
      expect.stringMatching(/match-origin-validation .*valid/),
      expect.stringMatching(/weight 7 → 50$/),
      expect.stringMatching(/continue-at 3, past 1 statement$/),
    ]);

    await page.getByLabel('RPKI state is among').fill('invalid, not-found');
    await press('Search');
    expect((await texts('#found'))[0]).toMatch(/^None /);
    await page.getByLabel('RPKI state is among').fill('valid');
    await page.getByLabel('Weight is in').fill('9');
    await press('Search');
    expect((await texts('#found'))[0]).toMatch(/^Found .* origin-validation valid weight 9 /);
    expect(errors).toEqual([]);
  });

  it('searches every route, and traces what it finds', async () => {
    const { page, press, texts } = await openOn(ISP_EDGE);
    const search = async (fields) => {
      for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value);
      await press('Search');
      return (await texts('#found'))[0];
    };
    expect(await search({ 'In the ranges': '10.0.0.0/8^+, fc00::/7^+' })).toMatch(
      /^None .* transit-1 .*· import/,
    );
    expect(await search({ 'In the ranges': '10.0.0.0/8^99' })).toContain('10.0.0.0/8^99');
    expect(await texts('#found [role=alert]')).toHaveLength(1);
    const draining = {
      'In the ranges': '',
      'Path matches': '^174 701{2,2}$',
      'Has the community': '65535:0',
    };
    expect(await search(draining)).toMatch(
      /^Found .* 174 701 701 .* Accepted by statement graceful-shutdown of policy admit$/,
    );
    await page.getByLabel('Direction').selectOption('export');
    await press('Trace');
    expect(await texts('.verdict')).toEqual([
      expect.stringMatching(/graceful-shutdown .* transit-1 .*· import/),
    ]);
    expect(await page.getByLabel('Direction').inputValue()).toBe('import');
  });

  it('keeps names as text in a proof, and shows a point on one side only', async () => {
    const name = '<img src=x>';
    const server = await testServer();
    await server.send('PUT', DATA, attached(name, [policy(name, [undefined, ACCEPT, name])]));
    await server.send('PUT', CANDIDATE, attached('other', [policy('all', [undefined, ACCEPT])]));
    const { press, texts } = await open(server);
    await press('Compare with intended');
    await press('Search');
    expect(await texts('#differences li')).toEqual([
      `attachment point removed · ${name}`,
      'attachment point added · other',
    ]);
    expect(await texts('#found .outcome p')).toEqual([`Accepted by statement ${name} of policy ${name}`]);
    expect(await texts('main img')).toEqual([]);
  });

  it('says that a proof is undecided, and why', async () => {
    const server = await testServer({ limits: { ...DEFAULT_LIMITS, maxProofSteps: 1 } });
    await server.send('PUT', DATA, ISP_EDGE);
    await server.send('PUT', CANDIDATE, JSON.parse(JSON.stringify(ISP_EDGE).replace('"23456"', '"23457"')));
    const { press, texts } = await open(server);
    await press('Compare with intended');
    await press('Search');
    expect(await texts('#differences, #found')).toEqual(
      Array(2).fill(expect.stringMatching(/^Undecided .* max-proof-steps/)),
    );
  });

  it("tells of a router's text in its own names and lines, until they are edited", async () => {
    const server = await routerServer(JUNOS, 'junos');
    const { page, ask, press, texts, errors } = await open(server);
    const neighbor = 'Acme <b>Inc</b> · group CUSTOMERS · AS 64500';
    expect(await texts('#about-point')).toEqual([neighbor]);
    await ask({ Prefix: '198.51.100.0/24', 'AS path': '64500', Communities: '64500:1' });
    expect(await texts('.verdict')).toEqual([
      `Accepted by statement acme of policy IN edge.conf:29 192.0.2.1 (${neighbor}) · import · revision 1`,
    ]);
    expect(await texts('.statements .title')).toEqual([
      'either edge.conf:19 matched',
      'own edge.conf:27 not matched',
      'acme edge.conf:29 decides: accept-route',
      'rest edge.conf:33 not reached',
    ]);
    expect(await texts('.held')).toContainEqual(expect.stringMatching(/of prefix set "ACME"$/));
    expect(await texts('#lint li')).toContainEqual(
      expect.stringMatching(/^covered-prefix .* edge.conf:15 in ACME$/),
    );
    await page.getByLabel('Result').selectOption('any');
    await press('Search');
    expect(await texts('#found .outcome p')).toContain('Rejected by statement own of policy IN edge.conf:27');
    expect((await texts('main'))[0]).not.toMatch(MADE_UP);

    await ask({ Direction: 'export' });
    expect((await texts('.verdict'))[0]).toMatch(/^Accepted by an .* rule outside any policy/);
    expect((await texts('main'))[0]).not.toMatch(MADE_UP);
    await ask({ Direction: 'import', Prefix: '2001:db8::/32' });
    expect((await texts('.verdict'))[0]).toMatch(/^Rejected by the session, which does not carry/);
    expect(await texts('.policy.unreached')).toHaveLength(2);

    const actions = `${POLICIES}/policy-definition=IN/statements/statement=acme/actions`;
    await server.send('PUT', actions, { 'ietf-routing-policy:actions': REJECT });
    await ask({ Prefix: '198.51.100.0/24' });
    expect((await texts('.statements .title')).slice(1)).toEqual([
      'own edge.conf:27 not matched',
      'acme decides: reject-route',
      'rest edge.conf:33 not reached',
    ]);
    expect(errors).toEqual([]);
  });

  it("shows a route-map's clause once, and calls its final deny implied", async () => {
    const text = `route-map IN permit 10
 match tag 5
 set metric 1
 call SUB
route-map SUB deny 5
router bgp 64496
 neighbor 192.0.2.1 remote-as 64500
 neighbor 192.0.2.1 route-map IN in
end
`;
    const { ask, texts } = await open(await routerServer(text, 'frr'));
    await ask({ 'Attachment point': '192.0.2.1', Prefix: '198.51.100.0/24' });
    expect((await texts('.verdict'))[0]).toMatch(/^Rejected by an implied rule of policy IN edge.conf:1 /);
    expect((await texts('main'))[0]).not.toMatch(MADE_UP);
    await ask({ Tags: '5' });
    expect(await texts('.statements .title')).toEqual([
      '10 edge.conf:1 decides: reject-route',
      '5 edge.conf:5 matched',
    ]);
  });

  it('shows no line of a part that the user may not read', async () => {
    const users = await usersFile({ root: 'password', ann: 'password' });
    const server = await routerServer(JUNOS, 'junos', { users, admin: ['root'] });
    const denied = [
      "/ietf-routing-policy:routing-policy/policy-definitions/policy-definition[name='IN']/statements/statement[name='own filter 1']",
      '/ietf-routing-policy:routing-policy/defined-sets/prefix-sets',
      '/rtpol:attachment-points/attachment-point/description',
    ];
    const rule = denied.map((path, index) => ({
      name: `${index}`,
      path,
      'access-operations': 'read',
      action: 'deny',
    }));
    const nacm = {
      groups: { group: [{ name: 'noc', 'user-name': ['ann'] }] },
      'rule-list': [{ name: 'noc', group: ['noc'], rule }],
    };
    const put = await server.send(
      'PUT',
      `${DATA}/ietf-netconf-acm:nacm`,
      { 'ietf-netconf-acm:nacm': nacm },
      basic('root', 'password'),
    );
    expect(put.status).toBeLessThan(300);
    const { ask, texts, untilStale } = await open(server, {
      httpCredentials: { username: 'ann', password: 'password' },
    });
    await ask({ Prefix: '10.0.0.0/8', 'AS path': '64500' });
    expect((await texts('.verdict'))[0]).toMatch(
      /^Rejected by a statement that you may not read 192.0.2.1 \(group/,
    );
    expect((await texts('main'))[0]).not.toMatch(/Acme|edge.conf:(15|25|26|27)/);
    await ask({ Prefix: '203.0.113.0/24' });
    expect((await texts('.verdict'))[0]).toMatch(/^Rejected by statement rest of policy IN edge.conf:33 /);

    const linesFor = async (user) => {
      const input = { 'rtpol:input': { name: ['IN', 'ACME orlonger'] } };
      const { body } = await server.send(
        'POST',
        '/restconf/operations/rtpol:origins',
        input,
        basic(user, 'password'),
      );
      return JSON.stringify(body)
        .match(/(?<="line":)\d+/g)
        .map(Number);
    };
    expect([await linesFor('root'), await linesFor('ann')]).toEqual([
      [25, 27, 29, 33, 30],
      [29, 33],
    ]);
    await server.send('DELETE', `${POLICIES}/policy-definition=ODD`, undefined, basic('root', 'password'));
    await untilStale('#verdict');
  });

  it('says what lint could not check', async () => {
    const text = 'route-map IN permit 10\n match no-such-test 1\nend\n';
    const { texts } = await open(await routerServer(text, 'frr'));
    expect((await texts('#lint'))[0]).toMatch(
      /^Lint could not check 1 part\..* “line 2: match no-such-test 1”\. edge.conf:1 in IN/,
    );
    expect((await texts('#lint'))[0]).not.toContain('No findings');
  });

  it('restates the question of a proof, and clears its answer when the configuration changes', async () => {
    const server = await testServer();
    await server.send('PUT', DATA, attached('edge', [policy('all', [undefined, ACCEPT])]));
    const { page, ask, press, texts, untilStale } = await open(server);
    await ask({ Prefix: '192.0.2.0/24' });
    await press('Compare with intended');
    await page.getByLabel('In the ranges').fill('10.0.0.0/8 192.0.2.0/24^24');
    await press('Search');
    expect((await texts('#differences'))[0]).toMatch(
      /^Same .* Intended at revision 1, against the candidate/,
    );
    const question =
      'In the ranges 10.0.0.0/8^+, 192.0.2.0/24^24 Result accept-route edge · import · revision 1';
    expect((await texts('#found'))[0]).toContain(question);

    await server.send('PUT', CANDIDATE, attached('edge', [policy('all', [undefined, REJECT])]));
    await untilStale('#differences');
    expect(await texts('.headline strong')).toEqual(['Found']);
    await press('Ask again');
    expect(await texts('.headline strong')).toEqual(['Different', 'Found']);
    await server.send('POST', '/restconf/operations/ietf-netconf:discard-changes');
    await untilStale('#differences');

    await server.send('PUT', DATA, attached('edge', [policy('all', [undefined, REJECT])]));
    for (const region of ['#found', '#lint', '#verdict']) await untilStale(region);
    expect(await texts('.headline')).toEqual([]);
    await press('Ask again', page.locator('#found'));
    expect((await texts('#found'))[0]).toMatch(/^None .* revision 2$/);
  });

  it('takes a range to hold what is inside it', async () => {
    const { page, press, texts } = await open(await routerServer(JUNOS, 'junos'));
    for (const [range, answer] of [
      ['198.0.0.0/8', 'Found'],
      ['198.0.0.0/8^8', 'None'],
    ]) {
      await page.getByLabel('In the ranges').fill(range);
      await press('Search');
      expect(await texts('#found .headline strong')).toEqual([answer]);
    }
  });

  it('refuses host bits, and keeps the questions over a reload', async () => {
    const { page, ask, press, texts, reload, errors } = await openOn(ISP_EDGE, { skipsLint: true });
    for (const [typed, network] of [
      ['192.168.1.0/8', '192.0.0.0/8'],
      ['2001:DB8::1/32', '2001:db8::/32'],
    ]) {
      await ask({ Prefix: typed });
      expect(await texts('#verdict')).toEqual([
        `Prefix: ${typed} has host bits set. Its network is ${network}.`,
      ]);
    }
    await ask({ Prefix: '2001:0DB8:0::/32' });
    expect(await texts('.verdict')).toHaveLength(1);

    await ask({ ...CUSTOMER_ROUTE, Direction: 'export', Communities: '64496:1001' });
    await page.getByLabel('Path matches').fill('^64500 .+');
    await page.getByLabel('Result').selectOption('any');
    await press('Search');
    const shown = await texts('#verdict, #answer, #found');
    await reload();
    await page.locator('#found .headline').waitFor();
    await page.locator('.verdict').waitFor();
    expect([await texts('#verdict, #answer, #found'), errors]).toEqual([shown, []]);
    expect(await page.getByLabel('Attachment point', { exact: true }).inputValue()).toBe('customer-1');
  });

  it('gives the verdict alone to a user who may not read the policy', async () => {
    const users = await usersFile({ root: 'password', ann: 'password' });
    const server = await testServer({ settings: { users, admin: ['root'] } });
    const stored = { ...ISP_EDGE, 'ietf-netconf-acm:nacm': { 'read-default': 'deny' } };
    expect((await server.send('PUT', DATA, stored, basic('root', 'password'))).status).toBe(204);
    const { ask, texts } = await open(server, { httpCredentials: { username: 'ann', password: 'password' } });
    await ask({ 'Name of the attachment point': 'transit-1', Prefix: '203.0.113.0/24', 'AS path': '64510' });
    expect((await texts('.verdict'))[0]).toMatch(/^Accepted by a statement that you may not read/);
    expect((await texts('#answer'))[0]).toContain('Only the verdict is shown.');
    expect(await texts('ins')).toContain('100');
    expect((await texts('pre'))[0]).not.toContain('trace');
    expect(await texts('.chain, [role=alert]')).toEqual([]);
  });
});
