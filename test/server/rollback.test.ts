import { describe, expect, it } from 'vitest';
import { basic, usersFile } from '../support/credentials.ts';
import { ACCEPT, configuration, policy, REJECT } from '../support/policy.ts';
import { DATA, RUNNING, testServer } from '../support/server.ts';

const ROLLBACK = '/restconf/operations/rtpol:rollback';
const to = (revision) => ({ 'rtpol:input': { revision: String(revision) } });
const ordered = (...names) =>
  configuration({
    policies: [policy('p', ...names.map((name) => [{}, name === 'a' ? ACCEPT : REJECT, name]))],
  });
const errorOf = ({ status, body }) => ({ status, ...body['ietf-restconf:errors'].error[0] });

describe('rtpol:rollback', () => {
  it('commits an earlier content as a new revision, order included', async () => {
    const { send, get } = await testServer({ configuration: ordered('a', 'b', 'c') });
    const first = await get(RUNNING);
    await send('PUT', DATA, ordered('d', 'c', 'a'));
    expect((await send('POST', ROLLBACK, to(1))).body).toEqual({ 'rtpol:output': { revision: '3' } });
    expect((await get(RUNNING)).body).toEqual(first.body);
    expect((await get(RUNNING)).etag).not.toBe(first.etag);
  });

  it('keeps as many revisions as the limit says, and names them', async () => {
    const { send, get } = await testServer({ limits: { maxRevisions: 2 } });
    expect(errorOf(await send('POST', ROLLBACK, to(0)))['error-message']).toBe(
      'Revision 0 is not kept. Nothing has been committed.',
    );
    for (const name of ['a', 'b', 'c']) await send('PUT', DATA, ordered(name));
    const time = expect.stringMatching(/^\d{4}-.+Z$/);
    expect((await get(`${DATA}/rtpol:history`)).body).toEqual({
      'rtpol:history': {
        commit: [
          { revision: '2', time },
          { revision: '3', time },
        ],
      },
    });
    expect(errorOf(await send('POST', ROLLBACK, to(1)))).toMatchObject({
      status: 400,
      'error-message': 'Revision 1 is not kept. Revisions 2 to 3 are.',
    });
  });

  it('is bound by access control and by locks', async () => {
    const users = await usersFile({ root: 'password', ann: 'password' });
    const { send, get, engine } = await testServer({ settings: { users, admin: ['root'] } });
    const [root, ann] = ['root', 'ann'].map((user) => basic(user, 'password'));
    for (const name of ['a', 'b']) await send('PUT', DATA, ordered(name), root);
    expect(errorOf(await send('POST', ROLLBACK, to(1), ann))).toMatchObject({ status: 403 });
    await engine.transactions.lock('running', 1);
    expect(errorOf(await send('POST', ROLLBACK, to(1), root))).toMatchObject({
      status: 409,
      'error-tag': 'in-use',
    });
    expect(
      (await get(`${DATA}/rtpol:history`, ann)).body['rtpol:history'].commit.map(({ user }) => user),
    ).toEqual(['root', 'root']);
  });
});

describe('If-Match on an operation', () => {
  const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
  const netconf = (name) => `/restconf/operations/ietf-netconf:${name}`;

  it('lets only one of two rollbacks with the same tag through', async () => {
    const { send, get, engine } = await testServer({ configuration: ordered('a') });
    for (const name of ['b', 'c']) await send('PUT', DATA, ordered(name));
    const headers = { 'if-match': (await get(DATA)).etag };
    const replies = await Promise.all(
      [1, 2].map((revision) => send('POST', ROLLBACK, to(revision), headers)),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
    expect(engine.datastore.current.number).toBe(4);
  });

  it.each([
    ['commit', CANDIDATE],
    ['commit', RUNNING],
    ['discard-changes', CANDIDATE],
  ])('holds %s to the tag of %s', async (name, datastore) => {
    const { send, get, engine } = await testServer({ configuration: ordered('a') });
    await send('PUT', CANDIDATE, ordered('b'));
    const stale = (await get(datastore)).etag;
    await send('PATCH', datastore, configuration({ tagSets: [{ name: 'later' }] }));
    expect((await send('POST', netconf(name), undefined, { 'if-match': stale })).status).toBe(412);
    expect(engine.candidate.isModified).toBe(true);
    const { etag } = await get(datastore);
    expect((await send('POST', netconf(name), undefined, { 'if-match': etag })).status).toBe(204);
    expect(engine.candidate.isModified).toBe(false);
  });

  it('holds cancel-commit to the tag of <running>', async () => {
    const { send, get } = await testServer({ configuration: ordered('a') });
    const stale = (await get(RUNNING)).etag;
    await send('PUT', CANDIDATE, ordered('b'));
    await send('POST', netconf('commit'), { 'ietf-netconf:input': { confirmed: [null], persist: 'p' } });
    const cancel = (tag) =>
      send(
        'POST',
        netconf('cancel-commit'),
        { 'ietf-netconf:input': { 'persist-id': 'p' } },
        { 'if-match': tag },
      );
    expect((await cancel(stale)).status).toBe(412);
    expect((await cancel((await get(RUNNING)).etag)).status).toBe(204);
  });
});
