// A filter as a graph of tests and changes, and that graph as a policy's steps.
import { isExit, not, type RouterStep, type RouterTest } from '../model.ts';

/** One with neither a test nor a step only joins ways. */
export interface Node {
  readonly label: string;
  readonly line: number;
  /** The filter or function that has the line. */
  readonly routine: object | undefined;
  readonly test?: RouterTest;
  readonly step?: RouterStep;
  /** After a test, the node for yes and the node for no. */
  readonly next: Node[];
}

/** The first node is the start, and each comes before those to which it leads. */
export function stepsOf(all: readonly Node[]): RouterStep[] {
  const bypasses = new Map<Node, Node>();
  for (const node of all.toReversed()) {
    node.next.forEach((next, index) => (node.next[index] = bypasses.get(next) ?? next));
    if (!node.step && node.next.every((next) => next === node.next[0])) bypasses.set(node, node.next[0]!);
  }
  const start = bypasses.get(all[0]!) ?? all[0]!;
  const ways = new Map([[start, 1]]);
  for (const node of all)
    if (ways.has(node)) for (const next of node.next) ways.set(next, (ways.get(next) ?? 0) + 1);
  // A rejection is as short as a jump to it.
  const isTarget = (node: Node): boolean => ways.get(node)! > 1 && node.step?.kind !== 'reject';
  const sizes = new Map<Node, number>();
  for (const node of all.toReversed())
    sizes.set(node, isTarget(node) ? 0 : node.next.reduce((sum, next) => sum + sizes.get(next)!, 1));

  const counts = new Map<string, number>();
  const newLabel = ({ label }: Node): string => {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    return counts.get(label)! > 1 ? `${label} #${counts.get(label)!}` : label;
  };
  const targets = new Map(all.filter(isTarget).map((node) => [node, newLabel(node)]));

  /** Undefined if a test comes before an exit or a target. */
  function straightEnd(from: Node): Node | undefined {
    let node = from;
    while (!targets.has(node) && node.next.length === 1) node = node.next[0]!;
    return targets.has(node) || node.next.length === 0 ? node : undefined;
  }

  /** `after` is the node that follows these steps. The first is written out even if it is a target. */
  function stepsFrom(
    first: Node,
    after: Node | undefined,
    isLabelled: boolean,
    isHead = false,
  ): RouterStep[] {
    const steps: RouterStep[] = [];
    for (let node = first; ;) {
      const { test, step, line, next } = node;
      const target = targets.get(node);
      if (target !== undefined && !(isHead && node === first))
        return node === after ? steps : [...steps, { kind: 'goto', to: target }];
      const followsUnknown = steps.at(-1)?.kind === 'unknown';
      const label = (isLabelled || test) && !followsUnknown ? (target ?? newLabel(node)) : undefined;
      if (step) {
        steps.push({ ...step, label, line });
        if (isExit(step)) return steps;
        node = next[0]!;
        continue;
      }
      // Nesting the smaller side keeps the depth logarithmic.
      const [yes, no] = next as [Node, Node];
      const nestsYes =
        straightEnd(yes) === no || (straightEnd(no) !== yes && sizes.get(yes)! <= sizes.get(no)!);
      const [nested, rest] = nestsYes ? [yes, no] : [no, yes];
      const isDirect = nestsYes || test!.kind === 'in';
      // A verdict names the line that gave it, and not that of a test in some function.
      const isApart = !isDirect || !straightEnd(nested) || nested.routine !== node.routine;
      const inner = stepsFrom(nested, targets.has(rest) ? rest : undefined, isApart);
      steps.push(
        isDirect
          ? { kind: 'if', label, line, test: nestsYes ? test! : not(test!), then: inner }
          : { kind: 'if', label, line, test: test!, then: [], else: inner },
      );
      node = rest;
    }
  }

  const heads = [start, ...targets.keys()];
  return heads.flatMap((head, index) => stepsFrom(head, heads[index + 1], true, true));
}
