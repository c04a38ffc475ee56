// `node library.js WORKLOAD FAMILY` prints what a route costs a program that imports rtpol. It is a process of its own,
// because V8 allocates routes more slowly once it has seen the `evaluate` suite keep a million of them.
import { loadConfiguration } from '../../dist/library/index.js';
import { medianOf, seconds } from './measure.js';
import * as workloads from './workloads.js';

const ROUTES = 200_000;
const CHAIN = { policy: ['p'], 'default-policy': 'accept-route' };

const [name, family] = [process.argv[2], Number(process.argv[3])];
const rules = workloads[`${name.toLowerCase()}Workload`]();
const content = workloads.encode(workloads.routingPolicy(rules, family), 'json');
const configuration = loadConfiguration({ name, content });
const chain = configuration.chain(CHAIN);
const attributes = name === 'BGP' ? workloads.randomAttributes() : [undefined];
// Through JSON, so that each route has strings of its own, as a caller's would.
const routes = JSON.parse(
  JSON.stringify(
    workloads.randomRoutes(ROUTES).map((route, index) => ({
      prefix: workloads.prefixText(route, family),
      bgp: attributes[index % attributes.length],
    })),
  ),
);

async function measure(count, verdictOf) {
  let accepted;
  const run = () => {
    accepted = 0;
    for (let at = 0; at < count; at++) if (verdictOf(routes[at]).route) accepted++;
  };
  return { time: (await medianOf(5, () => seconds(run))) / count, count, accepted };
}

const viaChain = await measure(ROUTES, (route) => chain.evaluate(route));
const direct = await measure(ROUTES, (route) => configuration.evaluate(CHAIN, route));
console.log(JSON.stringify([viaChain, direct]));
