// Each test of one attribute as a term of BIRD's filter language.
import { boundsOf } from '../../../../evaluator/compile/conditions.ts';
import { FAMILIES, LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import { quote } from '../../../../yang/errors.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import { formatPrefix } from '../../../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import type { CommunityList, Leaf, PrefixList } from '../../model.ts';
import { refuse, undeclared } from '../refusals.ts';
import { kindOf, type Source } from '../writer.ts';
import { asPathTextTest } from './as-path-text.ts';
import { asPathTest } from './as-paths.ts';
import { communityValue, selectionOf } from './communities.ts';
import { allOf, anyOf } from './definitions.ts';
import { addressOf, listOf, type Scope, type Variable } from './scope.ts';

type LeafOf<Kind> = Extract<Leaf, { kind: Kind }>;

const OPERATORS = { eq: '=', 'lt-or-eq': '<=', 'gt-or-eq': '>=' };
const ROA_STATES: Record<string, string> = {
  valid: 'ROA_VALID',
  invalid: 'ROA_INVALID',
  'not-found': 'ROA_UNKNOWN',
};

const MEASURES: Record<LeafOf<'compare'>['measure'], Variable> = {
  'local-pref': 'bgp_local_pref',
  med: 'bgp_med',
  'community-count': 'bgp_community',
  'ext-community-count': 'bgp_ext_community',
  'large-community-count': 'bgp_large_community',
  'as-path-length': 'bgp_path',
};

/** The test for each family and protocol that a filter can tell apart. */
const IDENTITIES: Record<string, string | undefined> = {
  'iana-bgp-types:ipv4-unicast': 'net.type = NET_IP4',
  'iana-bgp-types:ipv6-unicast': 'net.type = NET_IP6',
  // Direct and static derive from this too, so no route in BIRD is without it.
  'ietf-routing:routing-protocol': 'true',
  'ietf-routing:direct': 'source = RTS_DEVICE',
  'ietf-routing:static': 'source = RTS_STATIC',
  'ietf-bgp:bgp': 'source = RTS_BGP',
  'ietf-rip:rip': 'source = RTS_RIP',
  'ietf-ospf:ospf': 'source ~ [ RTS_OSPF, RTS_OSPF_IA, RTS_OSPF_EXT1, RTS_OSPF_EXT2 ]',
};

const NEEDS_ROAS =
  'Declare "roa4 table rpki4;" and "roa6 table rpki6;" before the text, and fill them from a validator.';

export function* leafText(leaf: Leaf, scope: Scope): Work<string> {
  if (leaf.kind === 'is') return valueTest(leaf, scope);
  if (leaf.kind === 'compare') return comparison(leaf, scope);
  if (leaf.kind === 'address-in') return undeclared(leaf.kind);
  const { list, needsAll = false } = leaf;
  switch (list.kind) {
    case 'prefix':
      return yield* prefixTest(list, scope);
    case 'neighbor':
      return addressTest('from', list.members, 'neighbors', list, scope);
    case 'next-hop': {
      const subject = scope.read('bgp_next_hop');
      return allOf([`defined(${subject})`, addressTest(subject, list.members, 'next_hops', list, scope)]);
    }
    case 'as-path':
      return yield* asPathTest(list, needsAll, scope.read('bgp_path'), scope.definitions);
    case 'as-path-text':
      return yield* asPathTextTest(list, needsAll, scope.read('bgp_path'), scope.definitions);
    case 'community':
    case 'ext-community':
    case 'large-community':
      return yield* communityTest(list, leaf, scope);
    default:
      return undeclared(list.kind);
  }
}

function* prefixTest(list: PrefixList, { definitions }: Scope): Work<string> {
  const items = { 4: [] as string[], 6: [] as string[] };
  for (const range of definitions.prefixTests.has(list) ? [] : list.ranges) {
    if (shouldPause()) yield;
    items[range.prefix.family].push(prefixItem(range));
  }
  const testOf = (family: 4 | 6): string =>
    items[family].length > 0 ? `net ~ ${definitions.set(`ipv${family}`, list, items[family])}` : 'false';
  return entryIn(definitions.prefixTests, list, () => anyOf(FAMILIES.map(testOf)));
}

function prefixItem({ prefix, lower, upper }: PrefixRange): string {
  const text = formatPrefix(prefix);
  if (upper === prefix.length) return text;
  return lower === prefix.length && upper === LONGEST_PREFIX[prefix.family]
    ? `${text}+`
    : `${text}{${lower},${upper}}`;
}

function comparison(leaf: LeafOf<'compare'>, scope: Scope): string {
  const { measure, operator, value } = leaf;
  const subject = scope.read(MEASURES[measure]);
  const isNumber = measure === 'local-pref' || measure === 'med';
  // An absent path would have the length 0.
  const needsGuard = isNumber || (measure === 'as-path-length' && boundsOf(leaf)[0] === 0);
  const test = `${subject}${isNumber ? '' : '.len'} ${OPERATORS[operator]} ${value}`;
  return allOf([needsGuard ? `defined(${subject})` : 'true', test]);
}

function valueTest({ attribute, values }: LeafOf<'is'>, scope: Scope): string {
  const anyValue = (test: (value: string) => string): string => anyOf(values.map(test));
  switch (attribute) {
    case 'neighbor':
      return addressTest(
        'from',
        values,
        'neighbors',
        { name: 'listed', variant: values.toSorted().join() },
        scope,
      );
    case 'origin':
      return anyValue((origin) => {
        const [subject, constant] = [scope.read('bgp_origin'), `ORIGIN_${origin.toUpperCase()}`];
        return `${subject} = ${subject === 'bgp_origin' ? constant : `format(${constant})`}`;
      });
    case 'origin-validation':
      return anyValue((state) => `${validation(scope)} = ${ROA_STATES[state]!}`);
    case 'interface':
      return anyValue((name) =>
        /^[\w.:@/+-]+$/.test(name)
          ? `ifname = "${name}"`
          : refuse(`${quote(name)} cannot be an interface's name in BIRD.`),
      );
    default:
      return anyValue(
        (identity) =>
          IDENTITIES[identity] ??
          refuse(`A BIRD filter cannot tell whether a route's ${attribute} is ${identity}.`),
      );
  }
}

function addressTest(
  subject: string,
  members: readonly string[],
  kind: string,
  source: Source,
  scope: Scope,
): string {
  const addresses = members
    .filter((member) => member !== 'self')
    .map(addressOf)
    .sort();
  const tests =
    addresses.length > 1
      ? [`${subject} ~ ${scope.definitions.set(kind, source, addresses)}`]
      : addresses.map((address) => `${subject} = ${address}`);
  return anyOf(members.includes('self') ? [...tests, `${subject} = ${scope.local('address')}`] : tests);
}

/** RFC 6811 section 2: the origin of a route whose path is empty is the local AS. */
function validation(scope: Scope): string {
  scope.warnings.add(NEEDS_ROAS);
  const check = scope.definitions.function(
    'origin',
    { name: 'validation' },
    ['bgppath as_path', 'int own_as'],
    [
      `# ${NEEDS_ROAS}`,
      'int origin_as = as_path.last;',
      'if as_path.len = 0 then origin_as = own_as;',
      'if net.type = NET_IP4 then return roa_check(rpki4, net, origin_as);',
      'return roa_check(rpki6, net, origin_as);',
    ],
  );
  return `${check}(${scope.read('bgp_path', true)}, ${scope.local('as')})`;
}

function* communityTest(
  members: CommunityList,
  { needsAll, isRaw }: LeafOf<'in'>,
  scope: Scope,
): Work<string> {
  const [list, { name, exact, expressions = [] }] = [scope.read(listOf(members)), members];
  const hasOneOf = function* (some: CommunityList, variant: string): Work<string> {
    const source = { name, variant: (isRaw ? 'raw ' : '') + variant || undefined };
    return (yield* selectionOf(some, source, scope.definitions, isRaw)).test(list);
  };
  if (!needsAll || exact.length + expressions.length === 0) return yield* hasOneOf(members, '');
  const tests = exact.map((community) => `${communityValue(kindOf(members), community)} ~ ${list}`);
  for (const text of expressions)
    tests.push(yield* hasOneOf({ ...members, exact: [], expressions: [text] }, `only ${text}`));
  return allOf(tests);
}
