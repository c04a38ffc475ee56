import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { bgpdumpLineDecoder } from '../../formats/routes/bgpdump-text.ts';
import { formatAsPath } from '../../evaluator/route/as-path.ts';
import { formatPrefix } from '../../yang/types/ip.ts';
import {
  asnSize,
  attribute,
  bytes,
  MESSAGE_SUBTYPES,
  readerContext,
  readMrt,
  segment,
  update,
} from '../support/mrt.ts';
import { dataPath, describeWith, peer, testData } from '../support/prerequisites.ts';

const bgpdump = peer('bgpdump', 'bgpdump');
const NAMES = { 0xffffff01: 'no-export', 0xffffff02: 'no-advertise', 0xffffff03: 'local-AS' };

/** Writes routes as bgpdump does, so that the comparison rests on no parser of ours. */
function routePrinter() {
  let [last, text] = [];
  return ({ neighbor, prefix, bgp }) => {
    if (bgp !== last) [last, text] = [bgp, printAttributes(bgp)];
    return `${neighbor}|${formatPrefix(prefix)}|${text}`;
  };
}

function printAttributes({
  asPath,
  origin = 'incomplete',
  nextHop = '255.255.255.255',
  localPref = 0,
  med = 0,
  communities,
  largeCommunities,
}) {
  const standard = communities.map((value) => NAMES[value] ?? `${value >>> 16}:${value & 0xffff}`).join(' ');
  const path = asPath ? formatAsPath(asPath) : '';
  return [path, origin.toUpperCase(), nextHop, localPref, med, standard, largeCommunities.join(' ')].join(
    '|',
  );
}

function printedRoute(line) {
  const [kind, , , neighbor, , prefix, ...rest] = line.split('|');
  const attributes = rest.slice(kind.endsWith('_AP') ? 1 : 0, -3);
  attributes[2] = canonical(attributes[2]);
  // For rtpol a repeated community counts once.
  attributes[5] = [...new Set(attributes[5].split(' '))].join(' ');
  return `${canonical(neighbor)}|${canonical(prefix)}|${attributes.join('|')}`;
}

/** bgpdump shortens even a single zero group to `::`, which RFC 5952 section 4.2.2 forbids. */
function canonical(address) {
  if (!address.includes('::') || address.split('/')[0].match(/\w+/g)?.length !== 7) return address;
  return address.replace('::', ':0:').replace(/^:|:(?=\/|$)/, '');
}

async function eachLine(file, visit) {
  const child = spawn(bgpdump.path, ['-q', '-m', '-l', file], { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void child.kill());
  let rest = '';
  for await (const text of child.stdout.setEncoding('latin1')) {
    const lines = (rest + text).split('\n');
    rest = lines.pop();
    lines.forEach(visit);
  }
}

/** Holds both of our readers against every line that bgpdump prints. */
async function compare(file, routeCount) {
  const content = readFileSync(file);
  const { routes, skipped } = readMrt(file.endsWith('.gz') ? gunzipSync(content) : content);
  const context = readerContext();
  const [decode, printMrt, printText] = [bgpdumpLineDecoder(context), routePrinter(), routePrinter()];
  let count = 0;
  await eachLine(file, (line) => {
    const route = decode(line);
    // bgpdump prints the routes that RFC 7607 treats as withdrawn.
    if (!route || route.bgp.asPath?.asns.includes(0)) return;
    const [expected, fromMrt, fromText] = [printedRoute(line), printMrt(routes[count++]), printText(route)];
    if (fromMrt !== expected || fromText !== expected)
      expect([fromMrt, fromText]).toEqual([expected, expected]);
  });
  expect([routes.length, count]).toEqual([routeCount, routeCount]);
  expect(skipped.withdrawals).toBe(context.skipped.withdrawals);
}

describeWith([bgpdump, testData], 'published MRT files, against bgpdump', () => {
  it.each([
    ['updates.et-header.2015.gz', 577_733],
    ['rib6.20151101.0600_firstMB.whole-records.gz', 149_578],
    ['bview.20020722.2337.gz', 115_521],
    ['updates.20100722.2015.gz', 5067],
    ['bview.ipv4_unicast_add_path.gz', 62],
    ['bview.ipv6_unicast_add_path.gz', 62],
    ['openbgpd_rib_table-v2', 31],
    ['bird-mrtdump_rib', 18],
    ['quagga_bgp', 18],
    ['quagga_rib', 9],
  ])('%s', (name, routeCount) => compare(dataPath('mrt', name), routeCount));
});

describeWith([bgpdump], 'hand-built MRT records, against bgpdump', () => {
  it.each(MESSAGE_SUBTYPES)('message subtype %i', async (subtype) => {
    const folder = mkdtempSync(join(tmpdir(), 'rtpol-mrt-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const pathId = subtype >= 8 ? '00000007' : '';
    const attributes = [
      attribute(1, '01'),
      attribute(2, ...[3, 4, 2, 1].map((type) => segment(type, asnSize(subtype), type, 64496))),
      attribute(3, 'c0000209'),
      attribute(4, 'ffffffff'),
      attribute(8, 'ffffff01 ffffff02 ffffff03 ffffff04 ffff029a'),
      attribute(14, '0002 01 10 20010db8 00000000 00000000 00000001 00', pathId, '20 20010db8'),
      attribute(32, 'ffffffff 00000001 00000002', '00000003 00000004 00000005'),
    ];
    const message = {
      subtype,
      defaults: [],
      attributes,
      withdrawn: `${pathId} 080b`,
      nlri: `${pathId} 080a`,
    };
    writeFileSync(join(folder, 'updates'), bytes(update(message), update({ ...message, type: 17 })));
    await compare(join(folder, 'updates'), 4);
  });
});
