import type { NodeSchema } from '../schema/model.ts';
import type { TreeBuilder } from './tree-builder.ts';
import { qualifiedName, type Candidate } from './unknown-node.ts';

/** What may stand at the top of a document. There, JSON names always carry their module. */
export function topLevelCandidates({ options, top }: TreeBuilder): (Candidate & { node: NodeSchema })[] {
  const wrappers = (options.wrappers ?? []).map(({ module, namespace, name, node }) => ({
    node,
    name,
    module: { name: module, namespace },
    memberName: `${module}:${name}`,
  }));
  if (options.wrappersOnly) return wrappers;
  const children = top.children.map((node) => ({
    node,
    name: node.name,
    module: node.module,
    memberName: qualifiedName(node),
  }));
  return [...children, ...wrappers];
}
