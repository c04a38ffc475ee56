import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { framed } from '../../../server/netconf/framing.ts';
import { eventually } from '../../support/eventually.ts';
import { DATA } from '../../support/server.ts';
import { BASE, hello, LOCK, netconfServer, openSession, rpcOf, texts } from './session-client.ts';

const OK = '<ok/>';
const MONITORING = 'urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring';
const EVENTS = 'urn:ietf:params:xml:ns:yang:ietf-netconf-notifications';
const GET_CONFIG = '<get-config><source><running/></source></get-config>';

const subscribe = (content = '') =>
  `<create-subscription xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0">${content}</create-subscription>`;
const kill = (id) => `<kill-session><session-id>${id}</session-id></kill-session>`;
const addPolicy = (target, name) =>
  `<edit-config><target><${target}/></target><config>
     <routing-policy xmlns="urn:ietf:params:xml:ns:yang:ietf-routing-policy"><policy-definitions>
       <policy-definition><name>${name}</name></policy-definition>
     </policy-definitions></routing-policy></config></edit-config>`;

async function stateOf(server) {
  const name = 'ietf-netconf-monitoring:netconf-state';
  return (await server.get(`${DATA}/${name}`)).body[name];
}

describe('a NETCONF session', () => {
  it('advertises the library, and only YANG 1.0 modules', async () => {
    const server = await netconfServer();
    const offered = texts((await openSession(server)).serverHello.replaceAll('&amp;', '&'), 'capability');
    const { body } = await server.get(`${DATA}/ietf-yang-library:yang-library/content-id`);
    const id = body['ietf-yang-library:content-id'];
    expect(offered).toContain(
      `urn:ietf:params:netconf:capability:yang-library:1.1?revision=2019-01-04&content-id=${id}`,
    );
    expect(offered).toContain(`${MONITORING}?module=ietf-netconf-monitoring&revision=2010-10-04`);
    expect(offered.join()).not.toContain('ietf-routing-policy');
    expect((await stateOf(server)).capabilities.capability).toEqual(offered);
  });

  it('answers in order what came with the hello, and nothing after close-session', async () => {
    const requests = [addPolicy('running', 'é'), GET_CONFIG, '<close-session/>', GET_CONFIG];
    const greeting = hello('1.0') + requests.map((operation, id) => `${rpcOf(operation, id)}]]>]]>`).join('');
    const { next } = await openSession(await netconfServer(), { version: '1.0', greeting });
    expect(await next()).toMatch(/message-id="0".*<ok\/>/);
    expect(await next()).toMatch(/message-id="1".*<name>é</);
    expect(await next()).toMatch(/message-id="2".*<ok\/>/);
    expect(await next()).toBeUndefined();
  });

  it.each([
    ['1.0', 'marked'],
    ['1.1', 'chunked'],
  ])('takes base %s one byte to an SSH packet', async (version, framing) => {
    const { channel, next, rpc } = await openSession(await netconfServer(), { version, greeting: '' });
    const request = framed(rpcOf(addPolicy('running', 'é😀')), framing, true);
    for (const byte of Buffer.from(hello(version) + request)) {
      channel.write(Buffer.of(byte));
      await setImmediate();
    }
    expect(await next()).toContain(OK);
    expect(texts(await rpc(GET_CONFIG), 'name')).toEqual(['é😀']);
  });

  it('writes only ASCII once it has subscribed, as messages may then come in a burst', async () => {
    const { rpc, next } = await openSession(await netconfServer());
    await rpc(subscribe(`<filter><netconf-config-change xmlns="${EVENTS}"/></filter>`));
    const replyAndEvent = [await rpc(addPolicy('running', 'é')), await next()];
    expect(texts(replyAndEvent.join(''), 'target')).toEqual([expect.stringContaining("'&#233;'")]);
    expect(texts(await rpc(GET_CONFIG), 'name')).toEqual(['&#233;']);
  });

  it('takes a request and gives a reply that are larger than the SSH window', async () => {
    const { rpc } = await openSession(await netconfServer());
    const name = 'é'.repeat(1_500_000);
    await rpc(addPolicy('running', name));
    expect(texts(await rpc(GET_CONFIG), 'name')[0].replaceAll('&#233;', 'é') === name).toBe(true);
  });

  it('repeats the attributes of the rpc', async () => {
    const { send } = await openSession(await netconfServer());
    const attributes = `xmlns:n="${BASE}" message-id="&lt;&quot;" xmlns:x="urn:x" x:user="fred"`;
    expect(await send(`<n:rpc ${attributes}><n:discard-changes/></n:rpc>`)).toBe(
      `<rpc-reply ${attributes} xmlns="${BASE}"><ok/></rpc-reply>`,
    );
  });

  it('refuses bad messages, carries out none of them, and goes on', async () => {
    const server = await netconfServer();
    const { send, rpc } = await openSession(server);
    for (const [message, tag] of [
      [`<rpc xmlns="${BASE}">${LOCK}</rpc>`, 'missing-attribute'],
      [`<rpc message-id="1">${LOCK}</rpc>`, 'unknown-namespace'],
      [rpcOf(LOCK + LOCK), 'unknown-element'],
      [rpcOf(LOCK) + rpcOf(LOCK), 'unknown-element'],
      [rpcOf(LOCK).replace('</rpc>', ''), 'malformed-message'],
      [`<!DOCTYPE rpc [<!ENTITY a "b">]>${rpcOf(LOCK)}`, 'malformed-message'],
      [rpcOf(''), 'malformed-message'],
      [rpcOf('<reboot/>'), 'operation-not-supported'],
    ])
      expect(texts(await send(message), 'error-tag'), message).toEqual([tag]);
    expect(await rpc(LOCK)).toContain(OK);
    expect((await stateOf(server)).statistics).toMatchObject({
      'in-rpcs': 2,
      'in-bad-rpcs': 7,
      'out-rpc-errors': 8,
    });
  });

  it('sends no malformed-message to a client of base 1.0', async () => {
    const { send } = await openSession(await netconfServer(), { version: '1.0' });
    expect(texts(await send('<rpc'), 'error-tag')).toEqual(['operation-failed']);
  });

  it.each([
    ['\n#x\n', 'malformed-message'],
    ['\n#1001\n', 'too-big'],
  ])('is closed for the chunk %j, and others go on', async (bytes, tag) => {
    const server = await netconfServer({ limits: { maxBodyBytes: 1000 } });
    const [faulty, other] = [await openSession(server), await openSession(server)];
    await faulty.rpc(LOCK);
    faulty.channel.write(bytes);
    expect(texts(await faulty.next(), 'error-tag')).toEqual([tag]);
    expect(await faulty.next()).toBeUndefined();
    expect(await other.rpc(LOCK)).toContain(OK);
  });

  it('is closed for a bad hello, or none', async () => {
    const server = await netconfServer({ settings: { netconfLimits: { helloMilliseconds: 500 } } });
    for (const greeting of [
      hello('2.0'),
      hello('1.1', '<session-id>4</session-id>'),
      `${rpcOf(LOCK)}]]>]]>`,
      '',
    ])
      expect(await (await openSession(server, { greeting })).next()).toBeUndefined();
    const { statistics } = await stateOf(server);
    expect(statistics).toMatchObject({ 'in-sessions': 4, 'in-bad-hellos': 3, 'dropped-sessions': 1 });
  });

  it('holds a lock against both protocols until it is killed', async () => {
    const server = await netconfServer();
    const [holder, other] = [await openSession(server), await openSession(server)];
    await holder.rpc(LOCK);
    const denial = await other.rpc(LOCK);
    expect([texts(denial, 'error-tag'), texts(denial, 'session-id')]).toEqual([['lock-denied'], [holder.id]]);
    expect((await server.send('PUT', DATA, { 'ietf-restconf:data': {} })).status).toBe(409);
    const [running] = (await stateOf(server)).datastores.datastore;
    expect(running.locks['global-lock']['locked-by-session']).toBe(Number(holder.id));
    expect(await other.rpc(kill(other.id))).toContain(
      `<error-path xmlns:nc="${BASE}">/nc:rpc/nc:kill-session/nc:session-id</error-path>`,
    );
    expect(await other.rpc(kill(holder.id))).toContain(OK);
    expect(await holder.next()).toBeUndefined();
    expect(await other.rpc(LOCK)).toContain(OK);
  });

  it('locks a datastore by its identity', async () => {
    const { rpc } = await openSession(await netconfServer());
    const lock = (name) =>
      rpc(`<lock><target><datastore xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda"
        xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:${name}</datastore></target></lock>`);
    expect(texts(await lock('operational'), 'error-tag')).toEqual(['invalid-value']);
    expect(await lock('candidate')).toContain(OK);
    expect(await rpc('<unlock><target><candidate/></target></unlock>')).toContain(OK);
  });

  it.each([
    ['is cut', (socket) => socket.destroy()],
    ['falls silent', (socket) => socket.pause()],
  ])('loses its lock and its confirmed commit when its connection %s', async (_, lose) => {
    const server = await netconfServer({ settings: { netconfLimits: { keepAliveMilliseconds: 150 } } });
    const [lost, watcher] = [await openSession(server), await openSession(server)];
    await watcher.rpc(
      subscribe(
        `<filter><netconf-confirmed-commit xmlns="${EVENTS}"/><netconf-session-end xmlns="${EVENTS}"/></filter>`,
      ),
    );
    for (const operation of [LOCK, addPolicy('candidate', 'trial'), '<commit><confirmed/></commit>'])
      expect(await lost.rpc(operation)).toContain(OK);
    lose(lost.socket);
    expect(texts(await watcher.next(), 'confirm-event')).toEqual(['start']);
    expect(texts(await watcher.next(), 'confirm-event')).toEqual(['cancel']);
    expect(texts(await watcher.next(), 'termination-reason')).toEqual(['dropped']);
    expect(await watcher.rpc(GET_CONFIG)).not.toContain('trial');
    expect(await watcher.rpc(LOCK)).toContain(OK);
  });

  it('is told, once, that its confirming commit came too late', async () => {
    const server = await netconfServer();
    const [late, other] = [await openSession(server), await openSession(server)];
    await late.rpc(addPolicy('candidate', 'trial'));
    await late.rpc('<commit><confirmed/><confirm-timeout>1</confirm-timeout></commit>');
    await eventually(async () => expect(await other.rpc(GET_CONFIG)).not.toContain('trial'));
    expect(await other.rpc('<commit/>')).toContain(OK);
    expect(texts(await late.rpc('<commit/>'), 'error-app-tag')).toEqual(['confirmed-commit-undone']);
    expect(await late.rpc('<commit/>')).toContain(OK);
  });

  it('can neither validate, copy nor commit a candidate with a conflict', async () => {
    const { rpc } = await openSession(await netconfServer());
    const withStatement = (target, name) =>
      addPolicy(target, 'p').replace(
        '</name>',
        `$&<statements><statement><name>${name}</name></statement></statements>`,
      );
    const copy = (from, to) =>
      `<copy-config><target><${to}/></target><source><${from}/></source></copy-config>`;
    await rpc(withStatement('candidate', 'ours'));
    await rpc(withStatement('running', 'theirs'));
    const validate = '<validate><source><candidate/></source></validate>';
    for (const operation of [validate, copy('candidate', 'running'), '<commit/>'])
      expect(texts(await rpc(operation), 'error-app-tag')).toEqual(['candidate-conflict']);
    for (const operation of [copy('running', 'candidate'), LOCK.replace('running', 'candidate')])
      expect(await rpc(operation)).toContain(OK);
  });

  it.each([
    ['an edit of <running>', addPolicy('running', 'lost')],
    ['an edit of <candidate>', addPolicy('candidate', 'lost')],
    ['a commit', '<commit/>'],
    ['discard-changes', '<discard-changes/>'],
  ])('that is killed never carries out %s that it had queued', async (_, operation) => {
    const server = await netconfServer();
    const [victim, killer] = [await openSession(server), await openSession(server)];
    await killer.rpc(addPolicy('candidate', 'draft'));
    let endTurn;
    void server.engine.datastore.inTurn(() => new Promise((resolve) => (endTurn = resolve)));
    const turns = vi.spyOn(server.engine.datastore, 'inTurn');
    const unanswered = victim.rpc(operation);
    await eventually(() => expect(turns).toHaveBeenCalled());
    const killed = killer.rpc(kill(victim.id));
    expect(await unanswered).toBeUndefined();
    endTurn();
    expect(await killed).toContain(OK);
    expect(texts(await killer.rpc(GET_CONFIG), 'name')).toEqual([]);
    expect(texts(await killer.rpc(GET_CONFIG.replace('running', 'candidate')), 'name')).toEqual(['draft']);
  });

  it('replays through an XPath filter, and may then subscribe again', async () => {
    const server = await netconfServer();
    const [{ rpc, next }, second] = [await openSession(server), await openSession(server)];
    const filter = `<filter type="xpath" xmlns:e="${EVENTS}" select="/e:netconf-session-start[e:session-id=${second.id}]"/>`;
    const window = `<startTime>2020-01-01T00:00:00Z</startTime><stopTime>${new Date().toISOString()}</stopTime>`;
    expect(await rpc(subscribe(filter + window))).toContain(OK);
    expect(texts(await next(), 'reason')).toEqual(['before-log']);
    expect(texts(await next(), 'session-id')).toEqual([second.id]);
    expect(await next()).toContain('<replayComplete');
    expect(await next()).toContain('<notificationComplete');
    expect(texts(await rpc(subscribe('<stream>other</stream>')), 'error-tag')).toEqual(['invalid-value']);
    expect(await rpc(subscribe())).toContain(OK);
    expect(texts(await rpc(subscribe()), 'error-tag')).toEqual(['operation-failed']);
  });

  it('gives the text of a module', async () => {
    const { rpc } = await openSession(await netconfServer());
    const get = (more) =>
      rpc(
        `<get-schema xmlns="${MONITORING}"><identifier>ietf-routing-policy</identifier>${more}</get-schema>`,
      );
    expect(await get('<format>yang</format>')).toContain(
      `<data xmlns="${MONITORING}">module ietf-routing-policy {`,
    );
    for (const wrong of ['<version>1999-01-01</version>', '<format>yin</format>'])
      expect(texts(await get(wrong), 'error-tag')).toEqual(['invalid-value']);
  });

  it('ends when the server stops', async () => {
    const server = await netconfServer();
    const { rpc, next } = await openSession(server);
    await rpc(LOCK);
    await server.close();
    expect(await next()).toBeUndefined();
    expect(server.engine.datastore.locks.holderOf('running')).toBeUndefined();
  });
});
