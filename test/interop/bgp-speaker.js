// Enough of BGP to hand routes to a daemon: iBGP with 4-octet ASes, both unicast families and add-path (RFC 7911).
import { once } from 'node:events';
import { connect } from 'node:net';

export const OWN_AS = 65432;

const [OPEN, UPDATE, NOTIFICATION, KEEPALIVE] = [1, 2, 3, 4];
const [WELL_KNOWN, OPTIONAL, TRANSITIVE] = [0x50, 0x90, 0xd0];
const SEGMENT_TYPES = { '{': 1, '(': 3, '[': 4 };
const COMMUNITY_NAMES = { 'no-export': 1, 'no-advertise': 2, 'no-export-subconfed': 3, 'no-peer': 4 };

const short = (number) => [number >>> 8, number & 0xff];
export const long = (number) => [number >>> 24, (number >>> 16) & 0xff, (number >>> 8) & 0xff, number & 0xff];
const sized = (octets) => short(octets.length).concat(octets);
const MARKER = Array(16).fill(0xff);
const message = (type, body) => MARKER.concat(short(19 + body.length), type, body);

/** As `flatMap`, which is too slow for a million routes. */
function octetsOf(items, encode) {
  const octets = [];
  for (const item of items ?? []) for (const octet of encode(item)) octets.push(octet);
  return octets;
}

export function addressOctets(text) {
  if (!text.includes(':')) return text.split('.').map(Number);
  const [head, tail = []] = text.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return octetsOf(groups, (group) => short(parseInt(group, 16)));
}

function pathOctets(text) {
  return octetsOf(text.match(/[{([][^})\]]*.|\d[\d ]*/g), (segment) => {
    const asns = segment.match(/\d+/g).map(Number);
    return [SEGMENT_TYPES[segment[0]] ?? 2, asns.length].concat(octetsOf(asns, long));
  });
}

function communityOctets(community) {
  const low = COMMUNITY_NAMES[String(community).replace('iana-bgp-community-types:', '')];
  if (low) return long(0xffffff00 + low);
  return typeof community === 'number' ? long(community) : octetsOf(community.split(':').map(Number), short);
}

function extendedOctets(text) {
  const [kind, ...parts] = text.split(':');
  if (kind === 'raw') return parts.map((octet) => parseInt(octet, 16));
  const [subtype, global, local] = [kind === 'route-target' ? 2 : 3, Number(parts[0]), Number(parts[1])];
  if (parts[0].includes('.')) return [1, subtype, ...addressOctets(parts[0]), ...short(local)];
  return global > 0xffff
    ? [2, subtype, ...long(global), ...short(local)]
    : [0, subtype, ...short(global), ...long(local)];
}

function update({ prefix, bgp = {} }, pathId) {
  const [address, length] = prefix.split('/');
  const isIpv6 = address.includes(':');
  const nlri = [...long(pathId), Number(length), ...addressOctets(address).slice(0, Math.ceil(length / 8))];
  const nextHop = addressOctets(bgp['next-hop'] ?? (isIpv6 ? '2001:db8::1' : '192.0.2.1'));
  const unlessEmpty = (flags, type, octets) => (octets.length > 0 ? [flags, type].concat(sized(octets)) : []);
  const attributes = [].concat(
    unlessEmpty(WELL_KNOWN, 1, [['igp', 'egp', 'incomplete'].indexOf(bgp.origin ?? 'igp')]),
    [WELL_KNOWN, 2].concat(sized(pathOctets(bgp['as-path'] ?? ''))),
    unlessEmpty(WELL_KNOWN, 3, isIpv6 ? [] : nextHop),
    unlessEmpty(OPTIONAL, 4, bgp.med === undefined ? [] : long(bgp.med)),
    unlessEmpty(WELL_KNOWN, 5, long(bgp['local-pref'] ?? 100)),
    unlessEmpty(TRANSITIVE, 8, octetsOf(bgp.community, communityOctets)),
    unlessEmpty(OPTIONAL, 14, isIpv6 ? [0, 2, 1, 16, ...nextHop, 0, ...nlri] : []),
    unlessEmpty(TRANSITIVE, 16, octetsOf(bgp['ext-community'], extendedOctets)),
    unlessEmpty(
      TRANSITIVE,
      32,
      octetsOf(bgp['large-community'], (one) => octetsOf(one.split(':').map(Number), long)),
    ),
  );
  return message(UPDATE, [0, 0].concat(sized(attributes), isIpv6 ? [] : nlri));
}

/** Route N gets path identifier N + 1. */
export function encodeRoutes(routes) {
  return Buffer.concat(routes.map((route, index) => Buffer.from(update(route, index + 1))));
}

/**
 * Opens a session from a loopback address. Resolves to its socket once the daemon has agreed.
 * With `onUpdate`, it offers graceful restart, so that the daemon marks the end of its routes.
 */
export async function openSession(port, localAddress, { asn = OWN_AS, onUpdate } = {}) {
  const capabilities = [
    ...[1, 2].flatMap((afi) => [1, 4, 0, afi, 0, 1]),
    ...[65, 4, ...long(asn)],
    ...(onUpdate ? [64, 2, 0, 0] : []),
    ...[69, 8, 0, 1, 1, 2, 0, 2, 1, 2],
  ];
  const parameters = [2, capabilities.length, ...capabilities];
  const identifier = [10, ...addressOctets(localAddress).slice(1)];
  const socket = connect({ host: '127.0.0.1', port, localAddress, noDelay: true });
  await once(socket, 'connect');
  // A hold time of 0 spares both sides their keepalives.
  socket.write(
    Buffer.from(message(OPEN, [4, ...short(asn), 0, 0, ...identifier, parameters.length, ...parameters])),
  );
  await new Promise((resolve, reject) => {
    let received = Buffer.alloc(0);
    socket.on('error', reject);
    socket.on('close', () => reject(new Error(`The daemon closed the session from ${localAddress}.`)));
    socket.on('data', (chunk) => {
      received = Buffer.concat([received, chunk]);
      while (received.length >= 19 && received.length >= received.readUInt16BE(16)) {
        if (received[18] === KEEPALIVE) resolve();
        if (received[18] === UPDATE) onUpdate?.(received.subarray(19, received.readUInt16BE(16)));
        if (received[18] === NOTIFICATION) socket.destroy();
        received = received.subarray(received.readUInt16BE(16));
      }
    });
  });
  socket.write(Buffer.from(message(KEEPALIVE, [])));
  return socket;
}
