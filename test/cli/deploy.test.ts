import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EtcdStore } from '../../datastore/storage/etcd/etcd-store.ts';
import { Gateway } from '../../datastore/storage/etcd/gateway.ts';
import { FileStore } from '../../datastore/storage/file/file-store.ts';
import { commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot, rtpolHere, scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { startEtcd } from '../support/etcd.js';
import { describeWith, peer } from '../support/prerequisites.ts';
import { RUNNING, testServer } from '../support/server.ts';

const PASSWORD = 'correct horse battery';
const [ALICE, BOB] = ['alice', 'bob'].map((user) => basic(user, PASSWORD));
const [POLICY, POINTS, NACM] = [
  'ietf-routing-policy:routing-policy',
  'rtpol:attachment-points',
  'ietf-netconf-acm:nacm',
];
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const example = (name) => JSON.parse(readFileSync(join(projectRoot, `examples/${name}.json`), 'utf8'));

const prefixSet = (name, prefix, mode = 'ipv4') => {
  const length = Number(prefix.split('/')[1]);
  const entry = { 'ip-prefix': prefix, 'mask-length-lower': length, 'mask-length-upper': length };
  return { name, mode, prefixes: { 'prefix-list': [entry] } };
};
const sets = (...all) => ({ [POLICY]: { 'defined-sets': { 'prefix-sets': { 'prefix-set': all } } } });
const policyFrom = (set) => {
  const statement = {
    name: 'own',
    conditions: { 'match-prefix-set': { 'prefix-set': set } },
    actions: { 'policy-result': 'accept-route' },
  };
  return {
    [POLICY]: {
      'policy-definitions': { 'policy-definition': [{ name: 'in', statements: { statement: [statement] } }] },
    },
  };
};
const points = (...names) => ({
  [POINTS]: {
    'attachment-point': names.map((name) => ({
      name,
      group: ['peers'],
      'apply-policy': { 'import-policy': ['in'] },
    })),
  },
});
const invariant = (name, range) => ({
  name,
  import: { group: ['peers'] },
  where: { 'prefix-range': [range] },
  result: 'reject-route',
});
const GUARDS = {
  'rtpol:invariants': {
    invariant: [invariant('no-ten', '10.0.0.0/8^+'), invariant('no-loopback', '127.0.0.0/8^+')],
  },
};
const FILES = {
  'sets.json': sets(prefixSet('own', '192.0.2.0/24')),
  'policy.json': policyFrom('own'),
  'points.json': points('a'),
};
const CHANGED = { ...FILES, 'sets.json': sets(prefixSet('own', '198.51.100.0/24')) };
const OTHERS = sets(prefixSet('irr-1', '203.0.113.0/24'), prefixSet('own', '2001:db8::/32', 'ipv6'));

const MESSAGE = 'Move our prefix\nRevision 9 \u202e';

const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 2));
const folderOf = (files) =>
  scratchFolder(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, textOf(content)])));

async function start({ store, roles = example('roles'), isSeeded = true } = {}) {
  vi.stubEnv('RTPOL_PASSWORD', PASSWORD);
  onTestFinished(() => vi.unstubAllEnvs());
  const engine = createServerEngine({ isClustered: store?.isShared });
  await engine.datastore.open(store ?? (await FileStore.open(scratchFolder(), vi.fn())), vi.fn());
  onTestFinished(() => engine.datastore.close());
  const seed = [...Object.values(FILES), GUARDS, roles].map((one) => ({
    name: 'seed',
    content: textOf(one),
  }));
  if (isSeeded) await commitFiles(engine, seed);
  const users = await usersFile({ alice: PASSWORD, bob: PASSWORD, carol: PASSWORD });
  const server = await testServer({ engine, settings: { users } });
  const as =
    (user) =>
    async ([name, ...args], files) => {
      const given = [name, '--url', server.url, '--user', user, ...(files ? ['.'] : []), ...args];
      const result = await rtpolHere(
        given,
        files && { cwd: typeof files === 'string' ? files : folderOf(files) },
      );
      return { ...result, json: result.stdout.startsWith('{') ? JSON.parse(result.stdout) : undefined };
    };
  return { ...server, bob: as('bob'), alice: as('alice'), revision: () => engine.datastore.current.number };
}

async function dailyLoop(server) {
  const { bob, get, revision } = server;
  expect(await bob(['plan'], FILES)).toMatchObject({ status: 0, stderr: '' });
  const { status, json } = await bob(['plan', '--format', 'json'], CHANGED);
  expect([status, revision(), json.etag]).toEqual([1, 1, (await get(RUNNING, BOB)).etag]);
  expect(json.change.map(({ operation, file }) => `${operation} ${file}`).sort()).toEqual([
    'create sets.json',
    'delete sets.json',
  ]);
  expect(json.routes.difference.map((one) => [one.change, one['prefix-range']])).toEqual([
    ['newly-accepted', ['198.51.100.0/24']],
    ['newly-rejected', ['192.0.2.0/24']],
  ]);
  const applied = await bob(
    ['apply', '--if-match', json.etag, '--message', MESSAGE, '--format', 'json'],
    CHANGED,
  );
  expect([applied.status, revision(), applied.json.change]).toEqual([0, 2, json.change]);
  expect((await bob(['apply'], CHANGED)).stdout).toMatch(/^Nothing to change in revision 2/);
  expect((await bob(['apply', '--if-match', json.etag], FILES)).status).toBe(5);
  expect(revision()).toBe(2);
}

/** It takes a server after `dailyLoop`, and leaves revision 3. */
async function lookBack({ bob }) {
  expect(
    (await bob(['history'])).stdout
      .replace(/\d{4}-\S+Z/g, 'TIME')
      .split('\n')
      .slice(0, 5),
  ).toEqual([
    'Revision 2  TIME  bob',
    '  | Move our prefix',
    '  | Revision 9 \\u202e',
    "  replace prefix-set[name='own'][mode='ipv4']",
    'Revision 1  TIME',
  ]);
  const first = (await bob(['export', '--revision', '1'])).stdout;
  expect(first).toContain('192.0.2.0/24');
  expect(first).not.toContain(NACM);
  expect((await bob(['rollback', '1', '--if-match', 'stale'])).status).toBe(5);
  expect((await bob(['rollback', '1', '--message', 'Back'])).stdout).toContain('as revision 3');
  expect((await bob(['export'])).stdout).toBe(first);
  const { commit } = (await bob(['history', '--format', 'json'])).json;
  expect(commit.map(({ comment }) => comment)).toEqual(['Back', MESSAGE, undefined]);
  expect(JSON.stringify(commit)).not.toContain(NACM);
}

describe('history and rollback', () => {
  it('show an operator what changed, and go back', async () => {
    const server = await start();
    await dailyLoop(server);
    await lookBack(server);
  });

  it('refuse a revision that is not kept, and a long message', async () => {
    const { bob, revision } = await start();
    const notKept = expect.stringContaining('Revision 7 is not kept');
    expect(await bob(['rollback', '7'])).toMatchObject({ status: 5, stderr: notKept });
    expect(await bob(['export', '--revision', '7'])).toMatchObject({ status: 4, stderr: notKept });
    expect((await bob(['rollback', 'last'])).status).toBe(2);
    const long = await bob(['apply', '--message', 'x'.repeat(1001)], CHANGED);
    expect([long.status, long.stderr, revision()]).toEqual([5, expect.stringMatching(/comment.*1,?000/), 1]);
  });
});

describe('plan and apply', () => {
  it('make one commit of what the plan showed, and none if nothing differs', async () => {
    await dailyLoop(await start());
  });

  it('name the file and line of a refusal', async () => {
    const { bob, revision } = await start();
    const leak = { ...FILES, 'sets.json': sets(prefixSet('own', '10.1.0.0/16')) };
    const plan = await bob(['plan'], leak);
    expect(plan.status).toBe(5);
    const broken =
      /sets\.json:\d+: The invariant "no-ten" does not hold\. \[invariant-violated\]\n +on +import at a\n +example +'\{"prefix":"10\.1\.0\.0\/16"\}'\n +expected +reject-route\n +gets +accept-route, by in \/ own\n/;
    expect(plan.stdout).toMatch(broken);
    expect((await bob(['plan', '--format', 'markdown'], leak)).stdout).toMatch(
      /\]`\n {2}- `on +import at a`/,
    );
    expect(plan.stdout).toContain('Newly accepted');
    const line =
      textOf(policyFrom('lost'))
        .split('\n')
        .findIndex((text) => text.includes('lost')) + 1;
    for (const [files, place] of [
      [leak, broken],
      [{ ...FILES, 'policy.json': policyFrom('lost') }, `policy.json:${line}: `],
      [
        { 'settings.json': { 'rtpol:evaluation': { 'match-modified-attributes': true } } },
        /settings\.json:3: .*You may not/,
      ],
    ]) {
      const applied = await bob(['apply'], files);
      expect(applied.status).toBe(5);
      expect(applied.stderr).toMatch(place);
    }
    expect(revision()).toBe(1);
  });

  it('prune only the kinds that the files mention, and never what is ignored', async () => {
    const { bob, send, get } = await start();
    await send('PATCH', RUNNING, OTHERS, BOB);
    const files = { 'sets.json': FILES['sets.json'] };
    const { status, json } = await bob(['plan', '--format', 'json'], files);
    expect([status, json.extra.map((path) => path.split('/').at(-1))]).toEqual([
      0,
      ["prefix-set[name='irr-1'][mode='ipv4']", "prefix-set[name='own'][mode='ipv6']"],
    ]);
    expect((await bob(['apply', '--prune', '--ignore', 'prefix-sat=irr-*'], files)).status).toBe(2);
    const stale = { ...files, 'irr.json': sets(prefixSet('irr-1', '198.18.0.0/15')) };
    expect((await bob(['apply', '--prune', '--ignore', 'prefix-set=irr-*'], stale)).status).toBe(0);
    const data = (await get(RUNNING, BOB)).body['ietf-restconf:data'];
    expect(data[POLICY]['defined-sets']).toEqual(
      sets(prefixSet('own', '192.0.2.0/24'), prefixSet('irr-1', '203.0.113.0/24'))[POLICY]['defined-sets'],
    );
    expect(data).toMatchObject({ ...GUARDS, ...points('a') });
  });

  it('prune nothing for an empty, mistyped or damaged path', async () => {
    const { bob, revision } = await start();
    const empty = [
      {},
      { 'README.md': '# x' },
      { 'a.json': '' },
      { 'a.json': '{}' },
      { 'a.json': { [POINTS]: {} } },
    ];
    for (const files of [...empty, { ...FILES, 'b.json': '{"ietf-rou' }, { ...FILES, 'b.yaml': '' }])
      expect((await bob(['apply', '--prune'], files)).status, JSON.stringify(files)).toBeGreaterThan(3);
    for (const mistyped of [
      'targets:\n  target:\n    - { name: a, langage: bird }\n',
      'nacm:\n  rule-list:\n    - { nme: a }\n',
      'evaluation:\n  inline-default: nothing\n',
    ])
      expect((await bob(['apply'], { ...FILES, 'b.yaml': mistyped })).status, mistyped).toBe(4);
    expect((await bob(['apply', '--prune', 'polcy'], FILES)).status).toBe(4);
    expect(revision()).toBe(1);
  });

  it("send nothing of a router's text that is cut short, as validate refuses it", async () => {
    const { bob, revision } = await start();
    const cut = 'protocols {\n  bgp {\n    group p {\n      peer-as 64500;\n      neighbor 192.0.2.1;\n';
    for (const args of [['plan'], ['apply'], ['apply', '--prune'], ['diff']]) {
      const { status, stderr } = await bob(args, { 'edge.conf': cut });
      expect(status, args.join(' ')).toBe(4);
      expect(stderr).toMatch(/edge\.conf: line \d: .* so it is unknown what the router holds\.\n$/);
    }
    expect(revision()).toBe(1);
  });

  it('pass over what else a repository holds, and refuse two definitions of a name', async () => {
    const { bob } = await start();
    const others = {
      'README.md': 'routing-policy: x',
      'package.json': { name: 'x' },
      'prometheus.yml': 'static_configs:\n  - targets: [rs-1]\n',
      'ci.yml': 'jobs:\n  plan:\n    run: rtpol plan --ignore prefix-set=x\n',
    };
    const folder = folderOf({ ...FILES, ...others, 'copy.json': FILES['sets.json'] });
    mkdirSync(join(folder, '.git'));
    writeFileSync(join(folder, '.git/old.json'), textOf(CHANGED['sets.json']));
    const plan = await bob(['plan', '--prune'], folder);
    expect([plan.status, plan.stderr.match(/skipped/g).length]).toEqual([0, 4]);
    expect(JSON.parse((await rtpolHere(['convert', folder])).stdout)).toMatchObject(points('a'));
    const clash = await bob(['apply'], { ...FILES, 'z.json': CHANGED['sets.json'] });
    expect(clash.status).toBe(4);
    expect(clash.stderr).toMatch(/^z\.json:\d+: .*name='own'.*sets\.json:\d+ defines this differently/);
  });

  it('say what a new attachment point accepts, and keep names out of the markup', async () => {
    const { bob } = await start();
    const files = { ...FILES, 'points.json': points('a', '<b>@all') };
    const { stdout } = await bob(['plan', '--format', 'markdown'], files);
    expect(stdout).toContain(
      '- `import at <b>@all: 192.0.2.0/24, by in, statement own`\n- `export at <b>@all: nothing`',
    );
    expect(stdout.replaceAll(/`[^`]*`/g, '')).not.toContain('@all');
  });

  it('take settings, the order of access rules, an emptied kind and --allow-unguarded', async () => {
    const { alice, bob, get } = await start();
    const roles = example('roles');
    roles[NACM]['rule-list'].unshift(
      { name: 'first', group: ['nobody'] },
      ...roles[NACM]['rule-list'].splice(1, 1),
    );
    const files = {
      'a.json': { 'rtpol:evaluation': { 'inline-default': 'none' }, 'rtpol:invariants': {} },
      'roles.json': roles,
    };
    expect((await alice(['plan', '--prune'], files)).stdout).toContain('[guard-removed]');
    expect((await bob(['apply', '--allow-unguarded'], CHANGED)).status).toBe(5);
    expect((await alice(['apply', '--prune', '--allow-unguarded'], files)).status).toBe(0);
    const data = (await get(RUNNING, ALICE)).body['ietf-restconf:data'];
    expect(data[NACM]['rule-list'].map(({ name }) => name)).toEqual([
      'first',
      'operate',
      'administer',
      'read',
    ]);
    expect([data['rtpol:invariants'], data['rtpol:evaluation']]).toEqual([
      undefined,
      { 'inline-default': 'none' },
    ]);
    expect((await alice(['plan', '--prune'], files)).status).toBe(0);
  });

  it('see a lock', async () => {
    const { bob, engine } = await start();
    await engine.transactions.lock('running', 7);
    expect((await bob(['plan'], CHANGED)).status).toBe(5);
    expect((await bob(['apply'], FILES)).status).toBe(0);
  });

  it('neither show nor delete what the user may not read, and nor does a PUT', async () => {
    const roles = example('roles');
    const path = `/${POLICY}/defined-sets/prefix-sets/prefix-set[name='irr-1']`;
    roles[NACM]['rule-list'][1].rule.unshift({
      name: 'hide',
      path,
      'access-operations': 'read',
      action: 'deny',
    });
    const { bob, send, get } = await start({ roles });
    await send('PATCH', RUNNING, OTHERS, ALICE);
    const whole = (await get(RUNNING, ALICE)).body;
    for (const target of [RUNNING, `${RUNNING}/${POLICY}`])
      expect((await send('PUT', target, (await get(target, BOB)).body, BOB)).status).toBe(204);
    expect((await get(RUNNING, ALICE)).body).toEqual(whole);
    // A right guess at the rules fares no better than a wrong one.
    expect((await send('PUT', RUNNING, whole, BOB)).status).toBe(403);
    expect((await bob(['plan'], { 'roles.json': roles })).status).toBe(5);
    for (const command of ['plan', 'apply'])
      expect((await bob([command, '--prune'], CHANGED)).stdout).toMatch(/^(?!.*irr-1).*ipv6/s);
    expect(JSON.stringify((await get(RUNNING, ALICE)).body)).toContain('203.0.113.0/24');
  });
});

describe('confirm', () => {
  it("keeps or undoes a commit, and leaves others' candidate alone", async () => {
    const { bob, send, get } = await start();
    await send('PATCH', CANDIDATE, OTHERS, ALICE);
    expect((await bob(['apply', '--confirm', '600'], CHANGED)).stdout).toContain('will be undone');
    expect((await bob(['apply'], FILES)).status).toBe(5);
    // The same files, but for good: success would be followed by their undoing.
    expect(await bob(['apply'], CHANGED)).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('awaits'),
    });
    expect((await bob(['apply', '--confirm', '600'], CHANGED)).status).toBe(0);
    expect((await bob(['confirm', '--cancel'])).status).toBe(0);
    expect((await bob(['plan'], FILES)).status).toBe(0);
    await bob(['apply', '--confirm', '600'], CHANGED);
    expect((await bob(['confirm'])).status).toBe(0);
    expect((await bob(['plan', '--prune', '--format', 'json'], CHANGED)).json).toEqual({
      answer: 'unchanged',
      revision: '5',
      etag: expect.any(String),
    });
    expect(JSON.stringify((await get(CANDIDATE, ALICE)).body)).toMatch(/198\.51\.100\.0.*irr-1/);
  });

  it('is refused once the time has run out', async () => {
    const { bob, engine } = await start();
    const undone = new Promise((done) =>
      engine.transactions.onConfirmation(({ event }) => event === 'timeout' && done()),
    );
    await bob(['apply', '--confirm', '1'], CHANGED);
    await undone;
    expect([(await bob(['confirm'])).status, (await bob(['plan'], FILES)).status]).toEqual([5, 0]);
  });
});

describe('the other commands with --url', () => {
  it('export what plan finds unchanged', async () => {
    const server = await start();
    // XML cannot show that this range is a string.
    const ranged = {
      ...invariant('no-ten', '10.0.0.0/8^+'),
      where: { 'local-pref': '0', 'prefix-range': ['10.0.0.0/8^+'] },
    };
    await server.send(
      'PATCH',
      RUNNING,
      { 'rtpol:invariants': { invariant: [{ ...ranged, name: 'ranged' }] } },
      ALICE,
    );
    for (const [user, to] of [
      ['bob', 'json'],
      ['bob', 'xml'],
      ['alice', 'yaml'],
    ]) {
      const { stdout } = await server[user](['export', '--to', to]);
      expect([stdout.includes('no-ten'), stdout.includes('nacm')]).toEqual([true, user === 'alice']);
      expect((await server[user](['plan', '--prune'], { [`all.${to}`]: stdout })).status).toBe(0);
    }
    const xml = { ...BOB, accept: 'application/yang-data+xml', 'content-type': 'application/yang-data+xml' };
    const body = await (await fetch(server.url + RUNNING, { headers: xml })).text();
    const { status } = await fetch(server.url + RUNNING, { method: 'PUT', headers: xml, body });
    expect([body.includes('<local-pref>0<'), status, server.revision()]).toEqual([true, 204, 2]);
  });

  it('tell of drift in a diff of a folder, and render', async () => {
    const { bob, send } = await start();
    await send('DELETE', `${RUNNING}/rtpol:invariants/invariant=no-ten`, undefined, ALICE);
    const { stdout } = await bob(['diff'], { ...FILES, 'guards.json': GUARDS });
    expect(stdout).toMatch(/^Same.*differ in these nodes:\n {2}create {2}invariant\[name='no-ten'\]\n$/s);
    expect((await bob(['render', '--to', 'bird'])).stdout).toContain('192.0.2.0/24');
  });
});

describeWith([peer('etcd', 'etcd-server')], 'plan and apply on etcd', () => {
  it('leave a history that another server shows, and goes back in', async () => {
    const [{ url }] = await startEtcd(scratchFolder(), (child) =>
      onTestFinished(() => child.kill('SIGKILL')),
    );
    const store = async () => new EtcdStore(await Gateway.open({ endpoints: [url] }), '/rtpol/');
    await dailyLoop(await start({ store: await store() }));
    await lookBack(await start({ store: await store(), isSeeded: false }));
  });

  it("work from the latest revision, and do not overwrite another server's commit unseen", async () => {
    const [{ url }] = await startEtcd(scratchFolder(), (child) =>
      onTestFinished(() => child.kill('SIGKILL')),
    );
    const store = async () => new EtcdStore(await Gateway.open({ endpoints: [url] }), '/rtpol/');
    const one = await start({ store: await store() });
    const other = await start({ store: await store(), isSeeded: false });
    await dailyLoop(one);
    const { status, json } = await other.bob(['plan', '--format', 'json'], CHANGED);
    expect([status, json.revision]).toEqual([0, '2']);

    // The rival commits after this server has read, and before it writes.
    const { datastore } = other.engine;
    const commit = datastore.commit.bind(datastore);
    const race = (rival) =>
      vi.spyOn(datastore, 'commit').mockImplementationOnce(async (...args) => {
        await one.send('PATCH', RUNNING, rival, BOB);
        return commit(...args);
      });
    race(OTHERS);
    expect((await other.bob(['apply', '--prune', '--if-match', json.etag], FILES)).status).toBe(5);
    race(sets(prefixSet('late', '198.18.0.0/15')));
    expect((await other.bob(['apply', '--prune'], FILES)).stdout).toContain(
      "delete  prefix-set[name='late']",
    );
    expect(await one.bob(['apply', '--confirm', '60'], CHANGED)).toMatchObject({
      status: 5,
      stderr: expect.stringContaining('etcd'),
    });
  });
});
