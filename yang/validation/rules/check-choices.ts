import type { BranchSchema } from '../../schema/model.ts';
import type { Branch } from '../../tree/data.ts';
import { isCaseChosen, type Instance } from '../../tree/instance.ts';
import { isTrue } from '../../xpath/evaluate-xpath.ts';
import type { ProblemSink } from '../problem-sink.ts';

/** Mandatory choices (RFC 7950 sections 7.9.4 and 15.6). */
export function checkChoices(instance: Instance, problems: ProblemSink): void {
  const schema = instance.schema as BranchSchema;
  const branch = instance.data as Branch;
  for (const choice of schema.choices) {
    if (!choice.mandatory || choice.config !== schema.config) continue;
    if (choice.case && !isCaseChosen(choice.case, branch)) continue;
    if (choice.cases.some((option) => isCaseChosen(option, branch))) continue;
    if (!choice.whens.every(({ expression }) => isTrue(expression, instance))) continue;
    const options = choice.cases.flatMap(({ nodes }) => nodes.slice(0, 1).map(({ name }) => `"${name}"`));
    problems.add({
      // Section 15.6 is about datastores. In an operation's input, it is the request that lacks something.
      tag: schema.config ? 'data-missing' : 'missing-element',
      appTag: 'missing-choice',
      message: `The choice "${choice.name}" is mandatory: give ${options.join(' or ')}.`,
      path: instance.path,
      info: { missingChoice: choice.name },
    });
  }
}
