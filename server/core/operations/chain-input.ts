// The input that rtpol's operations share: the `chain` and `source` groupings, and lists of routes.
import type { CompiledPolicy } from '../../../evaluator/compiled-policy.ts';
import type { ChainSelector } from '../../../evaluator/model/chains.ts';
import type { Direction } from '../../../evaluator/model/policy.ts';
import { placedBelow, routeCodec } from '../../../evaluator/route/route-codec.ts';
import type { Route } from '../../../evaluator/route/route.ts';
import { RtpolError } from '../../../yang/errors.ts';
import type { Branch, ContainerSchema, InstanceIdentifier } from '../../../yang/model.ts';
import type { Entries } from '../../../yang/tree/entries.ts';
import type { View } from '../../../yang/tree/view.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';
import type { Access } from '../auth/nacm/access.ts';
import type { Engine } from '../engine.ts';
import { datastoreNamed } from '../reading/datastore-views.ts';

export function chainSelector(input: View): ChainSelector {
  refuseForeignInput(input);
  const local = { as: input.child('local-as').number, address: input.child('local-address').text };
  const direction = input.child('direction').text as Direction | undefined;
  if (direction === undefined) {
    const policies = input.child('policy').values as readonly string[];
    return { policies, acceptsByDefault: input.child('default-policy').text === 'accept-route', local };
  }
  const attachmentPoint = input.child('attachment-point').text;
  if (attachmentPoint !== undefined) return { attachmentPoint, direction, local };
  return { applyPolicy: (input.child('apply-policy').value as InstanceIdentifier).path, direction, local };
}

export function optionalSelector(input: View): ChainSelector | undefined {
  if (['direction', 'policy', 'default-policy'].some((leaf) => input.child(leaf).isSet))
    return chainSelector(input);
  refuseForeignInput(input);
  for (const leaf of [input.child('local-as'), input.child('local-address')])
    if (leaf.isSet)
      leaf.refuse(`"${leaf.schema.name}" needs a chain. Without one, each attachment point has its own.`);
  return undefined;
}

/** Refuses input that another module has added, since it may be meant to change the verdict. */
export function refuseForeignInput(input: View): void {
  const { children, module } = input.schema as ContainerSchema;
  const foreign = children.find((node) => node.module !== module && input.at(node).isSet);
  if (!foreign) return;
  const message = `The evaluator does not understand "${foreign.memberName}", so there is no verdict.`;
  throw new RtpolError({ tag: 'operation-not-supported', message, path: input.at(foreign).path });
}

export interface Source {
  readonly compiled: CompiledPolicy;
  /** Undefined for a candidate that has uncommitted changes. */
  readonly revision: bigint | undefined;
}

/** The policy of the datastore that a leaf names. An invalid candidate throws its errors. */
export function* sourceOf({ datastore, candidate }: Engine, leaf: View): Work<Source> {
  const base = datastore.current;
  const draft = namesCandidate(leaf) ? yield* candidate.draft() : undefined;
  if (!draft) return { compiled: datastore.current.compiled, revision: BigInt(datastore.current.number) };
  // It may break an invariant, since tracing the example is how a user finds out why.
  yield* draft.compiled.verifyExpectations(base.compiled);
  return { compiled: draft.compiled, revision: undefined };
}

/** Like `sourceOf`, except that the candidate may break an expectation too. */
export function* draftOf({ datastore, candidate }: Engine, leaf: View): Work<CompiledPolicy> {
  const draft = namesCandidate(leaf) ? yield* candidate.draft() : undefined;
  return (draft ?? datastore.current).compiled;
}

function namesCandidate(leaf: View): boolean {
  const view = datastoreNamed(leaf.text!) ?? leaf.refuse(`This server has no datastore "${leaf.text!}".`);
  return view.source === 'candidate';
}

/** Goes through a list of routes. Whatever fails, the error says at which of them, counting from 1. */
export function* forEachRoute(list: View, access: Access, visit: (route: Route) => Work<void>): Work<void> {
  const codec = routeCodec(list.schema);
  const entries = (list.data as Entries<Branch> | undefined)?.toArray() ?? [];
  for (let index = 0; index < entries.length; index++) {
    let route: Route | undefined;
    try {
      yield* visit((route = codec.read(entries[index]!)));
    } catch (thrown) {
      // Redact before the path is replaced, since the original path shows whether the cause is hidden from
      // the caller.
      const error = route ? access.redact(thrown) : thrown;
      const path = list.path.with(-1, { node: list.schema, position: index + 1 });
      throw route && error instanceof RtpolError
        ? error.map((problem) => ({ ...problem, path }))
        : placedBelow(path, error);
    }
    if (shouldPause()) yield;
  }
}
