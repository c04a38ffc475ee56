import { expect, it, onTestFinished, vi } from 'vitest';
import { chainOf } from '../../../evaluator/model/chains.ts';
import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import { Handover } from '../../../evaluator/proof/handover.ts';
import { arrivingRoute, outcomeOf } from '../../../evaluator/proof/proof.ts';
import { RouteFinder } from '../../../evaluator/proof/route-finder.ts';
import { runChain } from '../../../evaluator/proof/run-chain.ts';
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { changeBgp, makeRoute } from '../../../evaluator/route/route.ts';
import { parsePrefix } from '../../../yang/types/ip.ts';
import { runToEnd } from '../../../yang/work.ts';
import { ACCEPT, configuration, policy, policyEngine, REJECT } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
/** Imports and exports both name the first two. The next three are for exports alone, and 1:9 is in no set. */
const COMMUNITIES = ['1:1', '2:1', '1:5', '1:6', '2:5', '1:9'];
const SHARED = ['1:1', '2:1', '^1:', ':5$'];
const MEMBERS = [...SHARED, '1:5', '1:6', '2:5', '^1:6$', '^[12]:5$', '^2:', ':1$'];
const ROUTES = times(2 ** COMMUNITIES.length, (bits) => {
  const route = makeRoute(parsePrefix('192.0.2.0/24'), {});
  changeBgp(route).communities = COMMUNITIES.filter((_, index) => (bits >> index) & 1).map(STANDARD.parse);
  return route;
});

function randomPolicies(random) {
  const carries = (members) => ({
    'ietf-bgp-policy:bgp-conditions': {
      'match-community-set': {
        'community-set': random.pick(members),
        'match-set-options': random.pick(['any', 'any', 'any', 'invert']),
      },
    },
  });
  const change = (options, members) => ({
    'ietf-bgp-policy:bgp-actions': {
      'set-community': { options, 'community-set-ref': random.pick(members) },
    },
  });
  const importing = () =>
    random.pick([
      [{}, change('remove', SHARED)],
      [{}, change('remove', ['^1:'])],
      [carries(SHARED), change('remove', SHARED)],
      [carries(SHARED), change('add', SHARED.slice(0, 2))],
      [carries(SHARED), REJECT],
    ]);
  const exporting = () => [carries(MEMBERS), random.pick([ACCEPT, REJECT])];
  return [
    ...times(6, (index) => policy(`in${index}`, ...times(1 + random.below(3), importing), [{}, ACCEPT])),
    ...times(6, (index) => policy(`out${index}`, ...times(1 + random.below(3), exporting))),
  ];
}

it('leaves out no pair of chains that a route gets through, and most of the others', async () => {
  const [random, { push, engine }] = [seeded(5), policyEngine()];
  const sets = {
    'ietf-bgp-policy:bgp-defined-sets': {
      'community-sets': { 'community-set': MEMBERS.map((name) => ({ name, member: [name] })) },
    },
  };
  const counts = { leaking: 0, spared: 0, needless: 0 };
  for (let round = 0; round < 40; round++) {
    await push(configuration({ sets, policies: randomPolicies(random) }));
    const { model } = engine.datastore.current.compiled;
    const chains = (start) =>
      times(6, (index) => chainOf(model, { policies: [start + index], acceptsByDefault: false }));
    const imports = chains('in');
    const feeds = [{ imports: imports.map((chain) => ({ chain })), links: [] }];
    const handover = new Handover(model, feeds[0].imports, EVERY_ROUTE);
    for (const chain of chains('out')) {
      const arriving = runToEnd(arrivingRoute(model, { chains: [chain] }));
      const exit = { chain, arriving, isDanger: runToEnd(runChain(chain, arriving)).accepted, sets: [] };
      const offered = new Set();
      runToEnd(
        handover.firstDanger(feeds, exit, function* (from) {
          offered.add(from.chain);
          yield;
        }),
      );
      for (const from of imports) {
        const leaks = ROUTES.map((route) => outcomeOf(from, route)).some(
          ({ accepted, route }) => accepted && outcomeOf(chain, route).accepted,
        );
        if (leaks) expect(offered.has(from)).toBe(true);
        counts[leaks ? 'leaking' : offered.has(from) ? 'needless' : 'spared']++;
      }
    }
  }
  expect(counts.leaking).toBeGreaterThan(200);
  expect(counts.spared).toBeGreaterThan(Math.max(200, 5 * counts.needless));
});

it('proves no pair where each export has an expression that all imports treat alike', async () => {
  const members = ['^1:', ...times(30, (index) => `^1:(5|6)${index}$`)];
  const removing = {
    'ietf-bgp-policy:bgp-actions': { 'set-community': { options: 'remove', 'community-set-ref': '^1:' } },
  };
  const carries = (name) => ({
    'ietf-bgp-policy:bgp-conditions': { 'match-community-set': { 'community-set': name } },
  });
  const config = configuration({
    sets: {
      'ietf-bgp-policy:bgp-defined-sets': {
        'community-sets': { 'community-set': members.map((name) => ({ name, member: [name] })) },
      },
    },
    policies: times(30, (index) => [
      policy(`in${index}`, [{}, { ...removing, ...ACCEPT }]),
      policy(`out${index}`, [carries(members[index + 1]), ACCEPT]),
    ]).flat(),
  });
  const all = { group: ['peers'] };
  const asked = vi.spyOn(RouteFinder.prototype, 'anyRoute');
  onTestFinished(() => asked.mockRestore());
  await policyEngine().push({
    ...config,
    'rtpol:attachment-points': {
      'attachment-point': times(30, (index) => ({
        name: `peer${index}`,
        ...all,
        'apply-policy': { 'import-policy': [`in${index}`], 'export-policy': [`out${index}`] },
      })),
    },
    'rtpol:invariants': {
      invariant: [{ name: 'no-leak', import: all, export: all, result: 'reject-route' }],
    },
  });
  expect(asked.mock.calls.length).toBeLessThan((30 * 30) / 3);
});
