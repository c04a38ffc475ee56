// A route that no BGP message could carry is refused wherever routes come in.
import { grouped } from '../../yang/errors.ts';
import type { AsPath } from './as-path.ts';
import type { Route } from './route.ts';

/** With the extended messages of RFC 8654. */
export const LONGEST_MESSAGE = 65_535;

/** No longer path fits in that, even with nothing beside it. */
export const MOST_ASES = 16_344;

/** The header, and an UPDATE's two length fields (RFC 4271 section 4.3). */
const FIXED_OCTETS = 23;
const ASES_PER_SEGMENT = 255;

/** Why the route is too large, if it is. */
export function sizeFault(route: Route): string | undefined {
  const octets = updateOctets(route);
  if (octets <= LONGEST_MESSAGE) return undefined;
  return (
    `No BGP message could carry this route. Its attributes need an UPDATE of ${grouped(octets)} bytes, ` +
    `and the limit is ${grouped(LONGEST_MESSAGE)}.`
  );
}

/** The shortest UPDATE that holds what the route has, with AS numbers of four octets. */
function updateOctets({ prefix, bgp }: Route): number {
  if (!bgp) return 0;
  const nlri = 1 + Math.ceil(prefix.length / 8);
  const nextHop = bgp.nextHop === undefined ? 0 : bgp.nextHop.includes(':') ? 16 : 4;
  // MP_REACH_NLRI has five octets around its next hop (RFC 4760 section 3).
  const reach =
    prefix.family === 6 || nextHop === 16 ? attribute(5 + nextHop + nlri) : attribute(nextHop) + nlri;
  return (
    FIXED_OCTETS +
    reach +
    attribute(bgp.origin === undefined ? 0 : 1) +
    attribute(bgp.localPref === undefined ? 0 : 4) +
    attribute(bgp.med === undefined ? 0 : 4) +
    attribute(bgp.asPath ? pathOctets(bgp.asPath) : 0) +
    attribute(4 * bgp.communities.length) +
    attribute(8 * bgp.extCommunities.length) +
    attribute(20 * bgp.ipv6ExtCommunities.length) +
    attribute(12 * bgp.largeCommunities.length)
  );
}

/** With its flags, type and length. */
function attribute(octets: number): number {
  return octets === 0 ? 0 : octets + (octets > 255 ? 4 : 3);
}

function pathOctets({ asns, segments = [] }: AsPath): number {
  let [count, inSequence] = [0, asns.length];
  for (const segment of segments) {
    if (segment.kind === 'sequence') continue;
    count += Math.ceil(segment.asns.length / ASES_PER_SEGMENT);
    inSequence -= segment.asns.length;
  }
  return 2 * (count + Math.ceil(inSequence / ASES_PER_SEGMENT)) + 4 * asns.length;
}
