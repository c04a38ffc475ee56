// rtpol's `verdict` grouping straight to JSON.
import { resultName, type Verdict } from '../../../../evaluator/evaluate.ts';
import type { Statement } from '../../../../evaluator/model/policy.ts';
import { attributesJson } from '../../../../evaluator/route/route-json.ts';
import { jsonValue } from '../../../../yang/codec/write-json.ts';

const decisions = new WeakMap<Statement, string>();

/** The members, without their braces. `prefix` is canonical. */
export function verdictMembers(
  { accepted, decidedBy, isDeciderHidden, route }: Verdict,
  prefix: string,
  includesRoute: boolean,
): string {
  let decision = accepted ? '"result":"accept-route"' : '"result":"reject-route"';
  if (decidedBy) decision = decisionOf(decidedBy);
  else if (isDeciderHidden) decision += ',"decider-hidden":true';
  if (!accepted || !includesRoute) return decision;
  const start = `${decision},"route":{"prefix":"`;
  const attributes = attributesJson(route);
  return start + prefix + (attributes ? `"${attributes}}` : '"}');
}

function decisionOf(statement: Statement): string {
  let text = decisions.get(statement);
  if (text !== undefined) return text;
  const { accepts, policy, name } = statement;
  // A joined string is flat, so V8 need not walk its parts again for each verdict.
  text = [
    `"result":"${resultName(accepts!)}"`,
    `"decided-by":{"policy":${jsonValue(policy)},"statement":${jsonValue(name)}}`,
  ].join();
  decisions.set(statement, text);
  return text;
}
