import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRouterText } from '../../formats/routers/dialects.ts';
import { load } from '../../library/load.ts';
import { createEngine } from '../../library/engine.ts';
import { evaluateJson, searchJson } from '../../library/json-api.ts';
import { formatPrefix, parsePrefix } from '../../yang/types/ip.ts';
import { dataPath, describeWith, testData } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { bgpd, bgpdRpki } from './bgpd.js';
import { randomNeighbors, readingsOf } from './frr-neighbors.js';
import { compareWithBgpd, routeMapsIn } from './frr-reading.js';
import { randomRouteMaps, randomRoutes, ROAS } from './random-route-maps.js';

const engine = createEngine();

function read(text) {
  const content = readRouterText(Buffer.from(text), 'frr').text;
  const { compiled } = load(engine, [{ name: 'file', content }]);
  const points = JSON.parse(content)['rtpol:attachment-points']?.['attachment-point'];
  return { compiled, points, evaluate: (input) => evaluateJson({ engine, compiled }, input) };
}

/** The lists and route-maps alone. Older and newer spellings become those of bgpd 8. */
function policyLinesOf(text) {
  const isPolicy =
    /^(?:route-map \S+ (?:permit|deny) |(?:match|set|call|on-match|continue|access-list) |(?:ip|ipv6|bgp) (?:as-path )?(?:prefix|access|\S*community)-list )/;
  return text
    .split('\n')
    .map((line) => line.trim().replace(/^ip (?=as-path|\S*community-list)/, 'bgp '))
    .map((line) => line.replace(/^set comm-list delete (\S+)$/, 'set comm-list $1 delete'))
    .filter((line) => isPolicy.test(line));
}

/** The prover's route for each statement that decides one, and random routes with the file's own prefixes and communities. */
function routesFor(compiled, lines) {
  const { below, pick, chance } = seeded(1);
  const aimed = routeMapsIn(lines)
    .flatMap((name) => searchJson({ engine, compiled }, { policy: [name] }).example ?? [])
    .map(({ route }) => route);
  const words = lines.flatMap((line) => line.split(' '));
  const some = (form) => {
    const all = words.filter((word) => form.test(word));
    return [...new Set(Array.from({ length: all.length && below(4) }, () => pick(all)))];
  };
  const random = randomRoutes(below, 60).map(({ prefix, bgp }) => ({
    prefix: chance(0.7)
      ? pick([prefix, ...some(/^[\da-f:.]+\/\d+$/).map((one) => formatPrefix(parsePrefix(one)))])
      : prefix,
    bgp: {
      ...bgp,
      community: [...bgp.community, ...some(/^\d+:\d+$/)],
      'large-community': some(/^\d+:\d+:\d+$/),
    },
  }));
  // A next hop of the wrong family, or a reserved one, would end the session.
  return [...aimed, ...random].map(({ prefix, bgp }) => ({ prefix, bgp: { ...bgp, 'next-hop': undefined } }));
}

describeWith([bgpd, bgpdRpki], 'rtpol reads as bgpd does', () => {
  it.each([1, 2, 3])('random route-maps, seed %i', async (seed) => {
    const { below } = seeded(seed * 7919);
    const lines = randomRouteMaps(below, 15);
    const text = lines.join('\n');
    const outcome = await compareWithBgpd(
      read(text).evaluate,
      lines,
      routeMapsIn(lines),
      randomRoutes(below, 50),
      { roas: ROAS },
    );
    expect(outcome.differences, text).toEqual([]);
    expect(outcome.understood.length).toBeGreaterThan(7);
    expect(outcome.compared).toBeGreaterThan(35 * outcome.understood.length);
    expect(outcome.accepted).toBeGreaterThan(0.1 * outcome.compared);
    expect(outcome.accepted).toBeLessThan(0.9 * outcome.compared);
  });
});

describeWith([bgpd], 'rtpol reads neighbors as bgpd does', () => {
  const seeds = Array.from({ length: Number(process.env.RTPOL_TEST_SEEDS ?? 2) }, (_, index) => index + 1);
  it.each(seeds)('random neighbors and groups, seed %i', async (seed) => {
    const router = randomNeighbors(seeded(seed * 7919), 6);
    const readings = await readingsOf(router, read(router.text));
    expect(readings.rtpol).toEqual(readings.bgpd);
    const neighbors = Object.values(readings.bgpd);
    expect(neighbors.length).toBeGreaterThan(5);
    for (const way of ['sent', 'taken']) expect(neighbors.some((one) => one[way].length > 0)).toBe(true);
  });
});

describeWith([bgpd, testData], "rtpol reads other people's route-maps as bgpd does", () => {
  it.each(readdirSync(dataPath('routers', 'frr')))('%s', async (name) => {
    const text = readFileSync(dataPath('routers', 'frr', name), 'utf8');
    const [{ compiled, evaluate }, lines] = [read(text), policyLinesOf(text)];
    const outcome = await compareWithBgpd(evaluate, lines, routeMapsIn(lines), routesFor(compiled, lines));
    // `set src` is a line for zebra.
    expect(outcome.complaints.filter((line) => !line.includes('set src'))).toEqual([]);
    expect(outcome.differences).toEqual([]);
    expect(outcome.compared).toBeGreaterThan(50);
  });
});
