import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { audit } from '../../library/index.ts';
import { commitFiles } from '../../library/load.ts';
import { rtpolHere, scratchFolder } from '../support/command.ts';
import { usersFile } from '../support/credentials.ts';
import { testServer } from '../support/server.ts';

/** An IOS router whose neighbors are `[address, AS, import, export]`. Routes from outside get the tag 2000:3. */
function ios(number, neighbors, { sends = true, allowed = ['47.0.0.0/16'] } = {}) {
  const internal = [1, 2].filter((other) => other !== number).map((other) => `10.0.0.${other}`);
  return [
    'version 15.2',
    'interface Loopback0',
    ` ip address 10.0.0.${number} 255.255.255.255`,
    'router bgp 2000',
    ...internal.flatMap((address) => [
      ` neighbor ${address} remote-as 2000`,
      ...(sends ? [` neighbor ${address} send-community`] : []),
    ]),
    ...neighbors.flatMap(([address, asn, into = 'IN', out = 'OUT']) => [
      ` neighbor ${address} remote-as ${asn}`,
      ` neighbor ${address} route-map ${into} in`,
      ` neighbor ${address} route-map ${out} out`,
    ]),
    ...allowed.map((prefix) => `ip prefix-list P permit ${prefix}`),
    'ip prefix-list PUBLIC permit 47.0.0.0/8 le 24',
    'ip community-list standard OUTSIDE permit 2000:3',
    ...['route-map IN permit 10', ' match ip address prefix-list P', ' set community 2000:3'],
    ...['route-map UNTAGGED permit 10', ' match ip address prefix-list P'],
    ...['route-map OUT deny 10', ' match community OUTSIDE'],
    ...['route-map OUT permit 20', ' match ip address prefix-list PUBLIC'],
    ...['route-map ALL permit 10', ' match ip address prefix-list PUBLIC'],
    '',
  ].join('\n');
}

const [ONE, TWO] = [
  [
    ['46.0.0.1', 3001],
    ['46.0.0.2', 3002],
  ],
  [
    ['46.0.0.3', 3003],
    ['46.0.0.4', 3004],
  ],
];
const NETWORK = { 'net/r1.cfg': ios(1, ONE), 'net/r2.cfg': ios(2, TWO) };
const QUIET = 'severity: { bogon-asn: advice, rpki-invalid: advice, transit-path: advice }\n';
const PEERS = `${QUIET}roles: { peer: [{ router: "*" }] }\n`;

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return cwd;
}

async function run(files, ...args) {
  const intent = 'net/intent.yaml' in files ? ['--intent', 'net/intent.yaml'] : [];
  const result = await rtpolHere(['audit', 'net', ...intent, ...args], { cwd: folderWith(files) });
  return { ...result, json: result.stdout.startsWith('{') ? JSON.parse(result.stdout) : undefined };
}

const json = (files, ...args) => run(files, '--format', 'json', ...args);
const withIntent = (intent, files = NETWORK) => ({ ...files, 'net/intent.yaml': intent });
const lineOf = (text, start) => text.split('\n').findIndex((line) => line.trim().startsWith(start)) + 1;
const leaksIn = ({ findings }) => findings.filter(({ check }) => check === 'route-leak');

describe('files', () => {
  test("a folder is walked as RANCID lays it out, and what cannot be read leaves the others' findings", async () => {
    const { status, json: result } = await json({
      'net/east/configs/r1.example.net': ios(1, ONE),
      'net/east/configs/CVS/Entries': 'x',
      'net/east/configs/r2.cfg': ios(2, TWO),
      'net/west/configs/r2.cfg': 'sysname r2\nbgp 2000\n',
      'net/west/configs/unreached': '',
      'net/west/router.db': 'r2;cisco;up',
      'net/cut.conf': 'protocols {\n bgp {\n',
      'net/.git/config': '[core]',
      'net/.cloginrc': 'add user * me',
      'net/README.md': 'router bgp 1\n',
      'net/notes': 'Call the NOC.',
      'net/roles.yaml': PEERS,
    });
    expect([...new Set(result.sessions.map(({ router }) => router))]).toEqual([
      'r1.example.net',
      'east/configs/r2',
    ]);
    expect(result.undecided.map(({ router }) => router)).toEqual(['cut', 'west/configs/r2', 'unreached']);
    expect(result.undecided[1].reason).toContain('Huawei');
    expect(result.skipped.map(({ file }) => file).sort()).toEqual(
      ['.cloginrc', 'README.md', 'notes', 'roles.yaml', 'west/router.db'].map((name) => `net/${name}`),
    );
    expect(status).toBe(1);
  });

  test('a file that two paths lead to is one router', () => {
    const folder = join(folderWith(NETWORK), 'net');
    symlinkSync(folder, join(folder, 'again'));
    expect(audit([folder, join(folder, 'r1.cfg')]).sessions).toHaveLength(6);
  });
});

describe('statuses', () => {
  test.each([
    [0, 'advice alone', withIntent(PEERS)],
    [1, 'a warning', NETWORK],
    [3, 'a broken file', withIntent(PEERS, { ...NETWORK, 'net/r3.conf': 'protocols {' })],
    [3, 'no external session', { 'net/r1.cfg': ios(1, []) }],
    [4, 'no router', { 'net/notes': 'None.' }],
    [4, 'no such path', {}],
  ])('%i for %s', async (status, _, files) => {
    expect((await run(files)).status).toBe(status);
  });

  test.each([[[]], [['net', '--url', 'http://127.0.0.1:1']], [['net', '--init', '--intent', 'x']]])(
    '2 for %j',
    async (args) => {
      expect((await rtpolHere(['audit', ...args])).status).toBe(2);
    },
  );
});

describe('the cause of a leak', () => {
  test.each([
    [
      'an import without the tag',
      ios(1, [[...ONE[0], 'UNTAGGED'], ONE[1]]),
      'route-map UNTAGGED',
      'statement',
      1,
    ],
    [
      'an export without the test',
      ios(1, [[...ONE[0], 'IN', 'ALL'], ONE[1]]),
      'route-map ALL',
      'statement',
      3,
    ],
    ['a session that strips the tag', ios(1, ONE, { sends: false }), 'neighbor 10.0.0.2', 'stripping', 2],
  ])('is %s', async (_, text, start, kind, count) => {
    const leaks = leaksIn((await json(withIntent(PEERS, { ...NETWORK, 'net/r1.cfg': text }))).json);
    const cause = [{ kind, file: 'net/r1.cfg', line: lineOf(text, start) }];
    expect(leaks).toMatchObject(Array(count).fill({ cause }));
  });
});

describe('the intent', () => {
  const invariant = (body) => `invariants:\n  - { name: mine, ${body} }`;
  test.each([
    ['role: {}', 1, 'no member "role". Did you mean "roles"?'],
    ['own-prefixes:\n  - 45.0.0.1/16', 2, 'host bits'],
    ['roles:\n  peer: [{ peer-as: [3001, 9] }]', 2, 'No external session has the peer-as "9"'],
    ['roles:\n  peer: [{ router: r1, peer-as: 3003 }]', 2, 'all that this names'],
    ['roles:\n  peer: [{ group: [] }]', 2, 'selects no session'],
    [
      'roles:\n  customer: [{ peer-as: 3001 }]\n  peer: [{ router: "r*" }]',
      3,
      'but line 2 makes it a customer',
    ],
    ['severity:\n  bogon-asm: error', 2, 'Did you mean "bogon-asn"?'],
    ['severity:\n  bogon-asn: fatal', 2, 'and not "fatal"'],
    ['waivers:\n  - { check: bogon-asn }', 2, 'needs a "reason"'],
    ['waivers:\n  - { check: bogon-asn, reason: x, until: 2027-02-30 }', 2, 'not a date'],
    ['waivers:\n  - { check: default-route, reason: x }', 2, 'matches no finding'],
    [invariant('export: { session-type: external }'), 2, 'neither "result" nor "after"'],
    [invariant('result: reject-route'), 2, 'neither "import" nor "export"'],
    [invariant('export: { group: NONE }, result: reject-route'), 2, 'No session has the group "NONE"'],
    [
      invariant('export: { router: r1 }, result: reject-route, where: { med: 1, except: { med: 0..5 } }'),
      2,
      'no route is in its "where"',
    ],
    [
      invariant('export: { router: r1 }, result: reject-route, where: { prefix-set: Q }'),
      2,
      'no prefix set "Q"',
    ],
    [
      invariant('export: { router: r1 }, result: reject-route,\n      where: { comunity: "1:1" }'),
      3,
      'comunity',
    ],
  ])('refuses %j', async (intent, line, message) => {
    const { status, stderr, stdout } = await run(withIntent(intent));
    expect([status, stdout]).toEqual([4, '']);
    expect(stderr).toContain(`net/intent.yaml:${line}: `);
    expect(stderr).toContain(message);
  });

  test('may be JSON, and selects by patterns and by any spelling of an address', async () => {
    const files = { ...NETWORK, 'net/r2.cfg': ios(2, [['2001:4860::1', 3003]]) };
    const roles = {
      provider: [{ 'attachment-point': '2001:4860:0::0001' }],
      peer: [{ router: '*1', 'attachment-point': '46.*.2' }],
    };
    const { sessions } = (await json(withIntent(JSON.stringify({ roles }, null, '\t'), files))).json;
    expect(
      sessions.filter((one) => one['peer-role']).map((one) => [one['peer-as'], one['peer-role']]),
    ).toEqual([
      [3002, 'peer'],
      [3003, 'provider'],
    ]);
  });

  test("an invariant's router narrows what its other leaves select", async () => {
    const intent = invariant(
      'export: { router: r2, peer-as: 3003, attachment-point: 46.0.0.4 }, where: { community: "2000:9" }, result: reject-route',
    );
    const { findings } = (await json(withIntent(intent))).json;
    expect(findings.filter(({ check }) => check === 'mine')).toMatchObject(
      TWO.map(([name]) => ({
        'attachment-point': name,
        severity: 'error',
        line: lineOf(NETWORK['net/r2.cfg'], 'route-map OUT permit'),
      })),
    );
  });

  test('waivers set findings and unread routers aside until they expire', async () => {
    const waivers = (until) => `waivers:
      - { check: [bogon-asn, rpki-invalid], reason: Later, until: ${until} }
      - { router: r3, reason: Another maker }`;
    const files = { ...NETWORK, 'net/r3.conf': 'protocols {' };
    const held = await json(withIntent(waivers('2999-01-01'), files));
    expect([held.status, held.json.waived.length, held.json.undecided]).toEqual([0, 9, []]);
    const expired = await json(withIntent(waivers('2020-01-01'), files));
    expect([expired.status, expired.json.waived.length]).toEqual([1, 1]);
    expect(expired.json['expired-waivers']).toMatchObject([{ until: '2020-01-01', line: 2 }]);
  });

  test('a waiver takes what is undecided at a session', async () => {
    const files = { 'net/r1.cfg': ios(1, ONE, { allowed: ['47.0.0.0/16'] }) };
    expect((await run(withIntent(PEERS, files))).status).toBe(3);
    const waiver = 'waivers: [{ check: route-leak, attachment-point: 10.0.0.2, reason: Not ours }]';
    expect((await run(withIntent(PEERS + waiver, files))).status).toBe(0);
  });

  test('--init names every group, and changes nothing until it is edited', async () => {
    const { stdout } = await run(NETWORK, '--init');
    expect(stdout.match(/\{ peer-as: \d+ \}/g)).toHaveLength(4);
    expect((await json(withIntent(stdout))).json).toEqual((await json(NETWORK)).json);
  });
});

describe('--baseline', () => {
  const since = async (before, after, intent = '{}') => {
    const { stdout } = await json(withIntent(intent, before));
    return json(withIntent(intent, { ...after, 'net/old.json': stdout }), '--baseline', 'net/old.json');
  };
  const allowing = (...allowed) => ({ 'net/r1.cfg': ios(1, [ONE[0]], { allowed }) });

  test('leaves out known findings, also where they have narrowed', async () => {
    const { status, json: result } = await since(
      allowing('47.0.0.0/17 le 24', '47.0.128.0/17 le 22'),
      allowing('47.0.0.0/16 ge 18 le 20'),
    );
    expect([status, result.findings, result['in-baseline']]).toEqual([0, [], 4]);
  });

  test('keeps a finding whose ranges have widened', async () => {
    const { status, json: result } = await since(
      allowing('47.0.0.0/16 le 20'),
      allowing('47.0.0.0/16 le 21'),
    );
    expect([status, result.findings[0]['prefix-range']]).toEqual([1, ['47.0.0.0/16^16-21']]);
  });

  test.each([2, 30])('keeps a leak to one more than %i sessions, and only that', async (count) => {
    const network = (size) => ({
      'net/r1.cfg': ios(1, [
        [...ONE[0], 'UNTAGGED'],
        [...ONE[1], 'UNTAGGED'],
      ]),
      'net/r2.cfg': ios(
        2,
        Array.from({ length: size }, (_, index) => [`46.0.1.${index}`, 4000 + index]),
      ),
    });
    expect(leaksIn((await since(network(count), network(count), PEERS)).json)).toEqual([]);
    const leaks = leaksIn((await since(network(count), network(count + 1), PEERS)).json);
    expect([...new Set(leaks.flatMap(({ to }) => to.map((one) => one['attachment-point'])))]).toEqual([
      `46.0.1.${count}`,
    ]);
  });

  test('refuses other JSON', async () => {
    const { status, stderr } = await run(
      { ...NETWORK, 'old.json': '{"findings":[{}]}' },
      '--baseline',
      'old.json',
    );
    expect([status, stderr]).toEqual([4, expect.stringContaining('old.json: This is not the output')]);
  });
});

/** A document whose one session accepts what its own invariant forbids. */
const documentWith = (policy = 'in', point = 'up') => ({
  'ietf-routing-policy:routing-policy': {
    'policy-definitions': {
      'policy-definition': [
        {
          name: policy,
          statements: { statement: [{ name: 's', actions: { 'policy-result': 'accept-route' } }] },
        },
      ],
    },
  },
  'rtpol:attachment-points': {
    'attachment-point': [
      {
        name: point,
        session: { type: 'external', 'peer-as': 3001 },
        'apply-policy': { 'import-policy': [policy] },
      },
    ],
  },
});

test("a document's own invariants are audited on its own points", async () => {
  const invariant = [{ name: 'none-in', import: { 'session-type': 'external' }, result: 'reject-route' }];
  const text = JSON.stringify({ ...documentWith(), 'rtpol:invariants': { invariant } }, null, 1);
  const { findings } = (await json({ ...NETWORK, 'net/doc.json': text })).json;
  expect(findings.filter(({ check }) => check === 'none-in')).toMatchObject([
    { router: 'doc', file: 'net/doc.json', line: lineOf(text, '"name": "s"') - 1 },
  ]);
});

describe('--url', () => {
  test('audits <intended> as one router', async () => {
    const { url } = await testServer({ configuration: documentWith() });
    const { status, stdout } = await rtpolHere(['audit', '--url', url]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/no-import-filter.*\n.*127\.0\.0\.1 up: on import, policy in, statement s/);
  });

  test('is refused to a user who may read only a part', async () => {
    const rule = [
      {
        name: 'r',
        path: '/ietf-routing-policy:routing-policy/policy-definitions/policy-definition/statements',
        'access-operations': 'read',
        action: 'deny',
      },
    ];
    const nacm = {
      groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
      'rule-list': [{ name: 'l', group: ['g'], rule }],
    };
    const { url, engine } = await testServer({
      settings: { users: await usersFile({ ann: 'password-1', boss: 'password-2' }), admin: ['boss'] },
    });
    await commitFiles(engine, [
      { name: 'x', content: JSON.stringify({ ...documentWith(), 'ietf-netconf-acm:nacm': nacm }) },
    ]);
    vi.stubEnv('RTPOL_PASSWORD', 'password-1');
    const { status, stdout, stderr } = await rtpolHere(['audit', '--url', url, '--user', 'ann']);
    vi.unstubAllEnvs();
    expect([status, stdout, stderr]).toEqual([4, '', expect.stringMatching(/may not|denied/i)]);
  });
});

describe('formats', () => {
  test('the table makes one item of a statement that routers share, and fits a screen', async () => {
    const { stdout, stderr } = await run(NETWORK);
    expect(stdout).toContain(
      `4 sessions, net/r1.cfg:${lineOf(NETWORK['net/r1.cfg'], 'route-map IN')} and 1 more: on import, policy IN, statement 10`,
    );
    expect(stderr).toBe('');
    const many = Object.fromEntries(
      Array.from({ length: 15 }, (_, index) => [
        `net/d${index}.json`,
        JSON.stringify(documentWith(`in-${index}`)),
      ]),
    );
    const lines = (await run(many)).stdout.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(50);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(110);
    expect(lines.at(-1)).toMatch(/^Not shown: \d+ causes.*--all/);
    expect((await run(many, '--all')).stdout).toContain('policy in-14,');
  });

  test('SARIF has a result on each line to change', async () => {
    const { results, tool } = (await run(NETWORK, '--format', 'sarif')).json.runs[0];
    const own = results.filter(({ ruleId }) => ruleId === 'rpki-invalid');
    expect(own.map(({ level, locations }) => [level, locations[0].physicalLocation])).toEqual(
      Object.entries(NETWORK).map(([uri, text]) => [
        'warning',
        { artifactLocation: { uri }, region: { startLine: lineOf(text, 'route-map IN') } },
      ]),
    );
    expect(tool.driver.rules[own[0].ruleIndex].id).toBe('rpki-invalid');
  });

  test("users' text stays text", async () => {
    const files = { 'net/a #b.json': JSON.stringify(documentWith('`a`|[x](y)<b>', 'up\u202e\n@all')) };
    const [table, markdown, sarif] = [
      await run(files),
      await run(files, '--format', 'markdown'),
      await run(files, '--format', 'sarif'),
    ];
    for (const { stdout } of [table, markdown, sarif]) expect(stdout).not.toMatch(/\u202e|^@all/m);
    expect(markdown.stdout.replace(/(`+) ?.+?\1(?!`)/g, '')).not.toMatch(/<b>|\[x\]|@all/);
    expect(markdown.stdout).toContain('`a`\\|');
    const [{ message, locations }] = sarif.json.runs[0].results;
    expect(message.text).toContain('\\[x\\](y)');
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe('net/a%20%23b.json');
  });

  test('the package gives what --format json prints', async () => {
    const folder = join(folderWith(NETWORK), 'net');
    const result = audit(folder);
    expect(result).toEqual(JSON.parse((await rtpolHere(['audit', folder, '--format', 'json'])).stdout));
    expect(audit(folder, { baseline: result }).findings).toEqual([]);
  });
});
