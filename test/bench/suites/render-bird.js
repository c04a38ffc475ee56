// A million routes through the filters that rtpol writes for BIRD, each compared with rtpol's own verdict.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { evaluateJson, renderJson } from '../../../dist/library/json-api.js';
import { formatPrefix, parsePrefix } from '../../../dist/yang/types/ip.js';
import { changeable, shownRoutes, staticRoute } from '../../interop/bird-routes.js';
import { startBird } from '../bird.js';
import { duration, projectRoot, report, seconds } from '../measure.js';
import {
  bgpWorkload,
  encode,
  prefixText,
  randomAttributes,
  randomRoutes,
  routingPolicy,
} from '../workloads.js';

const COUNT = Number(process.env.RTPOL_TEST_BENCH_ROUTES ?? 1_000_000);
/** BIRD holds this many at a time, which bounds its memory and the size of its answers. */
const BATCH = 100_000;

/** What the ISP example asks about. */
const PATHS = ['64500', '64500 64500 64501', '64501 64500', '64499 64512', ''];
const COMMUNITIES = ['64496:1000', '64496:1002', '65535:666', '65535:0', '65535:65281'];
const CUSTOMER_PREFIXES = {
  4: ['198.51.100.0/24', '203.0.113.0/24', '198.51.100.7/32', '203.0.113.9/32'],
  6: ['2001:db8:100::/40', '2001:db8:101::/48', '2001:db8:100::1/128', '2001:db8:1000::/36'],
};

const engine = createEngine();
const compile = (content) => load(engine, [{ name: 'policy', content }]).compiled;
const isp = compile(readFileSync(join(projectRoot, 'examples/isp-edge.json'), 'utf8'));
const ispChains = ['transit-1', 'peer-1', 'customer-1'].flatMap((point) =>
  ['import', 'export'].map((direction) => ({
    compiled: isp,
    chain: { 'attachment-point': point, direction },
  })),
);
const attributes = randomAttributes();

function routeOf(prefix, index) {
  const { 'as-path': path, community } = attributes[index % attributes.length];
  const bgp = {
    'as-path': index % 4 === 0 ? PATHS[(index / 4) % PATHS.length] : path,
    community: [...community, ...COMMUNITIES.filter((_, at) => index % (at + 3) === 0)],
    'large-community': index % 3 === 0 ? ['64496:9:9', '64497:1:1'] : [],
  };
  return { prefix, preference: 100, bgp };
}

let [compared, accepted] = [0, 0];
for (const family of [4, 6]) {
  const workload = compile(encode(routingPolicy(bgpWorkload(), family), 'json'));
  const cases = [
    ...ispChains,
    { compiled: workload, chain: { policy: ['p'], 'default-policy': 'accept-route' } },
  ];
  const texts = [];
  for (const [index, { compiled, chain }] of cases.entries()) {
    const input = { ...chain, to: 'bird', name: `chain${index}` };
    const time = await seconds(() => texts.push(renderJson({ engine, compiled }, input).text));
    if (compiled === workload) report(`Write the IPv${family} BGP workload for BIRD`, duration(time));
  }
  // BIRD's answers are looked up by prefix, so each is spelled as BIRD prints it.
  const prefixes = randomRoutes(Math.ceil(COUNT / 2)).map((route) =>
    formatPrefix(parsePrefix(prefixText(route, family))),
  );
  for (let start = 0; start < prefixes.length; start += BATCH) {
    const batch = new Set([...CUSTOMER_PREFIXES[family], ...prefixes.slice(start, start + BATCH)]);
    const routes = [...batch].map((prefix, index) => routeOf(prefix, start + index));
    const bird = await startBird(texts.join('\n'), `ipv${family}`, routes.map(staticRoute));
    for (const [index, { compiled, chain }] of cases.entries()) {
      const shown = shownRoutes(bird.show(`chain${index}`, 'all'));
      for (const route of routes) {
        const after = evaluateJson({ engine, compiled }, { ...chain, route }).route;
        assert.deepStrictEqual(
          { route, after: shown.get(`feed ${route.prefix}`) },
          { route, after: after && changeable(after) },
        );
      }
      accepted += shown.size;
    }
    compared += routes.length;
    await bird.stop();
  }
}
report(
  `${compared.toLocaleString('en')} routes through each of ${ispChains.length + 1} chains written for BIRD`,
  `${accepted.toLocaleString('en')} accepted`,
  'BIRD: the same verdicts and attributes',
);
