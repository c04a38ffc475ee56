// The heap is only said to be full, so that it can fill at a chosen moment.
import { syncBuiltinESMExports } from 'node:module';
import v8 from 'node:v8';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Outbox } from '../../server/netconf/outbox.ts';
import { checkHeap, HeapFull, noteGarbage } from '../../yang/heap.ts';
import { prefixSet, SET_PATH } from '../support/large-requests.js';
import { DATA, JSON_TYPE, testServer } from '../support/server.ts';
import { exchangeFaults } from './openapi/exchange-faults.ts';

/** Gives the function that empties it again. */
function fillHeap() {
  const full = { ...v8.getHeapStatistics(), used_heap_size: 2 ** 50 };
  const spy = vi.spyOn(v8, 'getHeapStatistics').mockReturnValue(full);
  syncBuiltinESMExports();
  const empty = () => {
    spy.mockRestore();
    syncBuiltinESMExports();
    noteGarbage();
  };
  onTestFinished(empty);
  expect(checkHeap).toThrow(HeapFull);
  return empty;
}

describe('a full heap', () => {
  it.each(['timeout', 'cancel-commit', 'the end of the session'])(
    'does not stop %s from undoing a confirmed commit',
    async (cause) => {
      const { engine, send, get } = await testServer();
      const { transactions, datastore } = engine;
      const author = { sessionId: 1 };
      await send('PUT', SET_PATH, JSON.parse(prefixSet(10_000).toString()));
      await send('DELETE', SET_PATH.replace(DATA, '/restconf/ds/ietf-datastores:candidate'));
      const seconds = cause === 'timeout' ? 0.001 : 600;
      await transactions.commit({ author, confirmed: { seconds, persist: undefined } });
      expect(datastore.current.fallback).toBeDefined();
      const told = new Promise((resolve) => transactions.onConfirmation(resolve));
      const emptyHeap = fillHeap();
      if (cause === 'cancel-commit') await transactions.cancelCommit(author, undefined);
      else if (cause !== 'timeout') await transactions.endSession(author);
      expect(await told).not.toHaveProperty('failure');
      emptyHeap();
      expect((await get(SET_PATH)).status).toBe(200);
    },
  );

  it('is refused as openapi.yaml says, with Retry-After while others hold memory', async () => {
    const { engine, send } = await testServer();
    const other = engine.memory.claim(() => true);
    other.beginLongReply();
    fillHeap();
    const { status, headers, body } = await send('PUT', SET_PATH, prefixSet(1));
    expect([status, headers['retry-after']]).toEqual([503, '5']);
    const described = { 'content-type': headers['content-type'], 'retry-after': '5' };
    const request = {
      method: 'PUT',
      url: SET_PATH,
      headers: { 'content-type': JSON_TYPE },
      body: JSON.parse(prefixSet(1).toString()),
    };
    expect(exchangeFaults(request, { status, headers: described, body })).toEqual([]);
    other.release();
    expect((await send('PUT', SET_PATH, prefixSet(1))).status).toBe(413);
  });
});

it('drops a NETCONF client that does not take the end of a reply, and so frees its memory', async () => {
  let endWrite;
  const close = vi.fn(() => endWrite());
  const transport = { onClose() {}, close, write: () => new Promise((resolve) => (endWrite = resolve)) };
  await new Outbox(transport, 10).send(['<ok/>'], 'marked');
  expect(close).toHaveBeenCalledWith(false);
});
