import {
  InstanceIdentifier,
  type DataPath,
  type Entry,
  type NodeSchema,
  type PathStep,
  type Value,
} from '../../../yang/model.ts';
import type { TreeChange } from '../../../yang/tree/changes.ts';
import { isCollection } from '../../../yang/tree/data.ts';
import { Entries } from '../../../yang/tree/entries.ts';
import { formatPath, picksEntry, sameStep } from '../../../yang/tree/path.ts';
import { valueText } from '../../../yang/types/value.ts';

/** An `edit` of RFC 6470. */
export interface EditRecord {
  /** Its path is empty where no node below the root can be named. */
  readonly target: InstanceIdentifier;
  readonly operation: 'create' | 'delete' | 'replace' | 'merge';
  /** The target is only an ancestor of what changed. */
  readonly isSummary: boolean;
}

type Change = Pick<TreeChange, 'kind' | 'path'>;

/** For each top-level node, so that a large change in one does not blur the others. */
const MAX_EDITS = 100;
const MAX_KEY_LENGTH = 256;

/** A bounded number of records that cover every change, and hold nothing of the trees. */
export function summarizeChanges(changes: readonly TreeChange[]): EditRecord[] {
  const groups = new Map<NodeSchema, Change[]>();
  for (const change of changes.flatMap(byEntry)) {
    const { node } = change.path[0]!;
    if (!groups.has(node)) groups.set(node, []);
    groups.get(node)!.push(change);
  }
  return [...groups.values()].flatMap((group) => {
    for (let depth = group.reduce((most, { path }) => Math.max(most, path.length), 0); ; depth--) {
      const records = recordsDownTo(depth, group);
      if (records) return records;
    }
  });
}

/** An instance-identifier cannot name a whole list, so a short one that came or went is told by entry. */
function byEntry(change: TreeChange): Change[] {
  const { kind, path } = change;
  const data = change.before ?? change.after;
  if (kind === 'replace' || !(data instanceof Entries) || data.size > MAX_EDITS) return [change];
  const { node } = path.at(-1)!;
  return (data.toArray() as Entry[]).map((key) => ({ kind, path: [...path.slice(0, -1), { node, key }] }));
}

/** Records whose targets are at most `depth` steps deep. Undefined if that gives more than MAX_EDITS. */
function recordsDownTo(depth: number, changes: readonly Change[]): EditRecord[] | undefined {
  const records = new Map<string, EditRecord>();
  let last: EditRecord | undefined;
  for (const change of changes) {
    if (last?.isSummary && isWithin(change.path, last.target.path)) continue;
    last = recordOf(change, depth);
    // A summary must not displace a record that says what became of its target.
    records.set(`${last.isSummary}${last.target.text}`, last);
    if (records.size > MAX_EDITS) return undefined;
  }
  return [...records.values()];
}

function isWithin(path: DataPath, ancestor: DataPath): boolean {
  return path.length > ancestor.length && ancestor.every((step, index) => sameStep(step, path[index]!));
}

function recordOf({ kind, path }: Change, depth: number): EditRecord {
  const end = path.findIndex((step, index) => index === depth || !canBeNamed(step));
  const isSummary = end >= 0;
  const kept = (isSummary ? path.slice(0, end) : path).map(withOnlyKeys);
  const operation = isSummary || kind === 'move' ? 'merge' : kind;
  return { target: new InstanceIdentifier(kept, formatPath(kept)), operation, isSummary };
}

/** RFC 7950 section 9.13 has no way to write a key that holds both kinds of quote. */
function canBeNamed(step: PathStep): boolean {
  if (!picksEntry(step)) return !isCollection(step.node);
  return ([withOnlyKeys(step).key ?? ''].flat() as Value[])
    .map(valueText)
    .every((text) => text.length <= MAX_KEY_LENGTH && !(text.includes("'") && text.includes('"')));
}

/** A step's key is the whole entry, which would keep an old tree alive. */
function withOnlyKeys(step: PathStep): PathStep {
  const { node, key } = step;
  return node.kind === 'list' && Array.isArray(key) ? { node, key: key.slice(0, node.keys.length) } : step;
}
