import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { EtcdStore } from '../../datastore/storage/etcd/etcd-store.ts';
import { Gateway } from '../../datastore/storage/etcd/gateway.ts';
import { WRITERS } from '../../formats/routers/write/render.ts';
import { createEngine } from '../../library/engine.ts';
import { ROUTER_LANGUAGES } from '../../library/jobs/render.ts';
import { renderJson } from '../../library/json-api.ts';
import { commitFiles, load } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { RtpolError } from '../../yang/errors.ts';
import { runToEnd } from '../../yang/work.ts';
import { projectRoot, rtpolHere, scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { startEtcd } from '../support/etcd.js';
import { describeWith, peer } from '../support/prerequisites.ts';
import { OPERATIONAL, RUNNING, testServer } from '../support/server.ts';

const PASSWORD = 'correct horse battery';
const [ALICE, BOB, CAROL] = ['alice', 'bob', 'carol'].map((user) => basic(user, PASSWORD));
const MEMBERS = { name: 'rs-1', language: 'bird', group: ['members'] };

/** Each point has a policy of its own, which accepts a set. BIRD has no tags. */
function configuration(points, target = [MEMBERS]) {
  const all = Object.entries(points).map(([name, given]) => ({
    name,
    set: name,
    group: 'members',
    ...given,
  }));
  const prefixes = {
    'prefix-list': [{ 'ip-prefix': '192.0.2.0/24', 'mask-length-lower': 24, 'mask-length-upper': 24 }],
  };
  const statement = ({ set, tag }) => ({
    name: 'own',
    conditions: { 'match-prefix-set': { 'prefix-set': set } },
    actions: { 'set-tag': tag, 'policy-result': 'accept-route' },
  });
  const sets = [...new Set(all.map(({ set }) => set))].map((name) => ({ name, mode: 'ipv4', prefixes }));
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': { 'prefix-sets': { 'prefix-set': sets } },
      'policy-definitions': {
        'policy-definition': all.map((one) => ({
          name: `from-${one.name}`,
          statements: { statement: [statement(one)] },
        })),
      },
    },
    'rtpol:attachment-points': {
      'attachment-point': all.map(({ name, group }) => ({
        name,
        group: [group],
        'apply-policy': { 'import-policy': [`from-${name}`] },
      })),
    },
    'rtpol:targets': { target },
  };
}

const POINTS = { a: {}, b: {}, other: { group: 'others', tag: 7 } };
const document = (json) => ({ name: 'policy.json', content: JSON.stringify(json, null, 2) });
const errorOf = ({ status, body }) => ({ status, ...body['ietf-restconf:errors']?.error[0] });

async function start({ store, isSeeded = true } = {}) {
  const engine = createServerEngine({ isClustered: store?.isShared });
  if (store) await engine.datastore.open(store, vi.fn());
  onTestFinished(() => engine.datastore.close());
  if (isSeeded)
    await commitFiles(engine, [document(configuration(POINTS)), join(projectRoot, 'examples/roles.json')]);
  const users = await usersFile({ alice: PASSWORD, bob: PASSWORD, carol: PASSWORD });
  const server = await testServer({ engine, settings: { users } });
  return {
    ...server,
    put: async (...args) =>
      errorOf(await server.send('PUT', RUNNING, { 'ietf-restconf:data': configuration(...args) }, BOB)),
    call: (name, input, user = BOB) =>
      server.send('POST', `/restconf/operations/rtpol:${name}`, { 'rtpol:input': input }, user),
    state: async () =>
      (await server.get(`${OPERATIONAL}/rtpol:targets/target=rs-1`, CAROL)).body['rtpol:target'][0],
    lag: async () =>
      /^rtpol_target_lag_revisions\{target="rs-1"\} (\d+)$/m.exec(
        (await server.get('/metrics', CAROL)).body,
      )?.[1],
  };
}

describe('a target', () => {
  it('is rendered in its language, with its own points or all', async () => {
    const { call, put } = await start();
    const textOf = async (target) => (await call('render', { target })).body['rtpol:output'].text;
    expect((await textOf('rs-1')).match(/(?<=^filter ).*/gm)).toEqual([
      'a_import',
      'a_export',
      'b_import',
      'b_export',
    ]);
    expect(await put(POINTS, [{ name: 'all', language: 'frr' }])).toEqual({ status: 204 });
    expect(await textOf('all')).toBe((await call('render', { to: 'frr' })).body['rtpol:output'].text);
    for (const input of [
      { target: 'rs-1' },
      { target: 'all', to: 'frr' },
      { target: 'all', policy: ['from-a'] },
    ])
      expect((await call('render', input)).status).toBe(400);
  });

  it.each([
    ['a change to its chain', [{ ...POINTS, a: { tag: 1 } }], /"rs-1" cannot run this. BIRD has no tag/],
    ['a point that joins it', [{ ...POINTS, other: { tag: 7 } }], /BIRD has no tag/],
    ['a wider selection', [POINTS, [{ name: 'rs-1', language: 'bird' }]], /BIRD has no tag/],
    [
      'a mistyped group',
      [POINTS, [{ ...MEMBERS, group: ['members', 'membres'] }]],
      /"membres".*Did you mean/,
    ],
    ['the loss of its last point', [{ other: POINTS.other }], /no attachment point is in that group/],
    [
      'no point, though a group may be empty',
      [POINTS, [{ ...MEMBERS, group: ['x'], 'may-be-empty': true }]],
      /would get no policy/,
    ],
  ])('refuses %s', async (_, args, message) => {
    const { put, engine } = await start();
    expect(await put(...args)).toMatchObject({
      status: 400,
      'error-app-tag': 'cannot-render',
      'error-message': expect.stringMatching(message),
    });
    expect(engine.datastore.current.number).toBe(1);
  });

  it('costs a commit only the chains that changed, and still sees their names meet the others', async () => {
    const { put } = await start();
    const write = vi.spyOn(WRITERS.bird, 'write');
    onTestFinished(() => write.mockRestore());
    expect(await put({ ...POINTS, other: { group: 'others', tag: 8 } })).toEqual({ status: 204 });
    expect(await put({ ...POINTS, b: { set: 'x-y' } })).toEqual({ status: 204 });
    expect(write.mock.calls.map(([{ chains }]) => chains.map(({ name }) => name))).toEqual([
      ['b_import', 'b_export'],
    ]);
    const clash = await put({ ...POINTS, a: { set: 'x_y' }, b: { set: 'x-y' } });
    expect(clash['error-message']).toMatch(/one name, "rtpol_ipv4_x_y"/);
  });

  it('is rendered again only after a commit that bears on its text', async () => {
    const { call, put, send } = await start();
    const both = [MEMBERS, { ...MEMBERS, name: 'rs-2' }];
    const textOf = async (target) => (await call('render', { target })).body['rtpol:output'].text;
    const first = await textOf('rs-1');
    const write = vi.spyOn(WRITERS.bird, 'write');
    onTestFinished(() => write.mockRestore());
    await put({ ...POINTS, other: { group: 'others', tag: 8 } }, both);
    expect([await textOf('rs-1'), await textOf('rs-2'), write.mock.calls.length]).toEqual([first, first, 0]);

    const POLICY = 'ietf-routing-policy:routing-policy';
    const entry = { 'ip-prefix': '198.51.100.0/24', 'mask-length-lower': 24, 'mask-length-upper': 24 };
    const set = { name: 'b', mode: 'ipv4', prefixes: { 'prefix-list': [entry] } };
    const policy = (name, statement) => ({
      [POLICY]: {
        'policy-definitions': { 'policy-definition': [{ name, statements: { statement: [statement] } }] },
      },
    });
    const point = (more) => ({ 'rtpol:attachment-points': { 'attachment-point': [more] } });
    const texts = [first];
    for (const patch of [
      policy('from-a', {
        name: 'call',
        conditions: { 'call-policy': 'from-b' },
        actions: { 'policy-result': 'accept-route' },
      }),
      point({ name: 'b', 'apply-policy': { 'default-export-policy': 'accept-route' } }),
      { [POLICY]: { 'defined-sets': { 'prefix-sets': { 'prefix-set': [set] } } } },
      policy('from-b', { name: 'own', actions: { 'policy-result': 'reject-route' } }),
      point({ name: 'c', group: ['members'] }),
      { 'rtpol:targets': { target: [{ name: 'rs-1', language: 'frr' }] } },
    ]) {
      expect((await send('PATCH', RUNNING, patch, BOB)).status).toBe(204);
      const now = (await send('GET', RUNNING, undefined, BOB)).body['ietf-restconf:data'];
      const afresh = renderJson(load(createEngine(), [document(now)]), { target: 'rs-1' }).text;
      expect([await textOf('rs-1'), texts.includes(afresh)]).toEqual([afresh, false]);
      texts.push(afresh);
    }
  });

  it('refuses just the commits whose whole text would be refused', () => {
    const engine = createEngine();
    const point = fc.record({
      set: fc.constantFrom('s-t', 's_t', 'u', 'v'),
      group: fc.constantFrom('members', 'members', 'others'),
      tag: fc.constantFrom(undefined, undefined, undefined, 0, 5),
    });
    const steps = fc.array(fc.tuple(fc.constantFrom('p-q', 'p q', 'r', 's'), fc.option(point)), {
      minLength: 8,
    });
    const seen = new Set();
    const passes = (check) => {
      try {
        check();
        return true;
      } catch (error) {
        if (error instanceof RtpolError && error.problems[0].appTag === 'cannot-render') return false;
        throw error;
      }
    };
    const property = fc.property(fc.constantFrom(...ROUTER_LANGUAGES), steps, (language, changes) => {
      const fileOf = (points) => [document(configuration(points, [{ ...MEMBERS, language }]))];
      let points = { first: {} };
      let base = load(engine, fileOf(points));
      for (const [name, given] of changes) {
        const next = Object.fromEntries(
          Object.entries({ ...points, [name]: given }).filter(([, one]) => one),
        );
        const draft = load(engine, fileOf(next), { guards: 'none', replacing: base });
        const isTaken = passes(() => runToEnd(engine.datastore.verified(draft, base)));
        // Loaded apart, so that it shares no rendered chain with the commits.
        const isWhole = passes(() =>
          renderJson(load(engine, fileOf(next), { guards: 'none' }), { target: 'rs-1' }),
        );
        expect(isTaken).toBe(isWhole);
        seen.add(isWhole);
        if (isWhole) [points, base] = [next, draft];
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
    expect(seen.size).toBe(2);
  });

  it('binds validate, plan and apply, which name the file and line', async () => {
    const { url, state } = await start();
    vi.stubEnv('RTPOL_PASSWORD', PASSWORD);
    onTestFinished(() => vi.unstubAllEnvs());
    const { content } = document(configuration({ ...POINTS, a: { tag: 1 } }));
    const edge = { 'rtpol:targets': { target: [{ name: 'edge', language: 'frr' }] } };
    const cwd = scratchFolder({ 'bad.json': content, 'edge.json': JSON.stringify(edge) });
    const bob = (...args) => rtpolHere([...args, '--url', url, '--user', 'bob'], { cwd });
    const line = content.split('\n').findIndex((text) => text.includes('set-tag')) + 1;
    const results = [
      await rtpolHere(['validate', 'bad.json'], { cwd }),
      await bob('plan', 'bad.json'),
      await bob('apply', 'bad.json'),
    ];
    expect(results.map(({ status }) => status)).toEqual([1, 5, 5]);
    for (const { stdout, stderr } of results)
      expect(stdout + stderr).toMatch(new RegExp(`bad.json:${line}: .*"rs-1"`));

    expect(await bob('apply', 'edge.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("target[name='rs-1']"),
    });
    expect(await state()).toMatchObject(MEMBERS);
    expect((await bob('render', '--target', 'edge')).stdout).toContain('route-map other-import');
    await bob('apply', 'edge.json', '--prune');
    expect((await bob('render', '--target', 'rs-1')).stderr).toContain('There is no target "rs-1"');
  });

  it('shows its last report and its lag, until it is deleted', async () => {
    const { call, put, state, lag, get } = await start();
    expect(await lag()).toBe('1');
    const report = { target: 'rs-1', 'applied-revision': '1' };
    expect((await call('report-target', report, CAROL)).status).toBe(403);
    expect((await call('report-target', { target: 'rs-2' })).status).toBe(400);
    expect((await call('report-target', report)).body).toEqual({ 'rtpol:output': { revision: '1' } });
    expect(await lag()).toBe('0');
    const { etag } = await get(`${OPERATIONAL}/rtpol:targets`, BOB);
    await call('report-target', { ...report, 'last-error': 'No.' });
    expect((await get(`${OPERATIONAL}/rtpol:targets`, { ...BOB, 'if-none-match': etag })).status).toBe(200);
    expect([await state(), await lag()]).toMatchObject([
      { 'applied-revision': '1', 'last-error': 'No.' },
      '1',
    ]);
    expect((await get(`${RUNNING}/rtpol:targets`, BOB)).body).toEqual({
      'rtpol:targets': { target: [MEMBERS] },
    });
    await put(POINTS, []);
    expect(await lag()).toBeUndefined();
    await put(POINTS);
    expect([await state(), await lag()]).toEqual([MEMBERS, '3']);
  });

  it.each([
    ["/rtpol:targets/target[name='rs-1']", 403, undefined],
    ["/rtpol:attachment-points/attachment-point[name='b']", 403, '2'],
    ["/rtpol:attachment-points/attachment-point[name='other']", 200, '2'],
  ])('tells nothing of a hidden %s', async (path, status, shownLag) => {
    const { send, call, lag } = await start();
    const list = { name: 'hide', group: ['reader'], rule: [{ name: 'it', path, action: 'deny' }] };
    await send(
      'POST',
      `${RUNNING}/ietf-netconf-acm:nacm?insert=first`,
      { 'ietf-netconf-acm:rule-list': [list] },
      ALICE,
    );
    expect([(await call('render', { target: 'rs-1' }, CAROL)).status, await lag()]).toEqual([
      status,
      shownLag,
    ]);
  });
});

describeWith([peer('etcd', 'etcd-server')], 'a target on etcd', () => {
  it('gets the latest text from any server, and is shown by the one that it reports to', async () => {
    const [{ url }] = await startEtcd(scratchFolder(), (child) =>
      onTestFinished(() => child.kill('SIGKILL')),
    );
    const store = async () => new EtcdStore(await Gateway.open({ endpoints: [url] }), '/rtpol/');
    const one = await start({ store: await store() });
    // It does not watch etcd, so it trails.
    const other = await start({ store: await store(), isSeeded: false });
    await one.put({ ...POINTS, b: { set: 'x-y' } });
    const { revision, text } = (await other.call('render', { target: 'rs-1' })).body['rtpol:output'];
    expect([revision, text]).toEqual(['2', expect.stringContaining('x_y')]);
    await other.call('report-target', { target: 'rs-1', 'applied-revision': revision });
    expect([await one.lag(), await other.lag()]).toEqual(['2', '0']);
    expect(await other.put({ ...POINTS, a: { set: 'x_y' }, b: { set: 'x-y' } })).toMatchObject({
      'error-app-tag': 'cannot-render',
    });
  });
});
