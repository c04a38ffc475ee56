import { expect, test, vi } from 'vitest';
import { FULL_ACCESS } from '../../../server/core/auth/nacm/access.ts';
import { createServerEngine } from '../../../server/core/engine.ts';
import { EventStream } from '../../../server/core/events/event-stream.ts';

const engine = createServerEngine();
const event = (number) => ({ schema: {}, contentFor: () => [number] });
const subscriber = (more) => ({ access: () => FULL_ACCESS, onDropped: vi.fn(), ...more });

async function take(subscription, count) {
  const taken = [];
  for await (const { content, marker } of subscription) if (taken.push(marker ?? content[0]) === count) break;
  return taken;
}

test('replays what the log still holds, then goes on live without a gap', async () => {
  const stream = new EventStream(engine, { capacity: 3000 });
  for (const number of [1, 2, 3, 4, 5]) stream.publish(event(number));
  const subscription = stream.subscribe(subscriber({ window: { start: 0, stop: Infinity } }));
  stream.publish(event(6));
  expect(await take(subscription, 6)).toEqual(['before-log', 3, 4, 5, 'replayComplete', 6]);
});

test('drops a subscriber whose backlog is full, and gives its place to another', async () => {
  const stream = new EventStream(engine, { capacity: 3000, maxSubscribers: 1 });
  const slow = subscriber();
  const subscription = stream.subscribe(slow);
  for (const number of [1, 2, 3]) stream.publish(event(number));
  expect(() => stream.subscribe(subscriber())).toThrow('takes no more');
  stream.publish(event(4));
  expect(slow.onDropped.mock.calls).toEqual([['slow']]);
  expect(await take(subscription, 1)).toEqual([]);
  expect(() => stream.subscribe(subscriber())).not.toThrow();
});

test('applies the rules in force at delivery, but not to the markers', async () => {
  const stream = new EventStream(engine);
  let access = FULL_ACCESS;
  const subscription = stream.subscribe(
    subscriber({ access: () => access, window: { start: 0, stop: Date.now() + 50 } }),
  );
  stream.publish(event(1));
  access = { ...FULL_ACCESS, canReceive: () => false };
  expect(await take(subscription, 4)).toEqual(['before-log', 'replayComplete', 'notificationComplete']);
});
