import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import type { Neighbor } from '../network.ts';
import { rejecting, type Check } from './check.ts';

function isUpOrLateral({ role }: Neighbor): boolean {
  return role === 'provider' || role === 'peer' || role === 'route-server';
}

/** The AS would find itself in the path. A route server's is not there. */
function goesBack(from: Neighbor, to: Neighbor): boolean {
  const peerAs = from.session?.peerAs;
  return peerAs !== undefined && peerAs === to.session?.peerAs && from.role !== 'route-server';
}

/** RFC 9234 section 5: the first sets the attribute, and the second sends no route that has it. */
function isOnlyToCustomer({ session }: Neighbor): boolean {
  const isDownward = session?.peerRole === 'customer' || session?.peerRole === 'route-server-client';
  return session?.checksOnlyToCustomer === true && !isDownward;
}

export const ROUTE_LEAK: Check = {
  kind: 'across',
  name: 'route-leak',
  severity: 'error',
  needs: 'role',
  finds: 'A route from a provider or peer reaches a provider or peer',
  why: 'You would carry traffic between networks that do not pay you, and can fill your links (RFC 7908).',
  remedy:
    "Tag customers' routes where they come in, take that tag off all others, and send only those with it.",
  import: isUpOrLateral,
  export: isUpOrLateral,
  spares: (from, to) => goesBack(from, to) || (isOnlyToCustomer(from) && isOnlyToCustomer(to)),
  claim: rejecting(EVERY_ROUTE),
};
