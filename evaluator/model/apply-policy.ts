// Uses of RFC 9067's apply-policy-group, in whichever module.
import { findNode, lineage, subtree } from '../../yang/schema/lineage.ts';
import type { NodeSchema } from '../../yang/model.ts';
import { isBranch } from '../../yang/tree/data.ts';
import type { Instance } from '../../yang/tree/instance.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import { View } from '../../yang/tree/view.ts';
import type { LocalRouter } from './extension.ts';
import {
  DIRECTIONS,
  POLICY_DEFINITIONS,
  type ApplyPolicy,
  type AttachmentPoint,
  type ChainNames,
  type Direction,
} from './policy.ts';
import { readSession } from './session.ts';
import type { Vocabulary } from './vocabulary.ts';

export const NO_ROUTER: LocalRouter = { as: undefined, address: undefined };

/** Such a container is known by where its leafrefs lead, since other models have containers of the same name. */
export function isApplyPolicy(node: NodeSchema, root: NodeSchema): boolean {
  const policyName = findNode(root, `${POLICY_DEFINITIONS}/name`);
  return DIRECTIONS.every((direction) => {
    const chain = isBranch(node) ? node.childrenByName.get(`${direction}-policy`) : undefined;
    return (
      chain?.kind === 'leaf-list' && chain.type.kind === 'leafref' && chain.type.link?.target === policyName
    );
  });
}

export function allApplyPolicies(root: Instance): Instance[] {
  return subtree(root.schema)
    .filter((node) => node.config && isApplyPolicy(node, root.schema))
    .flatMap((node) =>
      lineage(node).reduce((found, step) => found.flatMap((parent) => parent.children(step)), [root]),
    );
}

export function readApplyPolicy(instance: Instance, vocabulary: Vocabulary): ApplyPolicy {
  const asked = new Set<NodeSchema>();
  const container = View.of(instance, asked);
  const chainOf = (direction: Direction): ChainNames => ({
    policies: container.child(`${direction}-policy`).values as readonly string[],
    acceptsByDefault: container.child(`default-${direction}-policy`).text === 'accept-route',
  });
  return {
    path: withBareKeys(instance.path),
    import: chainOf('import'),
    export: chainOf('export'),
    local: NO_ROUTER,
    unknown: vocabulary.unknownBelow(instance, asked)[0],
  };
}

export function readAttachmentPoint(point: View, vocabulary: Vocabulary): AttachmentPoint {
  const applies = readApplyPolicy(point.child('apply-policy').instance!, vocabulary);
  return {
    name: point.child('name').text!,
    path: applies.path.slice(0, -1),
    description: point.child('description').text,
    groups: point.child('group').values as readonly string[],
    applies: {
      ...applies,
      local: { as: point.child('local-as').number, address: point.child('local-address').text },
      session: readSession(point.child('session')),
      unknown: vocabulary.foreignChildren(point)[0] ?? applies.unknown,
    },
  };
}
