import type { Logger } from 'pino';
import type { Caller } from '../core/auth/accounts.ts';
import type { ServerEngine } from '../core/engine.ts';
import type { TerminationReason } from '../core/events/base-notifications.ts';
import type { EventStream } from '../core/events/event-stream.ts';
import type { Subscription } from '../core/events/subscription.ts';

/** What the sessions of one server share. */
export interface NetconfContext {
  readonly engine: ServerEngine;
  readonly events: EventStream;
  readonly log: Logger;
  /** In seconds. It bounds a request's wait for memory, and a client's pause in a long message or any reply. */
  readonly requestTimeout: number;
  readonly capabilities: readonly string[];
  /** By id, from the server's hello to the end. */
  readonly sessions: Map<number, OpenSession>;
  readonly statistics: Statistics;
}

/** What operations and monitoring may see and do of a session. */
export interface OpenSession {
  readonly id: number;
  readonly context: NetconfContext;
  readonly caller: Caller;
  readonly loginTime: string;
  readonly counters: Counters;
  /** Its notifications begin after the reply that grants it. */
  subscription: Subscription | undefined;
  /** Gives up the session's locks now, and ends it once the current request is answered. */
  leave(): Promise<void>;
  end(reason: TerminationReason, killedBy?: number): Promise<void>;
}

// RFC 6022 sections 2.1.4 and 2.1.5.

export function newCounters() {
  return { 'in-rpcs': 0, 'in-bad-rpcs': 0, 'out-rpc-errors': 0, 'out-notifications': 0 };
}

export function newStatistics() {
  return { 'in-bad-hellos': 0, 'in-sessions': 0, 'dropped-sessions': 0, ...newCounters() };
}

export type Counters = ReturnType<typeof newCounters>;
type Statistics = ReturnType<typeof newStatistics>;

/** A counter32 wraps. */
export function increment<Name extends string>(counters: Record<Name, number>, name: Name): void {
  counters[name] = (counters[name] + 1) >>> 0;
}
