// Lines of a policy whose meaning depends on where it is applied. They are unknown until placement.ts settles them.
import type { Direction } from '../../../evaluator/model/policy.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  is,
  NEVER,
  not,
  set,
  type RouterSession,
  type RouterStep,
  type RouterTest,
  type Unknown,
} from '../model.ts';

export type Pending = Unknown & { readonly needs: Need };

export type Need =
  | { readonly what: 'table'; readonly table: string }
  | { readonly what: 'receiver'; readonly addresses: readonly string[] }
  | { readonly what: 'source'; readonly test: RouterTest }
  | { readonly what: 'sender' | 'self' }
  | { readonly what: 'chain'; readonly accepts: boolean };

/** A session, or without `direction` a policy that is asked for by name. */
export interface Place {
  readonly session: RouterSession;
  readonly direction?: Direction;
  readonly isSubroutine?: boolean;
}

export function pending({ line, text }: Unknown, needs: Need): Pending {
  return { kind: 'unknown', line, text, needs };
}

export function isPending(part: RouterTest | RouterStep): part is Pending {
  return 'needs' in part;
}

export const UNICAST = ['iana-bgp-types:ipv4-unicast', 'iana-bgp-types:ipv6-unicast'];

/** For a table of unicast routes (0) or of multicast ones (2), which rtpol does not have. */
export function tableIn(name: string): { instance: string; version: 4 | 6; isUnicast: boolean } | undefined {
  const [, instance = '', six, number] = /^(?:(.+)\.)?inet(6)?\.([02])$/.exec(name) ?? [];
  if (number === undefined || /^(?:master|default)$|[:/]/.test(instance)) return undefined;
  return { instance, version: six ? 6 : 4, isUnicast: number === '0' };
}

export function settledTest(line: Pending, { session, direction }: Place): RouterTest {
  const { needs } = line;
  // The manual says that BGP's export ignores `neighbor`. A route that passes the test gets one answer either way.
  const isSent = direction === 'export' && session.type !== undefined;
  if (needs.what === 'source') return isSent ? anyOf([needs.test, line]) : needs.test;
  if (needs.what === 'receiver')
    return isSent && needs.addresses.includes(session['peer-address'] ?? '') ? ALWAYS : line;
  if (needs.what !== 'table' || !session.family?.length) return line;
  const table = tableIn(needs.table);
  if (!table && !direction) return line;
  const isHere = table?.isUnicast && table.instance === (session.instance ?? '');
  // A labeled route may be set to go to inet.3, and a VPN's route may be sent from the table of any instance.
  const isUnclear = session.family.some((one) =>
    table?.instance === '' ? isHere && one.includes('labeled') : !UNICAST.includes(one),
  );
  return anyOf([
    isHere ? is('afi-safi', `iana-bgp-types:ipv${table.version}-unicast`) : NEVER,
    isUnclear ? allOf([not(is('afi-safi', ...UNICAST)), line]) : NEVER,
  ]);
}

export function settledStep(line: Pending, { session, direction }: Place): RouterStep {
  if (line.needs.what === 'self' && (direction !== 'import' || !session.type)) return set('next-hop', 'self');
  const address =
    line.needs.what === 'sender' && direction === 'import' ? session['peer-address'] : undefined;
  return address === undefined ? line : set('next-hop', address);
}

/** Junos hides a route that is imported with the router itself as its next hop, and so never uses it. */
export function hidesRoute(
  steps: readonly RouterStep[],
  { session, direction, isSubroutine }: Place,
): boolean {
  return (
    direction === 'import' &&
    session.type === 'external' &&
    !isSubroutine &&
    steps.at(-1)?.kind === 'accept' &&
    steps.some((step) => isPending(step) && step.needs.what === 'self')
  );
}

/** Where a policy that names these tables runs if it is asked for by name: in their instance, if they have just one. */
export function placeByName(tables: readonly string[]): Place {
  const [instance, another] = new Set(tables.flatMap((name) => tableIn(name)?.instance ?? []));
  return { session: another === undefined ? { instance, family: UNICAST } : {} };
}
