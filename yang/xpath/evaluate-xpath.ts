import type { Expression } from '../schema/model.ts';
import type { Instance } from '../tree/instance.ts';
import { AccessibleTree, type Alteration } from './accessible-tree.ts';
import { initialFocus, type Focus } from './focus.ts';
import { memoize } from '../memoize.ts';
import { inDocumentOrder, isText } from './nodes.ts';
import { parseXPath } from './parse-xpath.ts';
import { TermCompiler } from './term-compiler.ts';

interface EvaluationOptions {
  /** Past this many visits to nodes, or as much other work, evaluation ends with an XPathError. */
  readonly maxSteps?: number | undefined;
  readonly alteration?: Alteration | undefined;
  /** A notification to show in the tree, though it does not hold the context node. */
  readonly message?: Instance | undefined;
}

const conditionOf = memoize((expression: Expression) =>
  new TermCompiler(expression).boolean(parseXPath(expression)),
);
const selectionOf = memoize((expression: Expression) =>
  new TermCompiler(expression).nodes(parseXPath(expression)),
);

function focusOn(context: Instance, options: EvaluationOptions | undefined): Focus {
  return initialFocus(
    context,
    new AccessibleTree(options?.message ?? context, options?.maxSteps, options?.alteration),
  );
}

export function isTrue(expression: Expression, context: Instance, options?: EvaluationOptions): boolean {
  return conditionOf(expression)(focusOn(context, options));
}

/** In document order. A text node is given as its leaf. */
export function selectNodes(
  expression: Expression,
  context: Instance,
  options?: EvaluationOptions,
): Instance[] {
  const nodes = selectionOf(expression)(focusOn(context, options));
  return nodes.some(isText)
    ? inDocumentOrder(nodes.map((node) => (isText(node) ? node.parent! : node)))
    : nodes;
}
