import { describe, expect, it, onTestFinished } from 'vitest';
import { remoteDifferenceFinder } from '../../cli/diff/difference-finder.ts';
import { parseRouteArgument } from '../../cli/eval/route-options.ts';
import { ServerClient } from '../../cli/remote/server-client.ts';
import { readRepository } from '../../library/repository.ts';
import { createEngine } from '../../library/engine.ts';
import { rtpol, scratchFolder } from '../support/command.ts';
import { basic, usersFile } from '../support/credentials.ts';
import { DATA, testServer } from '../support/server.ts';

const POLICY = 'ietf-routing-policy:routing-policy';
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const CHAIN = { 'attachment-point': 'peer', direction: 'import' };
const [ACCEPT, REJECT] = ['accept-route', 'reject-route'].map((result) => ({ 'policy-result': result }));

/** Each statement is its name, the tag that it matches, and its actions. */
function policyOf(...statements) {
  const sets = [1, 2, 3, 4].map((tag) => ({ name: `t${tag}`, 'tag-value': [tag] }));
  const statement = statements.map(([name, tag, actions]) => ({
    name,
    conditions: { 'match-tag-set': { 'tag-set': `t${tag}` } },
    actions,
  }));
  return {
    [POLICY]: {
      'defined-sets': { 'tag-sets': { 'tag-set': sets } },
      'policy-definitions': { 'policy-definition': [{ name: 'p', statements: { statement } }] },
    },
  };
}

const POINTS = {
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'peer', 'apply-policy': { 'import-policy': ['p'] } }],
  },
};
const OLD = { ...policyOf(['two', 2, ACCEPT], ['three', 3, ACCEPT], ['four', 4, ACCEPT]), ...POINTS };
const NEW_POLICY = policyOf(
  ['one', 1, ACCEPT],
  ['=two', 2, REJECT],
  ['three', 3, { 'set-metric': { metric: 5 }, ...ACCEPT }],
  ['renamed', 4, ACCEPT],
);
const NEW = { ...NEW_POLICY, ...POINTS };
const PREPEND = { 'ietf-bgp-policy:bgp-actions': { 'set-as-path-prepend': { 'repeat-n': 1 } }, ...ACCEPT };
const ROUTES = [3, 1, 2, 4, 1, 1, 1, 5].map((tag, index) => ({ prefix: `10.${index}.0.0/16`, tag: [tag] }));

const FILES = {
  'old.json': OLD,
  'new.json': NEW,
  'policy.json': NEW_POLICY,
  'faulty.json': { ...policyOf(['one', 1, ACCEPT], ['two', 2, PREPEND], ['three', 3, ACCEPT]), ...POINTS },
  'bare.json': { ...NEW_POLICY, 'rtpol:attachment-points': {} },
  'routes.json': ROUTES,
};

function folder(files = {}) {
  const texts = Object.entries(FILES).map(([name, content]) => [name, JSON.stringify(content)]);
  return scratchFolder({ ...Object.fromEntries(texts), ...files });
}

function diff(...args) {
  const common = ['--attachment-point', 'peer', '--direction', 'import', '--routes', 'routes.json'];
  return rtpol(['diff', ...args, ...common], { cwd: folder() });
}

const TABLE = `8 routes: 4 newly accepted, 1 newly rejected, 1 attributes changed

4 routes, newly accepted: (default) -> p / one
  10.1.0.0/16
  10.4.0.0/16
  10.5.0.0/16
  and 1 more

1 route, newly rejected: p / two -> p / =two
  10.2.0.0/16

1 route, attributes changed: p / three -> p / three
  10.0.0.0/16  metric (none) -> 5
`;
const DIFFERENT = { status: 1, stdout: TABLE, stderr: '' };

describe('rtpol diff', () => {
  it('groups the differences', async () => {
    expect(await diff('old.json', 'new.json')).toEqual(DIFFERENT);
  });

  it('exits 0 when nothing differs', async () => {
    expect(await diff('old.json', 'old.json', '--format', 'summary')).toEqual({
      status: 0,
      stdout: '{"compared":8,"newly-accepted":0,"newly-rejected":0,"attributes-changed":0}\n',
      stderr: '',
    });
  });

  it('writes CSV in input order, with formulas made inert', async () => {
    const { stdout } = await diff('old.json', 'new.json', '--format', 'csv');
    const rows = stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    expect(rows.map((row) => row.length)).toEqual(Array(7).fill(rows[0].length));
    expect(
      rows.slice(0, 4).map((row) => row.filter((_, at) => at < 9 || rows[0][at] === 'tag').join()),
    ).toEqual([
      'prefix,change,before-result,before-policy,before-statement,after-result,after-policy,after-statement,changed-attributes,tag',
      '10.0.0.0/16,attributes-changed,accept-route,p,three,accept-route,p,three,metric (none) -> 5,3',
      '10.1.0.0/16,newly-accepted,reject-route,,,accept-route,p,one,,1',
      "10.2.0.0/16,newly-rejected,accept-route,p,two,reject-route,p,'=two,,2",
    ]);
  });

  it("writes rtpol:compare's differences as JSON Lines, here and by --url", async () => {
    const { url, send } = await testServer({ configuration: OLD });
    const input = { ...CHAIN, config: NEW, route: ROUTES };
    const { body } = await send('POST', '/restconf/operations/rtpol:compare', { 'rtpol:input': input });
    const local = await diff('old.json', 'new.json', '--format', 'jsonl');
    expect(local.stdout.trimEnd().split('\n').map(JSON.parse)).toEqual(body['rtpol:output'].difference);
    expect(await diff('--url', url, 'new.json', '--format', 'jsonl')).toEqual(local);
  });

  it('stops at a route without a verdict, after the differences before it', async () => {
    const { url } = await testServer({ configuration: OLD });
    const local = await diff('old.json', 'faulty.json', '--format', 'jsonl');
    expect(JSON.parse(local.stdout).route).toEqual(ROUTES[1]);
    expect(local.stderr).toMatch(/^routes.json:1: .*With faulty.json: .*local-as/);
    expect(await diff('--url', url, 'faulty.json', '--format', 'jsonl')).toEqual({
      ...local,
      stderr: expect.stringMatching(/^routes.json:1: .*local-as/),
    });
  });

  it('names the file that lacks the chain', async () => {
    expect(await diff('old.json', 'policy.json')).toEqual({
      status: 4,
      stdout: '',
      stderr: expect.stringMatching(/^With policy.json: .*"peer"/),
    });
  });

  it.each([
    [['old.json'], 'name two configuration files'],
    [['old.json', 'new.json', '--candidate'], 'need --url'],
    [['--url', 'http://127.0.0.1:1', 'new.json', '--revision', '1'], 'give one of'],
  ])('refuses %j as wrong usage', async (args, message) => {
    expect(await diff(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('rtpol diff --url', () => {
  it('takes a file without any commit or candidate edit, and keeps the nodes that it lacks', async () => {
    const { url, engine, get } = await testServer({ configuration: OLD, limits: { maxRoutes: 3 } });
    const before = engine.datastore.current;
    expect(await diff('--url', url, 'policy.json')).toEqual(DIFFERENT);
    expect(engine.datastore.current).toBe(before);
    expect((await get(`${CANDIDATE}/${POLICY}`)).body).toEqual({ [POLICY]: OLD[POLICY] });
  });

  it('lets an empty top-level node replace that of the server', async () => {
    const { url } = await testServer({ configuration: OLD });
    expect(await diff('--url', url, 'bare.json')).toEqual({
      status: 4,
      stdout: '',
      stderr: expect.stringContaining('"peer"'),
    });
  });

  it('compares with the candidate unless told otherwise', async () => {
    const { url, send } = await testServer({ configuration: OLD });
    await send('PUT', `${CANDIDATE}/${POLICY}`, NEW_POLICY);
    expect(await diff('--url', url)).toEqual(DIFFERENT);
  });

  it('compares with a kept revision', async () => {
    const { url, send } = await testServer({ configuration: NEW });
    await send('PUT', DATA, OLD);
    expect(await diff('--url', url, '--revision', '1')).toEqual(DIFFERENT);
  });

  it('stops when the revision changes', async () => {
    const { url, engine, send } = await testServer({ configuration: OLD });
    const client = new ServerClient({ url: new URL(url), tls: {} });
    onTestFinished(() => client.close());
    const compare = await remoteDifferenceFinder(client, engine.schema, CHAIN, '"revision":"1"');
    const routes = [parseRouteArgument('10.0.0.0/8', engine.schema)];
    expect(await compare(routes)).toEqual({ differences: [], count: 1 });
    await send('PUT', DATA, NEW);
    await expect(compare(routes)).rejects.toThrow('changed from revision 1 to 2');
  });

  it('sends XML and wrapped files as bare JSON, empty nodes included', () => {
    const engine = createEngine();
    const { namespace } = engine.schema.root.children.find(({ name }) => name === 'attachment-points').module;
    const sent = (content) => JSON.parse(readRepository(engine, [`${folder({ file: content })}/file`]).json);
    const empty = { 'rtpol:attachment-points': {} };
    expect(sent(`<attachment-points xmlns="${namespace}"/>`)).toEqual(empty);
    expect(sent(JSON.stringify({ 'ietf-restconf:data': NEW }))).toEqual(NEW);
    expect(sent(JSON.stringify({ 'ietf-restconf:data': { ...NEW, ...empty } }))).toEqual({
      ...NEW,
      ...empty,
    });
    expect(readRepository(engine, [`${folder({ file: '{}' })}/file`]).isEmpty).toBe(true);
  });
});

it('fails on a route file that holds no routes', async () => {
  const args = ['diff', 'old.json', 'old.json', '--policy', 'p', '--routes', 'none'];
  expect(await rtpol(args, { cwd: folder({ none: '' }) })).toMatchObject({
    status: 4,
    stderr: 'none: There are no routes in it.\n',
  });
});

it("tells a statement that the user may not read from the chain's default", async () => {
  const users = await usersFile({ root: 'password', ann: 'password' });
  const { url, send } = await testServer({ settings: { users, admin: ['root'] } });
  const path = `/${POLICY}/policy-definitions/policy-definition/statements/statement[name='one']`;
  const nacm = {
    groups: { group: [{ name: 'g', 'user-name': ['ann'] }] },
    'rule-list': [{ name: 'l', group: ['g'], rule: [{ name: 'hide', action: 'deny', path }] }],
  };
  await send('PUT', DATA, { ...OLD, 'ietf-netconf-acm:nacm': nacm }, basic('root', 'password'));
  await send('PUT', `${CANDIDATE}/${POLICY}`, NEW_POLICY, basic('root', 'password'));
  const cwd = scratchFolder({ 'routes.json': JSON.stringify([ROUTES[1], ROUTES[7]]) });
  const chain = ['--url', url, '--user', 'ann', '--attachment-point', 'peer', '--direction', 'import'];
  const output = async (command, ...args) =>
    (await rtpol([command, ...chain, ...args], { cwd, env: { RTPOL_PASSWORD: 'password' } })).stdout;
  const routes = ['--routes', 'routes.json'];

  expect(await output('diff', '--candidate', ...routes)).toContain('(default) -> (hidden)');
  await send('PUT', `${DATA}/${POLICY}`, NEW_POLICY, basic('root', 'password'));
  expect(await output('eval', '10.0.0.0/8', '--tag', '1')).toContain('by a statement that you may not read');
  expect(await output('eval', '10.0.0.0/8', '--tag', '5')).toContain("by the chain's default");
  expect(await output('eval', ...routes, '--format', 'csv')).toMatch(
    /accept-route,\(hidden\),\(hidden\),.*\n.*reject-route,,,/,
  );
  expect(await output('eval', ...routes, '--format', 'jsonl')).toMatch(
    /"accept-route","decider-hidden":true,.*\n.*"reject-route"}/,
  );
});
