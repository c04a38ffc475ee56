import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../formats/documents/document.ts';
import { commitFiles } from '../../../library/load.ts';
import { projectRoot } from '../../support/command.ts';
import { basic, usersFile } from '../../support/credentials.ts';
import { DATA, EVALUATE } from '../../support/server.ts';
import { LOCK, netconfServer, openSession, texts } from '../netconf/session-client.ts';

const USERS = { admin: 'alice', operator: 'bob', reader: 'carol', stranger: 'dave' };
const CANDIDATE = '/restconf/ds/ietf-datastores:candidate';
const TAGS = 'ietf-routing-policy:routing-policy/defined-sets/tag-sets/tag-set=new';
const tags = { 'ietf-routing-policy:tag-set': [{ name: 'new', 'tag-value': [1] }] };
const example = (name) => join(projectRoot, 'examples', name);
const outcome = (reply) => texts(reply, 'error-tag')[0] ?? 'ok';

/** Nobody is a recovery user, so the example alone decides. */
async function withRoles() {
  const users = await usersFile(Object.fromEntries(Object.values(USERS).map((name) => [name, 'password'])));
  const server = await netconfServer({ settings: { users } });
  await commitFiles(server.engine, ['campus.json', 'roles.json'].map(example).map(readDocument));
  return {
    send: (role, method, path, body) => server.send(method, path, body, basic(USERS[role], 'password')),
    session: (role) => openSession(server, { login: { username: USERS[role], password: 'password' } }),
  };
}

describe('examples/roles.json', () => {
  it('gives each role its own rights over RESTCONF', async () => {
    const { send } = await withRoles();
    const input = { 'attachment-point': 'peer-1', direction: 'import', route: { prefix: '10.0.0.0/8' } };
    const groups = `${DATA}/ietf-netconf-acm:nacm/groups`;
    const statuses = async (...request) => {
      const replies = [];
      for (const role of ['stranger', 'reader', 'operator', 'admin'])
        replies.push(await send(role, ...request));
      return replies.map(({ status }) => status);
    };
    expect(await statuses('GET', `${DATA}/ietf-routing-policy:routing-policy`)).toEqual([404, 200, 200, 200]);
    expect(await statuses('POST', EVALUATE, { 'rtpol:input': input })).toEqual([403, 200, 200, 200]);
    expect(await statuses('PUT', `${DATA}/${TAGS}`, tags)).toEqual([403, 403, 201, 204]);
    expect(await statuses('GET', groups)).toEqual([404, 404, 404, 200]);
    expect(await statuses('DELETE', `${groups}/group=reader`)).toEqual([403, 403, 403, 204]);
    // Going back would give the reader's rights back, which is not for an operator to decide.
    const rollback = ['POST', '/restconf/operations/rtpol:rollback', { 'rtpol:input': { revision: '1' } }];
    expect(await statuses(...rollback)).toEqual([403, 403, 403, 200]);
  });

  it('lets an operator lock and commit, and only an admin end a session', async () => {
    const { send, session } = await withRoles();
    const [reader, operator, admin] = await Promise.all(['reader', 'operator', 'admin'].map(session));
    await send('operator', 'PUT', `${CANDIDATE}/${TAGS}`, tags);
    for (const operation of [LOCK, '<commit/>']) expect(outcome(await operator.rpc(operation))).toBe('ok');
    expect(texts(await reader.rpc('<get-config><source><running/></source></get-config>'), 'name')).toContain(
      'new',
    );
    const kill = ({ id }) => `<kill-session><session-id>${id}</session-id></kill-session>`;
    expect(outcome(await operator.rpc(kill(reader)))).toBe('access-denied');
    expect(outcome(await admin.rpc(kill(operator)))).toBe('ok');
  });

  it('names only operations that exist', async () => {
    const { engine } = await netconfServer();
    const lists = JSON.parse(readFileSync(example('roles.json'), 'utf8'))['ietf-netconf-acm:nacm'][
      'rule-list'
    ];
    const named = lists
      .flatMap(({ rule }) => rule)
      .filter((rule) => rule['rpc-name'])
      .map((rule) => `${rule['module-name']}:${rule['rpc-name']}`);
    expect([...engine.schema.root.operations.keys()]).toEqual(expect.arrayContaining(named));
  });
});
