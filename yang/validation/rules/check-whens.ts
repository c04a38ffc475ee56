import type { NodeSchema } from '../../schema/model.ts';
import type { Instance } from '../../tree/instance.ts';
import { failedWhen } from '../../xpath/root-instance.ts';
import type { ProblemSink } from '../problem-sink.ts';

/** Whether a child that is present may be (RFC 7950 section 8.3.1). */
export function checkWhens(parent: Instance, node: NodeSchema, problems: ProblemSink): boolean {
  const failed = node.whens.length > 0 && failedWhen(parent, node);
  if (!failed) return true;
  problems.add({
    tag: 'unknown-element',
    message: `"${node.name}" is allowed only when "${failed.expression.text}" is true.`,
    path: [...parent.path, { node }],
    info: { badElement: node.name },
  });
  return false;
}
