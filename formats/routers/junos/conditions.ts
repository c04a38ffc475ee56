// A term's `from` and `to`, but for its prefixes and its subroutine. All conditions must hold, and any one value of each.
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import { allOf, anyOf, compare, inList, is, type Leaf, type RouterTest } from '../model.ts';
import { numberIn } from '../values.ts';
import { AS_LIST_CONDITION } from './as-lists.ts';
import type { BgpSets } from './bgp-sets.ts';
import { pending, tableIn } from './pending.ts';
import { below, phrasesOf, Unread, type Word } from './tree.ts';

export interface TermContext {
  readonly sets: BgpSets;
  /** The policy's and the term's, for the sets and policies that the term needs. */
  readonly name: string;
  /** Junos has one `metric`, which in BGP is the MED. */
  readonly metrics: readonly ('med' | 'metric')[];
  /** Told of each line that bears on something which rtpol's routes do not have. */
  readonly report: (line: number, text: string) => void;
}

export const ORIGIN = /^(?:igp|egp|incomplete)$/;

export const INTERFACE = /^[a-z][\w:/-]*\.\d+$/;

export const PROTOCOLS = new Map([
  ['bgp', 'ietf-bgp:bgp'],
  ['direct', 'ietf-routing:direct'],
  ['static', 'ietf-routing:static'],
  ['isis', 'ietf-isis:isis'],
  ['ospf', 'ietf-ospf:ospf'],
  ['ospf2', 'ietf-ospf:ospfv2'],
  ['ospf3', 'ietf-ospf:ospfv3'],
  ['rip', 'ietf-rip:ripv2'],
  ['ripng', 'ietf-rip:ripng'],
  ...'access access-internal aggregate evpn l2circuit l2vpn ldp local mpls pim rsvp spring-te vpls'
    .split(' ')
    .map((name) => [name, `rtpol:${name}`] as const),
]);
const FAMILIES = new Map([
  ['inet', ['ipv4-unicast', 'ipv4-labeled-unicast']],
  ['inet6', ['ipv6-unicast', 'ipv6-labeled-unicast']],
  ['inet-vpn', ['l3vpn-ipv4-unicast']],
  ['inet6-vpn', ['l3vpn-ipv6-unicast']],
  ['evpn', ['l2vpn-evpn']],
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

const KEYWORDS = (
  'as-path as-path-group as-path-calc-length as-path-origins as-path-neighbors as-path-transits community ' +
  'community-count family interface local-preference metric neighbor next-hop origin policy prefix-list ' +
  'prefix-list-filter protocol rib route-filter route-filter-list route-type tag validation-database'
).split(' ');

/** Whether an unknown keyword may give one of the term's other conditions more values, and so widen it. */
export function mayWiden({ text }: Word): boolean {
  if (KEYWORDS.includes(text)) return false;
  return (
    !/^[a-z][a-z\d-]*$/.test(text) ||
    /prefix|filter/.test(text) ||
    KEYWORDS.some((one) => one.startsWith(text))
  );
}

/** Of `to`, only the conditions that a session settles are understood. */
export function readDestination(condition: Word, context: TermContext): RouterTest {
  if (condition.text === 'rib') return inTable('to', condition, context);
  const values = phrasesOf(below(condition)).map(({ words }) => words.join(' '));
  const unread = new Unread(condition.line, 'to', condition.text, values.join(' '));
  const addresses = values.flatMap((value) => parseAddress(value) ?? []).map(formatAddress);
  return condition.text === 'neighbor' && values.length > 0 && addresses.length === values.length
    ? pending(unread, { what: 'receiver', addresses })
    : unread;
}

function inTable(side: string, condition: Word, { report }: TermContext): RouterTest {
  const words = phrasesOf(below(condition)).flatMap((phrase) => phrase.words);
  const unread = new Unread(condition.line, side, 'rib', ...words);
  if (words.length !== 1) return unread;
  const table = tableIn(words[0]!);
  // The term may be for routes that no session of the model carries.
  if (!table?.isUnicast || table.instance !== '') report(condition.line, unread.text);
  return pending(unread, { what: 'table', table: words[0]! });
}

export function readCondition(condition: Word, context: TermContext): RouterTest {
  if (condition.text === 'rib') return inTable('from', condition, context);
  const measure = MEASURES.get(condition.text);
  const tests = phrasesOf([condition]).map(({ words, line }): RouterTest => {
    const [keyword, value = '', ...rest] = words as [string, ...string[]];
    const test = measure
      ? comparison(measure, numberIn(value), OPERATORS.get(rest.join(' ')))
      : rest.length === 0
        ? testOf(keyword, value, line, context)
        : rest.length === 1 && AS_LIST_CONDITION.test(keyword)
          ? context.sets.asLists.test(keyword, value, rest[0]!, line)
          : undefined;
    return test ?? new Unread(line, 'from', ...words);
  });
  // A value that is not understood may match where the others do not.
  const unknown = tests.filter(({ kind }) => kind === 'unknown');
  if (unknown.length > 0) return allOf(unknown);
  if (measure || tests.length === 0) return allOf(tests);
  const test = anyOf(tests, { label: `${context.name} ${condition.text}`, line: condition.line });
  if (condition.text !== 'neighbor') return test;
  return pending(new Unread(condition.line, "from neighbor (in BGP's export)"), { what: 'source', test });
}

function comparison(
  measure: Comparison['measure'],
  value: number | undefined,
  operator: Comparison['operator'] | undefined,
): RouterTest | undefined {
  return value === undefined || !operator ? undefined : compare(measure, operator, value);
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
      return INTERFACE.test(value) ? is('interface', value) : undefined;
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
