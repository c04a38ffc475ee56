// A term's `from`, but for its prefixes and its subroutine. All conditions must hold, and any one value of each.
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { allOf, anyOf, inList, is, type Leaf, type RouterTest } from '../model.ts';
import type { BgpSets } from './bgp-sets.ts';
import { numberIn, phrasesOf, Unread, type Word } from './tree.ts';

export interface TermContext {
  readonly sets: BgpSets;
  /** The policy's and the term's, for the sets and policies that the term needs. */
  readonly name: string;
  /** Junos has one `metric`, which in BGP is the MED. */
  readonly metrics: readonly ('med' | 'metric')[];
}

export const ORIGIN = /^(?:igp|egp|incomplete)$/;

const PROTOCOLS = new Map([
  ['bgp', 'ietf-bgp:bgp'],
  ['direct', 'ietf-routing:direct'],
  ['static', 'ietf-routing:static'],
  ['isis', 'ietf-isis:isis'],
  ['ospf', 'ietf-ospf:ospf'],
  ['ospf2', 'ietf-ospf:ospfv2'],
  ['ospf3', 'ietf-ospf:ospfv3'],
  ['rip', 'ietf-rip:ripv2'],
  ['ripng', 'ietf-rip:ripng'],
]);
const FAMILIES = new Map([
  ['inet', ['ipv4-unicast', 'ipv4-labeled-unicast']],
  ['inet6', ['ipv6-unicast', 'ipv6-labeled-unicast']],
  ['inet-vpn', ['l3vpn-ipv4-unicast']],
  ['inet6-vpn', ['l3vpn-ipv6-unicast']],
]);
const STATES = new Map([
  ['valid', 'valid'],
  ['invalid', 'invalid'],
  ['unknown', 'not-found'],
]);
type Comparison = Leaf & { kind: 'compare' };
const OPERATORS = new Map<string, Comparison['operator']>([
  ['equal', 'eq'],
  ['orhigher', 'gt-or-eq'],
  ['orlower', 'lt-or-eq'],
]);
const MEASURES = new Map<string, Comparison['measure']>([
  ['community-count', 'community-count'],
  ['as-path-calc-length', 'as-path-length'],
]);

export function readCondition(condition: Word, context: TermContext): RouterTest {
  const measure = MEASURES.get(condition.text);
  const tests = phrasesOf([condition]).map(({ words, line }) => {
    const [keyword, value = '', ...rest] = words as [string, ...string[]];
    const test = measure
      ? comparison(measure, numberIn(value), OPERATORS.get(rest.join(' ')))
      : rest.length === 0
        ? testOf(keyword, value, line, context)
        : undefined;
    return test ?? new Unread(line, 'from', ...words);
  });
  if (measure || tests.length === 0) return allOf(tests);
  return anyOf(tests, { label: `${context.name} ${condition.text}`, line: condition.line });
}

function comparison(
  measure: Comparison['measure'],
  value: number | undefined,
  operator: Comparison['operator'] | undefined,
): RouterTest | undefined {
  return value === undefined || !operator ? undefined : { kind: 'compare', measure, operator, value };
}

function testOf(
  keyword: string,
  value: string,
  line: number,
  { sets, metrics }: TermContext,
): RouterTest | undefined {
  const [number, parsed] = [numberIn(value), parseAddress(value)];
  const address = parsed && formatAddress(parsed);
  switch (keyword) {
    case 'community':
    case 'as-path':
    case 'as-path-group': {
      const set = sets[keyword].get(value) ?? new Unread(line, keyword, value, '(not defined)');
      return set instanceof Unread ? set : 'test' in set ? set.test : inList(set);
    }
    case 'protocol':
      return PROTOCOLS.has(value) ? is('source-protocol', PROTOCOLS.get(value)!) : undefined;
    case 'family': {
      const identities = FAMILIES.get(value)?.map((name) => `iana-bgp-types:${name}`);
      return identities && is('afi-safi', ...identities);
    }
    case 'validation-database':
      return STATES.has(value) ? is('origin-validation', STATES.get(value)!) : undefined;
    case 'neighbor':
      return address === undefined ? undefined : is('neighbor', address);
    case 'next-hop':
      return address === undefined
        ? undefined
        : inList({ kind: 'next-hop', name: address, line, members: [address] });
    case 'tag':
      return number === undefined
        ? undefined
        : inList({ kind: 'tag', name: `tag ${number}`, line, members: [number] });
    case 'interface':
      return /^[a-z][\w:/-]*\.\d+$/.test(value) ? is('interface', value) : undefined;
    case 'origin':
      return ORIGIN.test(value) ? is('origin', value) : undefined;
    case 'route-type':
      return /^(?:in|ex)ternal$/.test(value)
        ? is('route-type', `ietf-routing-policy:bgp-${value}`)
        : undefined;
    case 'local-preference':
      return comparison('local-pref', number, 'eq');
    case 'metric':
      // The manual does not say whether a route without a metric has 0.
      return number && !metrics.includes('metric') ? comparison('med', number, 'eq') : undefined;
    default:
      return undefined;
  }
}
