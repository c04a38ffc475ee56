import { expect, it } from 'vitest';
import { runEvaluator } from '../../evaluator/evaluate-runs.ts';
import { evaluate } from '../../evaluator/evaluate.ts';
import { differOnlyInPrefix, makeRoute } from '../../evaluator/route/route.ts';
import { chainSelector } from '../../library/messages/input.ts';
import { inputFromJson } from '../../library/json-api.ts';
import { readRoute } from '../../evaluator/route/route-codec.ts';
import { parsePrefix } from '../../yang/types/ip.ts';
import { policyEngine } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { ROUTER_POOLS } from './reference/pools.ts';
import { randomChain, randomConfigurations } from './reference/random-configurations.ts';
import { randomRoute } from './reference/random-routes.ts';

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error.message;
  }
}

it('gives what evaluating each route alone gives', async () => {
  const { engine, push } = policyEngine();
  const operation = engine.schema.root.operations.get('rtpol:evaluate');
  const random = seeded(4271);
  let mixedRuns = 0;
  for (const config of randomConfigurations(random, ROUTER_POOLS, 60)) {
    await push(config);
    const named = randomChain(random, ROUTER_POOLS);
    const inputs = Array.from({ length: 12 }, () =>
      inputFromJson(engine, operation, { ...named, route: randomRoute(random, ROUTER_POOLS) }),
    );
    const chain = engine.datastore.current.compiled.chain(chainSelector(inputs[0]));
    const routes = inputs.map((input) => readRoute(input.child('route')));
    const inTurn = runEvaluator(chain);
    for (const attributes of routes) {
      const run = routes.map(({ prefix }) => makeRoute(prefix, attributes));
      const expected = run.map((route) => outcomeOf(() => evaluate(chain, route)));
      expect(run.map((route) => outcomeOf(() => inTurn(route)))).toEqual(expected);
      if (new Set(expected.map(({ decidedBy }) => decidedBy)).size > 1) mixedRuns++;
    }
  }
  expect(mixedRuns).toBeGreaterThan(10);
});

it('tells routes apart by every attribute', () => {
  const route = makeRoute(parsePrefix('10.0.0.0/8'), {});
  const overlooked = Object.keys(route).filter(
    (field) => field !== 'prefix' && differOnlyInPrefix(route, { ...route, [field]: 1 }),
  );
  expect(overlooked).toEqual([]);
});
