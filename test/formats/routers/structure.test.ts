import { expect, it } from 'vitest';
import { chainOf } from '../../../evaluator/model/chains.ts';
import { lower } from '../../../formats/routers/lower/lower.ts';
import { everyStep, everyTest } from '../../../formats/routers/model.ts';
import { Structure } from '../../../formats/routers/structure.ts';
import { runToEnd } from '../../../yang/work.ts';
import { BGP_ACTIONS, BGP_CONDITIONS, BGP_SETS } from '../../evaluator/reference/defined-sets.ts';
import { ROUTER_POOLS } from '../../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../../evaluator/reference/random-configurations.ts';
import { randomRoute } from '../../evaluator/reference/random-routes.ts';
import { withJumps } from '../../evaluator/reference/random-statement.ts';
import { routeMapCases } from '../../interop/frr-cases.ts';
import { randomRoutes } from '../../interop/random-route-maps.js';
import { ACCEPT, configuration, policy, policyEngine, REJECT } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const RUNS = Number(process.env.RTPOL_FUZZ_RUNS ?? 80);
const POINT = { 'attachment-point': 'edge', direction: 'import' };

function outcome({ ask }, route) {
  try {
    const verdict = ask({ ...POINT, route });
    return { result: verdict.result, route: verdict.route };
  } catch (error) {
    if (!error.problems) throw error;
    return { result: error.problems[0].tag };
  }
}

const random = seeded(1);

const FLAGS = ['1:1', '1:2', '1:3', '1:4'];

/** Statements test a flag, and some prepend their number, so that the path shows the way that a route took. */
function mazeCase() {
  const { chance, pick, below } = random;
  const statements = (changing, calling) =>
    Array.from({ length: 2 + below(9) }, (_, index) => [
      {
        ...(chance(0.7) && { [BGP_CONDITIONS]: { 'match-community-set': { 'community-set': pick(FLAGS) } } }),
        ...(chance(calling) && { 'call-policy': 'inner' }),
      },
      {
        ...(chance(changing) && { [BGP_ACTIONS]: { 'set-as-path-prepend': { asn: [index + 1] } } }),
        ...(chance(0.35) && pick([ACCEPT, REJECT])),
      },
    ]);
  const maze = (name, ...shares) =>
    policy(name, ...withJumps(random, withJumps(random, statements(...shares))));
  const config = configuration({
    sets: {
      [BGP_SETS]: { 'community-sets': { 'community-set': FLAGS.map((name) => ({ name, member: [name] })) } },
    },
    policies: [maze('inner', pick([0, 0.5]), 0), maze('outer', 0.6, 0.3)],
    'rtpol:evaluation': { 'subroutine-default': pick(['reject-route', 'chain-default']) },
  });
  return { config, chain: { policy: ['outer'], 'default-policy': pick(['accept-route', 'reject-route']) } };
}

it.each([
  {
    kind: 'chain',
    cases: () =>
      randomConfigurations(random, ROUTER_POOLS, RUNS).map((config) => ({
        config,
        chain: randomChain(random, ROUTER_POOLS),
      })),
    routes: () => Array.from({ length: 30 }, () => randomRoute(random, ROUTER_POOLS)),
    shapes: ['else', 'call'],
  },
  {
    kind: 'maze of jumps',
    cases: () => Array.from({ length: 3 * RUNS }, mazeCase),
    routes: () =>
      Array.from({ length: 16 }, (_, bits) => ({
        prefix: '10.0.0.0/8',
        bgp: { community: FLAGS.filter((_, bit) => bits & (1 << bit)) },
      })),
    shapes: ['else', 'goto', 'call', 'first-match'],
  },
  {
    kind: 'route-map',
    cases: () => routeMapCases(random, RUNS),
    routes: () => randomRoutes(random.below, 30),
    shapes: ['else', 'first-match', 'any', 'not'],
  },
])(
  'the structure of a random $kind, lowered again, treats routes as it does',
  async ({ cases, routes, shapes }) => {
    const [original, again] = [policyEngine(), policyEngine()];
    const seen = new Set();
    let compared = 0;
    for (const { config, chain: asked } of cases()) {
      const { policy: policies, 'default-policy': result, ...local } = asked;
      const applies = { 'import-policy': policies, 'default-import-policy': result };
      const point = { name: 'edge', ...local, 'apply-policy': applies };
      await original.push({ ...config, 'rtpol:attachment-points': { 'attachment-point': [point] } });
      const { model } = original.engine.datastore.current.compiled;
      const chain = chainOf(model, { attachmentPoint: 'edge', direction: 'import' });
      const refused = [];
      const structured = runToEnd(new Structure((path) => refused.push(path)).of(chain));
      if (refused.length > 0) continue;
      compared++;

      const session = {
        name: 'edge',
        groups: [],
        localAs: chain.local.as,
        localAddress: chain.local.address,
      };
      const { text } = lower({
        lists: [],
        policies: new Map(),
        seesChanges: model.matchesModified,
        points: [{ ...session, import: structured, export: { policies: [], acceptsByDefault: false } }],
        notes: [],
      });
      await again.push(JSON.parse(text));
      for (const route of routes()) {
        const expected = outcome(original, route);
        expect(outcome(again, route), `case ${compared}: ${JSON.stringify(route)}`).toEqual(expected);
        seen.add(expected.result);
      }
      for (const step of structured.policies.flatMap(({ body }) => everyStep(body))) {
        seen.add(step.else?.length ? 'else' : step.kind);
        for (const { kind } of step.test ? everyTest(step.test) : []) seen.add(kind);
      }
    }
    expect(compared).toBeGreaterThan(RUNS / 2);
    expect([...seen]).toEqual(expect.arrayContaining(['accept-route', 'reject-route', ...shapes]));
  },
);
