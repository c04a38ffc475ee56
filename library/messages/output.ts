// rtpol's `verdict` grouping.
import { resultName, type Verdict } from '../../evaluator/evaluate.ts';
import type { Statement } from '../../evaluator/model/policy.ts';
import { routeCodec } from '../../evaluator/route/route-codec.ts';
import { memoize } from '../../yang/memoize.ts';
import type { Branch, BranchSchema, Data, NodeSchema } from '../../yang/model.ts';
import { buildBranch } from '../../yang/tree/build.ts';
import { newBranch } from '../../yang/tree/data.ts';

type VerdictWriter = (verdict: Verdict, includesRoute?: boolean) => (Data | undefined)[];

/** Gives a function that makes a branch of `schema` with a verdict's nodes set. */
export const verdictWriter = memoize(newWriter);

function newWriter(schema: BranchSchema): VerdictWriter {
  const child = (name: string): NodeSchema => schema.childrenByName.get(name)!;
  const [result, decider, route] = [child('result'), child('decided-by') as BranchSchema, child('route')];
  const hidden = child('decider-hidden');
  const codec = routeCodec(route);
  const deciders = new WeakMap<Statement, Branch>();
  const deciderOf = (statement: Statement): Branch => {
    let branch = deciders.get(statement);
    if (!branch)
      deciders.set(
        statement,
        (branch = buildBranch(decider, { policy: statement.policy, statement: statement.name })),
      );
    return branch;
  };
  return ({ accepted, decidedBy, isDeciderHidden, route: after }, includesRoute = true) => {
    const data = newBranch(schema);
    data[result.slot] = resultName(accepted);
    data[decider.slot] = decidedBy && deciderOf(decidedBy);
    if (isDeciderHidden) data[hidden.slot] = true;
    data[route.slot] = accepted && includesRoute ? codec.write(after) : undefined;
    return data;
  };
}
