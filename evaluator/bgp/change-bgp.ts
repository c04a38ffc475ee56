import type { MutableRoute } from '../route.ts';
import { NO_BGP, type MutableBgp } from './attributes.ts';

/** Gives the route its own copy of its BGP attributes, to be changed. */
export function changeBgp(route: MutableRoute): MutableBgp {
  const bgp = { ...(route.bgp ?? NO_BGP) };
  route.bgp = bgp;
  return bgp;
}
