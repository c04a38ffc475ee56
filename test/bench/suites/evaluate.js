import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseAsPath } from '../../../dist/evaluator/route/as-path.js';
import { STANDARD } from '../../../dist/evaluator/route/community-kinds.js';
import { evaluate } from '../../../dist/evaluator/evaluate.js';
import { makeBgp, makeRoute } from '../../../dist/evaluator/route/route.js';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { parsePrefix } from '../../../dist/yang/types/ip.js';
import { birdFilters, birdRoute, startBird } from '../bird.js';
import { medianOf, reportSpeed, seconds } from '../measure.js';
import {
  bgpWorkload,
  chainWorkload,
  encode,
  prefixText,
  randomAttributes,
  randomRoutes,
  routingPolicy,
  setWorkload,
} from '../workloads.js';

const attributes = randomAttributes();
const parsed = attributes.map(({ 'as-path': path, community }) =>
  makeBgp({ asPath: parseAsPath(path), communities: community.map(STANDARD.parse) }),
);
const workloads = { Set: setWorkload(), Chain: chainWorkload(), BGP: bgpWorkload() };

const LIBRARY = join(import.meta.dirname, '../library.js');

function count(chain, routes, isCounted) {
  let counted = 0;
  for (const route of routes) if (isCounted(evaluate(chain, route))) counted++;
  return counted;
}

const isAccepted = ({ accepted }) => accepted;
const isPreferred = ({ accepted, route }) => accepted && route.preference > 105;

for (const family of [4, 6]) {
  const prefixes = randomRoutes(1_000_000).map((route) => prefixText(route, family));
  const filters = Object.entries(workloads).map(([name, rules]) => birdFilters(name, rules, family));
  const feed = prefixes.map((prefix, index) => birdRoute(prefix, attributes[index % attributes.length]));
  const bird = await startBird(filters.join('\n'), `ipv${family}`, feed);
  const routes = prefixes.map((prefix, index) =>
    makeRoute(parsePrefix(prefix), { bgp: parsed[index % parsed.length] }),
  );
  for (const [name, rules] of Object.entries(workloads)) {
    const content = encode(routingPolicy(rules, family), 'json');
    const chain = load(createEngine(), [{ name, content }]).compiled.chain({
      policies: ['p'],
      acceptsByDefault: true,
    });
    assert.equal(count(chain, routes, isAccepted), bird.count(`accepted${name}`));
    assert.equal(count(chain, routes, isPreferred), bird.count(`preferred${name}`));
    const ours = (await medianOf(5, () => seconds(() => count(chain, routes, isAccepted)))) / routes.length;
    const theirs = await bird.secondsPerRoute(`accepted${name}`);
    reportSpeed(`${name} workload, an IPv${family} route, in process`, ours, 'BIRD', theirs);

    const library = JSON.parse(execFileSync(process.execPath, [LIBRARY, name, String(family)]));
    for (const { count: length, accepted } of library)
      assert.equal(accepted, count(chain, routes.slice(0, length), isAccepted));
    const work = `${name} workload, an IPv${family} route, \`chain.evaluate\``;
    reportSpeed(work, library[0].time, 'BIRD', theirs);
    reportSpeed(work, library[0].time, '`configuration.evaluate`', library[1].time);
  }
  await bird.stop();
}
