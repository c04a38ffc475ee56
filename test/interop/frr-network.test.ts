// The audit's search across routers, against three bgpd on loopback: provider -> edge-1 -> core -> edge-2 -> peer.
import { expect, it } from 'vitest';
import { routeJson } from '../../evaluator/route/route-json.ts';
import { NO_INTENT } from '../../library/audit/intent.ts';
import { createEngine } from '../../library/engine.ts';
import { audit } from '../../library/jobs/audit.ts';
import { load } from '../../library/load.ts';
import { describeWith } from '../support/prerequisites.ts';
import { encodeRoutes, openSession } from './bgp-speaker.js';
import { bgpd, readPath, startBgpd } from './bgpd.js';

const [AS, PROVIDER_AS, CUSTOMER_AS, PEER_AS] = [64496, 64500, 64501, 64502];
const [EDGE_1, CORE, EDGE_2] = ['127.2.0.1', '127.2.0.2', '127.2.0.3'];
const [PROVIDER, CUSTOMER, PEER] = ['127.3.0.1', '127.3.0.2', '127.3.0.3'];
/** Every daemon listens here, each on a port of its own. A dialled session has this address in bgpd's file. */
const DIALLED = '127.0.0.1';
/** The customer's route always gets through. It is sent last, so whatever has not come before it never will. */
const LAST = '100.0.0.0/8';

const TAG = `set community ${AS}:1 additive`;
const DENY_TAGGED = 'match community TAG';

/** Each case gives lines for the places that this names. `ports` has those of the daemons that are up. */
function configurations(lines, ports = undefined) {
  const { transitIn = '', edgeOut = '', coreOut = '', peerDeny = DENY_TAGGED, peerOut = '' } = lines;
  const neighbor = (address, asn, more) =>
    [`remote-as ${asn}`, ...more].filter(Boolean).map((line) => ` neighbor ${address} ${line}`);
  const accepting = (address, asn, ...more) => neighbor(address, asn, ['passive', ...more]);
  const dialling = (own, address, asn, ...more) =>
    neighbor(ports ? DIALLED : address, asn, [
      `update-source ${own}`,
      ...(ports ? [`port ${ports[address]}`, 'timers connect 1'] : []),
      ...more,
    ]);
  const router = (asn, id, bgp, policy) =>
    [
      'frr version 8.4',
      'interface lo',
      ` ip address ${id}/32`,
      `ip prefix-list LAST seq 5 permit ${LAST}`,
      `bgp community-list standard TAG seq 5 permit ${AS}:1`,
      'bgp community-list standard NO-EXPORT seq 5 permit no-export',
      ...policy,
      `router bgp ${asn}`,
      ` bgp router-id ${id.replace('127', '10')}`,
      ' no bgp ebgp-requires-policy',
      ' bgp allow-martian-nexthop',
      ' coalesce-time 0',
      ...bgp.flat(),
      '',
    ]
      .slice(ports ? 3 : 0)
      .join('\n');
  const toCore = ports ? DIALLED : CORE;
  return {
    [PEER]: router(PEER_AS, PEER, [accepting(EDGE_2, AS, 'disable-connected-check')], []),
    [EDGE_2]: router(
      AS,
      EDGE_2,
      [
        accepting(CORE, AS),
        dialling(EDGE_2, PEER, PEER_AS, 'disable-connected-check', lines.toPeer, 'route-map OUT out'),
      ],
      [
        ...['route-map OUT permit 10', ' match ip address prefix-list LAST'],
        ...(peerDeny ? ['route-map OUT deny 20', ` ${peerDeny}`] : []),
        ...['route-map OUT permit 30', ` ${peerOut}`],
      ],
    ),
    [CORE]: router(
      AS,
      CORE,
      [
        lines.core ?? [],
        accepting(EDGE_1, AS, 'route-reflector-client'),
        dialling(CORE, EDGE_2, AS, 'route-reflector-client', lines.toEdge, 'route-map OUT out'),
      ],
      ['route-map OUT permit 10', ` ${coreOut}`],
    ),
    [EDGE_1]: router(
      AS,
      EDGE_1,
      [
        accepting(CUSTOMER, CUSTOMER_AS, 'disable-connected-check'),
        accepting(PROVIDER, PROVIDER_AS, 'disable-connected-check', lines.toProvider, 'route-map IN in'),
        dialling(EDGE_1, CORE, AS, lines.toCore, 'route-map OUT out'),
        lines.sendsNoCommunity ? ` no neighbor ${toCore} send-community` : [],
      ],
      [
        ...['route-map IN deny 10', ' match ip address prefix-list LAST'],
        ...['route-map IN permit 20', ' set local-preference 80', ` ${transitIn}`],
        ...['route-map OUT permit 10', ` ${edgeOut}`],
      ],
    ),
  };
}

const engine = createEngine();

/** The way by which the provider's route comes to the peer, if there is one. */
function leakIn(lines, reasons = []) {
  const texts = configurations(lines);
  const routers = Object.entries({ 'edge-1': EDGE_1, core: CORE, 'edge-2': EDGE_2 }).map(([name, id]) => ({
    name,
    loaded: load(engine, [{ name, content: texts[id] }]),
  }));
  const roles = { [PROVIDER]: 'provider', [CUSTOMER]: 'customer', [PEER]: 'peer' };
  const { findings, undecided } = audit(
    { routers, unread: [], skipped: [] },
    { ...NO_INTENT, roleOf: ({ point }) => roles[point.name] },
  );
  expect(undecided.map(({ reason }) => reason)).toEqual(reasons);
  return findings.find(({ rule, neighbor }) => rule.name === 'route-leak' && neighbor.point.name === PROVIDER)
    ?.to[0];
}

/** The route as each daemon then holds it, from edge-1 to the peer. */
async function pass(lines, route) {
  const [ports, daemons, sessions] = [{}, [], []];
  try {
    for (const id of [PEER, EDGE_2, CORE, EDGE_1]) {
      daemons.unshift(await startBgpd(configurations(lines, ports)[id]));
      ports[id] = daemons[0].port;
      expect(daemons[0].complaints).toEqual([]);
    }
    const [edge, peer] = [daemons[0], daemons[3]];
    const held = async ({ show }, prefix) => (await show(`bgp ipv4 unicast ${prefix}`)).paths?.[0];
    const send = async (address, asn, one) => {
      sessions.unshift(await edge.until(() => openSession(edge.port, address, { asn })));
      sessions[0].write(encodeRoutes([one]));
      await edge.until(() => held(edge, one.prefix));
    };
    // A session that comes up later would get the table in the order of its prefixes.
    for (const { until, show } of daemons.slice(0, 3))
      await until(async () => (await show(`bgp neighbors ${DIALLED}`))[DIALLED].messageStats.updatesSent > 0);
    await send(PROVIDER, PROVIDER_AS, route);
    await send(CUSTOMER, CUSTOMER_AS, { prefix: LAST, bgp: { 'as-path': String(CUSTOMER_AS) } });
    await peer.until(() => held(peer, LAST));
    const paths = await Promise.all(daemons.map((daemon) => held(daemon, route.prefix)));
    return paths.map((path) => path && readPath(route.prefix, path).bgp);
  } finally {
    for (const session of sessions) session.destroy();
    await Promise.all(daemons.map((daemon) => daemon.stop()));
  }
}

const jsonOf = (route) => JSON.parse(routeJson(route));

/** Each has the lines with which the route leaks, and what to change so that it does not. */
const CASES = {
  'a missing send-community': [{ transitIn: TAG, sendsNoCommunity: true }, { sendsNoCommunity: false }],
  'no-export, which acts before the export policy': [
    { peerDeny: '', peerOut: 'set community no-export additive' },
    { transitIn: 'set community no-export additive', peerOut: 'set comm-list NO-EXPORT delete' },
  ],
  "RFC 9234's roles, which need both ends": [
    { toPeer: 'local-role peer', peerOut: `set as-path prepend ${AS}` },
    { toProvider: 'local-role customer' },
  ],
  'a tag that the reflector is not allowed to add': [
    { coreOut: TAG },
    { core: ' bgp route-reflector allow-outbound-policy' },
  ],
  'a tag that the reflector is allowed to take off': [
    { transitIn: TAG, coreOut: 'set community none', core: ' bgp route-reflector allow-outbound-policy' },
    { core: [] },
  ],
  'a MED, which the peer does not get': [
    { transitIn: 'set metric 7' },
    { peerDeny: 'match local-preference 80' },
  ],
  'next-hop-self, which gives way to the export policy': [
    {
      transitIn: 'set ip next-hop 192.0.2.7',
      toCore: 'next-hop-self',
      peerDeny: 'match ip next-hop address 192.0.2.7',
    },
    { edgeOut: 'set ip next-hop 192.0.2.7' },
  ],
};

// bgpd 8.4 still matches the MED that it has taken off, and later releases set it to 0.
it('leaves undecided an export of FRR that tests the MED', () => {
  const lines = { transitIn: 'set metric 7', peerDeny: 'match metric 7' };
  expect(leakIn(lines, [expect.stringContaining('tests the MED')])).toBeUndefined();
});

describeWith([bgpd], 'the audit, against three bgpd', () => {
  it.concurrent.each(Object.entries(CASES))('%s', async (_, [faulty, mend]) => {
    const mended = { ...faulty, ...mend };
    const { route, stages } = leakIn(faulty);
    expect(stages.map(({ neighbor }) => neighbor.point.name)).toEqual([
      PROVIDER,
      CORE,
      EDGE_1,
      EDGE_2,
      CORE,
      PEER,
    ]);
    expect(leakIn(mended)).toBeUndefined();

    const [held, heldIfMended] = await Promise.all([faulty, mended].map((one) => pass(one, jsonOf(route))));

    const said = [0, 2, 4, 5].map((index) => jsonOf(stages[index].outcome.route).bgp);
    const shared = (bgp) => ({
      path: bgp['as-path'],
      med: bgp.med || undefined,
      community: (bgp.community ?? []).map((one) => one.replace(/^no-export$/, '65535:65281')).sort(),
    });
    // The router puts its own AS in front after the policy, and sends no local preference to the peer.
    said[3]['as-path'] = `${AS} ${said[3]['as-path']}`;
    expect(held.map(shared)).toEqual(said.map(shared));
    expect(held.slice(0, 3).map((bgp) => bgp['local-pref'])).toEqual(
      said.slice(0, 3).map((bgp) => bgp['local-pref']),
    );
    expect(heldIfMended.map(Boolean)).toEqual([true, true, true, false]);
  });
});
