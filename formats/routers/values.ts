// The numbers and names that several routers spell alike.
import type { RouterSession } from './model.ts';

/** As IOS, IOS XR and their like name them. */
export const PROTOCOLS = new Map([
  ['connected', 'ietf-routing:direct'],
  ['static', 'ietf-routing:static'],
  ['bgp', 'ietf-bgp:bgp'],
  ['ospf', 'ietf-ospf:ospf'],
  ['isis', 'ietf-isis:isis'],
  ['rip', 'ietf-rip:rip'],
]);

export function numberIn(text: string | undefined, most = 0xffffffff): number | undefined {
  return /^\d{1,10}$/.test(text ?? '') && Number(text) <= most ? Number(text) : undefined;
}

/** Plain, or dotted as in RFC 5396. */
export function asNumberOf(word: string | undefined): number | undefined {
  const [, high = '0', low] = /^(?:(\d{1,5})\.(?=\d{1,5}$))?(\d{1,10})$/.exec(word ?? '') ?? [];
  const asn = Number(high) * 0x10000 + Number(low);
  return asn <= 0xffffffff && (word === low || Number(low) <= 0xffff) ? asn : undefined;
}

/** The same, but not AS 0, which no router or path may have. */
export function asnIn(word: string | undefined): number | undefined {
  const asn = asNumberOf(word);
  return asn === 0 ? undefined : asn;
}

/** An expression that finds only this community. */
export function exactly(community: string): string {
  return `^${community.replaceAll('.', '\\.')}$`;
}

/** What the neighbor is to us, by our own role of RFC 9234. Routers differ in their words for a route server's two. */
export function peerRoles(
  server: string,
  client: string,
): ReadonlyMap<string | undefined, RouterSession['peer-role']> {
  return new Map([
    ['provider', 'customer'],
    ['customer', 'provider'],
    ['peer', 'peer'],
    [server, 'route-server-client'],
    [client, 'route-server'],
  ]);
}
