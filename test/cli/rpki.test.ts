import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { rtpolHere, scratchFolder } from '../support/command.ts';
import { attribute, segment, update } from '../support/mrt.ts';
import { testServer } from '../support/server.ts';

const ROAS = [
  [64496, '192.0.2.0/24', 25],
  [0, '198.51.100.0/24', 32],
  [4200000000, '2001:db8::/32', 48],
];
const lines = (header, row) => [header, ...ROAS.map((roa) => row(...roa)), ''].join('\n');
const json = (entry, more) =>
  JSON.stringify({ metadata: { roas: 3 }, roas: ROAS.map((roa) => entry(...roa)), ...more }, null, 1);
const CSV = lines(
  'ASN,IP Prefix,Max Length,Trust Anchor',
  (asn, prefix, max) => `AS${asn},${prefix},${max},ripe`,
);
const CLIENT_JSON = json((asn, prefix, maxLength) => ({ asn, prefix, maxLength, ta: 'ripe', expires: 1 }), {
  bgpsec_keys: [{ asn: 64511, ski: '17' }],
  signedprefixlists: [{ origin_as: 64511, prefixes: ['203.0.113.0/24'] }],
});

const EXPORTS = {
  "rpki-client's json": CLIENT_JSON,
  "rpki-client's csv": lines('ASN,IP Prefix,Max Length,Trust Anchor,Expires', (...roa) => `AS${roa},ripe,1`),
  "Routinator's json": json((asn, prefix, maxLength) => ({ asn: `AS${asn}`, prefix, maxLength, ta: 'ripe' })),
  jsonext: json((asn, prefix, maxLength) => {
    const source = [{ type: 'exception', path: null, comment: '"asn": 1 }', validity: { asn: 1 } }];
    return { asn: `AS${asn}`, prefix, maxLength, source };
  }),
  csv: CSV,
  csvcompat: lines(
    '"ASN","IP Prefix","Max Length","Trust Anchor"',
    (...roa) => `"${roa.join('","')}","ripe"`,
  ),
  'csvcompat with AS': CSV.replace(/[^,\n]+/g, '"$&"'),
  csvext: lines(
    'URI,ASN,IP Prefix,Max Length,Not Before,Not After',
    (...roa) => `${roa[0] ? 'rsync://rpki.example/a,1/b.roa' : 'N/A'},AS${roa},2021-05-03 14:51:30,N/A`,
  ),
  "a spreadsheet's": `${lines('max length;Note;ip_prefix; ASN ', (asn, prefix, max) => `${max},0; "a;b";${prefix};${asn}`)};;;\n`,
  'megabytes of quoted cells': CSV.replace('\n', `\n${'"AS1", "1.0.0.0/8" ,"8","a\nb"\n'.repeat(100_000)}`),
  'tabs and CR': CSV.replaceAll(',', '\t').replaceAll('\n', '\r'),
  'JSON with points': CLIENT_JSON.replace(/"(?:asn|maxLength)": \d+/g, '$&.0'),
  'UTF-16 with CRLF': Buffer.from(`\uFEFF${CSV.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'gzip with a byte-order mark': gzipSync(`\uFEFF${CLIENT_JSON}`),
};

const CASES = [
  ['192.0.2.0/24', '1 64496', 'valid'],
  ['192.0.2.128/25', '{1,2} 64496', 'valid'],
  ['192.0.2.0/26', '64496', 'invalid'],
  ['192.0.2.0/24', '64496 1', 'invalid'],
  ['192.0.2.0/24', '64496 {64496}', 'invalid'],
  ['192.0.2.0/23', '64496', 'not-found'],
  ['203.0.113.0/24', '{64511}', 'not-found'],
  ['198.51.100.0/24', '0', 'invalid'],
  ['198.51.100.0/24', '{1}', 'invalid'],
  ['2001:db8:1::/48', '4200000000', 'valid'],
  ['c000:200::/24', '64496', 'not-found'],
  // The local AS is 64496.
  ['192.0.2.0/24', '', 'valid'],
  ['192.0.2.0/24', undefined, 'valid'],
  ['192.0.2.0/24', '(65001)', 'valid'],
  ['192.0.2.0/24', '[65001]', 'valid'],
  ['2001:db8::/32', '(4200000000)', 'invalid'],
];
const ROUTES = JSON.stringify(CASES.map(([prefix, path]) => ({ prefix, bgp: { 'as-path': path } })));

function configuration(dropped, localAs = 64496) {
  const conditions = { 'rtpol:match-origin-validation': dropped };
  const statement = dropped ? [{ name: 's', conditions, actions: { 'policy-result': 'reject-route' } }] : [];
  const applied = { 'import-policy': ['p'], 'default-import-policy': 'accept-route' };
  return JSON.stringify({
    'ietf-routing-policy:routing-policy': {
      'policy-definitions': { 'policy-definition': [{ name: 'p', statements: { statement } }] },
    },
    'rtpol:attachment-points': {
      'attachment-point': [{ name: 'a', 'local-as': localAs, 'apply-policy': applied }],
    },
  });
}

const POINT = '--attachment-point a --direction import --rpki vrps';
const EVAL = `eval --load open.json ${POINT} --routes routes --format jsonl`;

function run(line, files) {
  const given = {
    'open.json': configuration(),
    'drop.json': configuration(['invalid']),
    vrps: CSV,
    routes: ROUTES,
  };
  return rtpolHere(line.split(' '), { cwd: scratchFolder({ ...given, ...files }) });
}

const rowsOf = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);
const statesOf = (output) => rowsOf(output).map(({ route }) => route?.bgp['origin-validation']);

it.each(Object.keys(EXPORTS))('gives the states of RFC 6811 from %s', async (name) => {
  const output = await run(EVAL, { vrps: EXPORTS[name] });
  expect(output.stderr).toBe('');
  expect(statesOf(output)).toEqual(CASES.map(([, , state]) => state));
});

it.each([
  ['', 'vrps: This is not what a validator exports'],
  ['{"prefixAssertions":[]}', 'vrps: This is not what a validator exports'],
  ['{"roas":[]}', 'vrps: There are no ROAs in it.'],
  [CSV.split('\n')[0], 'vrps: There are no ROAs in it.'],
  [CLIENT_JSON.slice(0, -2), 'Malformed JSON'],
  [CSV.slice(0, -7), "vrps:4: This row lacks the header's columns."],
  [CSV.replace('AS0', 'AS4294967296'), 'vrps:3: This ROA needs an AS number'],
  [CSV.replace('AS0', '1.0'), 'vrps:3: This ROA needs an AS number'],
  [CSV.replace('ripe', '"ripe'), 'vrps:2: A quote in this row is not closed'],
  [CSV.split('\n').sort().join('\n'), 'vrps: This is not what a validator exports'],
  [CSV.replace('AS0', ''), 'vrps:3: This ROA needs an AS number'],
  [CSV.replace(',25', ',23'), 'vrps:2: This ROA needs a maximum length from 24 to 32.'],
  [CLIENT_JSON.replace('"maxLength": 32', '"maxLength": 33'), 'vrps:13: This ROA needs a maximum length'],
  [CLIENT_JSON.replace('"prefix"', '"net"'), 'vrps:6: This ROA needs a prefix'],
])('refuses a bad export (%#)', async (vrps, message) => {
  expect(await run(EVAL, { vrps })).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('gives each prefix of one UPDATE its own state and verdict', async () => {
  const nlri = '18c00002 19c0000200 1ac0000200 1ac0000240 18cb0071 19c0000280';
  const routes = update({ attributes: [attribute(2, segment(2, 4, 64496))], nlri });
  expect(statesOf(await run(EVAL, { routes }))).toEqual([
    'valid',
    'valid',
    'invalid',
    'invalid',
    'not-found',
    'valid',
  ]);
  const dropping = await run(EVAL.replace('open', 'drop'), { routes });
  expect(statesOf(dropping)).toEqual(['valid', 'valid', undefined, undefined, 'not-found', 'valid']);
  const diff = await run(`diff open.json drop.json ${POINT} --routes routes --format jsonl`, { routes });
  expect(rowsOf(diff).map(({ route }) => route.prefix)).toEqual(['192.0.2.0/26', '192.0.2.64/26']);
});

it("overrules a route's own state, and says so", async () => {
  const routes = 'prefix,as-path,origin-validation\n192.0.2.0/24,1,valid\n192.0.2.0/24,64496,valid\n';
  const output = await run(EVAL, { routes });
  expect([statesOf(output), output.stderr]).toEqual([
    ['invalid', 'valid'],
    'vrps: overrules the RPKI state that 1 route came with.\n',
  ]);
  const one = `eval --load drop.json ${POINT} 192.0.2.0/24 --as-path 1`;
  expect((await run(one)).stdout).toContain('reject-route');
  expect((await run(`${one} --origin-validation valid`)).status).toBe(2);
  expect((await run(`diff open.json drop.json ${POINT}`)).stderr).toContain('--rpki needs --routes');
});

it('guesses neither the local AS nor a path', async () => {
  const bare = 'eval --load open.json --policy p --rpki vrps';
  expect((await run(`${bare} 192.0.2.0/24`)).stderr).toContain('depends on the local AS');
  for (const rest of ['192.0.2.0/24 --local-as 1', '192.0.2.0/26', '198.51.100.0/24'])
    expect((await run(`${bare} ${rest}`)).status).toBe(0);
  const diff = await run(`diff open.json other.json ${POINT} --routes routes`, {
    'other.json': configuration(undefined, 1),
  });
  expect([diff.status, diff.stderr]).toEqual([4, expect.stringContaining('depends on the local AS')]);
  expect((await run(EVAL, { routes: '192.0.2.0/24\t64496\n' })).stderr).toContain(
    "--rpki needs each route's as-path",
  );
  const again = await run(EVAL, { routes: (await run(EVAL.replace('open', 'drop'))).stdout });
  expect(again.stderr).toContain('skipped routes whose as-path --rpki needs');
  expect(statesOf(again)).not.toContain('invalid');
});

it('gives the same answers with a server', async () => {
  const { url } = await testServer({ configuration: configuration(['invalid']) });
  const rest = `${POINT} --routes routes --format jsonl`;
  expect(await run(`eval --url ${url} ${rest}`)).toEqual(await run(`eval --load drop.json ${rest}`));
  expect(await run(`diff --url ${url} open.json ${rest}`)).toEqual(
    await run(`diff drop.json open.json ${rest}`),
  );
});
