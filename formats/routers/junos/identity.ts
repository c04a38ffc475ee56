// What other routers know this one by, and whether its instances keep their routes apart.
import type { Router } from '../model.ts';
import { addressIn } from './sessions.ts';
import { at, below, instancesOf, type Word } from './tree.ts';

const JOINS = /^(?:vrf-(?:import|export|target)|instance-(?:import|export)|auto-export)$/;

export function identityOf(root: Word): Pick<Router, 'hostname' | 'addresses' | 'joinsInstances'> {
  // A router with two routing engines, or a cluster, has its name in a group for each.
  const names = [root, at(root, 'groups', 're0'), at(root, 'groups', 'node0')].map((level) =>
    below(level, 'system', 'host-name').at(-1),
  );
  const instances = instancesOf(root);
  const addresses = [
    ...below(root, 'interfaces')
      .flatMap((port) => below(port, 'unit'))
      .flatMap((unit) => ['inet', 'inet6'].flatMap((family) => below(unit, 'family', family, 'address'))),
    ...instances.flatMap((instance) => below(instance, 'routing-options', 'router-id')),
  ];
  const joins = (instance: Word): boolean =>
    [...below(instance), ...below(instance, 'routing-options')].some(({ text }) => JOINS.test(text));
  const spansInstances = (group: Word): boolean =>
    new Set(below(group, 'import-rib').map(({ text }) => text.split('.').slice(0, -2).join('.'))).size > 1;
  return {
    hostname: names.find(Boolean)?.text,
    addresses: [...new Set(addresses.flatMap(({ text }) => addressIn(text) ?? []))],
    joinsInstances:
      instances.some(joins) || below(root, 'routing-options', 'rib-groups').some(spansInstances),
  };
}
