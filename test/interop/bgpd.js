// FRR's bgpd as an oracle. It runs alone on loopback, without zebra or the kernel's table, and dials only its like.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { encodeRoutes, openSession, OWN_AS } from './bgp-speaker.js';
import { serveRoas } from './rpki-cache.js';

const PATH = '/usr/lib/frr/bgpd';
const LONGEST_LOG = 100_000;
const PATIENCE_MS = 300_000;

/** A prerequisite for `describeWith`. */
export const bgpd = { path: PATH, present: existsSync(PATH), remedy: 'install bgpd (Debian: frr)' };

/** Another, for the `roas` of `throughBgpd`. */
export const bgpdRpki = {
  path: 'bgpd_rpki.so',
  present:
    bgpd.present &&
    readdirSync('/usr/lib').some((folder) => existsSync(`/usr/lib/${folder}/frr/modules/bgpd_rpki.so`)),
  remedy: "install bgpd's RPKI module (Debian: frr-rpki-rtrlib)",
};

const COMMUNITY_NAMES = new Map([
  ['internet', '0:0'],
  ...['graceful-shutdown', 'accept-own', 'route-filter-translated-v4', 'route-filter-v4']
    .concat('route-filter-translated-v6', 'route-filter-v6', 'llgr-stale', 'no-llgr', 'accept-own-nexthop')
    .map((name, low) => [name, `65535:${low}`]),
  ['blackhole', '65535:666'],
  ...['no-export', 'no-advertise', 'local-AS', 'no-peer'].map((name, index) => [
    name,
    `65535:${65281 + index}`,
  ]),
]);

/** The address of the neighbor whose routes go through the route-map at this index. */
export function neighborAddress(index) {
  return `127.1.${Math.floor(index / 250)}.${(index % 250) + 1}`;
}

/**
 * Sends the routes, given as rtpol's JSON, through each of the route-maps that the policy lines define. Gives:
 * - `arrived`: each route as bgpd holds it with no policy, or undefined if bgpd drops it anyway. Evaluate these, since
 *   bgpd sorts AS sets, and what BGP demands has been filled in.
 * - `verdicts`: for each route-map, `{ result, route }` for each route that arrived.
 * - `complaints`: what bgpd and vtysh said of lines that they did not take.
 * - `running`: bgpd's configuration at the end, unless `showsRunning` is false.
 *
 * The texts of `loads` are given to the running daemon in turn, by `vtysh -f`, before any route is sent.
 * With `roas`, bgpd loads its RPKI module, and validates against them. Its table does not show the states.
 * With `hasRpki` alone, it has the module and no cache.
 * bgpd takes quadratic time to load route-maps, so beyond a few hundred lines several calls are quicker than one.
 */
export async function throughBgpd(
  policyLines,
  routeMaps,
  routes,
  { roas, hasRpki = Boolean(roas), loads = [], showsRunning = true } = {},
) {
  if (
    [...policyLines, ...loads.flatMap((text) => text.split('\n'))].some((line) =>
      /^\s*(router|neighbor|rpki|bmp)\b/.test(line),
    )
  )
    throw new Error('bgpd is to get policy lines only.');
  const neighbors = [...routeMaps, undefined].map((routeMap, index) => ({
    routeMap,
    address: neighborAddress(index),
  }));
  const cache = roas && (await serveRoas(roas));
  const cacheLines = cache
    ? ['rpki', `rpki cache 127.0.0.1 ${cache.address().port} preference 1`, 'exit']
    : [];
  const daemon = await startBgpd(
    configurationOf([...cacheLines, ...policyLines], neighbors),
    hasRpki ? ['-M', 'rpki'] : [],
  );
  const sessions = [];
  try {
    if (cache) await daemon.until(async () => (await daemon.show('rpki cache-connection')).connectedGroup);
    for (const text of loads) await daemon.load(text);
    const updates = encodeRoutes(routes);
    // bgpd mistakes sessions that come up together for a collision.
    for (const { address } of neighbors)
      sessions.push(await daemon.until(() => openSession(daemon.port, address)));
    for (const session of sessions) session.write(updates);
    for (const [index, { address }] of neighbors.entries()) {
      await daemon.until(async () => {
        const { [address]: neighbor } = await daemon.show(`bgp neighbors ${address}`);
        return sessions[index].destroyed || neighbor.messageStats.updatesRecv >= routes.length;
      });
      if (sessions[index].destroyed)
        throw new Error(`bgpd reset the session from ${address}. ${daemon.log()}`);
    }
    const held = new Map(neighbors.map(({ address }) => [address, new Array(routes.length).fill(undefined)]));
    for (const family of ['ipv4', 'ipv6']) {
      for (const paths of Object.values(
        (await daemon.show(`bgp ${family} unicast`, 'detail')).routes ?? {},
      )) {
        for (const path of paths.filter(({ peer }) => peer)) {
          const index = path.addpathRxId - 1;
          held.get(path.peer.peerId)[index] = readPath(routes[index].prefix, path);
        }
      }
    }
    const tables = [...held.values()];
    const arrived = tables.pop();
    const verdictOf = (route, index) =>
      arrived[index] && (route ? { result: 'accept-route', route } : { result: 'reject-route' });
    const verdicts = tables.map((table) => table.map(verdictOf));
    // bgpd 8.4.4 crashes when it prints some lines that it has run well.
    const running = showsRunning ? await daemon.running() : undefined;
    return { arrived, verdicts, complaints: daemon.complaints, running };
  } finally {
    for (const session of sessions) session.destroy();
    await daemon.stop();
    cache?.close();
  }
}

/** Equal for a verdict of rtpol and one of bgpd just when they agree. Communities have no order, and no weight is 0. */
export function verdictText({ result, route }) {
  if (!route) return result;
  const attributes = Object.entries({ tag: route.tag, ...route.bgp })
    .filter(([name, value]) => value !== undefined && !(name === 'weight' && value === 0))
    .map(([name, value]) => `${name} ${Array.isArray(value) ? value.toSorted().join(' ') : value}`);
  return [result, route.prefix, ...attributes.sort()].join('\n');
}

function configurationOf(policyLines, neighbors) {
  const familyLines = neighbors.flatMap(({ address, routeMap }) => [
    `neighbor ${address} activate`,
    ...(routeMap === undefined ? [] : [`neighbor ${address} route-map ${routeMap} in`]),
  ]);
  return [
    'bgp route-map delay-timer 0',
    ...policyLines,
    `router bgp ${OWN_AS}`,
    'bgp router-id 10.255.255.255',
    ...neighbors.flatMap(({ address }) => [
      `neighbor ${address} remote-as ${OWN_AS}`,
      `neighbor ${address} passive`,
    ]),
    ...['ipv4', 'ipv6'].flatMap((family) => [
      `address-family ${family} unicast`,
      ...familyLines,
      'exit-address-family',
    ]),
    '',
  ].join('\n');
}

export function readPath(prefix, path) {
  const words = (attribute) => [...new Set(attribute?.string.split(' ').filter(Boolean))];
  const bgp = {
    'as-path': path.aspath.string === 'Local' ? '' : path.aspath.string,
    origin: path.origin.toLowerCase(),
    'local-pref': path.locPrf,
    med: path.metric,
    'next-hop': path.nexthops[0].ip,
    weight: path.weight || undefined,
    community: words(path.community).map((word) => COMMUNITY_NAMES.get(word) ?? word),
    'ext-community': words(path.extendedCommunity).map((word) =>
      word.replace(/^RT:/, 'route-target:').replace(/^SoO:/, 'route-origin:'),
    ),
    'large-community': words(path.largeCommunity),
  };
  const present = Object.entries(bgp).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );
  return { prefix, ...(path.tag && { tag: [path.tag] }), bgp: Object.fromEntries(present) };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startBgpd(configuration, moreArguments = []) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'rtpol-bgpd-')), await freePort()];
  writeFileSync(join(folder, 'bgpd.conf'), configuration);
  // A test that times out has no chance to stop it.
  const child = spawn('setpriv', [
    ...['--pdeathsig', 'KILL', PATH, ...moreArguments],
    ...['-Z', '-n', '-S', '-l', '127.0.0.1', '-p', String(port), '-P', '0', '--vty_socket', folder],
    ...[
      '-f',
      join(folder, 'bgpd.conf'),
      '-i',
      join(folder, 'bgpd.pid'),
      '--log',
      'stdout',
      '--log-level',
      'warnings',
    ],
  ]);
  const closed = once(child, 'close');
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (log += log.length < LONGEST_LOG ? chunk : ''));

  /** Tries until the attempt gives something. */
  async function until(attempt) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(10)) {
      let failure = '';
      const result = await attempt().catch((error) => void (failure = error.message));
      if (result) return result;
      if (child.exitCode !== null || child.signalCode || Date.now() > deadline)
        throw new Error(`bgpd has stopped or does not answer. ${failure} ${log}`);
    }
  }

  async function stop() {
    child.kill('SIGKILL');
    await closed;
    rmSync(folder, { recursive: true });
  }

  const show = async (what, detail = '') =>
    JSON.parse(await ask(join(folder, 'bgpd.vty'), `show ${what} json ${detail}`));
  await until(() => show('bgp summary')).catch(async (error) => {
    await stop();
    throw error;
  });
  const complaints = log.split('\n').filter((line) => line.trim() !== '' && !HARMLESS.test(line));

  async function load(text) {
    writeFileSync(join(folder, 'load.conf'), text);
    writeFileSync(join(folder, 'vtysh.conf'), '');
    const where = ['--vty_socket', folder, '--config_dir', folder, '-d', 'bgpd'];
    const { stdout, stderr, code } = await promisify(execFile)('vtysh', [
      ...where,
      '-f',
      join(folder, 'load.conf'),
    ]).catch((error) => error);
    complaints.push(...`${stdout}${stderr}`.split('\n').filter(Boolean), ...(code ? [`vtysh: ${code}`] : []));
  }

  const running = () => ask(join(folder, 'bgpd.vty'), 'enable', 'show running-config');
  return { port, until, show, load, running, stop, complaints, log: () => log };
}

/** What bgpd says of running alone and without privileges, and of its RPKI cache. */
const HARMLESS =
  /zebra|zclient|privs|capabilit|SO_(SND|RCV)BUF|STARVATION|CPU HOG|SLOW|RTR_MGR|RTR Socket|TCP Transport|failed to mkdir|crashlog/i;

/** What vtysh does: a command ends with a zero, and its answer with three zeros and a status. */
async function ask(socketPath, ...commands) {
  const socket = connect(socketPath);
  const incoming = socket[Symbol.asyncIterator]();
  let answer;
  for (const command of commands) {
    socket.write(`${command}\0`);
    const chunks = [];
    do {
      const { value, done } = await incoming.next();
      if (done) throw new Error('bgpd closed its socket.');
      chunks.push(value);
    } while (Buffer.concat(chunks.slice(-4)).at(-4) !== 0);
    answer = Buffer.concat(chunks).subarray(0, -4).toString();
  }
  socket.destroy();
  return answer;
}
