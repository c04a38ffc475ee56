// Holds rtpol's reading of route-maps against bgpd's.
import { addressOctets, OWN_AS } from './bgp-speaker.js';
import { neighborAddress, throughBgpd, verdictText } from './bgpd.js';

export function routeMapsIn(lines) {
  return [...new Set(lines.flatMap((line) => /^route-map (\S+)/.exec(line)?.[1] ?? []))];
}

/**
 * `evaluate` takes the input of rtpol:evaluate, and has read the same lines. Gives the route-maps in which some route gets a verdict,
 * counts of verdicts, the first difference in each route-map, and what bgpd said of lines that it did not take.
 * With `roas`, bgpd validates origins, and rtpol is told each route's state.
 */
export async function compareWithBgpd(evaluate, policyLines, routeMaps, routes, { roas } = {}) {
  const understood = routeMaps.filter((routeMap) =>
    routes.some((route) => verdictOf(evaluate, { ...chainOf(routeMap), route })),
  );
  const { arrived, verdicts, complaints } = await throughBgpd(policyLines, understood, routes, {
    roas,
    showsRunning: false,
  });
  const validated = roas ? arrived.map(validatorOf(roas)) : arrived;
  const outcome = { understood, compared: 0, accepted: 0, differences: [], complaints };
  for (const [position, routeMap] of understood.entries()) {
    const [chain, neighbor] = [chainOf(routeMap), neighborAddress(position)];
    for (const [index, route] of validated.entries()) {
      if (!route) continue;
      const verdict = verdictOf(evaluate, { ...chain, route: { ...route, neighbor } });
      if (!verdict) continue;
      // bgpd's table does not show the state.
      delete verdict.route?.bgp['origin-validation'];
      const [rtpol, bgpd] = [verdict, verdicts[position][index]].map(verdictText);
      outcome.compared++;
      if (verdict.route) outcome.accepted++;
      if (rtpol === bgpd) continue;
      outcome.differences.push({ routeMap, route: { ...route, neighbor }, rtpol, bgpd });
      break;
    }
  }
  return outcome;
}

/** The default must not matter, since a route-map decides every route. */
function chainOf(routeMap) {
  return { policy: [routeMap], 'default-policy': 'accept-route' };
}

/** Gives a route its state as RFC 6811 does, except that bgpd finds no ROA for a path that ends in a set. */
function validatorOf(roas) {
  const covered = roas.map(({ prefix }) => bitsOf(prefix));
  function stateOf({ prefix, bgp: { 'as-path': path } }) {
    const bits = bitsOf(prefix);
    if (path.endsWith('}') || !covered.some((start) => bits.startsWith(start))) return 'not-found';
    const origin = Number(path.split(' ').at(-1) || OWN_AS);
    return roas.some((roa) => roa.prefix === prefix && roa.asn === origin) ? 'valid' : 'invalid';
  }
  return (route) => route && { ...route, bgp: { ...route.bgp, 'origin-validation': stateOf(route) } };
}

/** The family, then the prefix's bits. */
function bitsOf(prefix) {
  const [address, length] = prefix.split('/');
  const bits = addressOctets(address).map((octet) => octet.toString(2).padStart(8, '0'));
  return `${bits.length} ${bits.join('').slice(0, Number(length))}`;
}

/** Undefined if the route comes to a line that rtpol does not understand. */
function verdictOf(evaluate, input) {
  try {
    return evaluate(input);
  } catch (error) {
    if (error.problems?.[0].appTag === 'policy-not-understood') return undefined;
    throw error;
  }
}
