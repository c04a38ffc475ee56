// Each action as a function that changes a route.
import { hasSymbol, symbolSetOf } from '../expressions/symbol-set.ts';
import type { LocalRouter } from '../model/extension.ts';
import type { Effect } from '../model/policy.ts';
import { EMPTY_AS_PATH, prepended, sequenceOf, withEachSegment, type AsPath } from '../route/as-path.ts';
import { ATTRIBUTE, heldBy, setAttribute } from '../route/attributes.ts';
import type { Community } from '../route/community-kinds.ts';
import { changeBgp, NO_BGP, type MutableRoute } from '../route/route.ts';
import { isMember } from './conditions.ts';
import type { Failure } from './failure.ts';

export const UINT32_MAX = 0xffffffff;
/** What fits in the 65,535 octets of a path attribute. It keeps a policy from growing a path without bound. */
export const LONGEST_AS_PATH = 16_383;

export type RouteChange = (route: MutableRoute, local: LocalRouter) => void;

export function compileEffect(effect: Effect, failure: Failure): RouteChange {
  switch (effect.kind) {
    case 'set': {
      const attribute = ATTRIBUTE[effect.attribute];
      const held = attribute.isList ? [effect.value] : effect.value;
      return (route) => {
        setAttribute(route, attribute, held);
      };
    }
    case 'add': {
      const [attribute, { amount, ifAbsent = 0 }] = [ATTRIBUTE[effect.attribute], effect];
      return (route) => {
        setAttribute(
          route,
          attribute,
          saturate(((heldBy(route, attribute) as number | undefined) ?? ifAbsent) + amount),
        );
      };
    }
    case 'med-from-igp':
      return (route) => {
        const bgp = changeBgp(route);
        bgp.med = saturate((effect.adds ? (bgp.med ?? 0) : 0) + (bgp.igpCost ?? failure.lacks('igp-cost')));
      };
    case 'next-hop-self':
      return (route, { address }) => (changeBgp(route).nextHop = address ?? failure.lacks('local-address'));
    case 'prepend':
    case 'prepend-last-as':
    case 'edit-path': {
      const change = pathChange(effect, failure);
      return (route, local) => {
        const path = change(route.bgp?.asPath, local);
        if (path) changeBgp(route).asPath = path;
      };
    }
    case 'communities': {
      const [{ attribute }, change] = [effect, communityChange(effect)];
      return (route) => {
        const carried = attribute.of(route.bgp ?? NO_BGP);
        const communities = change(carried);
        if (communities !== carried) attribute.set(changeBgp(route), communities);
      };
    }
    case 'extension':
      return effect.extension;
  }
}

/** An edit that only takes from a path, or repeats some of it, leaves an absent one absent. */
function pathChange(
  effect: Extract<Effect, { kind: 'prepend' | 'prepend-last-as' | 'edit-path' }>,
  failure: Failure,
): (path: AsPath | undefined, local: LocalRouter) => AsPath | undefined {
  const localAs = ({ as }: LocalRouter): number => as ?? failure.lacks('local-as');
  const longer = (path: AsPath | undefined, once: readonly number[], times: number): AsPath => {
    if ((path?.asns.length ?? 0) + once.length * times > LONGEST_AS_PATH)
      failure.refuse(`Prepending makes the AS path longer than ${LONGEST_AS_PATH}, which BGP cannot carry.`);
    return prepended(path ?? EMPTY_AS_PATH, new Array<readonly number[]>(times).fill(once).flat());
  };
  if (effect.kind === 'prepend')
    return (path, local) =>
      longer(path, effect.asns.length > 0 ? effect.asns : [localAs(local)], effect.times);
  if (effect.kind === 'prepend-last-as') {
    const lack = 'use-last-as needs an AS path that starts with a plain AS, and the route has none.';
    return (path) => longer(path, [lastAs(path) ?? failure.refuse(lack)], effect.times);
  }
  switch (effect.operation) {
    case 'repeat-last-as':
      return (path) => {
        const last = lastAs(path);
        return last === undefined ? path : longer(path, [last], effect.times);
      };
    case 'prepend-first-as':
      return (path) => longer(path, [lastAs(path) ?? 0], effect.times);
    case 'expand':
      return (path) => longer(path, effect.asns, 1);
    case 'overwrite':
      return () => sequenceOf(effect.asns);
    case 'exclude': {
      const named = new Set(effect.asns);
      return (path) => path && withEachSegment(path, (asns) => asns.filter((asn) => !named.has(asn)));
    }
    case 'exclude-range': {
      const named = symbolSetOf(effect.ranges);
      return (path) => path && withEachSegment(path, (asns) => asns.filter((asn) => !hasSymbol(named, asn)));
    }
    case 'replace': {
      const named = new Set(effect.asns);
      return (path, local) => {
        const by = effect.by ?? localAs(local);
        const replaced = (asn: number): number => (named.size === 0 || named.has(asn) ? by : asn);
        return path && withEachSegment(path, (asns) => asns.map(replaced));
      };
    }
  }
}

function lastAs(path: AsPath | undefined): number | undefined {
  return (path?.segments?.[0]?.kind ?? 'sequence') === 'sequence' ? path?.asns[0] : undefined;
}

function saturate(number: number): number {
  return Math.min(Math.max(number, 0), UINT32_MAX);
}

/** Adding and removing give the very array that they got if they change nothing. */
function communityChange({
  operation,
  members,
  attribute: { format },
}: Extract<Effect, { kind: 'communities' }>): (carried: readonly Community[]) => readonly Community[] {
  if (operation === 'remove') {
    const stays = (community: Community): boolean => !isMember(members, community, format);
    return (carried) => (carried.every(stays) ? carried : carried.filter(stays));
  }
  const given = [...members.exact];
  if (operation === 'replace') return () => given;
  return (carried) => {
    if (carried.length === 0) return given.length === 0 ? carried : given;
    const added = lacking(given, carried);
    return added.length === 0 ? carried : joined(carried, added);
  };
}

/** This sizes the array once, where spreading would grow it step by step. */
function joined(first: readonly Community[], second: readonly Community[]): Community[] {
  const both = new Array<Community>(first.length + second.length);
  for (let index = 0; index < first.length; index++) both[index] = first[index]!;
  for (let index = 0; index < second.length; index++) both[first.length + index] = second[index]!;
  return both;
}

function lacking(wanted: readonly Community[], carried: readonly Community[]): readonly Community[] {
  if (wanted.length === 1) return carried.includes(wanted[0]!) ? [] : wanted;
  if (wanted.length <= 8) return wanted.filter((community) => !carried.includes(community));
  const present = new Set(carried);
  return wanted.filter((community) => !present.has(community));
}
