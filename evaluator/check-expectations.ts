import { ProblemList, quote, RtpolError } from '../yang/errors.ts';
import type { View } from '../yang/tree/view.ts';
import { formatPrefix } from '../yang/types/ip.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import type { Direction } from './apply-policy.ts';
import { attributeTexts } from './attribute-texts.ts';
import type { CompiledPolicy } from './compiled-policy.ts';
import { evaluate, resultName, type Verdict } from './evaluate.ts';
import { POLICY_DEFINITIONS } from './policy.ts';
import { readRoute } from './route-codec.ts';
import type { Route } from './route.ts';
import { differingAttributes } from './same-attributes.ts';

const known = new WeakSet<CompiledPolicy>();

/** Throws each stored verdict that does not hold. */
export function* checkExpectations(compiled: CompiledPolicy, maxErrors: number): Work<void> {
  if (known.has(compiled)) return;
  const problems = new ProblemList(maxErrors);
  for (const expectation of compiled.root.child('rtpol:expectations/expectation').entries) {
    const failure = problems.attempt(() => failureOf(expectation, compiled));
    if (shouldPause()) yield;
    if (failure === undefined) continue;
    const otherwise = `The expectation ${quote(expectation.child('name').text!)} fails.`;
    problems.add({
      tag: 'invalid-value',
      appTag: 'expectation-failed',
      message: `${otherwise} ${failure}`,
      path: expectation.path,
      quotes: { paths: [expectation.path, compiled.root.child(POLICY_DEFINITIONS).path], otherwise },
    });
  }
  problems.throwIfAny();
  known.add(compiled);
}

function failureOf(expectation: View, compiled: CompiledPolicy): string | undefined {
  const route = readRoute(expectation.child('route'));
  const attributes = expectation.child('attributes');
  const wanted = readRoute(attributes, route.prefix);
  const expected = expectation.child('result').text!;
  if (expected !== 'accept-route' && attributes.isSet)
    attributes.refuse('Only an accepted route has attributes to expect.');

  const attachmentPoint = expectation.child('attachment-point').text!;
  const direction = expectation.child('direction').text as Direction;
  const subject = `On ${direction} at ${quote(attachmentPoint)}, ${formatPrefix(route.prefix)}`;
  let verdict: Verdict;
  try {
    verdict = evaluate(compiled.chain({ attachmentPoint, direction }), route);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    return `${subject} should get ${expected}, but gets an error: ${error.problems[0].message}`;
  }
  const { accepted, decidedBy } = verdict;
  const by = decidedBy
    ? `policy ${quote(decidedBy.policy)}, statement ${quote(decidedBy.name)}`
    : "the chain's default";
  if (resultName(accepted) !== expected)
    return `${subject} should get ${expected}, but gets ${resultName(accepted)}, by ${by}.`;
  const mismatches = attributes.isSet ? mismatchesOf(wanted, verdict.route) : [];
  return mismatches.length > 0
    ? `${subject} gets ${expected}, by ${by}, but its ${mismatches.join(', and its ')}.`
    : undefined;
}

/** Only the attributes that are given count. */
function mismatchesOf(wanted: Route, actual: Route): string[] {
  const [wantedTexts, actualTexts] = [attributeTexts(wanted), attributeTexts(actual)];
  return differingAttributes(wanted, actual)
    .filter((name) => wantedTexts.has(name))
    .map((name) => {
      const text = actualTexts.get(name);
      return `${name} is ${text === undefined ? 'absent' : quote(text)}, not ${quote(wantedTexts.get(name)!)}`;
    });
}
