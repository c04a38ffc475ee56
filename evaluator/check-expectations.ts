import { quote, RtpolError, type ProblemList } from '../yang/errors.ts';
import { entryIn } from '../yang/memoize.ts';
import type { DataPath } from '../yang/model.ts';
import type { View } from '../yang/tree/view.ts';
import { formatPrefix } from '../yang/types/ip.ts';
import { shouldPause, type Work } from '../yang/work.ts';
import { compileChain, type CompiledChain } from './compile/compile-policy.ts';
import { evaluateInSlices } from './evaluate-in-slices.ts';
import { deciderText, resultName, type Verdict } from './evaluate.ts';
import { chainOf } from './model/chains.ts';
import { DEFINED_SETS, POLICY_DEFINITIONS, type Direction } from './model/policy.ts';
import type { PolicyModel } from './model/read-model.ts';
import { attributeTexts, differingAttributes } from './route/compare-routes.ts';
import { readRoute } from './route/route-codec.ts';
import type { Route } from './route/route.ts';
import { EXPECTATIONS, staleExpectations } from './stale-expectations.ts';

interface UnmetExpectation {
  readonly text: string;
  /** What the text may tell of, besides the expectation, its attachment point and the policies. */
  readonly alsoTells: readonly DataPath[];
}

/** Adds a problem for each stored verdict that does not hold. They all held in `verified`. */
export function* checkExpectations(
  model: PolicyModel,
  verified: PolicyModel,
  problems: ProblemList,
): Work<void> {
  const list = model.root.child(EXPECTATIONS);
  if (!list.isSet) return;
  const chains = new Map<string, CompiledChain>();
  const chainAt = (attachmentPoint: string, direction: Direction): CompiledChain =>
    entryIn(chains, `${direction} ${attachmentPoint}`, () =>
      compileChain(chainOf(model, { attachmentPoint, direction })),
    );
  for (const name of yield* staleExpectations(model, verified)) {
    yield* problems.gather(check(list.entry([name])!, model, chainAt));
    if (shouldPause()) yield;
  }
}

type ChainAt = (point: string, direction: Direction) => CompiledChain;

function* check(expectation: View, model: PolicyModel, chainAt: ChainAt): Work<void> {
  const failure = yield* failureOf(expectation, model, chainAt);
  if (failure === undefined) return;
  const otherwise = `The expectation ${quote(expectation.child('name').text!)} fails.`;
  const point = model.points.get(expectation.child('attachment-point').text!)!;
  const told = [expectation.path, point.path, model.root.child(POLICY_DEFINITIONS).path];
  throw new RtpolError({
    tag: 'invalid-value',
    appTag: 'expectation-failed',
    message: `${otherwise} ${failure.text}`,
    path: expectation.path,
    quotes: { paths: [...told, ...failure.alsoTells], otherwise },
  });
}

function* failureOf(
  expectation: View,
  model: PolicyModel,
  chainAt: ChainAt,
): Work<UnmetExpectation | undefined> {
  refuseForeign(expectation, model);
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
    verdict = yield* evaluateInSlices(chainAt(attachmentPoint, direction), route);
  } catch (error) {
    if (!(error instanceof RtpolError)) throw error;
    const { message, path } = error.problems[0];
    return {
      text: `${subject} should get ${expected}, but gets an error: ${message}`,
      alsoTells: path ? [path] : [],
    };
  }
  const [{ accepted }, by] = [verdict, deciderText(verdict)];
  if (resultName(accepted) !== expected)
    return {
      text: `${subject} should get ${expected}, but gets ${resultName(accepted)}, by ${by}.`,
      alsoTells: [],
    };
  const mismatches = attributes.isSet ? mismatchesOf(wanted, verdict.route) : [];
  if (mismatches.length === 0) return undefined;
  return {
    text: `${subject} gets ${expected}, by ${by}, but its ${mismatches.join(', and its ')}.`,
    // An action may have copied a set's members into the route.
    alsoTells: [model.root.child(DEFINED_SETS).path],
  };
}

/** Another module's node may ask for more, and the expectation would then seem to hold unchecked. */
function refuseForeign(expectation: View, { vocabulary }: PolicyModel): void {
  const [path] = vocabulary.foreignChildren(expectation);
  if (!path) return;
  const { module, name } = path.at(-1)!.node;
  const message = `The evaluator does not understand "${module.name}:${name}", so the expectation cannot be checked.`;
  throw new RtpolError({ tag: 'operation-not-supported', message, path });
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
