import { BGP_ACTIONS, BGP_CONDITIONS } from './defined-sets.ts';
import { some } from './random-routes.ts';
import { SET_NAMES } from './random-sets.ts';
import { KINDS } from './values.ts';

const RESTRICTED = [undefined, 'any', 'invert'];
const UNRESTRICTED = [...RESTRICTED, 'all'];

function everyCondition(random, pools) {
  const { pick, chance } = random;
  const usually = (value) => (chance(0.95) ? value : undefined);
  const matching = (leaf, value, options) => ({ [leaf]: usually(value), 'match-set-options': pick(options) });
  const set = (kind, options) => matching(`${kind}-set`, pick(SET_NAMES), options);
  const comparison = (leaf, values) => ({
    [leaf]: usually(pick(values)),
    ...pick([{}, { eq: [null] }, { 'lt-or-eq': [null] }, { 'gt-or-eq': [null] }]),
  });
  const extended = (kind) => ({
    ...set(kind, UNRESTRICTED),
    [`${kind}-match-kind`]: pools.without.includes('raw')
      ? undefined
      : pick([undefined, kind, `${kind}-raw`]),
  });
  const generic = {
    'source-protocol': pick(pools.protocols),
    'match-interface': { interface: usually(pick(pools.interfaces)) },
    'match-prefix-set': set('prefix', RESTRICTED),
    'match-neighbor-set': set('neighbor', [undefined]),
    'match-tag-set': set('tag', UNRESTRICTED),
    'match-route-type': { 'route-type': some(random, pools.routeTypes, 0, 2) },
    ...(pools.routers && {
      'rtpol:match-origin-validation': some(random, pools.routers.states, 1, 2),
      'rtpol:match-as-path-text-set': set('as-path-text', UNRESTRICTED),
      'rtpol:match-next-hop-prefix-set': set('prefix', RESTRICTED),
      'rtpol:match-neighbor-prefix-set': set('prefix', RESTRICTED),
      'rtpol:large-community-count': comparison('value', [0, 1, 2]),
    }),
  };
  const bgp = {
    'local-pref': comparison('value', pools.numbers),
    med: comparison('value', pools.numbers),
    'origin-eq': pick(pools.origins),
    'match-afi-safi': matching('afi-safi-in', some(random, pools.families, 1, 2), RESTRICTED),
    'match-neighbor': matching('neighbor-eq', some(random, pools.addresses, 1, 2), RESTRICTED),
    'route-type': pick(['internal', 'external']),
    'community-count': comparison('community-count', [0, 1, 2, 3]),
    'as-path-length': comparison('as-path-length', [0, 1, 2, 3, 4]),
    'match-community-set': set('community', UNRESTRICTED),
    'match-ext-community-set': extended('ext-community'),
    'match-ipv6-ext-community-set': extended('ipv6-ext-community'),
    'match-large-community-set': set('large-community', UNRESTRICTED),
    'match-as-path-set': set('as-path', UNRESTRICTED),
    'match-next-hop-set': set('next-hop', RESTRICTED),
  };
  return { generic, bgp };
}

function everyAction(random, pools) {
  const { pick, chance } = random;
  const setCommunities = (kind) => {
    const options = pick([undefined, 'add', 'remove', 'remove', 'replace']);
    if (chance(0.5))
      return { options, [`${kind}-set-ref`]: options === 'remove' ? pick(SET_NAMES) : 'plain' };
    return { options, communities: some(random, pools.communities[kind], options ? 0 : 1, 2) };
  };
  const generic = {
    'set-metric': {
      'metric-modification': pick([undefined, 'set-metric', 'add-metric', 'subtract-metric']),
      metric: pick([undefined, ...pools.numbers]),
    },
    'set-metric-type': { 'metric-type': pick(pools.metricTypes) },
    'set-route-level': { 'route-level': pick(pools.levels) },
    'set-route-preference': pick([0, 170, 65535]),
    'set-tag': pick(pools.setTags),
    'set-application-tag': pick(pools.setTags),
    ...(pools.routers && {
      'rtpol:set-weight': pick(pools.numbers),
      'rtpol:adjust-local-pref': {
        [pick(['add', 'subtract'])]: pick(pools.numbers),
        'if-absent': pick([undefined, 0]),
      },
      'rtpol:edit-as-path': pick([
        { 'repeat-last-as': pick([1, 2]) },
        { exclude: some(random, pools.asns, 1, 2) },
        { replace: some(random, [...pools.asns, 'any'], 1, 2), with: pick([undefined, ...pools.asns]) },
        { overwrite: some(random, pools.asns, 0, 2).join(' ') },
        { expand: some(random, pools.asns, 1, 2).join(' ') },
      ]),
    }),
  };
  const bgp = {
    'set-route-origin': pick(pools.origins),
    'set-local-pref': pick(pools.numbers),
    'set-next-hop': pick([...pools.addresses, 'self']),
    'set-med': pick(pools.meds),
    'set-as-path-prepend': chance(0.3)
      ? { 'repeat-n': pick([1, 2]) }
      : { 'repeat-n': pick([undefined, 2]), asn: some(random, pools.asns, 1, 2) },
    ...Object.fromEntries(KINDS.map((kind) => [`set-${kind}`, setCommunities(kind)])),
  };
  return { generic, bgp };
}

function choose(random, pools, { generic, bgp }, bgpContainer, count) {
  const names = Object.keys({ ...generic, ...bgp }).filter((name) => !pools.without.includes(name));
  const chosen = some(random, names, count, count);
  const from = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => chosen.includes(name)));
  return { ...from(generic), [bgpContainer]: from(bgp) };
}

/** `[conditions, actions]`, which may call one of `callable`. */
export function randomStatement(random, pools, callable) {
  const { pick, chance, below } = random;
  const conditions = choose(
    random,
    pools,
    everyCondition(random, pools),
    BGP_CONDITIONS,
    pick([0, 1, 1, 1, 2]),
  );
  const actions = choose(random, pools, everyAction(random, pools), BGP_ACTIONS, below(5));
  if (callable.length > 0 && chance(0.25)) conditions['call-policy'] = pick(callable);
  if (chance(0.35)) actions['policy-result'] = pick(['accept-route', 'accept-route', 'reject-route']);
  return [conditions, actions];
}

/** Gives some statements a continue-at in the place of their result. They must be named by position. */
export function withJumps(random, statements) {
  return statements.map(([conditions, actions], index) => {
    const later = statements.length - index - 1;
    if (later === 0 || !random.chance(0.35)) return [conditions, actions];
    const target = String(index + 2 + random.below(later));
    return [conditions, { ...actions, 'policy-result': undefined, 'rtpol:continue-at': target }];
  });
}
