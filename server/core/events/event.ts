import type { KeptRevision } from '../../../datastore/revision.ts';
import type { Branch, ContainerSchema, Schema } from '../../../yang/model.ts';
import type { Work } from '../../../yang/work.ts';
import type { Access } from '../auth/nacm/access.ts';

/** Something that happened. It may be kept for replay, so it must hold no part of a datastore's tree. */
export interface StreamEvent {
  readonly schema: ContainerSchema;
  /** Roughly how many characters its content takes, if that can be many. */
  readonly size?: number;
  /** No filter or access rule holds it back. */
  readonly isForAll?: boolean;
  /** What a subscriber may know of it. Undefined when that is nothing. */
  contentFor(access: Access): Branch | undefined;
}

/** What a subscriber is sent. Times are in milliseconds since 1970. */
export type Notification =
  | {
      readonly time: number;
      readonly schema: ContainerSchema;
      readonly content: Branch;
      readonly id?: string | undefined;
    }
  | { readonly time: number; readonly marker: 'replayComplete' | 'notificationComplete' };

/** One of the notifications of RFC 6470. */
export function baseNotification(schema: Schema, name: string): ContainerSchema {
  const notification = schema.root.notifications.get(`ietf-netconf-notifications:${name}`);
  if (!notification) throw new Error(`The schema has no notification "${name}".`);
  return notification;
}

export interface TimedEvent {
  readonly time: number;
  /** A function works it out from the history, when it is to be sent. */
  readonly event: StreamEvent | (() => Work<StreamEvent>);
  /** A client that has had this event has heard of all up to this commit. */
  readonly commit?: CommitName;
}

export type CommitName = Pick<KeptRevision, 'number' | 'id'>;

/** The number alone would come again after a restore from a backup. */
export function eventId({ number, id }: CommitName): string {
  return `${number}-${id}`;
}

/** What each event counts for besides its size, so that one capacity bounds both number and memory. */
const OVERHEAD = 1000;

const weightOf = ({ event }: TimedEvent): number =>
  OVERHEAD + (typeof event === 'function' ? 0 : (event.size ?? 0));

/** Events, oldest first. Queues share them. */
export class EventQueue {
  readonly #events: TimedEvent[] = [];
  readonly #capacity: number;
  #weight = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** A single event never overfills the queue, however large it is. */
  get isOverfull(): boolean {
    return this.#weight > this.#capacity && this.#events.length > 1;
  }

  push(timed: TimedEvent): void {
    this.#events.push(timed);
    this.#weight += weightOf(timed);
  }

  shift(): TimedEvent | undefined {
    const timed = this.#events.shift();
    if (timed) this.#weight -= weightOf(timed);
    return timed;
  }

  get all(): readonly TimedEvent[] {
    return this.#events;
  }
}
