import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { routeJson } from '../../evaluator/route/route-json.ts';
import { RouteFile } from '../../formats/routes/route-file.ts';
import { TextRouteDecoder } from '../../formats/routes/text-route-decoder.ts';
import { bird, birdc, startBird } from '../interop/bird-process.ts';
import { scratchFolder } from '../support/command.ts';
import { readerContext } from '../support/mrt.ts';
import { describeWith } from '../support/prerequisites.ts';

const plain = (route) => JSON.parse(routeJson(route));

async function read(text) {
  const file = new RouteFile(join(scratchFolder({ routes: text }), 'routes'), readerContext().schema);
  const routes = [];
  for await (const batch of file.batches()) routes.push(...batch.routes.map(plain));
  const lacks = [...file.gaps].flatMap((gap) => (gap.onlyZero ? [] : gap.lacks));
  return { routes, lacks, skipped: [...file.skipped.keys()] };
}

const [prefix, neighbor] = ['192.0.2.0/24', '203.0.113.1'];
const heard = (bgp, more = {}) => ({ prefix, neighbor, 'source-protocol': 'ietf-bgp:bgp', ...more, bgp });
const PATH = { 'as-path': '1 {2,3}', origin: 'igp' };
const STANDARD = { ...PATH, 'next-hop': neighbor, community: ['1:2', '65535:65283'] };
const ALL = { ...STANDARD, med: 5, 'ext-community': ['route-target:1:2'], 'large-community': ['1:2:3'] };
const EXTERNAL = { 'route-type': 'ietf-routing-policy:bgp-external' };
const nexthops = [{ ip: neighbor }];
const summary = { pathFrom: 'external', peerId: neighbor, path: '1 {2,3}', origin: 'IGP', nexthops };
const detail = {
  aspath: { string: '1 {2,3}' },
  origin: 'IGP',
  metric: 5,
  nexthops,
  peer: { peerId: neighbor, type: 'external' },
  community: { string: '1:2 local-AS' },
  extendedCommunity: { string: 'RT:1:2' },
  largeCommunity: { string: '1:2:3' },
};
const frr = (entry) => ({ vrfId: 0, routes: { [prefix]: entry } });
const json = (value) => JSON.stringify(value, null, 1);
const BIRD_ATTRIBUTES = `\tBGP.origin: IGP\n\tBGP.as_path: 1 {2 3}\n\tBGP.next_hop: ${neighbor}\n\tBGP.med: 5
\tBGP.community: (1,2)\n\t\t(65535,65283)\n\tBGP.ext_community: (rt, 1, 2)\n\tBGP.large_community: (1, 2, 3)\n`;

describe.each([
  [
    'bgpdump -M -p',
    `BGP4MP|7|01/01/26 00:00:00|A|${neighbor}|1|${prefix}|1 {2,3}|IGP`,
    heard(PATH),
    'community',
  ],
  [
    'bgpreader 1',
    `U|A|1|ris|rrc00|1|${neighbor}|${prefix}|${neighbor}|1|1|1:2||`,
    heard({ 'as-path': '1', 'next-hop': neighbor, community: ['1:2'] }),
    'origin',
  ],
  [
    'bgpkit-parser',
    `A|1.5|${neighbor}|1|${prefix}|1 {2,3}|IGP|${neighbor}|0|5|1:2 no-export-sub-confed 0:2:1:00000002 lg:1:2:3|false||`,
    heard(ALL),
    'route-type',
  ],
  [
    'bgpkit-parser --json',
    json({
      type: 'ANNOUNCE',
      peer_ip: neighbor,
      prefix,
      next_hop: neighbor,
      as_path: [1, [2, 3]],
      origin: 'IGP',
      local_pref: null,
      med: 5,
      communities: [
        { Custom: [1, 2] },
        'NoExportSubConfed',
        { global_admin: 1, local_data: [2, 3] },
        { TransitiveTwoOctetAs: { subtype: 2, global_admin: 1, local_admin: [0, 0, 0, 2] } },
      ],
    }),
    heard(ALL),
    'route-type',
  ],
  [
    'RIS Live',
    json({
      type: 'ris_message',
      data: {
        peer: neighbor,
        type: 'UPDATE',
        path: [1, [2, 3]],
        origin: 'igp',
        community: [
          [1, 2],
          [65535, 65283],
        ],
        announcements: [{ next_hop: neighbor, prefixes: [prefix] }],
      },
    }),
    heard(STANDARD),
    'large-community',
  ],
  [
    'FRR, all VRFs',
    json({ red: frr([summary]), blue: { vrfId: 1, routes: {} } }),
    heard({ ...PATH, 'next-hop': neighbor }, EXTERNAL),
    'community',
  ],
  ['FRR 8 in detail', json(frr([{ prefix, version: 1 }, detail])), heard(ALL, EXTERNAL), 'origin-validation'],
  ['FRR 10 in detail', json(frr({ prefix, paths: [detail] })), heard(ALL, EXTERNAL), 'origin-validation'],
  [
    'FRR, one prefix',
    json({ prefix, paths: [{ ...detail, extendedCommunity: { string: 'RT:1:2 LB:1:2 (16 bps)' } }] }),
    heard(ALL, EXTERNAL),
    'ext-community',
  ],
  [
    'BIRD 1',
    `BIRD 1.6.8 ready.\n${prefix}  via 10.0.0.1 on eth0 [p 2026-01-01 from ${neighbor}] * (100/0) [AS1i]\n\tType: BGP unicast univ\n${BIRD_ATTRIBUTES}`,
    heard(ALL, { interface: 'eth0' }),
    'route-type',
  ],
  [
    'BIRD 3',
    `Table master4:\n${prefix}  unicast [p 07:31:58.426] * (100) [AS1i]\n\tvia ${neighbor} on eth0\n\tsource: BGP\n${BIRD_ATTRIBUTES.replaceAll('BGP.', 'bgp_').replace('as_path', 'path')}\tInternal route handling values: 0L 8G 0S id 2`,
    heard(ALL, { interface: 'eth0' }),
    'route-type',
  ],
  ['pyasn', `; IP-ASN32-DAT file\n${prefix}\t1`, { prefix, 'source-protocol': 'ietf-bgp:bgp' }, 'as-path'],
  ["rtpol's JSON Lines", json({ prefix, result: 'accept-route', route: heard(ALL) }), heard(ALL), undefined],
  ["rtpol's JSON Lines, rejected", json({ prefix, result: 'reject-route' }), { prefix }, 'med'],
  [
    "rtpol's CSV, rejected",
    `prefix,result,policy,statement,med\n${prefix},reject-route,p,s,`,
    { prefix },
    'med',
  ],
  ["bgpq4's JSON", json({ NN: [{ prefix, exact: true }] }), { prefix }, undefined],
  ['a geofeed', `${prefix},US,US-DC,"Washington, D.C.",`, { prefix }, undefined],
  [
    'Nautobot',
    `display,id,prefix,prefix_length,type,tags,status__name,namespace__name\nx,1,${prefix},24,network,"a,b",Active,Global`,
    { prefix },
    undefined,
  ],
])('%s', (_, text, route, lacked) => {
  it('is read, whole or byte by byte, and says what it lacks', async () => {
    const { routes, lacks } = await read(text);
    expect(routes).toEqual([route]);
    expect(lacks).toEqual(lacked ? expect.arrayContaining([lacked]) : []);
    const [bytes, seen] = [Buffer.from(text), []];
    const decoder = new TextRouteDecoder(bytes, readerContext());
    for (const byte of bytes) decoder.push(Buffer.of(byte), (one) => seen.push(plain(one)));
    decoder.end((one) => seen.push(plain(one)));
    expect(seen).toEqual([route]);
  });
});

it.each([
  json({ NN: [{ prefix, exact: false, 'greater-equal': 25, 'less-equal': 25 }] }),
  `no ip prefix-list NN\nip prefix-list NN seq 1 permit ${prefix} ge 25 le 25`,
  `ip prefix-list NN\n   seq 1 permit ${prefix} ge 25 le 25`,
  `no prefix-set NN\nprefix-set NN\n 192.0.2.0/25,\n 192.0.2.128/25\nend-set`,
  `policy-options {\n policy-statement NN { \nreplace:\n  from {\n    route-filter ${prefix} prefix-length-range /25-/25;\n  }\n }\n}`,
  `NN = [\n    ${prefix}{25,25}\n];`,
  `prefix { \n\t${prefix} prefixlen = 25\n\t}`,
  'undo ip ip-prefix NN\nip ip-prefix NN permit 192.0.2.0 24 greater-equal 25 less-equal 25',
  `/configure policy-options\ndelete prefix-list "NN"\nprefix-list "NN" {\n prefix ${prefix} type range {\n start-length 25\n end-length 25\n }\n}`,
  `/routing-policy\nprefix-set "NN" {\n prefix ${prefix} mask-length-range 25..25 { }\n}`,
  `/routing filter add action=accept chain="NN-V4" prefix=${prefix} prefix-length=25-25`,
  `/routing filter rule add chain="NN-V4" rule="if (dst in ${prefix} && dst-len in 25-25) {accept}"`,
])("takes every prefix in bgpq4's %j", async (text) => {
  expect((await read(text)).routes).toEqual([{ prefix: '192.0.2.0/25' }, { prefix: '192.0.2.128/25' }]);
});

it('takes a range that is larger than a batch', async () => {
  const { routes } = await read('ipv6 prefix-list NN permit 2001:db8::/56 le 68');
  expect(new Set(routes.map((route) => route.prefix)).size).toBe(2 ** 13 - 1);
  expect(routes.at(-1)).toEqual({ prefix: '2001:db8:0:ff:f000::/68' });
});

it('names the columns that it skips', async () => {
  expect((await read('prefix,Region,Origin AS\n::/0,a,1')).skipped).toEqual([
    'columns that are no attributes ("Region", "Origin AS")',
  ]);
});

it.each([
  ['ipv6 prefix-list NN permit 2001:db8::/32 le 128', /:1: .* stands for over/],
  [`ip prefix-list NN permit ${prefix} le 8`, /:1: .* is not a range/],
  [`ip prefix-list NN deny ${prefix}`, /:1: .* is a policy/],
  [json(frr([summary])).slice(0, -3), /cut short/],
  [json(frr([{ ...summary, path: 'x' }])), /:4: "x" is not an AS path/],
  [`U|A|1|ris|rrc00|||1|${neighbor}|${prefix}|${neighbor}|1`, /:1: .* is not a whole line/],
  ['BIRD 2.0.12 ready.\nsyntax error', /:2: This is not a line/],
  ['prefix,tags\n', /Did you mean "tag"/],
  ['prefix,BGP Communities\n', /Did you mean "community"/],
  ['{"type":"ris_message","data":{"type":"update"}}', /:1: "update" is not a type/],
  ['<html>', /seems to be XML.* bgpreader/],
])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));

describeWith([bird, birdc], "BIRD's own output", () => {
  it('is read with its wrapped lines, and without a path that it cut short', async () => {
    const many = Array.from(
      { length: 200 },
      (_, low) => `bgp_community.add((1,${low})); bgp_path.prepend(4200000000);`,
    );
    const extended = ['ro,4200000000,2', 'rt,192.0.2.1,2', 'generic,0x43000000,1', 'unknown 0x4004,1,1'];
    const command = await startBird(`router id 192.0.2.1; protocol static { ipv4; route ${prefix} blackhole {
      ${many.join(' ')} ${extended.map((one) => `bgp_ext_community.add((${one}));`).join(' ')} }; }`);
    const { routes, lacks } = await read(await command('show route all'));
    expect(routes).toEqual([
      {
        prefix,
        'source-protocol': 'ietf-routing:static',
        bgp: {
          community: many.map((_, low) => `1:${low}`),
          'ext-community': [
            'route-origin:4200000000:2',
            'route-target:192.0.2.1:2',
            'raw:43:00:00:00:00:00:00:01',
            'raw:40:04:00:01:00:00:00:01',
          ],
        },
      },
    ]);
    expect(lacks).toContain('as-path');
    expect((await read(await command('show route'))).lacks).toContain('community');
  });
});

it.each([
  ['bgpdump', `BGP4MP|1|A|${neighbor}|1|${prefix}|1 0|IGP|${neighbor}|0|0||NAG||`],
  ['bgpdump, in a set', `BGP4MP|01/01/26 00:00:00|A|${neighbor}|1|${prefix}|1 {0,2}|IGP`],
  ['bgpreader', `U|A|1|ris|rrc00|1|${neighbor}|${prefix}|${neighbor}|1 0|0|||`],
  [
    'RIS Live',
    json({
      type: 'UPDATE',
      peer: neighbor,
      peer_asn: '1',
      path: [1, 0],
      announcements: [{ next_hop: neighbor, prefixes: [prefix] }],
    }),
  ],
])('takes an announcement with AS 0 as withdrawn: %s', async (_name, text) => {
  expect(await read(text)).toMatchObject({ routes: [], skipped: [expect.stringContaining('RFC 7606')] });
});

it("reads bgpkit-parser's link bandwidth", async () => {
  const communities = [{ LinkBandwidth: { bandwidth: 1.25e9, global_admin: 64500, transitive: false } }];
  const { routes } = await read(
    json({ type: 'ANNOUNCE', peer_ip: neighbor, prefix, as_path: [1], communities }),
  );
  expect(routes[0].bgp['ext-community']).toEqual([expect.stringMatching(/40:04:fb:f4:4e:95:02:f9$/i)]);
});
