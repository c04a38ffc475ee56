// A million routes through random filters, in BIRD and as rtpol reads them. Then the time to read ever larger files.
import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { readBird } from '../../../dist/formats/routers/bird/read-bird.js';
import { createEngine } from '../../../dist/library/engine.js';
import { evaluateJson } from '../../../dist/library/json-api.js';
import { load } from '../../../dist/library/load.js';
import { shownRoutes, staticRoute } from '../../interop/bird-routes.js';
import { DEFINES, outcomeOf, PREFIXES, randomFilter, randomRoute, ROAS } from '../../interop/random-bird.js';
import { startBird } from '../bird.js';
import { duration, report, seconds } from '../measure.js';
import { seededRandom } from '../workloads.js';

const COUNT = Number(process.env.RTPOL_TEST_BENCH_ROUTES ?? 1_000_000);
const [FILTERS_AT_ONCE, ROUTES_PER_FILTER] = [50, 2000];

const [engine, below] = [createEngine(), seededRandom(7)];
const random = {
  below,
  chance: (share) => below(1000) < share * 1000,
  pick: (items) => items[below(items.length)],
};

function randomPrefix(family) {
  const bits = family === 4 ? 12 + random.below(21) : 36 + random.below(13);
  const cut = (number, free) => number - (number % 2 ** free);
  if (family === 6)
    return `2001:db8:${cut(random.below(65536), 48 - bits).toString(16)}::/${bits}`.replace(':0::', '::');
  const host = cut(random.below(random.pick([2 ** 17, 2 ** 24])), 32 - bits);
  return `10.${host >> 16}.${(host >> 8) & 255}.${host & 255}/${bits}`;
}

let [compared, accepted, undecided, filters, crashes] = [0, 0, 0, 0, 0];
for (let round = 0; compared < COUNT; round++) {
  const family = round % 2 ? 6 : 4;
  const prefixes = new Set(PREFIXES.filter((prefix) => prefix.includes(':') === (family === 6)));
  while (prefixes.size < ROUTES_PER_FILTER) prefixes.add(randomPrefix(family));
  const routes = [...prefixes].map((prefix) => randomRoute(random, prefix));
  const texts = Array.from({ length: FILTERS_AT_ONCE }, (_, index) => randomFilter(random, `f${index}`));
  const content = [ROAS, DEFINES, ...texts].join('\n');
  const loaded = load(engine, [{ name: 'bird.conf', content }]);
  const start = () => startBird(content, `ipv${family}`, routes.map(staticRoute));
  let bird = await start();
  for (const [index, text] of texts.entries()) {
    if (compared >= COUNT) break;
    const shown = shownRoutes(bird.show(`f${index}`, 'all'));
    const outcomes = routes
      .map((route) => ({
        route,
        after: outcomeOf(() => evaluateJson(loaded, { policy: [`f${index}`], route }), route),
      }))
      .filter(({ after }) => after !== null);
    const inBird = ({ route }) => shown.get(`feed ${route.prefix}`);
    const wrong = outcomes.find((one) => !isDeepStrictEqual(one.after, inBird(one)));
    // A few filters crash BIRD 2.0.12.
    if (wrong && Number.isNaN(bird.count('everything'))) {
      crashes++;
      await bird.stop();
      bird = await start();
      continue;
    }
    if (wrong) assert.deepStrictEqual(wrong.after, inBird(wrong), JSON.stringify({ text, ...wrong }));
    filters++;
    compared += outcomes.length;
    undecided += routes.length - outcomes.length;
    accepted += outcomes.filter(({ after }) => after).length;
  }
  await bird.stop();
}
const count = (number) => number.toLocaleString('en');
report(
  `${count(compared)} routes, each through one of ${count(filters)} random filters read from BIRD`,
  `${count(accepted)} accepted, and ${count(undecided)} more without a verdict`,
  `BIRD: the same verdicts and attributes. It crashed on ${crashes} more filters.`,
);

/** A route server's member, with a table, a pipe and 100 prefixes of its own. */
function member(number) {
  const [network, asn] = [`${1 + (number >> 8)}.${number & 255}`, number + 1];
  return `ipv4 table t${asn};
    filter in${asn} prefix set allowed; {
      allowed = [ ${Array.from({ length: 100 }, (_, index) => `${network}.${index}.0/24`).join(', ')} ];
      if from != bgp_next_hop || bgp_path.first != ${asn} || net !~ allowed then reject;
      accept;
    }
    protocol pipe { table master4; peer table t${asn}; export where is_for(${asn}); }
    protocol bgp { local as 64496; neighbor 10.${network}.1 as ${asn}; rs client; ipv4 { table t${asn}; import filter in${asn}; export all; }; }`;
}

for (const members of [500, 5000]) {
  const shared = 'function is_for(int member) { return (64496, 0, member) !~ bgp_large_community; }';
  const content = [shared, ...Array.from({ length: members }, (_, number) => member(number))].join('\n');
  report(
    `Read a route server of ${count(members)} members`,
    duration(await seconds(() => readBird(content))),
  );
  report('Read and load it', duration(await seconds(() => load(engine, [{ name: 'bird.conf', content }]))));
}
