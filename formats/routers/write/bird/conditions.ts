// Each condition as a term of BIRD's filter language.
import { boundsOf, matchingIdentity } from '../../../../evaluator/compile/conditions.ts';
import type { Measure, Test } from '../../../../evaluator/model/policy.ts';
import { FAMILIES, LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import { quote } from '../../../../yang/errors.ts';
import { formatPrefix } from '../../../../yang/types/ip.ts';
import { valueText } from '../../../../yang/types/value.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { sortedRanges, type Source } from '../writer.ts';
import { asPathTest } from './as-paths.ts';
import { communityValue, selectionOf } from './communities.ts';
import { allOf, anyOf, not } from './definitions.ts';
import { addressOf, listOf, type Scope, type Variable } from './scope.ts';

type TestOf<Kind> = Extract<Test, { kind: Kind }>;

const OPERATORS = { eq: '=', 'lt-or-eq': '<=', 'gt-or-eq': '>=' };
const ROA_STATES: Record<string, string> = {
  valid: 'ROA_VALID',
  invalid: 'ROA_INVALID',
  'not-found': 'ROA_UNKNOWN',
};

const MEASURES: Record<Exclude<Measure, 'weight'>, Variable> = {
  'local-pref': 'bgp_local_pref',
  med: 'bgp_med',
  'community-count': 'bgp_community',
  'ext-community-count': 'bgp_ext_community',
  'as-path-length': 'bgp_path',
};

/** The protocols and route types that BIRD's `source` tells apart. */
const SOURCES: Record<string, string[]> = {
  'ietf-routing:direct': ['RTS_DEVICE'],
  'ietf-routing:static': ['RTS_STATIC'],
  'ietf-bgp:bgp': ['RTS_BGP'],
  'ietf-rip:rip': ['RTS_RIP'],
  'ietf-ospf:ospf': ['RTS_OSPF', 'RTS_OSPF_IA', 'RTS_OSPF_EXT1', 'RTS_OSPF_EXT2'],
};

export function* conditionText(test: Test, scope: Scope): Work<string> {
  const text = yield* matchText(test, scope);
  return test.option === 'invert' ? not(text) : text;
}

function* prefixTest({ name, tries }: TestOf<'prefix-set'>, { definitions }: Scope): Work<string> {
  const tests: string[] = [];
  for (const family of FAMILIES) {
    const trie = tries[family];
    if (!definitions.prefixSets.has(trie)) {
      const items: string[] = [];
      for (const range of yield* sortedRanges(trie, family)) {
        if (shouldPause()) yield;
        items.push(prefixItem(range));
      }
      definitions.prefixSets.set(
        trie,
        items.length > 0 ? definitions.set(`ipv${family}`, { name }, items) : undefined,
      );
    }
    const set = definitions.prefixSets.get(trie);
    if (set) tests.push(`net ~ ${set}`);
  }
  return anyOf(tests);
}

function prefixItem({ prefix, lower, upper }: PrefixRange): string {
  const text = formatPrefix(prefix);
  if (upper === prefix.length) return text;
  return lower === prefix.length && upper === LONGEST_PREFIX[prefix.family]
    ? `${text}+`
    : `${text}{${lower},${upper}}`;
}

function* matchText(test: Test, scope: Scope): Work<string> {
  switch (test.kind) {
    case 'prefix-set':
      return yield* prefixTest(test, scope);
    case 'one-of':
      return oneOfTest(test, scope);
    case 'identity':
      return identityTest(test, scope);
    case 'compare': {
      const { measure, operator, value } = test;
      if (measure === 'weight') return scope.refuse('BIRD has no weight.');
      const subject = scope.read(MEASURES[measure]);
      const isNumber = measure === 'local-pref' || measure === 'med';
      // An absent path would have the length 0.
      const needsGuard = isNumber || (measure === 'as-path-length' && boundsOf(test)[0] === 0);
      const comparison = `${subject}${isNumber ? '' : '.len'} ${OPERATORS[operator]} ${value}`;
      return allOf([needsGuard ? `defined(${subject})` : 'true', comparison]);
    }
    case 'next-hop-set': {
      const subject = scope.read('bgp_next_hop');
      return allOf([
        `defined(${subject})`,
        addressTest(subject, test.set.members, 'next_hops', test.set, scope),
      ]);
    }
    case 'as-path-set':
      return yield* asPathTest(test.set, test.option === 'all', scope.read('bgp_path'), scope.definitions);
    case 'community-set':
      return yield* communityTest(test, scope);
    case 'tag-set':
      return scope.refuse('BIRD has no tag that all its protocols share.');
    case 'as-path-text-set':
      return scope.refuse('BIRD cannot search the characters of an AS path. Use an as-path-set.');
    case 'extension':
      return scope.refuse("An extension's condition cannot be written for BIRD.");
  }
}

function oneOfTest({ attribute, values, set }: TestOf<'one-of'>, scope: Scope): string {
  const anyValue = (test: (value: string) => string): string => anyOf(Array.from(values, test));
  switch (attribute) {
    case 'neighbor':
      return addressTest(
        'from',
        values,
        'neighbors',
        set ?? { name: 'listed', variant: [...values].sort().join() },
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
          : scope.refuse(`${quote(name)} cannot be an interface's name in BIRD.`),
      );
  }
}

function addressTest(
  subject: string,
  members: ReadonlySet<string>,
  kind: string,
  source: Source,
  scope: Scope,
): string {
  const addresses = [...members]
    .filter((member) => member !== 'self')
    .map((member) => addressOf(member, scope))
    .sort();
  const tests =
    addresses.length > 1
      ? [`${subject} ~ ${scope.definitions.set(kind, source, addresses)}`]
      : addresses.map((address) => `${subject} = ${address}`);
  return anyOf(members.has('self') ? [...tests, `${subject} = ${scope.local('address')}`] : tests);
}

/** RFC 6811 section 2: the origin of a route whose path is empty is the local AS. */
function validation(scope: Scope): string {
  const check = scope.definitions.function(
    'origin',
    { name: 'validation' },
    ['bgppath as_path', 'int own_as'],
    [
      '# Declare "roa4 table rpki4;" and "roa6 table rpki6;" above, and fill them from a validator.',
      'int origin_as = as_path.last;',
      'if as_path.len = 0 then origin_as = own_as;',
      'if net.type = NET_IP4 then return roa_check(rpki4, net, origin_as);',
      'return roa_check(rpki6, net, origin_as);',
    ],
  );
  return `${check}(${scope.read('bgp_path', true)}, ${scope.local('as', true)})`;
}

function identityTest({ attribute, identities, implied }: TestOf<'identity'>, scope: Scope): string {
  const tests = identities.flatMap((identity) => {
    const families = FAMILIES.filter((family) => matchingIdentity([identity], implied?.[family]));
    if (families.length > 0) return families.map((family) => `net.type = NET_IP${family}`);
    // Direct and static derive from this too, so no route in BIRD is without it.
    if (valueText(identity) === 'ietf-routing:routing-protocol') return ['true'];
    const sources =
      SOURCES[valueText(identity)] ??
      scope.refuse(`A BIRD filter cannot tell whether a route's ${attribute} is ${valueText(identity)}.`);
    return sources.map((source) => `source = ${source}`);
  });
  return anyOf(tests);
}

function* communityTest(
  { attribute, format, option, set }: TestOf<'community-set'>,
  scope: Scope,
): Work<string> {
  const list = scope.read(listOf(attribute, scope));
  const { exact, expressions, except, written } = set.members;
  const needsAll = option === 'all' && written.length > 0;
  const tests = needsAll
    ? Array.from(exact, (community) => `${communityValue(attribute, community)} ~ ${list}`)
    : [];
  const parts = needsAll
    ? expressions.map((expression) => ({ exact: new Set<never>(), expressions: [expression], except }))
    : [set.members];
  for (const members of parts) {
    const variant = [
      format === attribute.format ? '' : 'raw ',
      needsAll ? `only ${members.expressions[0]!.text}` : '',
    ];
    const source = { name: set.name, variant: variant.join('') || undefined };
    tests.push((yield* selectionOf(attribute, format, members, source, scope.definitions)).test(list));
  }
  return allOf(tests);
}
