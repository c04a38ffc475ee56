// A generated full table, and the path of its MRT dump.
import { gzipSync } from 'node:zlib';
import { addressOctets, long } from '../interop/bgp-speaker.js';
import { scratchFile } from './measure.js';

const ROUTES = 1_200_000;

let seed = 1;
const below = (limit) =>
  Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

/** In the order of their addresses, as in a dump. A sixth are IPv6, and neighbors often share their origin. */
export const routes = [];
for (let index = 0, block = 1 << 16, origin = 1; index < ROUTES; index++) {
  if (below(4) === 0) origin = 1 + below(400_000);
  block += 4 * (1 + below(5));
  const prefix =
    index < (ROUTES * 5) / 6
      ? `${block >>> 16}.${(block >>> 8) & 255}.${block & 255}.0/${[22, 23, 24, 24, 24][below(5)]}`
      : `2a0${(block >>> 20).toString(16)}:${((block >>> 4) & 0xffff).toString(16)}:${(block & 15).toString(16)}000::/${[36, 44, 48][below(3)]}`;
  routes.push({ prefix, origin });
}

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
export const table = scratchFile('rib.gz', gzipSync(Buffer.concat([peers, ...routes.map(ribRecord)])));
