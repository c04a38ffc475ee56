import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { routes, table } from '../full-table.js';
import { command, duration, median, needs, projectRoot, report, scratchFile } from '../measure.js';

const [ROUTES, VRPS, RUNS] = [routes.length, 700_000, 5];
needs('/usr/bin/time', 'time');

const chosen = routes.filter(
  (_, index) => Math.floor(((index + 1) * VRPS) / ROUTES) > Math.floor((index * VRPS) / ROUTES),
);
const vrps = chosen.map(({ prefix, origin }, index) => ({
  asn: index % 100 === 0 ? origin + 1 : origin,
  prefix,
  max: prefix.includes(':') ? 48 : 24,
}));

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
