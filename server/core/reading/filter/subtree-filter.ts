// RFC 6241 section 6.
import { NETCONF_NAMESPACE } from '../../../../yang/codec/document.ts';
import { xmlNames } from '../../../../yang/codec/read-xml.ts';
import type {
  Branch,
  BranchSchema,
  DataPath,
  ListSchema,
  NodeSchema,
  PathStep,
  Schema,
  Value,
} from '../../../../yang/model.ts';
import { childOf, isBranch } from '../../../../yang/tree/data.ts';
import { InvalidValue } from '../../../../yang/types/parsing.ts';
import { parserOf } from '../../../../yang/types/value-parser.ts';
import { sameValue } from '../../../../yang/types/value.ts';
import { runToEnd, shouldPause, type Work } from '../../../../yang/work.ts';
import type { EventFilter } from '../../events/subscription.ts';
import type { Filter, FilterNode } from './read-filter.ts';
import { SelectedNodes } from './selected-nodes.ts';

/** The children of one filter element, resolved against one schema node. */
interface SiblingSet {
  /** For each content match node, the leaves and values that would satisfy it. */
  readonly matches: readonly (readonly { node: NodeSchema; value: Value }[])[];
  readonly hasOnlyMatches: boolean;
  readonly selections: readonly NodeSchema[];
  readonly containments: readonly { node: BranchSchema; set: SiblingSet }[];
}

/** What a subtree filter selects in a datastore. An empty one selects nothing. */
export function* selectBySubtree(schema: Schema, { top }: Filter, tree: Branch): Work<SelectedNodes> {
  const selection = new SelectedNodes();
  yield* selectIn(siblingSet(schema, top, schema.root.children), tree, [], selection);
  return selection;
}

/** Passes the notifications in which the filter selects something (RFC 5277 section 3.6). */
export function subtreeFilter(schema: Schema, { top }: Filter): EventFilter {
  return (notification, content) =>
    top.children.some((filter) => {
      if (!names(filter, notification) || filter.text !== '') return false;
      if (filter.children.length === 0) return true;
      const selection = new SelectedNodes();
      runToEnd(selectIn(siblingSet(schema, filter, notification.children), content, [], selection));
      return !selection.isEmpty;
    });
}

/** An element without a namespace of its own matches in every module. No data node has attributes to match. */
function names({ element: { uri, name, attributes } }: FilterNode, node: NodeSchema): boolean {
  const isInModule = uri === node.module.namespace || uri === '' || uri === NETCONF_NAMESPACE;
  return name === node.name && isInModule && attributes.length === 0;
}

function siblingSet(schema: Schema, { children }: FilterNode, nodes: readonly NodeSchema[]): SiblingSet {
  const named = (filter: FilterNode): NodeSchema[] => nodes.filter((node) => names(filter, node));
  const matches = children
    .filter(({ text }) => text !== '')
    .map((filter) =>
      named(filter).flatMap((node) => {
        if (node.kind !== 'leaf' && node.kind !== 'leaf-list') return [];
        const value = parserOf(node)(filter.text, 'text', xmlNames(schema, filter.element.namespaces));
        return value instanceof InvalidValue ? [] : [{ node, value }];
      }),
    );
  return {
    matches,
    hasOnlyMatches: matches.length > 0 && matches.length === children.length,
    selections: [
      ...new Set(
        children.filter((filter) => filter.text === '' && filter.children.length === 0).flatMap(named),
      ),
    ],
    containments: children
      .filter((filter) => filter.children.length > 0)
      .flatMap((filter) =>
        named(filter)
          .filter(isBranch)
          .map((node) => ({ node, set: siblingSet(schema, filter, node.children) })),
      ),
  };
}

function* selectIn(set: SiblingSet, branch: Branch, path: DataPath, selection: SelectedNodes): Work<void> {
  const matched: PathStep[] = [];
  for (const candidates of set.matches) {
    const steps = candidates.flatMap(({ node, value }) => matchingSteps(branch, node, value));
    if (steps.length === 0) return;
    matched.push(...steps);
  }
  if (set.hasOnlyMatches) {
    selection.add(path);
    return;
  }
  for (const step of matched) selection.add([...path, step]);
  for (const node of set.selections) if (branch[node.slot] !== undefined) selection.add([...path, { node }]);
  for (const { node, set: inner } of set.containments) {
    if (shouldPause()) yield;
    if (branch[node.slot] === undefined) continue;
    if (node.kind === 'container')
      yield* selectIn(inner, childOf(branch, node)!, [...path, { node }], selection);
    else {
      for (const key of candidateEntries(branch, node, inner)) {
        yield* selectIn(inner, key, [...path, { node, key }], selection);
        if (shouldPause()) yield;
      }
    }
  }
}

function matchingSteps(branch: Branch, node: NodeSchema, value: Value): PathStep[] {
  const data = branch[node.slot];
  if (data === undefined) return [];
  if (node.kind !== 'leaf-list') return sameValue(data as Value, value) ? [{ node }] : [];
  const values = childOf(branch, node)!;
  const key = node.config ? values.get(value) : values.toArray().find((other) => sameValue(other, value));
  return key === undefined ? [] : [{ node, key }];
}

/** Where every key is matched, the index finds the one entry. */
function candidateEntries(branch: Branch, list: ListSchema, { matches }: SiblingSet): readonly Branch[] {
  const entries = childOf(branch, list)!;
  const key = list.keys.map(
    (leaf) => matches.find((options) => options.length === 1 && options[0]!.node === leaf)?.[0]!.value,
  );
  if (key.length === 0 || key.includes(undefined)) return entries.toArray();
  const entry = entries.get(key);
  return entry ? [entry] : [];
}
