import { setImmediate } from 'node:timers/promises';
import type { Branch, ContainerSchema, Expression, Schema } from '../../../yang/model.ts';
import { EMPTY_BRANCH } from '../../../yang/tree/data.ts';
import { runInSlices } from '../../../yang/work.ts';
import { isTrue, rootInstance } from '../../../yang/xpath/evaluate-xpath.ts';
import type { Access } from '../auth/nacm/access.ts';
import { eventId, type EventQueue, type Notification, type TimedEvent } from './event.ts';
import type { ReplayWindow } from './replay-window.ts';

/** Whether to send a notification. What it throws ends the subscription. */
export type EventFilter = (notification: ContainerSchema, content: Branch) => boolean;

const MAX_STEPS = 100_000;

/** The context node is a root whose only child is the notification (RFC 8040 section 4.8.4). */
export function xpathFilter(schema: Schema, expression: Expression): EventFilter {
  const root = rootInstance({ ...schema, root: { ...schema.root, children: [] } }, EMPTY_BRANCH, true);
  return (notification, content) =>
    isTrue(expression, root, { maxSteps: MAX_STEPS, message: root.below(notification, content) });
}

export interface Subscriber {
  readonly user: string | undefined;
  /** Asked anew for each event, so that the rules in force at delivery apply. */
  readonly access: () => Access;
  readonly filter?: EventFilter | undefined;
  readonly window?: ReplayWindow | undefined;
  /** Replays the commits after this one, whatever the window's start. */
  readonly lastEventId?: string | undefined;
  /**
   * Called when the server ends the subscription. The protocol must then disconnect a client that is not
   * reading.
   */
  readonly onDropped: (reason: 'slow' | 'shutdown') => void;
}

/** A timer cannot wait for longer. */
const LONGEST_WAIT = 2 ** 31 - 1;
const SLICE_MILLISECONDS = 1;

/** Iterate over it once, as fast as the client reads, and close it when the client leaves. */
export class Subscription implements AsyncIterable<Notification> {
  readonly #subscriber: Subscriber;
  readonly #replay: TimedEvent[];
  readonly #backlog: EventQueue;
  readonly #onClose: () => void;
  readonly #stop: number;
  #isClosed = false;
  #wake: (() => void) | undefined;
  #sliceEnd = 0;

  constructor(subscriber: Subscriber, replay: TimedEvent[], backlog: EventQueue, onClose: () => void) {
    this.#subscriber = subscriber;
    this.#replay = replay;
    this.#backlog = backlog;
    this.#onClose = onClose;
    this.#stop = subscriber.window?.stop ?? Infinity;
  }

  /** Only queues, so that no subscriber's rules or filter can delay or fail a commit. */
  offer(timed: TimedEvent): void {
    // Events past the stop time count too, or a client that never reads would keep its place for ever.
    this.#backlog.push(timed);
    if (this.#backlog.isOverfull) this.drop('slow');
    else this.#wake?.();
  }

  drop(reason: 'slow' | 'shutdown'): void {
    this.close();
    this.#subscriber.onDropped(reason);
  }

  close(): void {
    this.#isClosed = true;
    this.#onClose();
    this.#wake?.();
  }

  /** The two markers pass every filter and rule (RFC 5277 section 3.3.2, RFC 8341 section 3.4.6). */
  async *[Symbol.asyncIterator](): AsyncGenerator<Notification> {
    try {
      for (let timed; (timed = this.#replay.shift());) yield* this.#deliver(timed);
      if (this.#subscriber.window) yield* this.#mark('replayComplete');
      for (let timed; (timed = await this.#nextLive());) yield* this.#deliver(timed);
      yield* this.#mark('notificationComplete');
    } finally {
      this.close();
    }
  }

  *#mark(marker: 'replayComplete' | 'notificationComplete'): Generator<Notification> {
    if (!this.#isClosed) yield { time: Date.now(), marker };
  }

  async *#deliver({ time, event: queued, commit }: TimedEvent): AsyncGenerator<Notification> {
    if (performance.now() > this.#sliceEnd) {
      await setImmediate();
      this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    const event = typeof queued === 'function' ? await runInSlices(queued()) : queued;
    if (this.#isClosed) return;
    const { schema, isForAll = false } = event;
    const access = this.#subscriber.access();
    const content = isForAll || access.canReceive(schema) ? event.contentFor(access) : undefined;
    if (content && (isForAll || (this.#subscriber.filter?.(schema, content) ?? true)))
      yield { time, schema, content, id: commit && eventId(commit) };
  }

  /** Undefined once the subscription is closed, or its stop time has passed. */
  async #nextLive(): Promise<TimedEvent | undefined> {
    while (!this.#isClosed) {
      const timed = this.#backlog.shift();
      if (timed) return timed.time <= this.#stop ? timed : undefined;
      const remaining = this.#stop - Date.now();
      if (remaining < 0) break;
      await this.#sleep(Math.min(remaining + 1, LONGEST_WAIT));
    }
    return undefined;
  }

  #sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
