// A stamp is the revision and time at which a part of the configuration last changed. RESTCONF makes its ETag
// and Last-Modified from them. They form an immutable trie, which holds only the nodes that have changed
// since their parent was created.
import { crc32 } from 'node:zlib';
import type { Branch, DataPath, Value } from '../yang/model.ts';
import { nodeBytes } from '../yang/tree/heap-bytes.ts';
import {
  EMPTY_MAP,
  nodesNotIn,
  valueAt,
  valuesOf,
  withoutKey,
  withValue,
  type NumberMap,
} from '../yang/tree/number-map.ts';
import { valueText } from '../yang/types/value.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import type { Edit } from './edit.ts';

export interface Stamp {
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** Of the commit, where one is stored. The candidate needs none, as its lineage never outlives the process. */
  readonly id?: string | undefined;
}

export interface Stamps {
  /** The last change at or under this node. */
  readonly changed: Stamp;
  /** When this node was created. Every child that is not listed has been unchanged since then. */
  readonly created: Stamp;
  readonly children: Children;
}

/** By the checksum of a member name or an entry's keys, which is the same in every process. */
type Children = NumberMap<readonly (readonly [name: string, Stamps])[]>;

/** A commit with more edits than this marks each list as changed as a whole, not entry by entry. */
const MAX_EDITS_STAMPED = 1000;
/** The heap bytes of a child's bucket, its pair and its stamps, without its name. */
const CHILD_BYTES = 200;

/** The stamps of a subtree whose nodes all last changed at the same moment. */
export function uniformStamps(stamp: Stamp): Stamps {
  return { changed: stamp, created: stamp, children: EMPTY_MAP };
}

/** Every entry on the path must exist: a deleted one leaves no trace, so that churn costs no memory. */
export function stampAt(root: Stamps, path: DataPath): Stamp {
  return namesOf(path).reduce(childNamed, root).changed;
}

/** The stamps after edits from `editsBetween`. An edit of a whole list drops the stamps of its entries. */
export function* restamped(root: Stamps, edits: readonly Edit[], now: Stamp): Work<Stamps> {
  const fresh = uniformStamps(now);
  let stamps = root;
  for (const { operation, path } of edits) {
    const list = edits.length > MAX_EDITS_STAMPED ? path.findLastIndex(({ key }) => key !== undefined) : -1;
    if (list >= 0) {
      const listPath = [...path.slice(0, list), { node: path[list]!.node }];
      stamps = amended(stamps, namesOf(listPath), now, () => fresh);
    } else {
      const isDeletedEntry = operation === 'remove' && path.at(-1)!.key !== undefined;
      // A move changes the list, and not the entry.
      stamps = amended(stamps, namesOf(path), now, (old) =>
        operation === 'move' ? old : isDeletedEntry ? undefined : fresh,
      );
    }
    if (shouldPause()) yield;
  }
  return stamps;
}

/** Estimates the heap bytes that these stamps keep alive and the others do not. */
export function* stampsBytes({ children }: Stamps, other: Stamps | undefined): Work<number> {
  let bytes = 0;
  for (const node of nodesNotIn(children, other?.children)) {
    bytes += nodeBytes(node);
    for (const checksum of node.height === 0 ? node.keys : []) {
      const [bucket, twins] = [valueAt(children, checksum)!, other && valueAt(other.children, checksum)];
      for (const [name, child] of bucket === twins ? [] : bucket) {
        const twin = twins?.find(([twinName]) => twinName === name)?.[1];
        if (child !== twin) bytes += CHILD_BYTES + name.length + (yield* stampsBytes(child, twin));
      }
    }
    if (shouldPause()) yield;
  }
  return bytes;
}

/** As they are stored: the revision and time of the last change, those of the creation, and the children. */
export type ListedStamps = readonly [
  number,
  number,
  number,
  number,
  ...(readonly [name: string, ListedStamps])[],
];

export function listedStamps({ changed, created, children }: Stamps): ListedStamps {
  const listed = valuesOf(children).flatMap((bucket) =>
    bucket.map(([name, child]) => [name, listedStamps(child)] as const),
  );
  return [changed.revision, changed.time, created.revision, created.time, ...listed];
}

/** The ids of the commits that stamps name, by revision. Each is stored once, beside the list. */
export type CommitIds = Record<number, string | undefined>;

export function commitIdsIn({ changed, created, children }: Stamps, ids: CommitIds = {}): CommitIds {
  for (const { revision, id } of [changed, created]) ids[revision] = id;
  for (const bucket of valuesOf(children)) for (const [, child] of bucket) commitIdsIn(child, ids);
  return ids;
}

export function stampsFromList(
  [revision, time, createdRevision, createdTime, ...listed]: ListedStamps,
  ids: CommitIds,
): Stamps {
  return {
    changed: { revision, time, id: ids[revision] },
    created: { revision: createdRevision, time: createdTime, id: ids[createdRevision] },
    children: listed.reduce<Children>(
      (children, [name, child]) => withNamed(children, name, stampsFromList(child, ids)),
      EMPTY_MAP,
    ),
  };
}

/** Amends the node that the names lead to, and stamps its ancestors. */
function amended(
  stamps: Stamps,
  [name, ...rest]: readonly string[],
  now: Stamp,
  amend: (old: Stamps) => Stamps | undefined,
): Stamps {
  const old = childNamed(stamps, name!);
  const child = rest.length > 0 ? amended(old, rest, now, amend) : amend(old);
  return { changed: now, created: stamps.created, children: withNamed(stamps.children, name!, child) };
}

/** A list is one level of the trie, and its entries are the next. */
function namesOf(path: DataPath): string[] {
  return path.flatMap(({ node, key }) => {
    if (key === undefined) return [node.memberName];
    const values = node.kind === 'list' ? node.keys.map(({ slot }) => (key as Branch)[slot]) : [key];
    // The type tells a union's number 10 from its string "10".
    return [
      node.memberName,
      JSON.stringify(values.map((value) => [typeof value, valueText(value as Value)])),
    ];
  });
}

function childNamed({ children, created }: Stamps, name: string): Stamps {
  return valueAt(children, crc32(name))?.find(([other]) => other === name)?.[1] ?? uniformStamps(created);
}

function withNamed(children: Children, name: string, child: Stamps | undefined): Children {
  const checksum = crc32(name);
  const bucket = valueAt(children, checksum);
  const others = bucket?.filter(([other]) => other !== name) ?? [];
  if (child) return withValue(children, checksum, [...others, [name, child]]);
  if (others.length > 0) return withValue(children, checksum, others);
  return bucket ? withoutKey(children, checksum) : children;
}
