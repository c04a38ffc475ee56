import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { formatPrefix, makePrefix } from '../../yang/types/ip.ts';
import { rtpolHere, scratchFolder } from '../support/command.ts';
import { describeWith } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { encodeRoutes, openSession, OWN_AS } from './bgp-speaker.js';
import { freePort } from './bgpd.js';
import { bird, birdc, startBird } from './bird-process.ts';
import { shownRoutes } from './bird-routes.js';

const STATES = { valid: 'ROA_VALID', invalid: 'ROA_INVALID', 'not-found': 'ROA_UNKNOWN' };
const ASNS = [174, 64496, OWN_AS, 2 ** 31, 4_200_000_000];

/** A few bits of each word vary, so that prefixes nest at every depth. */
function randomPrefix({ below, chance }, shortest) {
  const word = () => below(2 ** 32) & 0x80410103;
  const [family, bits, start] = chance(0.5) ? [4, 32, 0x0a000000] : [6, 128, 0x20000000];
  const length = shortest + below(bits - shortest + 1);
  const first = start | (below(2 ** 32) & 0x01ff0103);
  return { prefix: formatPrefix(makePrefix(family, length, first, word(), word(), word())), length, bits };
}

describeWith([bird, birdc], '--rpki', () => {
  it.each([1, 2])("gives the states of BIRD's roa_check, with seed %i", async (seed) => {
    const random = seeded(seed);
    const { below, pick, chance } = random;
    const roas = Array.from({ length: 3000 }, () => {
      const { prefix, length, bits } = randomPrefix(random, 17);
      return {
        prefix,
        maxLength: chance(0.3) ? length : length + below(bits - length + 1),
        asn: pick([0, ...ASNS]),
      };
    });
    const prefixes = Array.from(
      { length: 4000 },
      () => (chance(0.2) ? pick(roas) : randomPrefix(random, 8)).prefix,
    );
    const asn = () => pick(ASNS.filter((one) => one !== OWN_AS));
    // BIRD takes the origin of a path that ends in a confederation's sequence from that, against the RFC.
    const path = () =>
      pick([
        `${asn()}`,
        `${asn()} ${asn()}`,
        `${asn()} {${asn()}}`,
        `{${asn()}} ${asn()}`,
        `(65001) ${asn()}`,
        '',
      ]);
    const routes = [...new Set(prefixes)].map((prefix) => ({ prefix, bgp: { 'as-path': path() } }));

    const port = await freePort();
    const tables = [4, 6].map((family) => {
      const own = roas.filter(({ prefix }) => prefix.includes(':') === (family === 6));
      const lines = new Set(
        own.map(({ prefix, maxLength, asn }) => `route ${prefix} max ${maxLength} as ${asn};`),
      );
      return `roa${family} table r${family}; protocol static { roa${family}; ${[...lines].join('\n')} }`;
    });
    const command = await startBird(`router id 192.0.2.1; ${tables.join('\n')}
      protocol bgp feed { local 127.0.0.1 port ${port} as ${OWN_AS}; neighbor 127.0.0.2 internal; confederation 65000;
        strict bind; passive; ipv4 { import all; add paths rx; }; ipv6 { import all; add paths rx; }; }`);
    await expect.poll(() => command('show protocols')).toContain('Passive');
    const socket = await openSession(port, '127.0.0.2');
    onTestFinished(() => socket.destroy());
    socket.write(encodeRoutes(routes));
    const show = async (family, where) => [
      ...shownRoutes(await command(`show route table master${family} where ${where}`)).keys(),
    ];
    const count = async () => (await show(4, 'true')).length + (await show(6, 'true')).length;
    await expect.poll(count).toBe(routes.length);
    const theirs = {};
    for (const [state, name] of Object.entries(STATES))
      for (const family of [4, 6]) {
        const own = `bgp_path.len = 0 && roa_check(r${family}, net, ${OWN_AS}) = ${name}`;
        const found = await show(family, `(${own}) || (bgp_path.len > 0 && roa_check(r${family}) = ${name})`);
        expect(found.length).toBeGreaterThan(50);
        for (const key of found) theirs[key.split(' ')[1]] = state;
      }

    const folder = scratchFolder({
      'routes.json': JSON.stringify(routes),
      'roas.json': JSON.stringify({ roas }),
      'policy.json':
        '{"ietf-routing-policy:routing-policy":{"policy-definitions":{"policy-definition":[{"name":"p"}]}}}',
    });
    const { stdout, stderr } = await rtpolHere([
      ...['eval', '--load', join(folder, 'policy.json'), '--policy', 'p', '--default-policy', 'accept-route'],
      ...['--routes', join(folder, 'routes.json'), '--rpki', join(folder, 'roas.json')],
      ...['--local-as', String(OWN_AS), '--format', 'jsonl'],
    ]);
    expect(stderr).toBe('');
    const ours = stdout.trim().split('\n').map(JSON.parse);
    expect(
      Object.fromEntries(ours.map(({ route }) => [route.prefix, route.bgp['origin-validation']])),
    ).toEqual(theirs);
  });
});
