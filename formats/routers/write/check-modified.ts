// For a router whose tests always see what earlier steps have set, or never do.
import { compileChain } from '../../../evaluator/compile/compile-policy.ts';
import { evaluate } from '../../../evaluator/evaluate.ts';
import {
  changedPast,
  linkedStatementsOf,
  testedBy,
  changedIn,
} from '../../../evaluator/lint/attributes-used.ts';
import { chainOf, type ChainSelector } from '../../../evaluator/model/chains.ts';
import type { Chain, Statement } from '../../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import { diff } from '../../../evaluator/proof/diff.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Work } from '../../../yang/work.ts';
import type { Refusals } from './refusals.ts';

/** For a chain whose conditions see the route the other way. Refuses it, unless that provably makes no difference. */
export function* checkModified(
  model: PolicyModel,
  selector: ChainSelector,
  title: string,
  refusals: Refusals,
): Work<void> {
  const chain = chainOf(model, selector);
  // An extension is refused already, and nothing can be proved of it.
  if (chain.policies.some(({ extension }) => extension)) return;
  const suspect = firstToTestAChange(chain);
  if (!suspect) return;
  const [sees, advice] = chain.matchesModified
    ? [
        'would not see',
        'A route policy always tests the route as it came, so test for what led to the change.',
      ]
    : ['would see', 'Test before the change, or set match-modified-attributes if that is what you want.'];
  const where = {
    prefixSets: [],
    policies: [],
    testsSource: false,
    expressions: [],
    resolve: () => EVERY_ROUTE,
  };
  const { answer, reason, differences } = yield* diff(
    model,
    { ...model, matchesModified: !chain.matchesModified },
    { selector, where },
  );
  if (answer === 'same') return;
  const [example] = differences;
  if (!example || !('route' in example)) {
    refusals.add(
      suspect.path,
      `In ${title} it ${sees} an earlier change, and no proof shows that to be harmless. ${reason!} ${advice}`,
    );
    return;
  }
  const [original, modified] = [false, true].map((matchesModified) =>
    stepsOf({ ...chain, matchesModified }, example.route),
  );
  const step = original!.find(({ matched }, index) => matched !== modified![index]?.matched);
  refusals.add(
    (step?.statement ?? suspect).path,
    `In ${title} it ${sees} an earlier change, and so treat some routes differently. ${advice}`,
  );
}

function firstToTestAChange({ policies }: Chain): Statement | undefined {
  const changed = new Set<string>();
  for (const linked of policies.flatMap(linkedStatementsOf)) {
    for (const attribute of linked.callee ? changedIn(linked.callee) : []) changed.add(attribute);
    if (testedBy(linked).some((attribute) => changed.has(attribute))) return linked.statement;
    for (const attribute of changedPast(linked)) changed.add(attribute);
  }
  return undefined;
}

/** Whether each statement matched, as far as the evaluation gets. */
function stepsOf(chain: Chain, route: Route): { statement: Statement; matched: boolean }[] {
  const steps: { statement: Statement; matched: boolean }[] = [];
  const entered: Statement[] = [];
  try {
    evaluate(compileChain(chain), route, {
      enter: (statement) => entered.push(statement),
      tested: () => undefined,
      leave: (matched) => steps.push({ statement: entered.pop()!, matched }),
    });
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
  }
  return steps;
}
