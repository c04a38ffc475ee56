// The edits that make a datastore agree with files. A plan and its commit both come from here, so they cannot disagree.
import type { Edit } from '../../datastore/edit.ts';
import { quote, RtpolError } from '../../yang/errors.ts';
import type {
  Branch,
  BranchSchema,
  DataPath,
  Entry,
  ListSchema,
  NodeSchema,
  Schema,
  Value,
} from '../../yang/model.ts';
import { didYouMean } from '../../yang/suggest.ts';
import { childOf, isBranch } from '../../yang/tree/data.ts';
import type { Entries, Position } from '../../yang/tree/entries.ts';
import { sameData, sameEntry } from '../../yang/tree/same-data.ts';
import { valueText } from '../../yang/types/value.ts';
import { shouldPause, type Work } from '../../yang/work.ts';

export interface Wanted {
  readonly tree: Branch;
  /** The containers that the files write, empty or not. An empty one mentions its kind, and a tree would lose it. */
  readonly containers: ReadonlySet<NodeSchema>;
  readonly prune: boolean;
  /** Each is `kind` or `kind=name`, where `*` stands for any text. */
  readonly ignore: readonly string[];
}

export interface Reconciliation {
  readonly edits: readonly Edit[];
  /** What only `prune` would delete. */
  readonly extra: readonly DataPath[];
  /** What the files define, and `ignore` keeps from being written. */
  readonly ignored: readonly DataPath[];
}

/** A container that only groups others. Whatever else stands at that level is owned whole, or entry by entry. */
export function isGrouping(node: NodeSchema): node is BranchSchema {
  return node.kind === 'container' && !node.presence;
}

/** Whether the container stands for one kind: it holds one list, or nothing but settings. */
function holdsOneKind({ children }: BranchSchema): boolean {
  const configured = children.filter(({ config }) => config);
  return !configured.some(isBranch) || (configured.length === 1 && configured[0]!.kind === 'list');
}

export function* reconcile(schema: Schema, current: Branch, wanted: Wanted): Work<Reconciliation> {
  const { prune, containers } = wanted;
  if (prune && wanted.tree.every((data) => data === undefined)) {
    const message = 'The files define nothing, so pruning is refused.';
    throw new RtpolError({ tag: 'missing-element', message });
  }
  const isIgnored = ignoring(schema, wanted.ignore);
  const [edits, removals]: [Edit[], Edit[]] = [[], []];
  const [extra, ignored]: [DataPath[], DataPath[]] = [[], []];

  function leftOver(path: DataPath): void {
    if (isIgnored(path)) return;
    if (prune) removals.push({ operation: 'remove', path });
    else extra.push(path);
  }

  function* inBranch(
    parent: BranchSchema,
    old: Branch | undefined,
    now: Branch | undefined,
    above: DataPath,
  ): Work<void> {
    const isMentioned = holdsOneKind(parent) && (now !== undefined || containers.has(parent));
    for (const node of parent.children) {
      const [path, was, data] = [[...above, { node }], old?.[node.slot], now?.[node.slot]];
      if (node.kind === 'list') {
        if (data !== undefined || isMentioned)
          yield* inList(node, childOf(old, node), childOf(now, node), above);
      } else if (isGrouping(node))
        yield* inBranch(node, was as Branch | undefined, data as Branch | undefined, path);
      else if (data === undefined) {
        if (isMentioned && was !== undefined) leftOver(path);
      } else if (isIgnored(path)) ignored.push(path);
      else if (!(yield* sameData(node, was, data))) edits.push({ operation: 'replace', path, data });
    }
  }

  function* inList(
    node: ListSchema,
    old: Entries<Branch> | undefined,
    now: Entries<Branch> | undefined,
    above: DataPath,
  ): Work<void> {
    const pathOf = (key: Branch): DataPath => [...above, { node, key }];
    const owned: Branch[] = [];
    for (const entry of now?.toArray() ?? []) {
      if (isIgnored(pathOf(entry))) ignored.push(pathOf(entry));
      else owned.push(entry);
      if (shouldPause()) yield;
    }
    const positions = node.orderedByUser && old ? positionsOf(owned, old) : [];
    for (const [index, data] of owned.entries()) {
      const position = positions[index];
      if (position ?? !(yield* sameEntry(node, old?.get(data), data)))
        edits.push({ operation: 'replace', path: pathOf(data), data, position });
      if (shouldPause()) yield;
    }
    for (const entry of old?.toArray() ?? []) {
      if (!now?.has(entry)) leftOver(pathOf(entry));
      if (shouldPause()) yield;
    }
  }

  yield* inBranch(schema.root, current, wanted.tree, []);
  return { edits: [...removals, ...edits], extra, ignored };
}

/** Where the entries must go to stand in the files' order. Those that stand so already stay among the others. */
function positionsOf(owned: readonly Branch[], old: Entries<Branch>): (Position<Entry> | undefined)[] {
  let reached = -1;
  return owned.map((entry, index) => {
    const rank = old.rankOf(entry) ?? -1;
    if (rank > reached) {
      reached = rank;
      return undefined;
    }
    if (index > 0) return { where: 'after', point: owned[index - 1]! };
    const point = owned.find((other) => old.has(other));
    return point && { where: 'before', point };
  });
}

/** Throws for a kind that does not exist: with `prune`, a mistyped one would delete what it was to protect. */
export function ignoring({ root }: Schema, patterns: readonly string[]): (path: DataPath) => boolean {
  const kinds = kindsBelow(root);
  const tests = patterns.map((pattern) => {
    const [, kind = '', name] = /^([^=]*)(?:=(.*))?$/s.exec(pattern)!;
    const fitting = kinds.filter((node) => name === undefined || node.kind === 'list');
    const nodes = fitting.filter((node) => [node.name, `${node.module.name}:${node.name}`].includes(kind));
    if (nodes.length === 0 || name === '') {
      const advice = didYouMean(
        kind,
        fitting.map((node) => node.name),
      );
      const message = `${quote(pattern)} names nothing to ignore. Write a kind and a name, as in prefix-set=irr-*.${name === '' ? '' : advice}`;
      throw new RtpolError({ tag: 'invalid-value', message });
    }
    return { nodes, parts: name?.split('*') };
  });
  return (path) =>
    tests.some(({ nodes, parts }) =>
      path.some(({ node, key }) => {
        if (!nodes.includes(node)) return false;
        if (!parts) return true;
        // A prefix set goes by its name, or by its name and mode.
        const keys = (node as ListSchema).keys.map(({ slot }) => valueText((key as Branch)[slot] as Value));
        return fits(keys[0]!, parts) || fits(keys.join(','), parts);
      }),
    );
}

function kindsBelow({ children }: BranchSchema): NodeSchema[] {
  return children
    .filter(({ config }) => config)
    .flatMap((node) => [node, ...(isGrouping(node) ? kindsBelow(node) : [])]);
}

/** `parts` are the texts between a pattern's stars. A regular expression made of them could backtrack for long. */
function fits(text: string, parts: readonly string[]): boolean {
  const [first, last] = [parts[0]!, parts.at(-1)!];
  if (parts.length === 1) return text === first;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}
