// Holds rtpol's reading of `router bgp` against bgpd's: seeded lines in any order, about loopback neighbors of our own.
import { addressOctets, encodeRoutes, openSession, OWN_AS } from './bgp-speaker.js';
import { neighborAddress, startBgpd } from './bgpd.js';

const SOURCE = { address: '127.2.0.1', asn: 64999 };
const FAMILIES = ['ipv4', 'ipv6'];
const prefixesAt = (place) =>
  [1, 2, 3].flatMap((n) => [`10.${n}.${place}.0/24`, `2001:db8:${n}:${place + 1}::/64`]);

/** List N and route-map N deny the Nth prefix of each family. */
const POLICY = [1, 2, 3].flatMap((n) => [
  `ip prefix-list P${n} seq 5 deny 10.${n}.0.0/16 le 32`,
  `ip prefix-list P${n} seq 10 permit any`,
  `ipv6 prefix-list P${n} seq 5 deny 2001:db8:${n}::/48 le 128`,
  `ipv6 prefix-list P${n} seq 10 permit any`,
  `access-list A${n} seq 5 deny 10.${n}.0.0/16`,
  `access-list A${n} seq 10 permit any`,
  `route-map M${n} permit 10`,
  ` match ip address prefix-list P${n}`,
  `route-map M${n} permit 20`,
  ` match ipv6 address prefix-list P${n}`,
]);

/** Each cluster is two groups and three neighbors with one AS, since bgpd's versions differ on a group of several. */
export function randomNeighbors({ below, pick, chance }, clusters) {
  const lines = [];
  const addresses = [];
  for (let cluster = 0; cluster < clusters; cluster++) {
    const asn = chance(0.4) ? OWN_AS : 64500 + cluster;
    const groups = [`G${cluster}`, `H${cluster}`];
    const own = [0, 1, 2].map((index) => neighborAddress(3 * cluster + index));
    addresses.push(...own);
    const anyone = () => `neighbor ${pick([...own, ...groups])}`;
    const no = (odds) => (chance(odds) ? 'no ' : '');
    const way = () => pick(['in', 'out']);
    const defining = [
      () => `neighbor ${pick(groups)} peer-group`,
      () => `${anyone()} remote-as ${asn}`,
      () => `neighbor ${pick(own)} peer-group ${pick(groups)}`,
    ];
    const forms = [
      ...defining,
      () => `address-family ${pick(FAMILIES)} unicast`,
      () => `address-family ${pick(FAMILIES)} unicast`,
      () => `${no(0.3)}${anyone()} activate`,
      () => `${no(0.3)}${anyone()} activate`,
      () => `${no(0.2)}${anyone()} route-map M${1 + below(4)} ${way()}`,
      () => `${no(0.2)}${anyone()} route-map M${1 + below(3)} ${way()}`,
      () => `${no(0.2)}${anyone()} prefix-list P${1 + below(4)} ${way()}`,
      () => `${no(0.2)}${anyone()} distribute-list A${1 + below(3)} ${way()}`,
      () => `${no(0.6)}${anyone()} send-community${pick(['', ' standard', ' all', ' large', ' both'])}`,
      () => `${no(0.3)}${anyone()} maximum-prefix ${100 + below(3)}`,
      () =>
        pick([
          'exit-address-family',
          `${no(0.4)}bgp default ${pick(FAMILIES)}-unicast`,
          `${no(0.5)}${anyone()} shutdown`,
          `${anyone()} description one`,
          `no ${anyone()}`,
          `no neighbor ${pick(own)} remote-as ${asn}`,
        ]),
    ];
    lines.push('bgp router-id 10.255.255.255');
    for (let count = 0; count < 50; count++) lines.push(pick(count < 14 && chance(0.8) ? defining : forms)());
  }
  const text = [
    ...POLICY,
    'route-map ALL permit 10',
    `router bgp ${OWN_AS}`,
    'bgp router-id 10.255.255.255',
    'bgp disable-ebgp-connected-route-check',
    'coalesce-time 0',
    ...(chance(0.6) ? ['no bgp ebgp-requires-policy'] : []),
    ...lines,
    `neighbor ${SOURCE.address} remote-as ${SOURCE.asn}`,
    ...[SOURCE.address, ...addresses].map((address) => `neighbor ${address} passive`),
    ...FAMILIES.flatMap((family) => [
      `address-family ${family} unicast`,
      `neighbor ${SOURCE.address} activate`,
      `neighbor ${SOURCE.address} route-map ALL in`,
    ]),
    '',
  ].join('\n');
  return { text, addresses };
}

/** What rtpol and bgpd each say of every neighbor that has an AS: its settings, and the prefixes that pass each way. */
export async function readingsOf({ text, addresses }, { points, evaluate }) {
  const readings = { rtpol: {}, bgpd: {} };
  const daemon = await startBgpd(text, []);
  const sockets = [];
  const routesAt = (place, asn) =>
    prefixesAt(place).map((prefix) => ({
      prefix,
      bgp: { 'as-path': asn === OWN_AS ? '' : String(asn), community: ['1:1'] },
    }));
  const neighborAt = async (address) => (await daemon.show(`bgp neighbors ${address}`))[address];

  /** Gives the prefixes that bgpd then holds from that neighbor. */
  async function announce(socket, address, routes) {
    socket.write(encodeRoutes(routes));
    await daemon.until(async () => (await neighborAt(address)).messageStats.updatesRecv >= routes.length);
    const tables = await Promise.all(FAMILIES.map((family) => daemon.show(`bgp ${family} unicast`)));
    return routes
      .map(({ prefix }) => prefix)
      .filter((prefix) => tables.some((table) => table.routes?.[prefix]));
  }

  try {
    sockets.push(await daemon.until(() => openSession(daemon.port, SOURCE.address, SOURCE)));
    const offered = routesAt(0, SOURCE.asn);
    await announce(sockets[0], SOURCE.address, offered);
    for (const family of FAMILIES)
      await daemon.until(async () =>
        Object.values((await daemon.show(`bgp ${family} unicast`)).routes).every(([path]) => path.bestpath),
      );
    for (const [index, address] of addresses.entries()) {
      const session = points.find(({ name }) => name === address)?.session;
      if (session && !isUnderstood(evaluate, address)) continue;
      const passing = (direction, routes) =>
        routes
          .filter((route) => evaluate({ 'attachment-point': address, direction, route }).route)
          .map(({ prefix }) => prefix);
      if (session?.['peer-as']) {
        const families = (session.family ?? []).map((one) => /ipv[46]/.exec(one)[0]);
        const isUp = families.length > 0 && !session.shutdown;
        const sent = isUp ? passing('export', offered) : [];
        readings.rtpol[address] = {
          asn: session['peer-as'],
          families,
          limit: session['prefix-limit'],
          strips: families.length > 0 && (session['unsent-community'] ?? []).includes('community'),
          sent,
          taken: isUp ? passing('import', routesAt(index + 1, session['peer-as'])) : [],
        };
      }
      const neighbor = await neighborAt(address);
      if (!neighbor?.remoteAs) continue;
      const families = FAMILIES.filter((family) => neighbor.addressFamilyInfo[`${family}Unicast`]);
      const own = families.map((family) => neighbor.addressFamilyInfo[`${family}Unicast`]);
      const limits = own.map((one) => one.prefixAllowedMax);
      const reading = (readings.bgpd[address] = {
        asn: neighbor.remoteAs,
        families,
        limit: limits.length > 0 && limits.every(Boolean) ? Math.max(...limits) : undefined,
        strips: own.some((one) => !/all|standard/i.test(one.commAttriSentToNbr ?? '')),
        sent: [],
        taken: [],
      });
      if (families.length === 0 || neighbor.adminShutDown) continue;
      const updates = [];
      const options = { asn: neighbor.remoteAs, onUpdate: (update) => updates.push(update) };
      const socket = await daemon.until(() => openSession(daemon.port, address, options));
      sockets.push(socket);
      // An End-of-RIB is an update with no attribute, or with only an empty list of withdrawals.
      await daemon.until(async () => updates.filter(({ length }) => length <= 11).length >= families.length);
      reading.sent = offered
        .map(({ prefix }) => prefix)
        .filter((prefix) => updates.some((update) => update.includes(nlriOf(prefix))));
      reading.taken = await announce(socket, address, routesAt(index + 1, neighbor.remoteAs));
    }
    return readings;
  } finally {
    for (const socket of sockets) socket.destroy();
    await daemon.stop();
  }
}

function isUnderstood(evaluate, address) {
  try {
    for (const prefix of prefixesAt(0))
      evaluate({ 'attachment-point': address, direction: 'import', route: { prefix } });
    return true;
  } catch (error) {
    if (error.problems?.[0].appTag === 'policy-not-understood') return false;
    throw error;
  }
}

function nlriOf(prefix) {
  const [address, length] = prefix.split('/');
  return Buffer.from([Number(length), ...addressOctets(address).slice(0, length / 8)]);
}
