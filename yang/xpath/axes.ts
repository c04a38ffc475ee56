import type { Instance } from '../tree/instance.ts';
import { listOf, type AccessibleTree } from './accessible-tree.ts';
import type { Axis } from './term.ts';

type Walk = (node: Instance, tree: AccessibleTree) => Instance[];

function lineage(node: Instance | undefined): Instance[] {
  return node ? [node, ...lineage(node.parent)] : [];
}

function subtree(node: Instance, tree: AccessibleTree, found: Instance[] = []): Instance[] {
  found.push(node);
  for (const child of tree.children(node)) subtree(child, tree, found);
  return found;
}

function siblings(node: Instance, tree: AccessibleTree, side: 'before' | 'after'): Instance[] {
  if (!node.parent) return [];
  const { schema, rank } = node;
  return tree.children(node.parent).filter((other) => {
    const distance = other.schema.slot - schema.slot || other.rank - rank;
    return side === 'before' ? distance < 0 : distance > 0;
  });
}

/** The nodes of each axis, nearest first (XPath 1.0 section 2.2). YANG data has no attributes. */
export const WALKS: Readonly<Record<Axis, Walk>> = {
  self: (node) => [node],
  parent: (node) => listOf(node.parent),
  child: (node, tree) => tree.children(node),
  ancestor: (node) => lineage(node.parent),
  'ancestor-or-self': (node) => lineage(node),
  descendant: (node, tree) => subtree(node, tree).slice(1),
  'descendant-or-self': (node, tree) => subtree(node, tree),
  'following-sibling': (node, tree) => siblings(node, tree, 'after'),
  'preceding-sibling': (node, tree) => siblings(node, tree, 'before').reverse(),
  following: (node, tree) =>
    lineage(node).flatMap((level) => siblings(level, tree, 'after').flatMap((top) => subtree(top, tree))),
  preceding: (node, tree) =>
    lineage(node).flatMap((level) =>
      siblings(level, tree, 'before')
        .flatMap((top) => subtree(top, tree))
        .reverse(),
    ),
  attribute: () => [],
  namespace: () => [],
};

export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}
