// Holds the search across routers against a plain simulation of BGP, which tries every route on every way.
import { expect, it } from 'vitest';
import { outcomeOf } from '../../../evaluator/proof/proof.ts';
import { chainOf } from '../../../evaluator/model/chains.ts';
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { makeBgp, makeRoute } from '../../../evaluator/route/route.ts';
import { NO_INTENT } from '../../../library/audit/intent.ts';
import { createEngine } from '../../../library/engine.ts';
import { audit } from '../../../library/jobs/audit.ts';
import { load } from '../../../library/load.ts';
import { parsePrefix } from '../../../yang/types/ip.ts';
import { ACCEPT, configuration, policy, REJECT } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

const TAGS = ['1:1', '1:2', '1:3', 'no-export'];
const ROUTES = ['8.8.8.0/24', '9.9.9.0/24'].flatMap((prefix) =>
  times(2 ** TAGS.length, (bits) => ({
    prefix,
    communities: TAGS.filter((_, index) => (bits >> index) & 1).map(STANDARD.parse),
  })),
);

const SETS = {
  'prefix-sets': {
    'prefix-set': [
      {
        name: 'eight',
        mode: 'ipv4',
        prefixes: {
          'prefix-list': [{ 'ip-prefix': '8.8.8.0/24', 'mask-length-lower': 24, 'mask-length-upper': 24 }],
        },
      },
    ],
  },
  'ietf-bgp-policy:bgp-defined-sets': {
    'community-sets': { 'community-set': TAGS.map((name) => ({ name, member: [name] })) },
  },
};

function randomNetwork(random) {
  const { pick } = random;
  const bgp = (conditions) => ({ 'ietf-bgp-policy:bgp-conditions': conditions });
  const option = () => ({ 'match-set-options': pick(['any', 'invert']) });
  const test = () =>
    pick([
      () => bgp({ 'match-community-set': { 'community-set': pick(TAGS.slice(0, 3)), ...option() } }),
      () => bgp({ 'match-community-set': { 'community-set': '1:1', ...option() } }),
      () => ({ 'match-prefix-set': { 'prefix-set': 'eight', ...option() } }),
      () => bgp({ 'local-pref': { value: 150, [pick(['gt-or-eq', 'lt-or-eq'])]: [null] } }),
    ])();
  const change = () => ({
    'ietf-bgp-policy:bgp-actions': random.chance(0.2)
      ? { 'set-local-pref': 200 }
      : {
          'set-community': {
            options: pick(['add', 'remove', 'replace']),
            'community-set-ref': pick(['1:1', ...TAGS]),
          },
        },
  });
  // Few policies serve many sessions, as in a real network, so that proofs are shared.
  const policies = [
    ...times(3, (index) =>
      policy(`in${index}`, [pick([{}, test()]), change()], [{}, { ...change(), ...ACCEPT }]),
    ),
    ...times(3, (index) => policy(`out${index}`, [test(), REJECT], [test(), ACCEPT])),
    policy('internal0', [{}, ACCEPT]),
    policy('internal1', [test(), change()], [{}, ACCEPT]),
    policy('internal2', [test(), REJECT], [{}, ACCEPT]),
  ];
  const chains = (into, out) => ({ 'import-policy': [into], 'export-policy': [out] });
  const internal = () => `internal${pick([0, 0, 0, 1, 2])}`;
  const routers = times(pick([2, 3, 4, 5]), (number) => ({
    name: `r${number}`,
    address: `10.0.0.${number + 1}`,
    points: times(pick([1, 2, 3]), (index) => ({
      name: `external${index}`,
      session: {
        type: 'external',
        'peer-as': pick([100, 200, 300, 400, 500, 600]),
        'peer-role': pick(['peer', 'provider', 'customer']),
        'only-to-customer': random.chance(0.2),
      },
      'apply-policy': chains(`in${pick([0, 1, 2])}`, `out${pick([0, 1, 2])}`),
    })),
  }));
  for (const [index, one] of routers.entries()) {
    for (const other of routers.slice(0, index).filter(() => random.chance(0.7))) {
      for (const [near, far] of [
        [one, other],
        [other, one],
      ]) {
        near.points.push({
          name: far.name,
          'local-address': near.address,
          session: {
            type: 'internal',
            'peer-address': far.address,
            'route-reflector-client': random.chance(0.3),
            ...(random.chance(0.2) && { 'unsent-community': ['community'] }),
          },
          'apply-policy': chains(internal(), internal()),
        });
      }
    }
  }
  const engine = createEngine();
  return routers.map(({ name, points }) => {
    const json = {
      ...configuration({ sets: SETS, policies }),
      'rtpol:attachment-points': { 'attachment-point': points },
    };
    return { name, points, loaded: load(engine, [{ name, content: JSON.stringify(json) }]) };
  });
}

function through(router, point, direction, { prefix, communities, localPref }) {
  const chain = chainOf(router.loaded.compiled.model, { attachmentPoint: point.name, direction });
  const route = makeRoute(parsePrefix(prefix), { bgp: makeBgp({ communities, localPref }) });
  const { accepted, route: after } = outcomeOf(chain, route);
  return accepted && { prefix, communities: after.bgp.communities, localPref: after.bgp.localPref ?? 100 };
}

function simulatedLeaks(routers) {
  const leaks = new Set();
  const isUpward = ({ session }) => session.type === 'external' && session['peer-role'] !== 'customer';
  function spread(origin, router, learnedAt, route, visited) {
    for (const point of router.points) {
      const { session } = point;
      if (isUpward(point)) {
        const isSpared =
          session['peer-as'] === origin.session['peer-as'] ||
          (session['only-to-customer'] && origin.session['only-to-customer']) ||
          route.communities.includes(STANDARD.parse('no-export'));
        if (!isSpared && through(router, point, 'export', route))
          leaks.add(`${visited[0]} ${origin.name} > ${router.name} ${point.name}`);
      }
      if (session.type === 'external' || visited.includes(point.name)) continue;
      const isReflected = session['route-reflector-client'] || learnedAt.session['route-reflector-client'];
      const sent = (learnedAt === origin || isReflected) && through(router, point, 'export', route);
      if (!sent) continue;
      if (session['unsent-community']) sent.communities = [];
      const next = routers.find(({ name }) => name === point.name);
      const end = next.points.find(({ name }) => name === router.name);
      const taken = through(next, end, 'import', sent);
      if (taken) spread(origin, next, end, taken, [...visited, next.name]);
    }
  }
  for (const router of routers)
    for (const point of router.points.filter(isUpward))
      for (const route of ROUTES.map((one) => through(router, point, 'import', one)).filter(Boolean))
        spread(point, router, point, route, [router.name]);
  return [...leaks].sort();
}

it('finds just the leaks that a simulation of every route finds', () => {
  const random = seeded(23);
  const counts = { leaks: 0, reflected: 0, tight: 0 };
  for (let round = 0; round < Number(process.env.RTPOL_FUZZ_RUNS ?? 40); round++) {
    const routers = randomNetwork(random);
    const { findings, undecided } = audit({ routers, unread: [], skipped: [] }, NO_INTENT);
    const named = ({ router, point }) => `${router.name} ${point.name}`;
    const arrivals = findings.flatMap(({ neighbor, to = [] }) =>
      to.map((arrival) => ({ neighbor, arrival })),
    );
    const leaks = arrivals.map(({ neighbor, arrival }) => `${named(neighbor)} > ${named(arrival.neighbor)}`);
    expect(undecided.map(({ reason }) => reason)).toEqual([]);
    expect(leaks.sort(), `round ${round}`).toEqual(simulatedLeaks(routers));
    counts.leaks += leaks.length;
    counts.reflected += arrivals.filter(({ arrival }) => arrival.stages.length > 4).length;
    counts.tight += Number(leaks.length === 0);
  }
  expect(counts.leaks).toBeGreaterThan(100);
  expect(counts.reflected).toBeGreaterThan(5);
  expect(counts.tight).toBeGreaterThan(2);
});
