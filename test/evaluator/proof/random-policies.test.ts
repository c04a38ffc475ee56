// Every condition and action at once. The routes are too many to list, so a random sample stands in for them.
import { expect, it } from 'vitest';
import { chainOf } from '../../../evaluator/model/chains.ts';
import { contains } from '../../../evaluator/model/prefix-range.ts';
import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import { diff } from '../../../evaluator/proof/diff.ts';
import { outcomeOf } from '../../../evaluator/proof/proof.ts';
import { differingAttributes } from '../../../evaluator/route/compare-routes.ts';
import { readRoute } from '../../../evaluator/route/route-codec.ts';
import { routeJson } from '../../../evaluator/route/route-json.ts';
import { chainSelector } from '../../../library/messages/input.ts';
import { inputFromJson } from '../../../library/json-api.ts';
import { runToEnd } from '../../../yang/work.ts';
import { policyEngine } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { ROUTER_POOLS } from '../reference/pools.ts';
import { randomChain, randomConfigurations } from '../reference/random-configurations.ts';
import { randomRoute } from '../reference/random-routes.ts';

const { engine, push } = policyEngine();
const operation = engine.schema.root.operations.get('rtpol:evaluate');
const where = { resolve: () => EVERY_ROUTE };
const sideOf = (outcome) =>
  outcome instanceof Error
    ? 'error'
    : `${outcome.accepted} ${outcome.decidedBy?.policy} ${outcome.decidedBy?.name}`;

it('every random route that two random configurations treat differently is under a listed difference', async () => {
  const random = seeded(14);
  const pools = { ...ROUTER_POOLS, without: ['raw'] };
  const inputOf = (chain) =>
    inputFromJson(engine, operation, { ...chain, route: randomRoute(random, pools) });
  const routes = Array.from({ length: 150 }, () => readRoute(inputOf({ policy: ['a'] }).child('route')));
  const counts = { same: 0, different: 0, covered: 0 };
  let before;
  for (const config of randomConfigurations(random, pools, Number(process.env.RTPOL_FUZZ_RUNS ?? 80))) {
    await push(config);
    const after = engine.datastore.current.compiled.model;
    const models = [before ?? after, (before = after)];
    const lacking = random.pick([{}, {}, { 'local-as': undefined }, { 'local-address': undefined }]);
    const selector = chainSelector(inputOf({ ...randomChain(random, pools), ...lacking }));
    const { answer, reason, differences } = runToEnd(diff(...models, { selector, where }));
    for (const { route } of differences) {
      expect(route.bgp?.asPath?.asns.length ?? 0).toBeLessThan(100);
      const input = inputFromJson(engine, operation, { policy: ['a'], route: JSON.parse(routeJson(route)) });
      expect(routeJson(readRoute(input.child('route')))).toBe(routeJson(route));
    }
    // Past some edits of the path, the list may be incomplete.
    if (/AS path/.test(reason)) continue;
    expect(reason).toBeUndefined();
    counts[answer]++;
    const chains = models.map((model) => chainOf(model, selector));
    for (const route of routes) {
      const [old, now] = chains.map((chain) => outcomeOf(chain, route));
      const attributes = old.accepted && now.accepted ? differingAttributes(old.route, now.route) : [];
      if (old.accepted === now.accepted && attributes.length === 0) continue;
      const listed = differences.find(
        (one) => sideOf(one.before) === sideOf(old) && sideOf(one.after) === sideOf(now),
      );
      expect(listed.attributes).toEqual(expect.arrayContaining(attributes));
      const { prefix } = route;
      const isInRange = listed.ranges.some(
        (range) =>
          contains(range.prefix, prefix) && prefix.length >= range.lower && prefix.length <= range.upper,
      );
      expect(isInRange || listed.hasMoreRanges).toBe(true);
      counts.covered++;
    }
  }
  expect(Math.min(counts.same, counts.different / 10, counts.covered / 500)).toBeGreaterThan(1);
});
