import { expect, it } from 'vitest';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute } from '../evaluator/reference/random-routes.ts';
import { comparable } from '../evaluator/reference/reference-verdict.ts';
import { policyEngine } from '../support/policy.ts';
import { describeWith } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { BIRD_POOLS, birdFilter, birdRoute, PRELUDE } from './bird-filter.ts';
import { bird, birdc, readRoutes, startBird } from './bird-process.ts';

/** BIRD refuses to hold these. Any other route that goes missing is a filter error. */
const DROPPED = ['127.0.0.0/8', '224.0.0.0/4', 'ff00::/8'];
const CONFIGURATIONS = 60;

/** In BIRD a route has one tag at most, and an absent path is an empty one. */
function routeForBird(random, prefix) {
  const route = randomRoute(random, BIRD_POOLS, prefix);
  return { ...route, tag: route.tag?.slice(0, 1), bgp: { 'as-path': '', ...route.bgp } };
}

function feed(family, routes) {
  const own = routes.filter(({ prefix }) => prefix.includes(':') === (family === 'ipv6'));
  return `protocol static { ${family};\n${own.map(birdRoute).join('\n')}\n}`;
}

describeWith([bird, birdc], 'BIRD 2', () => {
  it('gives the same verdicts and attributes for random policies', async () => {
    const random = seeded(3);
    const routes = [...BIRD_POOLS.prefixes, ...DROPPED].map((prefix) => routeForBird(random, prefix));
    const cases = randomConfigurations(random, BIRD_POOLS, CONFIGURATIONS).map((config, index) => {
      const [filter, chain] = [`chain${index}`, randomChain(random, BIRD_POOLS)];
      return { filter, config, chain, ...birdFilter(filter, config, chain) };
    });
    const parts = [PRELUDE, ...cases.map(({ text }) => text), feed('ipv4', routes), feed('ipv6', routes)];
    const command = await startBird(parts.join('\n'));
    await expect
      .poll(async () => readRoutes(await command('show route')).size)
      .toBe(BIRD_POOLS.prefixes.length);

    const { push, ask } = policyEngine();
    const results = [];
    for (const { filter, config, chain, text, deciders } of cases) {
      await push(config);
      const shown = readRoutes(await command(`show route filter ${filter} all`));
      expect(
        routes.map(({ prefix }) => prefix).filter((prefix) => !shown.has(prefix)),
        text,
      ).toEqual(DROPPED);
      for (const route of routes.filter(({ prefix }) => shown.has(prefix))) {
        const { accepted, decider, route: after } = shown.get(route.prefix);
        const result = accepted ? 'accept-route' : 'reject-route';
        const expected = { result, 'decided-by': deciders[decider], route: accepted ? after : undefined };
        expect(comparable(ask({ ...chain, route })), `${birdRoute(route)}\n${text}`).toEqual(
          comparable(expected),
        );
        results.push(accepted);
      }
    }
    const acceptedShare = results.filter(Boolean).length / results.length;
    expect(acceptedShare).toBeGreaterThan(0.25);
    expect(acceptedShare).toBeLessThan(0.75);
  });
});
