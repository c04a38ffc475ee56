import { RtpolError } from '../../../yang/errors.ts';
import { UserQuota } from '../auth/user-quota.ts';
import type { ServerEngine } from '../engine.ts';
import { confirmedCommit, eventsLost } from './base-notifications.ts';
import { commitEvents, eventsAfter, keptEvent } from './commit-events.ts';
import { EventQueue, type TimedEvent } from './event.ts';
import type { ReplayWindow } from './replay-window.ts';
import { Subscription, type Subscriber } from './subscription.ts';

const DEFAULT_LIMITS = {
  maxSubscribers: 64,
  maxPerUser: 16,
  /** The capacity of the replay log, and of each subscriber's backlog, in the units of EventQueue. */
  capacity: 2_000_000,
};

/** The stream named NETCONF (RFC 5277 section 3.2.3), which both NETCONF and RESTCONF serve. */
export class EventStream {
  readonly name = 'NETCONF';
  readonly description = 'The default event stream, with the notifications of RFC 6470';
  readonly logCreationTime = new Date().toISOString();
  readonly #engine: ServerEngine;
  readonly #limits: typeof DEFAULT_LIMITS;
  readonly #log: EventQueue;
  readonly #subscriptions = new Set<Subscription>();
  readonly #quota: UserQuota;
  readonly #cleanUps: (() => void)[] = [];
  /** The log has every event from this time on. */
  #wholeSince = Date.parse(this.logCreationTime);
  #isClosed = false;

  constructor(engine: ServerEngine, limits: Partial<typeof DEFAULT_LIMITS> = {}) {
    this.#engine = engine;
    this.#limits = { ...DEFAULT_LIMITS, ...limits };
    this.#quota = new UserQuota(this.#limits.maxPerUser);
    this.#log = new EventQueue(this.#limits.capacity);
  }

  get subscriberCount(): number {
    return this.#subscriptions.size;
  }

  publish(event: TimedEvent['event'], commit?: TimedEvent['commit']): void {
    const timed = { time: Date.now(), event, commit };
    this.#log.push(timed);
    while (this.#log.isOverfull) this.#wholeSince = this.#log.shift()!.time + 1;
    for (const subscription of this.#subscriptions) subscription.offer(timed);
  }

  subscribe(subscriber: Subscriber): Subscription {
    const { maxSubscribers, maxPerUser, capacity } = this.#limits;
    const { user, window, lastEventId } = subscriber;
    if (this.#isClosed) refuse('The server is stopping.');
    if (this.#quota.isUsedUpBy(user)) refuse(`You have ${maxPerUser} subscriptions, and may have no more.`);
    if (this.#subscriptions.size >= maxSubscribers)
      refuse(`The stream has ${maxSubscribers} subscribers, and takes no more.`);
    const replay =
      lastEventId === undefined
        ? this.#within(window)
        : eventsAfter(this.#engine, lastEventId, this.#log.all, window?.stop);
    const subscription: Subscription = new Subscription(subscriber, replay, new EventQueue(capacity), () => {
      this.#subscriptions.delete(subscription);
      this.#quota.giveBack(subscription);
    });
    this.#quota.take(subscription, user);
    this.#subscriptions.add(subscription);
    return subscription;
  }

  /** The history has the commits that came before the log. It cannot show what a restore from a backup undid. */
  #within(window: ReplayWindow | undefined): TimedEvent[] {
    if (!window) return [];
    const { start, stop } = window;
    const { schema, datastore } = this.#engine;
    const firstLogged = this.#log.all.find(({ commit }) => commit)?.commit?.number ?? Infinity;
    const earlier = datastore.history.revisions
      .filter(({ number }) => number < firstLogged)
      .map((revision) => keptEvent(this.#engine, revision));
    const gap = start < this.#wholeSince ? [{ time: start, event: eventsLost(schema, 'before-log') }] : [];
    return [...gap, ...earlier, ...this.#log.all].filter(({ time }) => time >= start && time <= stop);
  }

  onClose(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  close(): void {
    this.#isClosed = true;
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    for (const subscription of this.#subscriptions) subscription.drop('shutdown');
  }
}

function refuse(message: string): never {
  throw new RtpolError({ type: 'protocol', tag: 'resource-denied', message });
}

/** A stream that reports the engine's commits, and what becomes of confirmed ones, until it is closed. */
export function openEventStream(engine: ServerEngine): EventStream {
  const { schema, datastore, transactions } = engine;
  const stream = new EventStream(engine);
  stream.onClose(
    datastore.onCommit((made) => {
      // What a server loads at its start is history, and no news.
      if (datastore.isLoading) return;
      for (const { event, commit } of commitEvents(engine, made)) stream.publish(event, commit);
    }),
  );
  stream.onClose(
    transactions.onConfirmation((event) => {
      if (event.failure === undefined) stream.publish(confirmedCommit(schema, event));
    }),
  );
  return stream;
}
