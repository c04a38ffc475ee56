// Location paths and predicates (XPath 1.0 section 2).
import { memoize } from '../memoize.ts';
import type { NodeSchema } from '../model.ts';
import type { Instance } from '../tree/instance.ts';
import { listOf, type AccessibleTree } from './accessible-tree.ts';
import { compileKeyLookup } from './compile-key-lookup.ts';
import type { Compiled, Compiler, Focus } from './focus.ts';
import { childrenNamed, matchesName, passesTest } from './names.ts';
import { inDocumentOrder } from './nodes.ts';
import { typeOf, type Axis, type LocationStep, type NameTest, type Path, type Term } from './term.ts';

type Transform<From> = (from: From, focus: Focus) => Instance[];

export function compilePath({ start, steps }: Path, compiler: Compiler): Compiled<Instance[]> {
  const origin: Compiled<Instance[]> =
    typeof start === 'string' ? ({ node }) => [start === 'root' ? node.root : node] : compiler.nodes(start);
  const transforms = steps.map((step) => compileStep(step, compiler));
  return (focus) => transforms.reduce((nodes, transform) => transform(nodes, focus), origin(focus));
}

export function compilePredicates(predicates: readonly Term[], compiler: Compiler): Transform<Instance[]> {
  if (predicates.length === 0) return (candidates) => candidates;
  const tests = predicates.map((term): Compiled<boolean> => {
    if (typeOf(term) !== 'number') return compiler.boolean(term);
    const number = compiler.number(term);
    return (focus) => number(focus) === focus.position;
  });
  return (candidates, { current, tree }) =>
    tests.reduce((nodes, test) => {
      tree.visit(nodes.length);
      return nodes.filter((node, index) =>
        test({ node, position: index + 1, size: nodes.length, current, tree }),
      );
    }, candidates);
}

function compileStep(step: LocationStep, compiler: Compiler): Transform<Instance[]> {
  const { axis, test, predicates } = step;
  const candidates =
    axis === 'child' && test.kind === 'name'
      ? compileNamedChildren(test, predicates, compiler)
      : compileWalk(step, compiler);
  const keep = compilePredicates(predicates, compiler);
  const reverse = isReverse(axis);
  const staysWithin = axis === 'child' || axis === 'self' || axis.startsWith('descendant');
  const from: Transform<Instance> = (node, focus) => {
    focus.tree.visit(1);
    const found = keep(candidates(node, focus), focus);
    return reverse ? found.reverse() : found;
  };
  return (nodes, focus) => {
    if (nodes.length === 1) return from(nodes[0]!, focus);
    const found = nodes.flatMap((node) => from(node, focus));
    return staysWithin && arePeers(nodes) ? found : inDocumentOrder(found);
  };
}

/** Peers cannot contain one another, so the nodes beneath them are already in document order. */
function arePeers(nodes: readonly Instance[]): boolean {
  const first = nodes[0];
  return nodes.every(
    ({ schema, parent }) => schema === first?.schema && parent?.schema === first.parent?.schema,
  );
}

function compileWalk({ axis, test }: LocationStep, { expression }: Compiler): Transform<Instance> {
  const walk = WALKS[axis];
  return (node, { tree }) => walk(node, tree).filter((found) => passesTest(found, test, expression));
}

/** Goes straight to the children of that name, and to one entry where the predicates give its key. */
function compileNamedChildren(
  test: NameTest,
  predicates: readonly Term[],
  compiler: Compiler,
): Transform<Instance> {
  const { expression } = compiler;
  const sourcesOf = memoize((parent: NodeSchema) =>
    childrenNamed(parent, test, expression).map((child): Transform<Instance> => {
      const lookUp = compileKeyLookup(child, predicates, compiler);
      return (node, focus) => lookUp?.(node, focus) ?? focus.tree.instances(node, child);
    }),
  );
  return (node, focus) => {
    const sources = sourcesOf(node.schema);
    const found =
      sources.length === 1 ? sources[0]!(node, focus) : sources.flatMap((source) => source(node, focus));
    const message = focus.tree.messageBelow(node);
    return message && matchesName(message.schema, test, expression) ? [message, ...found] : found;
  };
}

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
const WALKS: Readonly<Record<Axis, Walk>> = {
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

function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}
