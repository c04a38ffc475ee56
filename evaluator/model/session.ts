// What it means for a chain that its attachment point is a BGP session.
import { memoizeWeakly } from '../../yang/memoize.ts';
import type { BranchSchema, Identity } from '../../yang/model.ts';
import { withBareKeys } from '../../yang/tree/path.ts';
import type { View } from '../../yang/tree/view.ts';
import { formatAddress, parseAddress } from '../../yang/types/ip.ts';
import { valueText } from '../../yang/types/value.ts';
import { copyRoute, type Route } from '../route/route.ts';
import type { ByName } from './by-name.ts';
import type { AttachmentPoint, Direction, Policy, Session, SessionSide, Statement } from './policy.ts';
import { afiSafiTest, identityNamed } from './read-conditions.ts';

export function readSession(session: View): Session | undefined {
  if (!session.isSet) return undefined;
  const text = (leaf: string): string | undefined => session.child(leaf).text;
  const flag = (leaf: string): boolean => session.child(leaf).value === true;
  const [type, peerAddress] = [text('type') as Session['type'], text('peer-address')];
  const families = session.child('family').values as readonly Identity[];
  const peerAs = session.child('peer-as').number;
  const side = (direction: Direction): SessionSide => ({
    direction,
    sourceProtocol: identityNamed(session, 'ietf-bgp', 'bgp'),
    neighbor: direction === 'import' ? peerAddress : undefined,
    routeType:
      direction === 'import' && type
        ? identityNamed(session, 'ietf-routing-policy', `bgp-${type}`)
        : undefined,
    firstAs: direction === 'import' && type !== 'internal' ? peerAs : undefined,
    families,
    gate,
  });
  const gate = families.length > 0 ? gateOf(session, families) : undefined;
  return {
    type,
    peerAddress,
    peerAs,
    families,
    peerRole: text('peer-role') as Session['peerRole'],
    instance: text('instance'),
    isShutdown: flag('shutdown'),
    prefixLimit: session.child('prefix-limit').number,
    isReflectorClient: flag('route-reflector-client'),
    reflectedChanges: text('reflected-changes') as Session['reflectedChanges'],
    nextHopSelf: nextHopSelfOf(session),
    removesMed: flag('removes-med'),
    unsentCommunities: session.child('unsent-community').values as readonly string[],
    checksOnlyToCustomer: flag('only-to-customer'),
    honoursGracefulShutdown: flag('graceful-shutdown'),
    ignoresNoExport: flag('ignores-no-export'),
    acceptsLocalPref: flag('accepts-local-pref'),
    import: side('import'),
    export: side('export'),
    settings: new Map(
      (session.schema as BranchSchema).children.map(({ memberName: name, kind }) => {
        const leaf = session.child(name);
        return [name, kind === 'leaf-list' ? leaf.values.map(valueText).sort().join() : leaf.text];
      }),
    ),
  };
}

/** The leaves in which two sessions differ. A point that does not say that it is one differs from none. */
export function changedSettings(
  before: AttachmentPoint | undefined,
  after: AttachmentPoint | undefined,
): string[] {
  const [old, now] = [before, after].map((point) => {
    const { session, local } = point?.applies ?? {};
    // A session sends its own AS and address with the routes, whatever its policy does.
    const own = [
      ['local-as', local?.as?.toString()],
      ['local-address', local?.address],
    ] as const;
    return session && new Map([...session.settings, ...own]);
  });
  return old && now ? [...old.keys()].filter((name) => old.get(name) !== now.get(name)) : [];
}

/** The point of that name, or else the session whose name differs only in how an address is spelled. */
export function pointNamed(points: ByName<AttachmentPoint>, name: string): AttachmentPoint | undefined {
  return points.get(name) ?? (name.includes(':') ? bySpelling(points).get(respelled(name)) : undefined);
}

/** Two sessions whose names are spellings of one address each answer only to their own. */
const bySpelling = memoizeWeakly((points: ByName<AttachmentPoint>) => {
  const found = new Map<string, AttachmentPoint | undefined>();
  for (const point of points.values()) {
    const name = point.applies.session && respelled(point.name);
    if (name !== undefined) found.set(name, found.has(name) ? undefined : point);
  }
  return found;
});

/** With each address in its canonical form. A name may have a zone or a VRF beside it. */
export function respelled(name: string): string {
  return name.replace(/[^\s/%]+/g, (word) => {
    const address = parseAddress(word);
    return address ? formatAddress(address) : word;
  });
}

function gateOf(session: View, families: readonly Identity[]): Policy {
  return settingAsPolicy(session, {
    name: 'family',
    conditions: [{ ...afiSafiTest(session, families, 'invert'), node: session.child('family').schema }],
    actions: [],
    accepts: false,
  });
}

function nextHopSelfOf(session: View): Session['nextHopSelf'] {
  const { text, schema } = session.child('next-hop-self');
  if (text === undefined) return undefined;
  const actions = [{ kind: 'next-hop-self', node: schema } as const];
  return {
    sparesReflected: text === 'unless-reflected',
    policy: settingAsPolicy(session, { name: 'next-hop-self', conditions: [], actions, accepts: undefined }),
  };
}

/** So that the evaluator, traces and proofs need nothing of their own for a session's setting. */
function settingAsPolicy(
  session: View,
  parts: Pick<Statement, 'name' | 'conditions' | 'actions' | 'accepts'>,
): Policy {
  const [name, path] = ['session', withBareKeys(session.path)];
  const statement: Statement = {
    ...parts,
    policy: name,
    path,
    calls: undefined,
    continuesAt: undefined,
    emptyMatches: [],
    sets: [],
    setIds: [],
    unknown: undefined,
    marker: undefined,
    data: [],
  };
  const nothing = { unknown: undefined, blocking: undefined, extension: undefined };
  return { name, path, statements: [statement], callees: new Map(), depth: 0, work: 1, ...nothing };
}

/** The route as the chain's conditions see it: with what the session says of the attributes that it leaves out. */
export function onSession(side: SessionSide | undefined, route: Route): Route {
  if (!side) return route;
  const filled = copyRoute(route);
  filled.sourceProtocol ??= side.sourceProtocol;
  filled.neighbor ??= side.neighbor;
  filled.routeType ??= side.routeType;
  return filled;
}
