import { describe, expect, it } from 'vitest';
import { localEvaluator, remoteEvaluator } from '../../cli/eval/evaluator.ts';
import { parseRouteArgument } from '../../cli/eval/route-options.ts';
import { routeFields } from '../../library/routes.ts';
import { ServerClient } from '../../cli/remote/server-client.ts';
import { serverOptionsFault } from '../../cli/remote/server-options.ts';
import { VERDICT_FORMATS } from '../../cli/eval/verdict-formats.ts';
import { rtpol, scratchFolder } from '../support/command.ts';
import { certificate, openssl, usersFile } from '../support/credentials.ts';
import { describeWith } from '../support/prerequisites.ts';
import { DATA, testServer } from '../support/server.ts';

const bgp = (name, content) => ({ [`ietf-bgp-policy:bgp-${name}`]: content });
const statement = [
  {
    name: '=no',
    conditions: bgp('conditions', { med: { value: 1 } }),
    actions: { 'policy-result': 'reject-route' },
  },
  {
    name: 'prepend',
    conditions: bgp('conditions', { med: { value: 2 } }),
    actions: bgp('actions', { 'set-as-path-prepend': { 'repeat-n': 1 } }),
  },
  { name: 'yes', actions: { 'set-route-preference': 5, 'policy-result': 'accept-route' } },
];
const configuration = {
  'ietf-routing-policy:routing-policy': {
    'policy-definitions': { 'policy-definition': [{ name: 'p', statements: { statement } }] },
  },
};
const CSV = 'prefix,med,as-path,community\n10.0.0.0/8,1,,\n::/0,,1 2,no-export 1:1\n\n192.0.2.0/24,2,3,\n';

function evalLocally(args) {
  const folder = scratchFolder({ 'p.json': JSON.stringify(configuration) });
  return rtpol(['eval', '--load', `${folder}/p.json`, '--policy', 'p', ...args], { input: CSV });
}

describe('rtpol eval --routes', () => {
  it('prints a table, and then counts', async () => {
    expect(await evalLocally(['--routes', '-', '--local-as', '9'])).toEqual({
      status: 0,
      stdout: `PREFIX              NEIGHBOR         RESULT        DECIDED BY                        CHANGES
10.0.0.0/8          -                reject-route  p / =no
::/0                -                accept-route  p / yes                           preference 5
192.0.2.0/24        -                accept-route  p / yes                           preference 5, as-path 9 3
`,
      stderr: '3 routes: 2 accepted, 1 rejected\n  2  accept-route  p / yes\n  1  reject-route  p / =no\n',
    });
  });

  it('stops at a route that has no verdict, and names its line, here or at a server', async () => {
    const { url } = await testServer({ configuration });
    const args = ['--routes', '-', '--format', 'csv'];
    const local = await evalLocally(args);
    expect(local.status).toBe(1);
    expect(local.stderr).toMatch(/^standard input:5: .*local-as/);
    expect(local.stdout.split('\n').slice(1)).toEqual([
      "10.0.0.0/8,reject-route,p,'=no,,,,,,,,,,,,,,,,,,,,,,,",
      '::/0,accept-route,p,yes,,,,,,,,,,5,1 2,,,,,,,65535:65281 1:1,,,,,',
      '',
    ]);
    expect(await rtpol(['eval', '--url', url, '--policy', 'p', ...args], { input: CSV })).toEqual({
      ...local,
      stderr: expect.stringMatching(/^standard input:5: .*local-as/),
    });
    const withOptions = await rtpol(['eval', '--url', url, '--policy', 'p', '::/0', '--med', '1']);
    expect(withOptions.stdout).toBe('::/0: reject-route, by policy p, statement =no\n');
  });

  it.each([
    [['--routes', '-', '--routes', '-'], 2, '--routes is given twice'],
    [['--routes', '-', '::/0'], 2, 'either a prefix or --routes'],
    [['--routes', '-', '--trace', '--format', 'csv'], 2, '--trace needs'],
    [['--routes', 'absent'], 1, 'absent: There is no such file.'],
    [['{"prefix":"::/0","med":1,"prefix":"::/1"}'], 1, '"prefix" is given twice'],
  ])('refuses %j', async (args, status, message) => {
    expect(await evalLocally(args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('rtpol eval --url', () => {
  const chain = { policy: ['p'], 'local-as': 9 };
  async function setUp({ isTraced = false, limits } = {}) {
    const server = await testServer({ configuration, limits });
    const { engine } = server;
    const client = new ServerClient({ url: new URL(server.url), tls: {} });
    const given = [0, 1, 2, 3, 2].map((med) => ({
      prefix: `10.${med}.0.0/16`,
      tag: [1, '00:0a'],
      bgp: { med, community: ['1:1'] },
    }));
    const routes = given.map((route) => parseRouteArgument(JSON.stringify(route), engine.schema));
    const { row } = VERDICT_FORMATS.jsonl(routeFields(engine.schema));
    const rowsBy = async (evaluator) =>
      (await evaluator(routes)).verdicts.map((outcome, index) => row(routes[index], outcome));
    const local = localEvaluator({ engine, ...engine.datastore.current }, chain, isTraced);
    return {
      server,
      given,
      rowsBy,
      local,
      remote: await remoteEvaluator(client, engine.schema, chain, isTraced),
    };
  }

  it.each([false, true])(
    "gives the lines of a local run, which are the operation's output (trace: %s)",
    async (trace) => {
      const { server, given, rowsBy, local, remote } = await setUp({
        isTraced: trace,
        limits: { maxRoutes: 2 },
      });
      const rows = await rowsBy(local);
      expect(await rowsBy(remote)).toEqual(rows);
      for (const [index, route] of given.entries()) {
        const { body } = await server.evaluate({ ...chain, route, trace });
        expect({ ...JSON.parse(rows[index]), revision: '1' }).toEqual({
          prefix: route.prefix,
          ...body['rtpol:output'],
        });
      }
    },
  );

  it('stops when the configuration changes', async () => {
    const { server, rowsBy, remote } = await setUp();
    await server.send('PATCH', DATA, { 'rtpol:evaluation': { 'match-modified-attributes': true } });
    await expect(rowsBy(remote)).rejects.toThrow('changed from revision 1 to 2');
  });

  it.each([
    [{ url: 'http://192.0.2.1', user: 'a' }, 'a password needs https'],
    [{ url: 'http://localhost.example', user: 'a' }, 'a password needs https'],
    [{ url: 'https://a:secret@192.0.2.1' }, 'takes no credentials'],
    [{ url: 'localhost:8080' }, 'takes a URL'],
    [{ url: 'http://127.0.0.1', tlsCa: 'a' }, 'need an https URL'],
    [{ url: 'https://127.0.0.1', tlsCert: 'a' }, 'go together'],
    [{ user: 'a' }, 'need --url'],
  ])('refuses %j', (options, message) => expect(serverOptionsFault(options)).toContain(message));

  it.each(['http://[::1]:8080', 'http://localhost', 'https://192.0.2.1'])(
    'lets a password go to %s',
    (url) => {
      expect(serverOptionsFault({ url, user: 'a' })).toBeUndefined();
    },
  );
});

describeWith([openssl], 'rtpol eval --url over TLS', () => {
  it('signs in with a password or a certificate', async () => {
    const authority = certificate('/CN=authority');
    const { files } = certificate('/CN=ann', authority);
    const ca = authority.files.tlsCert;
    const settings = { ...authority.files, tlsClientCa: ca, users: await usersFile({ ann: 'pass word' }) };
    const { url } = await testServer({ settings });
    const ask = (args, RTPOL_PASSWORD) =>
      rtpol(['eval', '--url', url, '--policy', 'p', '::/0', ...args], {
        env: { ...process.env, RTPOL_PASSWORD },
      });
    const replies = await Promise.all([
      ask(['--tls-ca', ca, '--user', 'ann'], 'pass word'),
      ask(['--tls-ca', ca, '--tls-cert', files.tlsCert, '--tls-key', files.tlsKey]),
      ask(['--tls-ca', ca, '--user', 'ann'], 'wrong'),
      ask(['--user', 'ann'], 'pass word'),
    ]);
    // Only a user who is signed in learns that the policy is absent.
    const messages = ['no policy "p"', 'no policy "p"', 'Check --user', '--tls-ca'];
    expect(replies.map(({ stderr }) => stderr)).toEqual(
      messages.map((text) => expect.stringContaining(text)),
    );
  });
});
