import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { createServerEngine } from '../../../server/core/engine.ts';
import { EventStream } from '../../../server/core/events/event-stream.ts';
import { baseNotification } from '../../../server/core/events/event.ts';
import { streamResources } from '../../../server/restconf/stream-resource.ts';

test('cuts off a reply that nobody reads', async () => {
  const [engine, log] = [createServerEngine(), { warn: vi.fn() }];
  const stream = new EventStream(engine, { capacity: 5000 });
  const { methods } = streamResources(engine, stream, log).get('/streams/NETCONF/json');
  const { text } = (
    await methods.GET({
      method: 'GET',
      headers: {},
      query: new Map(),
      caller: { isRecovery: true },
    })
  ).content;
  const closed = once(text, 'close');
  const schema = baseNotification(engine.schema, 'netconf-session-start');
  for (let count = 0; count < 50; count++) {
    stream.publish({ schema, contentFor: () => ['x'.repeat(10_000)] });
    await setImmediate();
  }
  await closed;
  expect(log.warn).toHaveBeenCalledTimes(1);
});
