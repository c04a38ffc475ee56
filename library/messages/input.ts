// From the input of one of rtpol.yang's operations to the question for its job.
import { targetNamed, type ChainSelector } from '../../evaluator/model/chains.ts';
import type { Direction } from '../../evaluator/model/policy.ts';
import type { PolicyModel } from '../../evaluator/model/read-model.ts';
import { readRouteSet, type RouteSetText } from '../../evaluator/model/route-set.ts';
import { pointsOf } from '../../evaluator/model/targets.ts';
import { checkExpressionsCanMatch } from '../../evaluator/proof/impossible-members.ts';
import { readRoute } from '../../evaluator/route/route-codec.ts';
import type { RenderRequest } from '../../formats/routers/write/render.ts';
import { wrapperFor, type ReadOptions } from '../../yang/codec/document.ts';
import { ProblemList, RtpolError } from '../../yang/errors.ts';
import type { Branch, ContainerSchema, InstanceIdentifier, Operation } from '../../yang/model.ts';
import { View } from '../../yang/tree/view.ts';
import { validateMessage } from '../../yang/validation/validate.ts';
import type { Work } from '../../yang/work.ts';
import type { Engine } from '../engine.ts';
import type { DiffQuestion } from '../jobs/diff.ts';
import type { EvaluateQuestion } from '../jobs/evaluate.ts';
import type { SearchQuestion } from '../jobs/search.ts';
import type { Loaded } from '../load.ts';

/** How to read an operation's input, as a document whose one member is `input`. */
export function inputOptions({ schema, limits }: Engine, { input }: Operation): ReadOptions {
  const routes = input.childrenByName.get('rtpol:route');
  return {
    schema,
    limits,
    wrappers: [wrapperFor(input)],
    wrappersOnly: true,
    allowState: true,
    ...(routes?.kind === 'list' && {
      entryLimit: { list: routes, max: limits.maxRoutes, setting: 'max-routes' },
    }),
  };
}

/** The choice that `waivedChoice` names need not be made, even if it is mandatory. */
export function* validInput(
  { schema, limits, datastore }: Engine,
  { input }: Operation,
  data: Branch,
  waivedChoice?: string,
): Work<View> {
  const root = datastore.current.compiled.root.instance!;
  const choices = input.choices.filter(({ name }) => name !== waivedChoice);
  yield* validateMessage(
    schema,
    root,
    choices.length < input.choices.length ? { ...input, choices } : input,
    data,
    limits.maxErrors,
  );
  return View.of(root.below(input, data));
}

export function evaluateQuestion(input: View): EvaluateQuestion {
  const selector = chainSelector(input);
  return { selector, route: readRoute(input.child('route')), isTraced: input.child('trace').value === true };
}

export function* searchQuestion(input: View, { compiled: { model } }: Loaded): Work<SearchQuestion> {
  const selector = chainSelector(input);
  const [result, afterNode] = [input.child('result').text, input.child('after')];
  if (result === 'reject-route' && afterNode.isSet)
    afterNode.refuse('Only an accepted route can be in "after".');
  const where = yield* routeSetIn(input.child('where'), model);
  const after = afterNode.isSet ? yield* routeSetIn(afterNode, model) : undefined;
  return { selector, where, after, accepts: result === undefined ? undefined : result === 'accept-route' };
}

export function* diffQuestion(input: View, before: Loaded): Work<DiffQuestion> {
  const selector = optionalSelector(input);
  const where = yield* routeSetIn(input.child('where'), before.compiled.model);
  return {
    selector,
    where,
    takesUnattached: input.child('unattached-policies').value as boolean | undefined,
  };
}

export function renderRequest(input: View, { compiled: { model } }: Loaded): RenderRequest {
  const [selector, name, named] = [optionalSelector(input), input.child('name').text, input.child('target')];
  if (!named.isSet) return { selector, name, to: input.child('to').text! };
  if (selector) named.refuse('A target has its own chains, so give none.');
  const target = targetNamed(model, named.text!);
  return { selector, name, to: target.language, points: pointsOf(target, model.points.values()) };
}

export function chainSelector(input: View): ChainSelector {
  refuseForeignInput(input);
  const local = { as: input.child('local-as').number, address: input.child('local-address').text };
  const direction = input.child('direction').text as Direction | undefined;
  if (direction === undefined) {
    const policies = input.child('policy').values as readonly string[];
    const { text, isSet } = input.child('default-policy');
    return { policies, acceptsByDefault: text === 'accept-route', isDefaultOmitted: !isSet, local };
  }
  const attachmentPoint = input.child('attachment-point').text;
  if (attachmentPoint !== undefined) return { attachmentPoint, direction, local };
  return { applyPolicy: (input.child('apply-policy').value as InstanceIdentifier).path, direction, local };
}

function optionalSelector(input: View): ChainSelector | undefined {
  if (['direction', 'policy', 'default-policy'].some((leaf) => input.child(leaf).isSet))
    return chainSelector(input);
  refuseForeignInput(input);
  for (const leaf of [input.child('local-as'), input.child('local-address')])
    if (leaf.isSet)
      leaf.refuse(`"${leaf.schema.name}" needs a chain. Without one, each attachment point has its own.`);
  return undefined;
}

/** Refuses input that another module has added, since it may be meant to change the verdict. */
function refuseForeignInput(input: View): void {
  const { children, module } = input.schema as ContainerSchema;
  const foreign = children.find((node) => node.module !== module && input.at(node).isSet);
  if (!foreign) return;
  const message = `The evaluator does not understand "${foreign.memberName}", so there is no verdict.`;
  throw new RtpolError({ tag: 'operation-not-supported', message, path: input.at(foreign).path });
}

function* routeSetIn(container: View, model: PolicyModel): Work<RouteSetText> {
  for (const view of [container, container.child('except')]) refuseForeignInput(view);
  const set = yield* readRouteSet(container);
  const problems = new ProblemList(model.limits.maxErrors);
  yield* checkExpressionsCanMatch(set.expressions, model, problems);
  problems.throwIfAny();
  return set;
}
