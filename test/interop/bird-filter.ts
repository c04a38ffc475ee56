// Policies and routes in BIRD 2's filter language. What it cannot say is an error, never left out.
import { communitiesOf, flatten, membersOf, policiesOf } from '../evaluator/reference/defined-sets.ts';
import { POOLS } from '../evaluator/reference/pools.ts';
import { spelled } from '../evaluator/reference/values.ts';

const LISTS = {
  community: 'bgp_community',
  'ext-community': 'bgp_ext_community',
  'large-community': 'bgp_large_community',
};

/** The expressions that are ranges in BIRD. */
const RANGES = {
  community: { '^64496:': '(64496, *)', '^6449:[0-9]$': '(6449, 0..9)', '^64496:[2-9]$': '(64496, 2..9)' },
  'ext-community': { '^route-target:64496:': '(rt, 64496, *)' },
  'large-community': { '^64496:': '(64496, *, *)', '^64496:1:[0-9]+$': '(64496, 1, *)' },
};

export const BIRD_POOLS = {
  ...POOLS,
  tags: [0, 10, 4294967295],
  setTags: [0, 10, 4294967295],
  families: POOLS.families.slice(0, 2),
  meds: POOLS.meds.filter((med) => !String(med).includes('igp')),
  segments: [''],
  atoms: [...POOLS.atoms.filter((atom) => !atom.startsWith('[^')), '.*', '64496+', '[174 1174]+'],
  repeats: [''],
  groups: false,
  communities: { ...POOLS.communities, 'ext-community': POOLS.communities['ext-community'].slice(0, -1) },
  expressions: Object.fromEntries(
    Object.keys(POOLS.expressions).map((kind) => [kind, Object.keys(RANGES[kind] ?? {})]),
  ),
  without: [
    ...['unmodified-attributes', 'raw', 'igp-cost', 'afi-safi', 'application-tag', 'set-application-tag'],
    ...['interface', 'match-interface', 'source-protocol', 'route-type', 'match-route-type'],
    ...['metric-type', 'set-metric-type', 'route-level', 'set-route-level'],
    ...['ipv6-ext-community', 'match-ipv6-ext-community-set', 'set-ipv6-ext-community'],
  ],
};

/** BIRD's arithmetic wraps, and fails on an unset attribute. */
export const PRELUDE = `router id 192.0.2.1;
attribute int verdict; attribute int decider;
attribute int rtag; attribute int rmetric; attribute int rpreference;
function plus(int a; int b) { if a > 4294967295 - b then return 4294967295; return a + b; }
function minus(int a; int b) { if a < b then return 0; return a - b; }`;

const shift = (name, how, amount) =>
  `if !defined(${name}) then ${name} = 0; ${name} = ${how}(${name}, ${amount});`;
const equals = (name) => (value) => `defined(${name}) && ${name} = ${value}`;
const origin = (name) => `ORIGIN_${name.toUpperCase()}`;
const hop = (address, chain) => (address === 'self' ? chain['local-address'] : address);
const prepend = (asns) =>
  asns
    .map((asn) => `bgp_path.prepend(${asn});`)
    .reverse()
    .join(' ');

function community(kind, member) {
  if (RANGES[kind][member]) return `[ ${RANGES[kind][member]} ]`;
  const text = spelled(kind, member).replace('route-target', 'rt').replace('route-origin', 'ro');
  return `(${text.replaceAll(':', ', ')})`;
}

function pathMask(expression) {
  const terms = (expression.match(/\[.*?\]\+?|\.\*?|\d+\+?/g) ?? []).map((term) => {
    if (term.startsWith('.')) return term === '.' ? '?' : '*';
    return term.replaceAll(' ', ', ').replaceAll('-', '..');
  });
  return `[= ${expression.startsWith('^') ? '' : '*'} ${terms.join(' ')} ${expression.endsWith('$') ? '' : '*'} =]`;
}

function combine(tests, { 'match-set-options': option }) {
  const joined = tests.map((test) => `(${test})`).join(option === 'all' ? ' && ' : ' || ') || 'false';
  return option === 'invert' ? `!(${joined})` : joined;
}

const list = (leaf, test) => (match) => (match[leaf] ? combine(match[leaf].map(test), match) : 'true');

const set = (kind, test) => (match, config, chain) => {
  if (match[`${kind}-set`] === undefined) return 'true';
  return combine(
    membersOf(config, kind, match[`${kind}-set`]).map((member) => test(member, chain)),
    match,
  );
};

const comparison = (leaf, subject) => (compared) => {
  if (compared[leaf] === undefined) return 'true';
  const operator = compared['lt-or-eq'] ? '<=' : compared['gt-or-eq'] ? '>=' : '=';
  return `defined(${subject}) && ${subject} ${operator} ${compared[leaf]}`;
};

const CONDITIONS = {
  'match-prefix-set': set('prefix', (entry) => {
    const { 'ip-prefix': prefix, 'mask-length-lower': lower, 'mask-length-upper': upper } = entry;
    return `net.type = NET_IP${prefix.includes(':') ? 6 : 4} && net ~ [ ${prefix}{${lower},${upper}} ]`;
  }),
  'match-neighbor-set': set('neighbor', equals('from')),
  'match-tag-set': set('tag', equals('rtag')),
  'local-pref': comparison('value', 'bgp_local_pref'),
  med: comparison('value', 'bgp_med'),
  'origin-eq': (name) => equals('bgp_origin')(origin(name)),
  'match-afi-safi': list('afi-safi-in', (family) => `net.type = NET_IP${/ipv(\d)-unicast/.exec(family)[1]}`),
  'match-neighbor': list('neighbor-eq', equals('from')),
  'community-count': comparison('community-count', 'bgp_community.len'),
  'as-path-length': comparison('as-path-length', 'bgp_path.len'),
  'match-as-path-set': set('as-path', (expression) => `bgp_path ~ ${pathMask(expression)}`),
  'match-next-hop-set': set('next-hop', (address, chain) => equals('bgp_next_hop')(hop(address, chain))),
};

const ACTIONS = {
  'set-metric': ({ metric, 'metric-modification': how }) => {
    if (metric === undefined) return '';
    const operation = { 'add-metric': 'plus', 'subtract-metric': 'minus' }[how];
    return operation ? shift('rmetric', operation, metric) : `rmetric = ${metric};`;
  },
  'set-route-preference': (preference) => `rpreference = ${preference};`,
  'set-tag': (tag) => `rtag = ${tag};`,
  'set-route-origin': (name) => `bgp_origin = ${origin(name)};`,
  'set-local-pref': (preference) => `bgp_local_pref = ${preference};`,
  'set-next-hop': (address, _, chain) => `bgp_next_hop = ${hop(address, chain)};`,
  'set-med': (med) =>
    typeof med === 'number'
      ? `bgp_med = ${med};`
      : shift('bgp_med', med[0] === '+' ? 'plus' : 'minus', med.slice(1)),
  'set-as-path-prepend': ({ asn, 'repeat-n': times = 1 }, _, chain) =>
    prepend(asn ?? [chain['local-as']]).repeat(times),
};

for (const [kind, name] of Object.entries(LISTS)) {
  CONDITIONS[`match-${kind}-set`] = set(kind, (member) =>
    RANGES[kind][member] ? `${name} ~ ${community(kind, member)}` : `${community(kind, member)} ~ ${name}`,
  );
  ACTIONS[`set-${kind}`] = (action, config) => {
    const members = communitiesOf(config, kind, action).map((member) => community(kind, member));
    if (action.options === 'remove') return members.map((one) => `${name}.delete(${one});`).join(' ');
    const additions = members.map((one) => `${name}.add(${one});`).join(' ');
    return action.options === 'replace' ? `${name}.empty; ${additions}` : additions;
  };
}

/**
 * A filter that passes every route, with `verdict` 1 if the chain accepts it. `decider` is an index
 * into `deciders`. A policy's function returns 1 to accept, 2 to reject, and 0 when nothing decides.
 */
export function birdFilter(filter, config, chain) {
  const deciders = [undefined];
  const byDefault = chain['default-policy'] === 'accept-route' ? 1 : 2;
  const lenient = config['rtpol:evaluation']['subroutine-default'] === 'chain-default' && byDefault === 1;
  const call = (policy) => `${filter}_${policy}()`;

  function translate(policy, { name: statement, conditions, actions }) {
    const { 'call-policy': called, ...others } = conditions;
    const { 'policy-result': result, ...changes } = actions;
    const tests = flatten(others).map(([name, value]) => `(${CONDITIONS[name](value, config, chain)})`);
    if (called) tests.unshift(`(${call(called)} ${lenient ? '!= 2' : '= 1'})`);
    const commands = flatten(changes).map(([name, value]) => ACTIONS[name](value, config, chain));
    if (result) {
      const decider = deciders.push({ policy, statement }) - 1;
      commands.push(`decider = ${decider}; return ${result === 'accept-route' ? 1 : 2};`);
    }
    return `if ${tests.join(' && ') || 'true'} then { ${commands.join(' ')} }`;
  }

  const functions = policiesOf(config).map(({ name, statements }) => {
    const body = statements.statement.map((statement) => translate(name, statement));
    return `function ${call(name)} {\n${body.join('\n')}\nreturn 0; }`;
  });
  const links = chain.policy.map((policy) => `verdict = ${call(policy)}; if verdict != 0 then accept;`);
  const text = `${functions.join('\n')}
filter ${filter} { ${links.join(' ')} decider = 0; verdict = ${byDefault}; accept; }`;
  return { text, deciders };
}

/** A route of a static protocol. */
export function birdRoute({ prefix, neighbor, tag, metric, preference, bgp }) {
  const values = {
    from: neighbor,
    rtag: tag?.[0],
    rmetric: metric,
    rpreference: preference,
    bgp_origin: bgp.origin && origin(bgp.origin),
    bgp_local_pref: bgp['local-pref'],
    bgp_med: bgp.med,
    bgp_next_hop: bgp['next-hop'],
  };
  const commands = [
    ...Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value};`)),
    prepend(bgp['as-path'].match(/\d+/g) ?? []),
    ...Object.keys(LISTS).map((kind) => ACTIONS[`set-${kind}`]({ communities: bgp[kind] ?? [] })),
  ];
  return `route ${prefix} blackhole { ${commands.join(' ')} };`;
}
