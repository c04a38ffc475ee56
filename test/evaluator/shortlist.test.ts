// Tables are built only for policy that has seen many routes, so these tests warm it up first.
import { expect, it } from 'vitest';
import { evaluate } from '../../evaluator/evaluate.ts';
import { readRoute } from '../../evaluator/route/route-codec.ts';
import { chainSelector } from '../../library/messages/input.ts';
import { inputFromJson } from '../../library/json-api.ts';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, REJECT } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { ROUTER_POOLS } from './reference/pools.ts';
import { randomChain, randomConfigurations } from './reference/random-configurations.ts';
import { randomRoute } from './reference/random-routes.ts';
import { withJumps } from './reference/random-statement.ts';

const { engine, push } = policyEngine();
const operation = engine.schema.root.operations.get('rtpol:evaluate');
/** With a listener, every statement is tried. */
const LISTENER = { tested: () => undefined };

const bgp = (kind, name) => ({
  'ietf-bgp-policy:bgp-conditions': { [`match-${kind}-set`]: { [`${kind}-set`]: name } },
});

function outcomeOf(...args) {
  try {
    return evaluate(...args);
  } catch (error) {
    return error.message;
  }
}

function warmedShortlists(compiled) {
  const policies = compiled.model.policies.values().map(({ name }) => name);
  return compiled.chain({ policies }).compiled.flatMap(({ shortlists }) => {
    for (let count = 0; count < 1000; count++) shortlists.forNextRoute();
    return shortlists.forNextRoute() ?? [];
  });
}

/** Gives the share of statements that the tables passed over. */
function expectSameVerdicts(named, routes) {
  const { compiled } = engine.datastore.current;
  const shortlists = warmedShortlists(compiled);
  let [all, tried] = [0, 0];
  for (const json of routes) {
    const input = inputFromJson(engine, operation, { ...named, route: json });
    const [chain, route] = [compiled.chain(chainSelector(input)), readRoute(input.child('route'))];
    expect(outcomeOf(chain, route)).toEqual(outcomeOf(chain, route, LISTENER));
    for (const shortlist of shortlists) {
      all += shortlist.statements.length;
      tried += shortlist.maskFor(route, chain.matchesModified).toString(2).replaceAll('0', '').length;
    }
  }
  return 1 - tried / all;
}

it('passing over statements changes no verdict of a random policy', async () => {
  const random = seeded(30);
  const shares = [];
  for (const config of randomConfigurations(random, ROUTER_POOLS, 90)) {
    await push(config);
    shares.push(
      expectSameVerdicts(
        randomChain(random, ROUTER_POOLS),
        Array.from({ length: 10 }, () => randomRoute(random, ROUTER_POOLS)),
      ),
    );
  }
  expect(shares.filter((share) => share > 0).length).toBeGreaterThan(5);
});

it.each([
  [false, false],
  [true, false],
  [false, true],
  [true, true],
])('nor of a long one, with match-modified-attributes %s and jumps %s', async (modified, hasJumps) => {
  const random = seeded(31);
  const numbers = Array.from({ length: 25 }, (_, index) => index + 1);
  const setsOf = (kind, member) => ({
    [`${kind}-sets`]: { [`${kind}-set`]: numbers.map((n) => ({ name: `s${n}`, member: [member(n)] })) },
  });
  const marking = (n) => ({
    'ietf-bgp-policy:bgp-actions': {
      'set-community': { communities: [`65000:${n}`] },
      'set-as-path-prepend': { asn: [n] },
    },
  });
  const statements = numbers.flatMap((n) =>
    [
      { 'match-prefix-set': { 'prefix-set': `s${n}` } },
      bgp('as-path', `s${n}`),
      bgp('community', `s${n}`),
      ...(n % 5 === 0 ? [{ 'call-policy': 'count', ...bgp('community', `s${n}`) }] : []),
    ].map((conditions) => [
      conditions,
      // Some sets match every path, so an early decision would hide all the statements after it.
      n < 21 || random.chance(0.8) ? marking(random.pick(numbers)) : random.pick([ACCEPT, REJECT]),
    ]),
  );
  await push(
    configuration({
      prefixSets: numbers.flatMap((n) => [
        prefixSet(`s${n}`, [`${n * 8}.0.0.0/${n + 4} 29 32`]),
        prefixSet(`s${n}`, [`2001:${n}00::/${n + 10} 48 48`]),
      ]),
      sets: {
        'ietf-bgp-policy:bgp-defined-sets': {
          ...setsOf('as-path', (n) =>
            random.pick([`${n}`, `^${n}`, `_${n}$`, `${n}?`, `. [${n} 3]+`, `(${n}|7) .`, `${n}|.`]),
          ),
          ...setsOf('community', (n) => (n % 4 === 0 ? `^65000:${n}$` : `65000:${n}`)),
        },
      },
      policies: [
        policy('p', ...(hasJumps ? withJumps(random, statements) : statements)),
        policy('count', [
          {},
          { 'set-metric': { 'metric-modification': 'add-metric', metric: 1 }, ...ACCEPT },
        ]),
      ],
      'rtpol:evaluation': { 'match-modified-attributes': modified },
    }),
  );
  const pick = () => random.pick(numbers);
  const routes = Array.from({ length: 200 }, () => ({
    prefix: random.pick([`${pick() * 8}.0.0.0/30`, `2001:${pick()}00::/48`]),
    bgp: { 'as-path': `${pick()} ${pick()}`, community: [`65000:${pick()}`] },
  }));
  expect(expectSameVerdicts({ policy: ['p'], 'default-policy': 'accept-route' }, routes)).toBeGreaterThan(
    0.2,
  );
});

it("an extension's condition is still asked where a later one of its statement cannot match", async () => {
  const test = () => {
    throw new Error('The route has no color.');
  };
  const vendor = policyEngine({
    yangDirs: [`${import.meta.dirname}/vendor`],
    extensions: [{ conditions: { 'acme-policy:color': () => ({ test, explain: test }) } }],
  });
  const statement = [{ 'acme-policy:color': 'red', ...bgp('community', 's') }, REJECT];
  await vendor.push(
    configuration({
      sets: {
        'ietf-bgp-policy:bgp-defined-sets': {
          'community-sets': { 'community-set': [{ name: 's', member: ['65000:1'] }] },
        },
      },
      policies: [policy('p', statement, statement, statement, [{}, ACCEPT])],
    }),
  );
  const ask = () => vendor.ask({ policy: ['p'], route: { prefix: '10.0.0.0/8' } });
  expect(ask).toThrow('no color');
  warmedShortlists(vendor.engine.datastore.current.compiled);
  expect(ask).toThrow('no color');
});
