import { setTimeout } from 'node:timers/promises';
import { RtpolError } from '../../../yang/errors.ts';
import type { Datastore } from '../../datastore.ts';
import type { EtcdStore } from './etcd-store.ts';
import type { Head } from './layout.ts';

const POLL_MILLISECONDS = 1000;
const REWATCH_MILLISECONDS = 250;
const TIDY_MILLISECONDS = 60_000;

interface FollowerEvents {
  /** Called after each poll of etcd that leaves the datastore up to date. */
  onCurrent(): Promise<void>;
  /** When the fault changes. Undefined when it is over. */
  onFault(fault: Error | undefined): void;
}

/** Polls etcd until the store closes. A watch only brings the next poll forward, so events may be lost. */
export class Follower {
  isConnected = false;
  /** The last revision seen in etcd. */
  latest = 0;
  /** Why this server is not following. */
  fault: Error | undefined;
  readonly #datastore: Pick<Datastore<unknown>, 'current' | 'catchUp' | 'isStale'>;
  readonly #store: EtcdStore;
  readonly #events: FollowerEvents;
  #wakeUp = new AbortController();
  /** A head whose data could not be loaded. Trying it again would fail again, at the cost of a whole load. */
  #unusable: Head | undefined;

  constructor(
    datastore: Pick<Datastore<unknown>, 'current' | 'catchUp' | 'isStale'>,
    store: EtcdStore,
    events: FollowerEvents,
  ) {
    this.#datastore = datastore;
    this.#store = store;
    this.#events = events;
  }

  /** Rejects only if `onCurrent` does. */
  async run(): Promise<void> {
    const store = this.#store;
    const wake = (): void => {
      this.#wakeUp.abort();
    };
    const tidying = setInterval(() => void store.tidy().catch(() => undefined), TIDY_MILLISECONDS).unref();
    store.closed.addEventListener('abort', () => {
      clearInterval(tidying);
      wake();
    });
    void this.#keepWatching(wake);
    while (!store.closed.aborted) {
      const { signal } = (this.#wakeUp = new AbortController());
      const fault = await this.#poll().catch((error: unknown) => error as Error);
      // Losing etcd does not end it: what the server knows to be out of date stays so.
      if (!fault) this.#datastore.isStale = false;
      this.#report(fault);
      if (!fault) await this.#events.onCurrent();
      await pause(POLL_MILLISECONDS, fault ? store.closed : signal);
    }
  }

  /** The first read does not queue with the writers, so an etcd that does not answer cannot hold them up. */
  async #poll(): Promise<Error | undefined> {
    const head = await this.#store.probe().catch((error: unknown) => {
      this.isConnected = false;
      throw error;
    });
    this.isConnected = true;
    this.latest = head.number;
    if (this.#store.isAt(head, this.#datastore.current.number)) return undefined;
    if (this.#unusable && this.#unusable.id === head.id && this.fault) return this.fault;
    try {
      await this.#datastore.catchUp();
      return undefined;
    } catch (error) {
      this.#datastore.isStale = true;
      if (error instanceof RtpolError && error.problems[0].appTag === 'stored-data-unusable')
        this.#unusable = head;
      throw error;
    }
  }

  #report(fault: Error | undefined): void {
    if (!this.isConnected) this.#unusable = undefined;
    const hasChanged = fault?.message !== this.fault?.message;
    this.fault = fault;
    if (hasChanged && !this.#store.closed.aborted) this.#events.onFault(fault);
  }

  async #keepWatching(wake: () => void): Promise<void> {
    while (!this.#store.closed.aborted) {
      await this.#store.watch(wake);
      await pause(REWATCH_MILLISECONDS, this.#store.closed);
    }
  }
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}
