// Routes through random route-maps, in bgpd and as rtpol reads them. It prints each route-map in which a
// verdict or attribute differs, and then fails.
import { bgpd, bgpdRpki } from '../../interop/bgpd.js';
import { compareWithBgpd, routeMapsIn } from '../../interop/frr-reading.js';
import { randomRouteMaps, randomRoutes, ROAS } from '../../interop/random-route-maps.js';
import { needs, report } from '../measure.js';
import { seededRandom } from '../workloads.js';
import { readRouterText } from '../../../dist/formats/routers/dialects.js';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { evaluateJson } from '../../../dist/library/json-api.js';

const ROUTES = Number(process.env.RTPOL_TEST_BENCH_ROUTES ?? 1_000_000);
/** bgpd is slow to load many route-maps. More routes for each start would be quicker, but would try fewer route-maps. */
const [MAPS_AT_ONCE, ROUTES_AT_ONCE] = [15, 500];

needs(bgpd.path, 'frr');
if (!bgpdRpki.present) {
  console.error(`Skipped: ${bgpdRpki.remedy}.`);
  process.exit(0);
}
const [engine, below] = [createEngine(), seededRandom(1)];
let [maps, understood, compared, accepted, differing] = [0, 0, 0, 0, 0];
while (compared < ROUTES) {
  const lines = randomRouteMaps(below, MAPS_AT_ONCE);
  const { text } = readRouterText(Buffer.from(lines.join('\n')), 'frr');
  const { compiled } = load(engine, [{ name: 'route-maps', content: text }]);
  const evaluate = (input) => evaluateJson({ engine, compiled }, input);
  const routes = randomRoutes(below, ROUTES_AT_ONCE);
  const compare = () => compareWithBgpd(evaluate, lines, routeMapsIn(lines), routes, { roas: ROAS });
  // On a busy machine bgpd may drop a session. If the route-maps are the cause, it will do so again.
  const outcome = await compare().catch((error) => {
    if (!error.message.startsWith('bgpd reset the session')) throw error;
    console.error('bgpd reset a session, so its routes are sent again.');
    return compare();
  });
  if (outcome.differences.length > 0)
    console.error(`${lines.join('\n')}\n${JSON.stringify(outcome.differences, undefined, 2)}`);
  differing += outcome.differences.length;
  maps += MAPS_AT_ONCE;
  understood += outcome.understood.length;
  compared += outcome.compared;
  accepted += outcome.accepted;
}

const count = (number) => number.toLocaleString('en-US');
report(
  `Read from FRR: ${count(compared)} routes, each through one of ${count(understood)} understood among ${count(maps)} random route-maps`,
  `${count(accepted)} accepted`,
  'bgpd',
  differing === 0 ? 'all equal' : `${count(differing)} route-maps differ`,
);
if (differing > 0) process.exitCode = 1;
