import type { Instance } from '../../tree/instance.ts';
import { isTrue } from '../../xpath/evaluate-xpath.ts';
import type { ProblemSink } from '../problem-sink.ts';

/** RFC 7950 sections 7.5.3 and 15.4. */
export function checkMusts(instance: Instance, problems: ProblemSink): void {
  for (const { expression, message, appTag } of instance.schema.musts) {
    if (isTrue(expression, instance)) continue;
    problems.add({
      tag: 'operation-failed',
      appTag: appTag ?? 'must-violation',
      message: message ?? `The condition "${expression.text}" is false.`,
      path: instance.path,
    });
  }
}
