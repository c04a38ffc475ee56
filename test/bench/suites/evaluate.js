import assert from 'node:assert';
import { evaluate } from '../../../dist/evaluator/evaluate.js';
import { makeRoute } from '../../../dist/evaluator/route.js';
import { checkDocuments } from '../../../dist/server/documents.js';
import { createEngine } from '../../../dist/server/engine.js';
import { parsePrefix } from '../../../dist/yang/types/ip.js';
import { startBird } from '../bird.js';
import { medianOf, reportSpeed, seconds } from '../measure.js';
import { chainWorkload, encode, prefixText, randomRoutes, routingPolicy, setWorkload } from '../workloads.js';

const workloads = { Set: setWorkload(), Chain: chainWorkload() };
const prefixes = randomRoutes(1_000_000).map(prefixText);

function birdFilter([name, rules]) {
  const tests = rules.map(({ ranges, rejects, preference }) => {
    const set = ranges.map((range) => `${prefixText(range)}{${range.lower},${range.upper}}`).join(',\n');
    return `if net ~ [${set}] then ${rejects ? 'reject' : `preference = ${preference}`};`;
  });
  return `filter filter${name} {\n${tests.join('\n')}\naccept; }`;
}

const feed = prefixes.map((prefix) => `route ${prefix} blackhole;`);
const bird = await startBird(Object.entries(workloads).map(birdFilter).join('\n'), 'ipv4', feed);
const routes = prefixes.map((prefix) => makeRoute(parsePrefix(prefix), {}));
for (const [name, rules] of Object.entries(workloads)) {
  const { compiled } = checkDocuments(createEngine(), [
    { name, content: encode(routingPolicy(rules), 'json') },
  ]);
  const chain = compiled.chain({ policies: ['p'], acceptsByDefault: true });
  const countAccepted = () =>
    routes.reduce((count, route) => count + (evaluate(chain, route).accepted ? 1 : 0), 0);
  assert.equal(countAccepted(), bird.count(`filter${name}`));
  const ours = (await medianOf(5, () => seconds(countAccepted))) / routes.length;
  reportSpeed(
    `${name} workload, a route, in process`,
    ours,
    'BIRD',
    await bird.secondsPerRoute(`filter${name}`),
  );
}
await bird.stop();
