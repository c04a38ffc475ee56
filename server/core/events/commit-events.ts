// The events of commits: as they are made, and from the history for a client that missed them.
import { changesFor } from '../../../datastore/edits-between.ts';
import { authorOf, emptyRevision, type Commit, type KeptRevision } from '../../../datastore/revision.ts';
import type { Work } from '../../../yang/work.ts';
import type { ServerEngine } from '../engine.ts';
import { configChange, eventsLost } from './base-notifications.ts';
import { eventId, type CommitName, type StreamEvent, type TimedEvent } from './event.ts';
import { summarizeChanges } from './summarize-changes.ts';

/** A server may take in several commits of others at once. Each gets its own event, if the history has them all. */
export function commitEvents(
  engine: ServerEngine,
  { before, after, author, changes }: Commit<unknown>,
): Omit<TimedEvent, 'time'>[] {
  const { schema } = engine;
  const { history } = engine.datastore;
  const isNext = after.number === before.number + 1;
  const next = isNext ? undefined : history.find(before.number + 1);
  if (next && history.previous(next)) return keptAfter(engine, before);
  const gap = isNext ? [] : [{ event: eventsLost(schema, 'not-kept') }];
  if (changes.length === 0) return gap;
  const event = configChange(schema, after, author, summarizeChanges(changes));
  return [...gap, { event, commit: nameOf(after) }];
}

/** The commits after the one with this id, up to a time. Those of the log also know their client's address. */
export function eventsAfter(
  engine: ServerEngine,
  id: string,
  log: readonly TimedEvent[],
  stop = Infinity,
): TimedEvent[] {
  const { current, history } = engine.datastore;
  const last = [emptyRevision(), ...history.revisions].find((revision) => eventId(revision) === id);
  if (last) {
    const logged = new Map(log.map((timed) => [timed.commit?.id, timed]));
    const missed = keptAfter(engine, last).map((kept) => logged.get(kept.commit!.id) ?? kept);
    return missed.filter(({ time }) => time <= stop);
  }
  const number = parseInt(id);
  const isDropped = number > 0 && number < current.number && !history.find(number);
  const event = eventsLost(engine.schema, isDropped ? 'not-kept' : 'unknown-id');
  return [{ time: Date.now(), event, commit: nameOf(current) }];
}

/** It keeps no tree alive, so the history may have moved on by the time that it is sent. */
export function keptEvent(
  { schema, datastore: { history } }: ServerEngine,
  revision: KeptRevision,
): TimedEvent {
  const commit = nameOf(revision);
  function* event(): Work<StreamEvent> {
    const after = history.find(commit.number);
    const before = after && history.previous(after);
    if (!before) return eventsLost(schema, 'not-kept');
    const changes = yield* changesFor(schema, before.tree, after.tree);
    return configChange(schema, after, authorOf(after), summarizeChanges(changes));
  }
  return { time: revision.time.getTime(), event, commit };
}

function keptAfter(engine: ServerEngine, last: CommitName): TimedEvent[] {
  return engine.datastore.history.revisions
    .filter(({ number }) => number > last.number)
    .map((revision) => keptEvent(engine, revision));
}

function nameOf({ number, id }: KeptRevision): CommitName {
  return { number, id };
}
