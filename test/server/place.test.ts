import { describe, expect, it } from 'vitest';
import { configuration, policy } from '../support/policy.ts';
import { DATA } from '../support/server.ts';
import { labServer, member, POLICIES } from './fixtures.ts';

const STATEMENTS = `${POLICIES}/policy-definition=p/statements`;
const statements = ['20', 'ü/,', '3'].map((name) => [undefined, undefined, name]);
const START = configuration({ policies: [policy('p', ...statements), policy('q', ...statements)] });
const point = (name, list = STATEMENTS) =>
  `point=${encodeURIComponent(`${list}/statement=${encodeURIComponent(name)}`)}`;

async function place(method, name, query) {
  const { send, get } = await labServer(START);
  const url = DATA + STATEMENTS + (method === 'POST' ? '' : `/statement=${name}`);
  const { status, body } = await send(method, `${url}?${query}`, member('statement', [{ name }]));
  const { statement } = (await get(DATA + STATEMENTS)).body['ietf-routing-policy:statements'];
  const message = body['ietf-restconf:errors']?.error[0]['error-message'];
  return { status, message, order: statement.map(({ name }) => name).join(' ') };
}

describe('insert and point', () => {
  it.each([
    ['POST', 'n', 'insert=first', 201, 'n 20 ü/, 3'],
    ['POST', 'n', 'insert=last', 201, '20 ü/, 3 n'],
    ['POST', 'n', `insert=before&${point('ü/,')}`, 201, '20 n ü/, 3'],
    ['PUT', 'n', `insert=after&${point('ü/,')}`, 201, '20 ü/, n 3'],
    ['PUT', '3', 'insert=first', 204, '3 20 ü/,'],
    ['PUT', '20', `insert=after&${point('20')}`, 204, '20 ü/, 3'],
  ])('%s %s with %s', async (method, name, query, status, order) => {
    expect(await place(method, name, query)).toEqual({ status, order });
  });

  it.each([
    ['POST', 'insert=middle', 'not "middle"'],
    ['POST', 'insert=before', 'needs a "point"'],
    ['POST', point('3'), 'needs insert=before'],
    ['PUT', `insert=first&${point('3')}`, 'needs no "point"'],
    ['POST', `insert=after&${point('none')}`, 'does not exist'],
    ['POST', `insert=after&${point('3', STATEMENTS.replace('=p', '=q'))}`, 'of the same "statement" list'],
    ['POST', 'insert=after&point=3', 'must begin with a slash'],
    ['PATCH', 'insert=first', '"insert"'],
  ])('refuse %s with %s', async (method, query, message) => {
    const expected = { status: 400, message: expect.stringContaining(message), order: '20 ü/, 3' };
    expect(await place(method, 'n', query)).toEqual(expected);
  });

  it('need a list that the user orders', async () => {
    const { send } = await labServer(START);
    const { status } = await send(
      'POST',
      `${DATA}${POLICIES}?insert=first`,
      member('policy-definition', [{ name: 'n' }]),
    );
    expect(status).toBe(400);
    expect((await send('PUT', `${DATA}?insert=first`, {})).status).toBe(400);
  });

  it("change the list's tag, and not the moved entry's", async () => {
    const { send, get } = await labServer(START);
    const [list, entry] = [DATA + STATEMENTS, `${DATA}${STATEMENTS}/statement=3`];
    const [listTag, entryTag] = [(await get(list)).etag, (await get(entry)).etag];
    expect((await send('PUT', `${entry}?insert=first`, member('statement', [{}]))).etag).toBe(entryTag);
    expect((await get(list)).etag).not.toBe(listTag);
  });
});
