import { describe, expect, it } from 'vitest';
import { ACCEPT, prefixSet, REJECT } from '../support/policy.ts';
import { DATA, reply, RUNNING } from '../support/server.ts';
import { labServer, member, POLICIES, POLICY_NAMESPACE, ROOT, SETS, SMALL } from './fixtures.ts';

const STATEMENTS = `${POLICIES}/policy-definition=import/statements`;
const PATCH_JSON = { 'content-type': 'application/yang-patch+json' };
const XMLNS = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-yang-patch"';

const patchOf = (...edits) => ({
  'ietf-yang-patch:yang-patch': {
    'patch-id': 'p',
    edit: edits.map((edit, index) => ({ 'edit-id': `e${index}`, ...edit })),
  },
});
const status = (outcome) => ({ 'ietf-yang-patch:yang-patch-status': { 'patch-id': 'p', ...outcome } });
const OK = reply(200, status({ ok: [null] }));
const on = (operation, name, more) => ({ operation, target: `/statement=${name}`, ...more });
const writing = (operation, name, content, more) =>
  on(operation, name, { value: member('statement', [{ name, ...content }]), ...more });

describe('YANG Patch', () => {
  it('applies all seven operations in order', async () => {
    const { send, get } = await labServer(SMALL);
    const patch = patchOf(
      writing('create', 'a', { actions: ACCEPT }),
      writing('insert', 'Zürich', {}, { where: 'before', point: '/statement=a' }),
      writing('insert', 'z'),
      on('merge', 'Z%C3%BCrich', { value: { statement: [{ actions: REJECT }] } }),
      writing('replace', 'a'),
      on('move', 'z', { where: 'first' }),
      on('delete', '1'),
      on('remove', '1'),
    );
    const answer = await send('PATCH', DATA + STATEMENTS, patch, PATCH_JSON);
    const read = await get(DATA + STATEMENTS);
    expect([answer, answer.etag]).toEqual([OK, read.etag]);
    const statement = [{ name: 'z' }, { name: 'Zürich', actions: REJECT }, { name: 'a' }];
    expect(read.body).toEqual(member('statements', { statement }));
  });

  it('is validated at the end, so a first edit may need the second', async () => {
    const { send } = await labServer(SMALL);
    const target = `${STATEMENTS}/statement=1/conditions/match-prefix-set/prefix-set`;
    const use = { operation: 'replace', target, value: member('prefix-set', 'new') };
    const value = member('prefix-set', [prefixSet('new', ['192.0.2.0/24 24 24'])]);
    const define = { operation: 'create', target: `${SETS}/prefix-set=new,ipv4`, value };
    expect(await send('PATCH', RUNNING, patchOf(use), PATCH_JSON)).toMatchObject({
      status: 409,
      body: status({ errors: { error: [{ 'error-app-tag': 'instance-required' }] } }),
    });
    expect(await send('PATCH', RUNNING, patchOf(use, define), PATCH_JSON)).toEqual(OK);
  });

  it('reads XML with the prefixes in scope, and answers in XML', async () => {
    const { send, get } = await labServer(SMALL);
    const url = `${DATA}${STATEMENTS}/statement=1/conditions`;
    const patch = `<yang-patch ${XMLNS} xmlns:z="urn:ietf:params:xml:ns:yang:ietf-routing"><patch-id>&lt;p</patch-id>
      <edit><edit-id>e</edit-id><operation>replace</operation><target>/</target><value>
        <conditions xmlns="${POLICY_NAMESPACE}"><source-protocol>z:static</source-protocol></conditions>
      </value></edit></yang-patch>`;
    expect(await send('PATCH', url, patch, { 'content-type': 'application/yang-patch+xml' })).toEqual(
      reply(200, `<yang-patch-status ${XMLNS}><patch-id>&lt;p</patch-id><ok></ok></yang-patch-status>`),
    );
    expect((await get(url)).body).toEqual(member('conditions', { 'source-protocol': 'ietf-routing:static' }));
  });

  it.each([
    [writing('create', '1'), 409, 'data-exists'],
    [writing('insert', 'a'), 409, 'data-exists'],
    [on('delete', 'x'), 404, 'data-missing'],
    [on('move', 'x'), 404, 'data-missing'],
    [on('move', '1', { where: 'after', point: '/statement=x' }), 400, 'bad-attribute'],
    [on('move', '1', { where: 'after' }), 400, 'invalid-value'],
    [on('merge', '1'), 400, 'missing-element'],
    [writing('merge', '1', { nonsense: 1 }), 400, 'unknown-element'],
    [{ ...writing('merge', '1'), target: '/statement=2' }, 400, 'invalid-value'],
    [{ operation: 'remove', target: '/statement' }, 400, 'invalid-value'],
    [{ operation: 'remove', target: '' }, 400, 'invalid-value'],
  ])('names the edit %j, and changes nothing', async (edit, code, tag) => {
    const { send, engine } = await labServer(SMALL);
    const before = engine.datastore.current;
    expect(
      await send('PATCH', DATA + STATEMENTS, patchOf(writing('create', 'a'), edit), PATCH_JSON),
    ).toMatchObject({
      status: code,
      body: status({
        'edit-status': { edit: [{ 'edit-id': 'e1', errors: { error: [{ 'error-tag': tag }] } }] },
      }),
    });
    expect(engine.datastore.current).toBe(before);
  });

  it('cannot target the datastore itself', async () => {
    const { send } = await labServer(SMALL);
    expect(
      (await send('PATCH', DATA, patchOf({ operation: 'remove', target: '/' }), PATCH_JSON)).status,
    ).toBe(400);
  });

  it.each([
    ['PATCH', ROOT, {}, {}, 400],
    ['PATCH', STATEMENTS, patchOf({ target: '/' }), {}, 400],
    ['PATCH', STATEMENTS, patchOf(writing('delete', '1')), {}, 400],
    ['PATCH', STATEMENTS, patchOf(on('delete', '1', { where: 'first' })), {}, 400],
    ['PATCH', STATEMENTS, patchOf(on('delete', '1')), { 'if-match': '"old"' }, 412],
    ['PATCH', `${POLICIES}/policy-definition=none`, patchOf(), {}, 404],
    ['PUT', '', patchOf(), {}, 415],
  ])('refuses %s %s %j %j before any edit', async (method, path, body, headers, code) => {
    const { send } = await labServer(SMALL);
    expect(await send(method, DATA + path, body, { ...PATCH_JSON, ...headers })).toMatchObject({
      status: code,
      body: { 'ietf-restconf:errors': { error: [expect.anything()] } },
    });
  });
});
