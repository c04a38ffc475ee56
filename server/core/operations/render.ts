// rtpol:render, and rtpol:report-target, by which a router tells what became of the text.
import { targetNamed } from '../../../evaluator/model/chains.ts';
import { render, renderTarget } from '../../../library/jobs/render.ts';
import { renderRequest } from '../../../library/messages/input.ts';
import type { Branch } from '../../../yang/model.ts';
import { buildBranch } from '../../../yang/tree/build.ts';
import { runInSlices, type Work } from '../../../yang/work.ts';
import { sourceOf } from './configurations.ts';
import { checkChainsAccess, checkTargetAccess } from './disclosure.ts';
import type { Invocation } from './operation.ts';

export async function renderOperation(call: Invocation): Promise<Branch> {
  // A server that trails the others must not take a router back to an earlier revision.
  if (call.input.child('target').isSet) await call.engine.datastore.catchUp();
  return runInSlices(rendered(call), call.caller);
}

function* rendered({ engine, input, output, access }: Invocation): Work<Branch> {
  const source = yield* sourceOf(engine, input.child('datastore'));
  const [{ model }, target] = [source.compiled, input.child('target').text];
  if (target !== undefined) checkTargetAccess(model, target, access);
  const request = renderRequest(input, source);
  checkChainsAccess(model, request.selector, [], access, request.points);
  const text = yield* target === undefined
    ? render(source, request)
    : renderTarget(source, targetNamed(model, target), request);
  return buildBranch(output, { ...text, revision: source.revision });
}

export function reportTargetOperation({ engine, input, output, access }: Invocation): Promise<Branch> {
  const {
    compiled: { model },
    number,
  } = engine.datastore.current;
  const name = input.child('target').text!;
  checkTargetAccess(model, name, access);
  engine.targetReports.set(targetNamed(model, name), {
    appliedRevision: input.child('applied-revision').value as bigint | undefined,
    error: input.child('last-error').text,
  });
  return Promise.resolve(buildBranch(output, { revision: BigInt(number) }));
}
