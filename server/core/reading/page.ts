// A part of a list or leaf-list (draft-ietf-netconf-list-pagination section 3.1).
import { RtpolError } from '../../../yang/errors.ts';
import type { DataPath, Entry } from '../../../yang/model.ts';
import type { Entries } from '../../../yang/tree/entries.ts';
import type { Work } from '../../../yang/work.ts';

export const DIRECTIONS = ['forwards', 'backwards'] as const;

export const OFFSET_OUT_OF_RANGE = 'ietf-list-pagination:offset-out-of-range';
export const CURSOR_NOT_FOUND = 'ietf-list-pagination:cursor-not-found';

export interface Paging {
  readonly direction: (typeof DIRECTIONS)[number];
  /** How many entries to skip, or the key of the first one to return. */
  readonly start: { readonly offset: number } | { readonly key: Entry };
  /** May be Infinity. */
  readonly limit: number;
}

/** What lies around a page, in the direction that was asked for. */
export interface Surroundings {
  readonly previous: Entry | undefined;
  readonly next: Entry | undefined;
  /** How many entries follow. */
  readonly remaining: number;
}

interface Page extends Surroundings {
  readonly entries: readonly Entry[];
}

/** The list must hold only what the caller may read, or the counts and errors would reveal the rest. */
export function* pageOf(list: Entries<Entry>, path: DataPath, paging: Paging): Work<Page> {
  const { size } = list;
  const between = (from: number, to: number): Entry[] =>
    paging.direction === 'forwards' ? list.slice(from, to) : list.slice(size - to, size - from).reverse();
  const start = yield* startOf(list, path, paging);
  const end = Math.min(start + paging.limit, size);
  return {
    entries: between(start, end),
    previous: between(start - 1, start)[0],
    next: between(end, end + 1)[0],
    remaining: size - end,
  };
}

function* startOf(list: Entries<Entry>, path: DataPath, { start, direction }: Paging): Work<number> {
  if ('offset' in start) {
    if (start.offset <= list.size) return start.offset;
    const message = `The offset ${start.offset} is more than the number of entries, which is ${list.size}.`;
    throw new RtpolError({ tag: 'invalid-value', appTag: OFFSET_OUT_OF_RANGE, message, path });
  }
  const position = (yield* list.indexed()).positionOf(start.key);
  if (position === undefined) throw cursorNotFound(path);
  return direction === 'forwards' ? position : list.size - 1 - position;
}

export function cursorNotFound(path: DataPath): RtpolError {
  const message = 'The cursor names no entry of this list. Its entry may have been deleted.';
  return new RtpolError({ tag: 'invalid-value', appTag: CURSOR_NOT_FOUND, message, path });
}
