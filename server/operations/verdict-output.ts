// rtpol's `verdict` grouping.
import { resultName, type Verdict } from '../../evaluator/evaluate.ts';
import { routeCodec } from '../../evaluator/route-codec.ts';
import type { BranchSchema, NodeSchema } from '../../yang/schema/model.ts';
import { buildBranch } from '../../yang/tree/build.ts';
import { newBranch, type Data } from '../../yang/tree/data.ts';

/** Gives a function that makes a branch of `schema` with a verdict's nodes set. */
export function verdictWriter(
  schema: BranchSchema,
  includesRoute = true,
): (verdict: Verdict) => (Data | undefined)[] {
  const child = (name: string): NodeSchema => schema.childrenByName.get(name)!;
  const [result, decider, route] = [child('result'), child('decided-by') as BranchSchema, child('route')];
  const codec = routeCodec(route);
  return ({ accepted, decidedBy, route: after }) => {
    const data = newBranch(schema);
    data[result.slot] = resultName(accepted);
    data[decider.slot] =
      decidedBy && buildBranch(decider, { policy: decidedBy.policy, statement: decidedBy.name });
    data[route.slot] = accepted && includesRoute ? codec.write(after) : undefined;
    return data;
  };
}
