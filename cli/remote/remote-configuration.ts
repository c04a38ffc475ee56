import type { CompiledPolicy } from '../../evaluator/compiled-policy.ts';
import { DEFINED_SETS, ROUTING_POLICY } from '../../evaluator/model/policy.ts';
import { checkDocuments } from '../../library/load.ts';
import type { Engine } from '../../server/core/engine.ts';
import type { Snapshot } from '../../datastore/revision.ts';
import type { NodeSchema, Schema } from '../../yang/model.ts';
import { findNode } from '../../yang/schema/lineage.ts';
import type { ServerClient } from './server-client.ts';

/** These bear on no chain. */
const CHECKS = ['rtpol:expectations', 'rtpol:invariants'];

/**
 * Enough of a server's datastore to tell which attributes a chain tests, but not to run it: the defined sets come
 * without their members, of which there may be millions.
 */
export async function remoteConfiguration(
  client: ServerClient,
  engine: Engine,
  datastore: 'intended' | 'candidate',
): Promise<Snapshot<CompiledPolicy>> {
  const content = await client.read(datastore, fieldsOf(engine.schema));
  const document = { name: `<${datastore}>`, content, isGenerated: true };
  return checkDocuments(engine, [document], { skipVerifying: true });
}

function fieldsOf({ root }: Schema): string {
  const [policy, sets] = [findNode(root, ROUTING_POLICY), findNode(root, DEFINED_SETS)];
  const selected = (nodes: readonly NodeSchema[], isInSets: boolean): string =>
    nodes
      .filter(({ config, memberName }) => config && !CHECKS.includes(memberName))
      .map((node) => {
        const isCut = isInSets || node === sets;
        if (node.kind === 'list' && isCut) return `${node.memberName}(${selected(node.keys, true)})`;
        if (node.kind !== 'container' || !(isCut || node === policy)) return node.memberName;
        return `${node.memberName}(${selected(node.children, isCut)})`;
      })
      .join(';');
  return selected(root.children, false);
}
