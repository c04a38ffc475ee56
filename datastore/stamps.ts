// When each part of the configuration last changed. The trie is immutable plain data, and holds only the
// nodes that have changed since their parent was created.
import { crc32 } from 'node:zlib';
import type { TreeChange } from '../yang/tree/changes.ts';
import type { Branch } from '../yang/tree/data.ts';
import { EMPTY_MAP, valueAt, withoutKey, withValue, type NumberMap } from '../yang/tree/number-map.ts';
import type { DataPath } from '../yang/tree/path.ts';
import { valueText, type Value } from '../yang/types/value.ts';
import { shouldPause, type Work } from '../yang/work.ts';

export interface Stamp {
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly time: number;
}

export interface Stamps {
  /** The last change at or under this node. */
  readonly changed: Stamp;
  /** Stands for every child that is not listed. */
  readonly created: Stamp;
  readonly children: Children;
}

/** By the checksum of a member name or an entry's keys, which is the same in every process. */
type Children = NumberMap<readonly (readonly [name: string, Stamps])[]>;

/** A list of which one commit changes more entries is stamped, and reported, as replaced. */
export function maxStampsPerList(): number {
  return 1000;
}

/** For a subtree that is all of one age. */
export function uniformStamps(stamp: Stamp): Stamps {
  return { changed: stamp, created: stamp, children: EMPTY_MAP };
}

/** Every entry on the path must exist: a deleted one leaves no trace, so that churn costs no memory. */
export function stampAt(root: Stamps, path: DataPath): Stamp {
  return namesOf(path).reduce(childNamed, root).changed;
}

/** The stamps after a commit. A change of a whole list collapses all that was known of its entries. */
export function* restamped(root: Stamps, changes: readonly TreeChange[], now: Stamp): Work<Stamps> {
  const fresh = uniformStamps(now);
  let stamps = root;
  for (const { kind, path } of changes) {
    const names = namesOf(path);
    const isDeletedEntry = kind === 'delete' && path.at(-1)!.key !== undefined;
    // A move changes the list, and not the entry.
    if (kind === 'move') stamps = amended(stamps, names, now, (entry) => entry);
    else stamps = amended(stamps, names, now, () => (isDeletedEntry ? undefined : fresh));
    if (shouldPause()) yield;
  }
  return stamps;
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
