import { RtpolError } from '../../../yang/errors.ts';
import { UserQuota } from '../auth/user-quota.ts';
import type { ServerEngine } from '../engine.ts';
import { configChange, confirmedCommit } from './base-notifications.ts';
import { EventQueue, type StreamEvent } from './event.ts';
import { Subscription, type Subscriber } from './subscription.ts';
import { summarizeChanges } from './summarize-changes.ts';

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
  readonly #limits: typeof DEFAULT_LIMITS;
  readonly #log: EventQueue;
  readonly #subscriptions = new Set<Subscription>();
  readonly #quota: UserQuota;
  readonly #cleanUps: (() => void)[] = [];
  #isClosed = false;

  constructor(limits: Partial<typeof DEFAULT_LIMITS> = {}) {
    this.#limits = { ...DEFAULT_LIMITS, ...limits };
    this.#quota = new UserQuota(this.#limits.maxPerUser);
    this.#log = new EventQueue(this.#limits.capacity);
  }

  get subscriberCount(): number {
    return this.#subscriptions.size;
  }

  publish(event: StreamEvent): void {
    const timed = { time: Date.now(), event };
    this.#log.push(timed);
    while (this.#log.isOverfull) this.#log.shift();
    for (const subscription of this.#subscriptions) subscription.offer(timed);
  }

  subscribe(subscriber: Subscriber): Subscription {
    const { maxSubscribers, maxPerUser, capacity } = this.#limits;
    const { user, window } = subscriber;
    if (this.#isClosed) refuse('The server is stopping.');
    if (this.#quota.isUsedUpBy(user)) refuse(`You have ${maxPerUser} subscriptions, and may have no more.`);
    if (this.#subscriptions.size >= maxSubscribers)
      refuse(`The stream has ${maxSubscribers} subscribers, and takes no more.`);
    const replay = window ? this.#log.between(window.start, window.stop) : [];
    const subscription: Subscription = new Subscription(subscriber, replay, new EventQueue(capacity), () => {
      this.#subscriptions.delete(subscription);
      this.#quota.giveBack(subscription);
    });
    this.#quota.take(subscription, user);
    this.#subscriptions.add(subscription);
    return subscription;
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
export function openEventStream({ schema, datastore, transactions }: ServerEngine): EventStream {
  const stream = new EventStream();
  stream.onClose(
    datastore.onCommit(({ author, changes }) => {
      if (changes.length > 0) stream.publish(configChange(schema, author, summarizeChanges(changes)));
    }),
  );
  stream.onClose(
    transactions.onConfirmation((event) => {
      if (event.failure === undefined) stream.publish(confirmedCommit(schema, event));
    }),
  );
  return stream;
}
