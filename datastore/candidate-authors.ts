// <candidate> is shared, so one client can take back what another wrote. The other's commit must then not succeed
// as if its change were in.
import { RtpolError } from '../yang/errors.ts';
import { entryIn } from '../yang/memoize.ts';
import type { Branch, Entry } from '../yang/model.ts';
import type { TreeChange } from '../yang/tree/changes.ts';
import { isCollection } from '../yang/tree/data.ts';
import type { Entries } from '../yang/tree/entries.ts';
import { formatPath, withBareKeys } from '../yang/tree/path.ts';
import { isResolved, type Conflict } from '../yang/tree/three-way-merge.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import type { Author } from './revision.ts';

/** A NETCONF session's id, or outside a session the user's name. */
type Client = number | string | undefined;
/** The nodes that each client changed, by their paths. */
type Places = Map<Client, Map<string, Conflict>>;

const MOST_ENTRIES = 1000;

export class CandidateAuthors {
  readonly #pending: Places = new Map();
  /** Taken into another client's confirmed commit, which may yet be undone. */
  readonly #onTrial: Places = new Map();
  readonly #discarded: Places = new Map();

  hasOthersThan(author: Author | undefined): boolean {
    return othersIn(this.#pending, author).length > 0;
  }

  /** Gives what to call once the edit is kept. The edit may have made other clients' nodes equal to <running> again. */
  *edit(
    author: Author | undefined,
    changes: readonly TreeChange[],
    { running, before, after }: Record<'running' | 'before' | 'after', Branch>,
  ): Work<() => void> {
    const written = new Map<string, Conflict>();
    for (const change of changes) {
      for (const place of placesChanged(change)) written.set(place.about + formatPath(place.path), place);
      if (shouldPause()) yield;
    }
    const undone: Places = new Map();
    for (const [client, places] of othersIn(this.#pending, author)) {
      for (const [name, place] of places) {
        if ((yield* isResolved(place, after, running)) && !(yield* isResolved(place, before, running)))
          placesOf(undone, client).set(name, place);
        if (shouldPause()) yield;
      }
    }
    return () => {
      addTo(this.#discarded, undone);
      if (written.size > 0) addTo(this.#pending, [[author?.sessionId ?? author?.user, written]]);
    };
  }

  /** Throws, once, if a change that was taken from the author has not been made again. */
  *checkNoneDiscarded(author: Author, candidate: Branch, running: Branch): Work<void> {
    for (const client of clientsOf(author)) {
      for (const place of this.#discarded.get(client)?.values() ?? []) {
        if (shouldPause()) yield;
        if (!(yield* isResolved(place, candidate, running))) continue;
        this.startAfresh(author);
        const message =
          'Another client has discarded or undone a change that you made to <candidate>, so nothing was committed. ' +
          'Read <candidate>, and make your changes again.';
        throw new RtpolError({
          tag: 'operation-failed',
          appTag: 'candidate-discarded',
          message,
          path: place.path,
        });
      }
    }
  }

  /** The author no longer counts on its earlier changes. */
  startAfresh(author: Author | undefined): void {
    for (const client of clientsOf(author)) this.#discarded.delete(client);
  }

  /** Call it before `clear`. */
  committed(author: Author, isOnTrial: boolean): void {
    this.startAfresh(author);
    addTo(this.#onTrial, this.#pending);
    if (!isOnTrial) this.#onTrial.clear();
    for (const client of clientsOf(author)) this.#onTrial.delete(client);
  }

  trialUndone(): void {
    addTo(this.#discarded, this.#onTrial);
    this.#onTrial.clear();
  }

  /** The candidate equals <running> again. */
  clear(): void {
    this.#pending.clear();
  }

  /** The session's changes pass to its user, who may commit them from another. */
  endSession({ sessionId, user }: Author & { sessionId: number }): void {
    const left = this.#pending.get(sessionId);
    if (left) addTo(this.#pending, [[user, left]]);
    for (const places of [this.#pending, this.#onTrial, this.#discarded]) places.delete(sessionId);
  }
}

/** A short list that came or went stands for its entries, since others may add theirs to it. */
function placesChanged({ kind, path, before, after }: TreeChange): Conflict[] {
  const { node, key } = path.at(-1)!;
  if (kind === 'move') return [{ about: 'order', path: withBareKeys(path.with(-1, { node })) }];
  const list = key === undefined && isCollection(node) && ((after ?? before) as Entries<Entry>);
  const paths =
    list && list.size <= MOST_ENTRIES ? list.toArray().map((key) => path.with(-1, { node, key })) : [path];
  return paths.map((one) => ({ about: 'node', path: withBareKeys(one) }));
}

function clientsOf(author: Author | undefined): Client[] {
  return author?.sessionId === undefined ? [author?.user] : [author.sessionId, author.user];
}

function othersIn(places: Places, author: Author | undefined): [Client, Map<string, Conflict>][] {
  return [...places].filter(([client]) => !clientsOf(author).includes(client));
}

function placesOf(places: Places, client: Client): Map<string, Conflict> {
  return entryIn(places, client, () => new Map<string, Conflict>());
}

function addTo(target: Places, source: Iterable<[Client, Map<string, Conflict>]>): void {
  for (const [client, places] of source)
    for (const [name, place] of places) placesOf(target, client).set(name, place);
}
