// What the translation of one condition or action can refer to.
import { quote } from '../../../../yang/errors.ts';
import type { CommunityList } from '../../model.ts';
import { refuse } from '../refusals.ts';
import type { Definitions } from './definitions.ts';

/** BIRD's attributes that a policy can both test and change, with their types. */
export const VARIABLES = {
  bgp_path: 'bgppath',
  bgp_origin: 'string',
  bgp_next_hop: 'ip',
  bgp_local_pref: 'int',
  bgp_med: 'int',
  bgp_community: 'clist',
  bgp_ext_community: 'eclist',
  bgp_large_community: 'lclist',
};

export type Variable = keyof typeof VARIABLES;

export interface Scope {
  readonly definitions: Definitions;
  readonly warnings: Set<string>;
  /** The parameter that holds the router's own AS or address, so that chains with different ones share a function. */
  local(part: 'as' | 'address'): string;
  /** The attribute as conditions are to see it. With `asReceived`, that is so whatever the chain's setting. */
  read(variable: Variable, asReceived?: boolean): string;
  /** Notes that the attribute is changed, and gives it back. */
  write(variable: Variable): string;
}

export function listOf({ kind }: CommunityList): Variable {
  return `bgp_${kind.replaceAll('-', '_')}` as Variable;
}

export function addressOf(address: string): string {
  // To BIRD, :: is no address and ::ffff:192.0.2.1 is 192.0.2.1.
  if (address === '::' || /%|^::ffff:[\d.]+$/.test(address))
    refuse(`BIRD cannot tell the address ${quote(address)} from another.`);
  return address;
}
