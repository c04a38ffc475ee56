import type { Problem } from '../../errors.ts';
import type { NodeSchema } from '../../schema/model.ts';
import { isCollection } from '../../tree/data.ts';
import type { Instance } from '../../tree/instance.ts';
import { isRequired } from '../plan.ts';
import type { ProblemSink } from '../problem-sink.ts';

/** mandatory, min-elements and max-elements (RFC 7950 sections 7.6.5, 15.2 and 15.3). */
export function checkCount(parent: Instance, node: NodeSchema, count: number, problems: ProblemSink): void {
  const report = (problem: Problem): void => {
    problems.add({ ...problem, path: [...parent.path, { node }] });
  };
  if (!isCollection(node)) {
    if (count > 0 || !isRequired(node)) return;
    report({
      tag: 'missing-element',
      message: `"${node.name}" is mandatory.`,
      info: { badElement: node.name },
    });
  } else if (count < node.minElements) {
    const message = `"${node.name}" needs at least ${node.minElements} entries, and has ${count}.`;
    report({ tag: 'operation-failed', appTag: 'too-few-elements', message });
  } else if (count > node.maxElements) {
    const message = `"${node.name}" takes at most ${node.maxElements} entries, and has ${count}.`;
    report({ tag: 'operation-failed', appTag: 'too-many-elements', message });
  }
}
