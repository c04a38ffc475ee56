// Routes through bgpd, on route-maps written from the ISP example. It fails at the first verdict or attribute that differs.
import { join } from 'node:path';
import { bgpd, throughBgpd, verdictText } from '../../interop/bgpd.js';
import { ispRoutes } from '../../interop/isp-routes.js';
import { needs, projectRoot, report } from '../measure.js';
import { seededRandom } from '../workloads.js';
import { load } from '../../../dist/library/load.js';
import { createEngine } from '../../../dist/library/engine.js';
import { evaluateJson, renderJson } from '../../../dist/library/json-api.js';
import { readDocument } from '../../../dist/formats/documents/document.js';

const ROUTES = Number(process.env.RTPOL_TEST_BENCH_ROUTES ?? 1_000_000);
/** bgpd is slow with many paths for one prefix, and prints its table in one piece. */
const ROUTES_AT_ONCE = 2_000;
/** While some start or take in routes, rtpol checks the answers of another. */
const DAEMONS = 3;
const EXAMPLE = join(projectRoot, 'examples/isp-edge.json');

needs(bgpd.path, 'frr');
const engine = createEngine();
const { compiled } = load(engine, [readDocument(EXAMPLE)]);
const chains = ['transit-1', 'peer-1', 'customer-1'].flatMap((point) =>
  ['import', 'export'].map((direction) => ({ 'attachment-point': point, direction })),
);
const texts = chains.map(
  (chain) => renderJson({ engine, compiled }, { ...chain, to: 'frr', name: 'chain' }).text,
);

const below = seededRandom(1);
let [nextRound, compared, accepted] = [0, 0, 0];
await Promise.all(
  Array.from({ length: DAEMONS }, async () => {
    while (nextRound * ROUTES_AT_ONCE < ROUTES) await compare(nextRound++);
  }),
);

async function compare(round) {
  const [chain, text] = [chains, texts].map((all) => all[round % all.length]);
  const routes = ispRoutes(below, Math.min(ROUTES_AT_ONCE, ROUTES - round * ROUTES_AT_ONCE));
  const { arrived, verdicts, complaints } = await throughBgpd(text.split('\n'), ['chain'], routes);
  if (complaints.length > 0) throw new Error(complaints.join('\n'));
  for (const [index, route] of arrived.entries()) {
    if (!route) throw new Error(`bgpd dropped ${JSON.stringify(routes[index])}.`);
    const verdict = evaluateJson({ engine, compiled }, { ...chain, route });
    const [ours, theirs] = [verdict, verdicts[0][index]].map(verdictText);
    if (ours !== theirs)
      throw new Error(`${JSON.stringify({ ...chain, route })}\nrtpol: ${ours}\nbgpd: ${theirs}`);
    compared++;
    if (verdict.route) accepted++;
  }
}

const count = (number) => number.toLocaleString('en-US');
report(
  `Rendered for FRR: ${count(compared)} routes, each through one of the ISP example's chains`,
  `${count(accepted)} accepted`,
  'bgpd',
  'all equal',
);
