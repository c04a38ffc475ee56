// rtpol's reading of BIRD's filters, held against BIRD.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Configuration } from '../../formats/routers/bird/configuration.ts';
import { createEngine } from '../../library/engine.ts';
import { evaluateJson } from '../../library/json-api.ts';
import { load } from '../../library/load.ts';
import { dataPath, describeWith, testData } from '../support/prerequisites.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { encodeRoutes, openSession, OWN_AS } from './bgp-speaker.js';
import { freePort } from './bgpd.js';
import { bird, birdc, startBird } from './bird-process.ts';
import { shownRoutes, staticProtocols } from './bird-routes.js';
import { DEFINES, outcomeOf, PREFIXES, randomFilter, randomMask, randomRoute, ROAS } from './random-bird.js';

const SCALE = Number(process.env.RTPOL_TEST_BIRD_SCALE ?? 1);
const engine = createEngine();
const read = (content) => load(engine, [{ name: 'bird.conf', content }]);
const byPolicy = (loaded, name) => (route) =>
  evaluateJson(loaded, { policy: [name], 'default-policy': 'reject-route', route });

/** Each filter is a name, rtpol's evaluation and a text to show. Gives the shares of accepted and undecided routes. */
async function compare(command, filters, feeds, shape = (outcome) => outcome) {
  const show = async (filter) =>
    shownRoutes(await command(`show route table master4 table master6 ${filter} all`));
  await expect.poll(async () => (await show('')).size).toBe(feeds.flat().length);
  const outcomes = [];
  for (const [name, evaluate, text] of filters) {
    const shown = await show(`filter ${name}`);
    for (const [index, routes] of feeds.entries())
      for (const route of routes) {
        const outcome = outcomeOf(evaluate, route);
        outcomes.push(outcome);
        if (outcome !== null)
          expect(shape(outcome), `${text}\n${JSON.stringify(route)}`).toEqual(
            shape(shown.get(`feed${index} ${route.prefix}`)),
          );
      }
  }
  const share = (test) => outcomes.filter(test).length / outcomes.length;
  return { accepted: share(Boolean), undecided: share((outcome) => outcome === null) };
}

const withFeeds = (text, feeds) =>
  startBird(
    [
      'router id 192.0.2.1;',
      text,
      ...feeds.map((routes, index) => staticProtocols(`feed${index}`, routes)),
    ].join('\n'),
  );

describeWith([bird, birdc], "BIRD's filters", () => {
  it('give the same verdicts and attributes in BIRD and in rtpol', async () => {
    const random = seeded(1);
    const feeds = Array.from({ length: 3 }, () => PREFIXES.map((prefix) => randomRoute(random, prefix)));
    const texts = Array.from({ length: 40 * SCALE }, (_, index) => randomFilter(random, `f${index}`));
    const filters = texts.map((text, index) => [
      `f${index}`,
      byPolicy(read([ROAS, DEFINES, text].join('\n')), `f${index}`),
      text,
    ]);
    const { accepted, undecided } = await compare(
      await withFeeds([ROAS, DEFINES, ...texts].join('\n'), feeds),
      filters,
      feeds,
    );
    expect(accepted).toBeGreaterThan(0.3);
    expect(accepted).toBeLessThan(0.8);
    expect(undecided).toBeLessThan(0.1);
  });

  // Only a BGP session can give BIRD such a path.
  it('agree on paths with sets and confederation segments', async () => {
    const random = seeded(2);
    const asn = () => random.pick([174, 64496, 64500, 64501]);
    const segments = (count, ...kinds) =>
      Array.from({ length: random.below(count) }, () => random.pick(kinds)());
    const routes = Array.from({ length: 120 }, (_, index) => ({
      prefix: `10.0.${index}.0/24`,
      bgp: {
        'as-path': [
          ...segments(
            2,
            () => `(${asn()})`,
            () => `[${asn()}]`,
            () => '',
          ),
          ...segments(4, asn, asn, () => `{${asn()},65551}`),
        ]
          .join(' ')
          .trim(),
        origin: 'igp',
        'local-pref': 100,
        'next-hop': '192.0.2.1',
      },
    }));
    const tests = [
      ...['first', 'last', 'last_nonaggregated'].flatMap((part) =>
        ['= 174', '= 0', '~ ASES', '> 64496'].map((test) => `bgp_path.${part} ${test}`),
      ),
      ...[
        '~ ASES',
        '.len = 2',
        ...['174 *', '* 174', '* 174 *', '174', '?', '174+ *', '* 174+'].map((mask) => `~ [= ${mask} =]`),
      ].map((test) => `bgp_path ${test}`),
      ...Array.from({ length: 20 * SCALE }, () => `bgp_path ~ ${randomMask(random)}`),
    ];
    const text = [
      DEFINES,
      ...tests.map((test, index) => `filter f${index} { if ${test} then accept; reject; }`),
    ].join('\n');
    const [port, loaded] = [await freePort(), read(text)];
    const command = await startBird(`router id 192.0.2.1; protocol device {} ${text}
      protocol bgp feed0 { local 127.0.0.1 port ${port} as ${OWN_AS}; neighbor 127.0.0.2 internal;
        confederation 65000; strict bind; passive; ipv4 { import all; add paths rx; }; }`);
    await expect.poll(() => command('show protocols')).toContain('Passive');
    const socket = await openSession(port, '127.0.0.2');
    onTestFinished(() => socket.destroy());
    socket.write(encodeRoutes(routes));
    const filters = tests.map((test, index) => [`f${index}`, byPolicy(loaded, `f${index}`), test]);
    const { accepted, undecided } = await compare(command, filters, [routes], Boolean);
    expect(accepted).toBeGreaterThan(0.15);
    expect(undecided).toBeLessThan(0.1);
  });
});

describeWith([bird, birdc, testData], 'the filters of route servers', () => {
  it('give the same verdicts and attributes in BIRD and in rtpol', async () => {
    for (const file of readdirSync(dataPath('routers/bird'))) {
      const saved = readFileSync(dataPath('routers/bird', file), 'utf8');
      const { definitions, tokens, protocols } = new Configuration(saved);
      // BIRD gets none of the file's protocols. Its static routes stand for BGP's, and 2.0.12 knows no return types.
      const spelled = ({ from, to }) =>
        tokens.all
          .slice(from, to)
          .join(' ')
          .replace(/-> (?:bool|int)/, '')
          .replaceAll('RTS_BGP', 'RTS_STATIC');
      const pipes = [...saved.matchAll(/export where (.*);/g)].map(
        ([, test], index) => `filter pipe${index} { if ${test} then accept; reject; }`,
      );
      const tables = [...(saved.match(/^roa[46] table \w+;/gm) ?? [])];
      const text = [...tables, ...Array.from(definitions.values(), spelled), ...pipes].join('\n');
      const sessions = protocols
        .filter(({ type }) => type === 'bgp')
        .map(({ options }) => ({
          end: options.find(({ words }) => words[0] === 'neighbor').words,
          filter: options
            .flatMap(({ block }) => block)
            .findLast(({ words }) => words.slice(0, 2).join() === 'import,filter').words[2],
        }));
      const random = seeded(4);
      const found = (pattern) => [
        ...new Set(
          saved
            .replace(/#.*/g, '')
            .replace(/routeserverasn/g, '65501')
            .match(pattern),
        ),
      ];
      const prefixes = found(/[\da-f:.]{7,}\/\d+/g).filter(
        (one) => !/^(?:0\.|127\.|22[4-9]\.|2[3-5]\d\.|[^2]\w*:|2\w{0,2}:|:)/.test(one),
      );
      const numbers = [0, 1, 5, 500, 666, 999, 65501, ...sessions.map(({ end }) => Number(end[3]))];
      const fields = found(/\( ?\d+, ?\d+, ?/g)
        .concat(found(/\(\d+, (?!\d+[.:])/g))
        .map((start) => start.match(/\d+/g).join(':'));
      const carried = (colons) =>
        fields
          .filter((start) => start.split(':').length === colons && random.chance(0.15))
          .map((start) => `${start}:${random.pick(numbers) % (colons > 1 ? 2 ** 32 : 65536)}`);
      const feeds = Array.from({ length: 2 * SCALE }, () =>
        [...new Set(Array.from({ length: 40 }, () => random.pick(prefixes)))].map((prefix) => {
          const [, neighbor, , asn] = random.pick(sessions).end;
          const path = [asn, ...(random.chance(0.3) ? [random.pick([174, 3333, 64512, 112])] : [])].join(' ');
          const bgp = {
            'as-path': path,
            'next-hop': random.chance(0.9) ? neighbor : '192.0.2.99',
            community: carried(1),
            'large-community': carried(2),
          };
          return { prefix, neighbor, 'source-protocol': 'ietf-routing:static', preference: 20, bgp };
        }),
      );
      // To rtpol, `from` is the session's neighbor.
      const own = sessions.map(
        ({ end, filter }) =>
          `protocol bgp { local as 1; neighbor ${end[1]} as 2; ipv4 { import filter ${filter}; export none; }; }`,
      );
      const loaded = read([text, ...own].join('\n'));
      const filters = [...text.matchAll(/^filter (\w+)/gm)].map(([, name]) => {
        const neighbor = sessions.find(({ filter }) => filter === name)?.end[1];
        return [
          `from_${name}`,
          (route) => byPolicy(loaded, name)({ ...route, neighbor: neighbor ?? route.neighbor }),
          name,
          neighbor,
        ];
      });
      const inBird = filters.reduce(
        (all, [, , name, neighbor]) =>
          all.replace(
            new RegExp(`^filter ${name} ([^{]*\\{)`, 'm'),
            `filter from_${name} $1 ${neighbor ? `from = ${neighbor};` : ''}`,
          ),
        text,
      );
      const { accepted, undecided } = await compare(await withFeeds(inBird, feeds), filters, feeds);
      expect([file, accepted > 0.2, undecided]).toEqual([file, true, 0]);
    }
  });
});
