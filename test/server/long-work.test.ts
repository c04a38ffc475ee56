// The work here never ends by itself, so no test depends on how long real work takes.
import { once } from 'node:events';
import { connect } from 'node:http2';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { HeapFull } from '../../yang/heap.ts';
import { longWorkUnderWay } from '../../yang/work.ts';
import { certificate, openssl } from '../support/credentials.ts';
import { ACCEPT, configuration, policy } from '../support/policy.ts';
import { describeWith } from '../support/prerequisites.ts';
import { DATA, JSON_TYPE } from '../support/server.ts';
import { netconfServer, openSession, rpcOf, texts } from './netconf/session-client.ts';

const CONFIGURATION = configuration({ policies: [policy('p', [{}, ACCEPT])] });
const CANDIDATE = { datastore: 'ietf-datastores:candidate' };
const ON_CHAIN = { ...CANDIDATE, policy: ['p'] };
const ROUTES = { ...ON_CHAIN, route: [{ prefix: '10.0.0.0/8' }] };
const question = (name, input) => ['POST', `/restconf/operations/rtpol:${name}`, { 'rtpol:input': input }];
const SEARCH = question('search', ON_CHAIN);
const LINT = `<lint xmlns="urn:rtpol:yang:rtpol">
  <datastore xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:candidate</datastore></lint>`;
const CONFIG = `<config><routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy">
  <policy-definitions><policy-definition><name>q</name></policy-definition></policy-definitions>
  </routing-policy></config>`;
const edit = (more = '') => `<edit-config><target><running/></target>${more}${CONFIG}</edit-config>`;

function* endless() {
  for (;;) yield;
}

async function slowServer(options) {
  const server = await netconfServer({ configuration: CONFIGURATION, ...options });
  vi.spyOn(server.engine.candidate, 'draft').mockImplementation(endless);
  return { ...server, verified: vi.spyOn(server.engine.datastore, 'verified') };
}

const untilRunning = (count) => expect.poll(longWorkUnderWay).toBe(count);

describe('long work stops when its client has gone', () => {
  it('over RESTCONF', async () => {
    const { pool, verified, engine } = await slowServer();
    verified.mockImplementation(endless);
    for (const [method, path, content] of [
      SEARCH,
      question('diff', ON_CHAIN),
      question('lint', CANDIDATE),
      question('compare', ROUTES),
      question('render', { ...ON_CHAIN, to: 'bird' }),
      question('evaluate-batch', ROUTES),
      ['PUT', `${DATA}?dry-run=true`, configuration({})],
      ['PUT', DATA, configuration({})],
    ]) {
      const leaving = new AbortController();
      const request = { method, path, body: JSON.stringify(content), headers: { 'content-type': JSON_TYPE } };
      const reply = pool.request({ ...request, signal: leaving.signal });
      await untilRunning(1);
      leaving.abort();
      await expect(reply).rejects.toThrow('aborted');
      await untilRunning(0);
    }
    expect(engine.datastore.current.number).toBe(1);
  });

  it('over NETCONF', async () => {
    const server = await slowServer();
    server.verified.mockImplementation(endless);
    for (const operation of [
      LINT,
      `<validate><source>${CONFIG}</source></validate>`,
      edit('<test-option>test-only</test-option>'),
      edit('<test-option>test-then-set</test-option>').replace('running', 'candidate'),
    ]) {
      const { channel } = await openSession(server, { version: '1.0' });
      channel.write(`${rpcOf(operation)}]]>]]>`);
      await untilRunning(1);
      channel.close();
      await untilRunning(0);
    }
  });

  describeWith([openssl], 'over HTTP/2', () => {
    it('for that stream alone', async () => {
      const own = certificate('/CN=server');
      const { url } = await slowServer({ settings: own.files, connect: { ca: own.cert } });
      const session = connect(url, { ca: own.cert });
      onTestFinished(() => session.destroy());
      await once(session, 'connect');
      const headers = { ':method': 'POST', ':path': SEARCH[1], 'content-type': JSON_TYPE };
      const streams = [0, 1].map(() => session.request(headers).end(JSON.stringify(SEARCH[2])));
      await untilRunning(2);
      while (streams.length > 0) {
        streams.pop().close();
        await untilRunning(streams.length);
      }
    });
  });
});

describe('a write that finds the heap full of work that only reads', () => {
  it.each([
    ['RESTCONF', async ({ send }) => expect((await send('PUT', DATA, configuration({}))).status).toBe(204)],
    ['NETCONF', async (server) => expect(await (await openSession(server)).rpc(edit())).toContain('<ok/>')],
  ])('stops that work and succeeds, over %s', async (_, write) => {
    const server = await slowServer();
    server.verified.mockImplementation(function* (draft) {
      if (longWorkUnderWay() > 0) throw new HeapFull();
      yield;
      return draft;
    });
    const [search, lint] = [server.send(...SEARCH), (await openSession(server)).rpc(LINT)];
    await untilRunning(2);
    await write(server);
    expect([(await search).status, texts(await lint, 'error-app-tag')]).toEqual([503, ['server-busy']]);
    expect(server.engine.datastore.current.number).toBe(2);
  });
});
