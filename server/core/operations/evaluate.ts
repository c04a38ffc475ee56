import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import { evaluateInSlices } from '../../../evaluator/evaluate-in-slices.ts';
import { readRoute } from '../../../evaluator/route/route-codec.ts';
import { Trace, type Step } from '../../../evaluator/trace.ts';
import type { Branch, ListSchema } from '../../../yang/model.ts';
import { buildBranch, type Plain } from '../../../yang/tree/build.ts';
import { newEntries, withChild } from '../../../yang/tree/data.ts';
import type { Work } from '../../../yang/work.ts';
import { chainSelector, forEachRoute, sourceOf } from './chain-input.ts';
import { checkTraceAccess, disclosable } from './disclosure.ts';
import type { Invocation } from './operation.ts';
import { verdictWriter } from '../../../library/messages/output.ts';

export function* evaluateOperation(invocation: Invocation): Work<Branch> {
  const { compiled, revision } = yield* sourceOf(invocation.engine, invocation.input.child('datastore'));
  return yield* verdictFor(compiled, invocation, revision);
}

export function* verdictFor(
  compiled: CompiledPolicy,
  { engine, input, output, access }: Pick<Invocation, 'engine' | 'input' | 'output' | 'access'>,
  revision?: bigint,
): Work<Branch> {
  const selector = chainSelector(input);
  const trace = input.child('trace').value === true ? new Trace() : undefined;
  const verdict = yield* evaluateInSlices(compiled.chain(selector), readRoute(input.child('route')), trace);
  if (trace) checkTraceAccess(trace, selector, compiled, access);
  engine.metrics.countVerdicts(Number(verdict.accepted), Number(!verdict.accepted));
  const written = verdictWriter(output)(disclosable(verdict, access));
  return buildBranch(output, { revision, step: trace?.steps.map(stepOutput) }, written);
}

export function stepOutput({ depth, statement, matched, conditions, changes }: Step): Plain {
  return {
    depth,
    policy: statement.policy,
    statement: statement.name,
    matched,
    condition: conditions,
    change: changes.map((change) => ({ ...change })),
  };
}

/** Every route meets the same revision, whatever is committed meanwhile. */
export function* evaluateBatchOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const { compiled, revision } = yield* sourceOf(engine, input.child('datastore'));
  const chain = compiled.chain(chainSelector(input));
  const list = output.childrenByName.get('verdict') as ListSchema;
  const write = verdictWriter(list);
  const includesRoutes = input.child('include-routes').value === true;
  const verdicts: Branch[] = [];
  let accepted = 0;
  yield* forEachRoute(input.child('route'), access, function* (route) {
    const verdict = yield* evaluateInSlices(chain, route);
    if (verdict.accepted) accepted++;
    verdicts.push(write(disclosable(verdict, access), includesRoutes));
  });
  const rejected = verdicts.length - accepted;
  engine.metrics.countVerdicts(accepted, rejected);
  return withChild(buildBranch(output, { revision, accepted, rejected }), list, newEntries(list, verdicts));
}
