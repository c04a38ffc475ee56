import { expect, it } from 'vitest';
import { createEngine } from '../../library/engine.ts';
import { loadConfiguration } from '../../library/index.ts';
import { evaluateJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { ROUTER_POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute } from '../evaluator/reference/random-routes.ts';
import { scratchFolder } from '../support/command.ts';
import { seeded } from '../yang/tree/seeded.ts';

// prettier-ignore
const ODD_VALUES = [
  undefined, null, true, NaN, -0, -1, 1.5, 2 ** 32, 1e21, 7, 7n, '7', '', ' 1', '1\f2', '\ud800', '\0', 'é"', 'no-export',
  '10.1.1.1/8', '2001:DB8:0::1', '2001:DB8:0::1/32', '00:0A', [], [undefined], [1, 1], ['1:1', '01:1'], [['1:1']], {},
  { community: [] }, { med: undefined }, new Date(0), { toJSON: () => 5 }, Object.create({ med: 1 }), () => 1,
];

function withOddMember({ pick, chance }, route) {
  const [target, names] = chance(0.5)
    ? [route, ['prefix', 'neighbor', 'interface', 'tag', 'metric', 'bgp', 'med', 'rtpol:metric', 'toJSON']]
    : [(route.bgp = { ...route.bgp }), ['as-path', 'med', 'community', 'next-hop', 'origin', 'prefix']];
  target[pick(names)] = pick(ODD_VALUES);
  return route;
}

/** As text, so that the order of members counts too. */
function outcomeOf(evaluate) {
  try {
    return JSON.stringify(evaluate(), (_name, value) => value ?? 'absent');
  } catch (error) {
    if (!error.problems) throw error;
    return `error: ${error.message}`;
  }
}

it("a chain gives the very verdict or error that the operation's own path gives", () => {
  const random = seeded(17);
  let errors = 0;
  for (const config of randomConfigurations(random, ROUTER_POOLS, 5)) {
    const document = { name: 'random', content: JSON.stringify(config) };
    const [configuration, loaded] = [loadConfiguration(document), load(createEngine(), [document])];
    for (let round = 0; round < 400; round++) {
      const named = randomChain(random, ROUTER_POOLS);
      const plain = randomRoute(random, ROUTER_POOLS);
      const route = random.chance(0.5) ? withOddMember(random, plain) : plain;
      const options = { trace: random.chance(0.05) };
      const expected = outcomeOf(() => evaluateJson(loaded, { ...named, route, ...options }));
      expect(outcomeOf(() => configuration.evaluate(named, route, options))).toBe(expected);
      if (expected.startsWith('error')) errors++;
    }
  }
  expect(errors).toBeGreaterThan(400);
  expect(errors).toBeLessThan(1200);
});

it('a chain is checked at once, and shares nothing with its caller', () => {
  const configuration = loadConfiguration('examples/campus.json');
  expect(() => configuration.chain({ policy: ['customer'] })).toThrow(/Did you mean "customers"/);
  const named = { policy: ['customers'] };
  const chain = configuration.chain(named);
  named.policy.pop();
  const route = { prefix: '192.0.2.0/24', tag: [10] };
  chain.evaluate(route).route.tag.push(11);
  expect(chain.evaluate(route, { trace: true })).toMatchObject({
    result: 'accept-route',
    route: { tag: [10] },
  });
});

it('a chain that was asked for before stands in for no other', () => {
  const configuration = loadConfiguration('examples/campus.json');
  const named = { policy: ['customers'] };
  const result = () => configuration.evaluate(named, { prefix: '203.0.113.0/24' }).result;
  expect(result()).toBe('reject-route');
  named['default-policy'] = 'accept-route';
  expect(result()).toBe('accept-route');
  named['default-policy'] = undefined;
  expect(result()).toBe('reject-route');
  named.policy.push('absent');
  expect(result).toThrow(/absent/);
  named.policy.pop();
  named.defalt = 'accept-route';
  expect(result).toThrow(/defalt/);
});

it("a chain holds routes to another module's constraints", () => {
  const module = `module strict { yang-version 1.1; namespace "urn:strict"; prefix s; import rtpol { prefix r; }
    deviation "/r:evaluate/r:input/r:route/r:neighbor" { deviate add { mandatory true; } } }`;
  const yangDirs = [scratchFolder({ 'strict.yang': module })];
  const chain = loadConfiguration('examples/campus.json', { yangDirs }).chain({ policy: ['customers'] });
  expect(() => chain.evaluate({ prefix: '192.0.2.0/24' })).toThrow(/neighbor/);
});
