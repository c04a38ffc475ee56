import type { Edit } from '../../../datastore/edit.ts';
import { editsBetween } from '../../../datastore/edits-between.ts';
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import { evaluateInSlices } from '../../../evaluator/evaluate-in-slices.ts';
import type { Verdict } from '../../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../../evaluator/model/chains.ts';
import { sameOutcome } from '../../../evaluator/route/compare-routes.ts';
import { routeCodec } from '../../../evaluator/route/route-codec.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { readOpaque } from '../../../yang/codec/read.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, BranchSchema, ListSchema, Opaque } from '../../../yang/model.ts';
import { buildBranch } from '../../../yang/tree/build.ts';
import { newBranch, newEntries, withChild } from '../../../yang/tree/data.ts';
import type { View } from '../../../yang/tree/view.ts';
import type { Work } from '../../../yang/work.ts';
import type { Engine } from '../engine.ts';
import { chainSelector, draftOf, forEachRoute } from './chain-input.ts';
import { disclosable } from './disclosure.ts';
import type { Invocation } from './operation.ts';
import { keptRevision } from './rollback.ts';
import { verdictWriter } from '../../../library/messages/output.ts';

export function* compareOperation({ engine, input, output, access }: Invocation): Work<Branch> {
  const { compiled: intended, number } = engine.datastore.current;
  const other = yield* otherPolicy(engine, input);
  const selector = chainSelector(input);
  const evaluateBefore = evaluatorOf('<intended>', intended, selector);
  const evaluateAfter = evaluatorOf('the other configuration', other, selector);

  const list = output.childrenByName.get('difference') as ListSchema;
  const child = (name: string): BranchSchema => list.childrenByName.get(name) as BranchSchema;
  const [routeNode, beforeNode, afterNode] = [child('route'), child('before'), child('after')];
  const [writeBefore, writeAfter] = [verdictWriter(beforeNode), verdictWriter(afterNode)];
  const differences: Branch[] = [];
  let compared = 0;
  yield* forEachRoute(input.child('route'), access, function* (route) {
    const [before, after] = [yield* evaluateBefore(route), yield* evaluateAfter(route)];
    compared++;
    if (sameOutcome(before, after)) return;
    const difference = newBranch(list);
    difference[routeNode.slot] = routeCodec(routeNode).write(route);
    difference[beforeNode.slot] = writeBefore(disclosable(before, access));
    difference[afterNode.slot] = writeAfter(disclosable(after, access));
    differences.push(difference);
  });
  return withChild(
    buildBranch(output, { revision: BigInt(number), compared }),
    list,
    newEntries(list, differences),
  );
}

/** Gives a function that evaluates routes, and whose errors say which of the two configurations failed. */
function evaluatorOf(
  side: string,
  compiled: CompiledPolicy,
  selector: ChainSelector,
): (route: Route) => Work<Verdict> {
  const onThisSide = (error: unknown): unknown =>
    error instanceof RtpolError
      ? error.map((problem) => ({ ...problem, message: `With ${side}: ${problem.message}` }))
      : error;
  try {
    const chain = compiled.chain(selector);
    return function* (route) {
      try {
        return yield* evaluateInSlices(chain, route);
      } catch (error) {
        throw onThisSide(error);
      }
    };
  } catch (error) {
    throw onThisSide(error);
  }
}

/** The configuration to compare with. It must be valid, but may break an expectation or invariant. */
export function* otherPolicy(engine: Engine, input: View): Work<CompiledPolicy> {
  const { schema, limits, datastore } = engine;
  const [named, revision, config] = [
    input.child('datastore'),
    input.child('revision'),
    input.child('config'),
  ];
  if (named.isSet) return yield* draftOf(engine, named);
  const base = datastore.current;
  const edits: readonly Edit[] = revision.isSet
    ? yield* editsBetween(schema, base.tree, keptRevision(engine, revision).tree)
    : (yield* readOpaque(config.data as Opaque, { schema, limits })).map(({ node, data }) => ({
        operation: 'replace',
        path: [{ node }],
        data,
      }));
  return (yield* datastore.draft(edits, base)).compiled;
}
