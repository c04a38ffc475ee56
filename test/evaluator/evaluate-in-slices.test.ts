import { expect, it } from 'vitest';
import { evaluateInSlices, evaluateWithPauses } from '../../evaluator/evaluate-in-slices.ts';
import { evaluate } from '../../evaluator/evaluate.ts';
import { readRoute } from '../../evaluator/route/route-codec.ts';
import { Trace } from '../../evaluator/trace.ts';
import { chainSelector } from '../../library/messages/input.ts';
import { inputFromJson } from '../../library/json-api.ts';
import { runToEnd } from '../../yang/work.ts';
import { communities, manyExpressions } from '../support/large-requests.js';
import { policyEngine } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { ROUTER_POOLS } from './reference/pools.ts';
import { randomChain, randomConfigurations } from './reference/random-configurations.ts';
import { randomRoute } from './reference/random-routes.ts';

const { engine, push } = policyEngine();

function chainAndRoute(json) {
  const input = inputFromJson(engine, engine.schema.root.operations.get('rtpol:evaluate'), json);
  return [engine.datastore.current.compiled.chain(chainSelector(input)), readRoute(input.child('route'))];
}

function outcomeOf(run) {
  const trace = new Trace();
  try {
    const { accepted, decidedBy, route } = run(trace);
    const steps = trace.steps.map((step) => ({ ...step, statement: step.statement.name }));
    return { accepted, by: decidedBy?.name, route, steps };
  } catch (error) {
    if (!error.problems) throw error;
    return error.message;
  }
}

it('pausing changes no verdict or trace of a random policy', async () => {
  const random = seeded(31);
  for (const config of randomConfigurations(random, ROUTER_POOLS, 120)) {
    await push(config);
    for (let count = 0; count < 10; count++) {
      const route = randomRoute(random, ROUTER_POOLS);
      // Only a long path takes the way with pauses through an AS-path set.
      if (count % 2 && route.bgp?.['as-path'])
        route.bgp['as-path'] = ` ${route.bgp['as-path']}`.repeat(70).trim();
      const asked = chainAndRoute({ ...randomChain(random, ROUTER_POOLS), route });
      expect(outcomeOf((trace) => runToEnd(evaluateWithPauses(...asked, trace)))).toEqual(
        outcomeOf((trace) => evaluate(...asked, trace)),
      );
    }
  }
});

it.each(['any', 'all', 'remove', 'statements', 'path'])(
  'never tries many expressions between two pauses, in the policy "%s"',
  async (name) => {
    await push(manyExpressions(200));
    const bgp = { community: communities(1000), 'as-path': '1 '.repeat(1000) };
    const [chain, route] = chainAndRoute({ policy: [name], route: { prefix: '10.0.0.0/8', bgp } });
    let [sincePause, most, all] = [0, 0, 0];
    for (const { conditions, actions } of chain.policies[0].statements) {
      const { members } = conditions[0]?.set ?? actions[0];
      for (const expression of members.expressions ?? members) {
        const test = (expression.uncounted ??= expression.test);
        expression.test = (tried) => {
          const cost = Array.isArray(tried) ? tried.length : 1;
          [sincePause, all] = [sincePause + cost, all + cost];
          most = Math.max(most, sincePause);
          return test(tried);
        };
      }
    }
    for (const work = evaluateInSlices(chain, route, new Trace()); !work.next().done;) sincePause = 0;
    expect(all).toBeGreaterThan(150_000);
    expect(most).toBeLessThan(5000);
  },
);
