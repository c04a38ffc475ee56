import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { addressOctets, long } from '../../interop/bgp-speaker.js';
import { command, duration, median, needs, projectRoot, report, scratchFile } from '../measure.js';

const [ROUTES, VRPS, RUNS] = [1_200_000, 700_000, 5];
needs('/usr/bin/time', 'time');

let seed = 1;
const below = (limit) =>
  Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

/** In the order of their addresses, as in a dump. A sixth are IPv6, and neighbors often share their origin. */
const routes = [];
for (let index = 0, block = 1 << 16, origin = 1; index < ROUTES; index++) {
  if (below(4) === 0) origin = 1 + below(400_000);
  block += 4 * (1 + below(5));
  const prefix =
    index < (ROUTES * 5) / 6
      ? `${block >>> 16}.${(block >>> 8) & 255}.${block & 255}.0/${[22, 23, 24, 24, 24][below(5)]}`
      : `2a0${(block >>> 20).toString(16)}:${((block >>> 4) & 0xffff).toString(16)}:${(block & 15).toString(16)}000::/${[36, 44, 48][below(3)]}`;
  routes.push({ prefix, origin });
}

const chosen = routes.filter(
  (_, index) => Math.floor(((index + 1) * VRPS) / ROUTES) > Math.floor((index * VRPS) / ROUTES),
);
const vrps = chosen.map(({ prefix, origin }, index) => ({
  asn: index % 100 === 0 ? origin + 1 : origin,
  prefix,
  max: prefix.includes(':') ? 48 : 24,
}));

const mrtRecord = (subtype, body) =>
  Buffer.from([...long(0), 0, 13, 0, subtype, ...long(body.length), ...body]);
const attribute = (flags, type, octets) => [flags, type, octets.length, ...octets];

/** TABLE_DUMP_V2 with one peer (RFC 6396 section 4.3). */
function ribRecord({ prefix, origin }, index) {
  const [address, length] = prefix.split('/');
  const isIpv6 = address.includes(':');
  const attributes = [
    ...attribute(0x40, 1, [0]),
    ...attribute(0x40, 2, [2, 3, ...[64496, 1 + (origin % 5000), origin].flatMap(long)]),
    ...(isIpv6
      ? attribute(0x80, 14, [16, ...addressOctets('2001:db8::1')])
      : attribute(0x40, 3, [192, 0, 2, 1])),
    ...attribute(0xc0, 8, long(0xfbf00000 + (origin % 50))),
  ];
  const network = [Number(length), ...addressOctets(address).slice(0, Math.ceil(length / 8))];
  const entry = [0, 0, ...long(0), 0, attributes.length, ...attributes];
  return mrtRecord(isIpv6 ? 4 : 2, [...long(index), ...network, 0, 1, ...entry]);
}

const peers = mrtRecord(1, [...long(1), 0, 0, 0, 1, 2, ...long(1), 192, 0, 2, 1, ...long(64496)]);
const table = scratchFile('rib.gz', gzipSync(Buffer.concat([peers, ...routes.map(ribRecord)])));

const json = (entry) => `{\n\t"roas": [\n${vrps.map(entry).join(',\n')}\n\t]\n}\n`;
const VALIDITY = '{ "notBefore": "2026-07-25T20:47:37Z", "notAfter": "2027-07-24T20:52:37Z" }';
const SOURCE = `{ "type": "roa", "uri": "rsync://rpki.example/repository/DEFAULT/73/fe2d72-c2dd-46c1-9429-e66369649411/1/49sMtcwyAuAW2lVDSQBGhOHd9og.roa", "tal": "ripe", "validity": ${VALIDITY}, "chainValidity": ${VALIDITY}, "stale": "2026-07-26T00:00:00Z" }`;
const EXPORTS = {
  "rpki-client's JSON": () =>
    json(
      ({ asn, prefix, max }) =>
        `\t\t{ "asn": ${asn}, "prefix": "${prefix}", "maxLength": ${max}, "ta": "ripe", "expires": 1798761600 }`,
    ),
  "Routinator's CSV": () =>
    `ASN,IP Prefix,Max Length,Trust Anchor\n${vrps.map(({ asn, prefix, max }) => `AS${asn},${prefix},${max},ripe\n`).join('')}`,
  "Routinator's jsonext": () =>
    json(
      ({ asn, prefix, max }) =>
        `    { "asn": "AS${asn}", "prefix": "${prefix}", "maxLength": ${max}, "source": [ ${SOURCE}] }`,
    ),
};

const statement = {
  name: 'invalid',
  conditions: { 'rtpol:match-origin-validation': ['invalid'] },
  actions: { 'policy-result': 'reject-route' },
};
const definitions = { 'policy-definition': [{ name: 'rpki', statements: { statement: [statement] } }] };
const policy = scratchFile(
  'rpki.json',
  JSON.stringify({ 'ietf-routing-policy:routing-policy': { 'policy-definitions': definitions } }),
);
const ISP = [
  '--load',
  join(projectRoot, 'examples/isp-edge.json'),
  '--attachment-point',
  'transit-1',
  '--direction',
  'import',
];

function run(args) {
  const line = [
    '-f',
    '%U %S %M',
    process.execPath,
    command,
    'eval',
    '--routes',
    table,
    '--format',
    'summary',
    ...args,
  ];
  const { status, stdout, stderr } = spawnSync('/usr/bin/time', line, { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  const [user, system, peak] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { ...JSON.parse(stdout), time: user + system, peakMiB: Math.round(peak / 1024) };
}

for (const [name, text] of Object.entries(EXPORTS)) {
  const rpki = ['--rpki', scratchFile('vrps', text())];
  const { accepted, rejected } = run([
    '--load',
    policy,
    '--policy',
    'rpki',
    '--default-policy',
    'accept-route',
    ...rpki,
  ]);
  assert.deepEqual([accepted, rejected], [ROUTES - VRPS / 100, VRPS / 100]);
  // They take turns, so that a noisy neighbor slows them alike.
  const rounds = Array.from({ length: RUNS }, () => [run([...ISP, ...rpki]), run(ISP)]);
  const [time, without] = [0, 1].map((side) => median(rounds.map((round) => round[side].time)));
  report(
    `1,200,000 routes with 700,000 ROAs in ${name}, processor time`,
    `${duration(time)}, ${rounds[0][0].peakMiB} MiB`,
    `Without \`--rpki\`: ${duration(without)}, ${rounds[0][1].peakMiB} MiB`,
    `${(time / without).toFixed(1)} times the time`,
  );
}
