// Thousands of communities or ASes against thousands of expressions take seconds. This does that search with pauses,
// and leaves for the ordinary test and its explanation only the value and the member that decide.
import type { Work } from '../../yang/work.ts';
import type { Action, CommunitySet, Condition } from '../model/policy.ts';
import { formatAsPath } from '../route/as-path.ts';
import type { Community, CommunityKind } from '../route/community-kinds.ts';
import { changeBgp, copyRoute, NO_BGP, type MutableRoute, type Route } from '../route/route.ts';
import { isMember } from './conditions.ts';
import { expressionsIn, ORDINARY_SIZE } from './cost.ts';

/** In the units of cost.ts. */
const COST_PER_PAUSE = 1000;

type Narrowed = readonly [Condition, Route];

/** A condition and a route that are quick to test, with the same result for the same reason. */
export function* narrowed(condition: Condition, route: Route): Work<Narrowed> {
  const path = route.bgp?.asPath;
  if (condition.kind === 'community-set') return yield* narrowedCommunities(condition, route);
  // For an ordinary path, the set's own lookup is quicker.
  if (condition.kind === 'as-path-set' && path && path.asns.length > ORDINARY_SIZE) {
    const members = yield* deciding(condition, condition.set.members, path.asns);
    return [{ ...condition, set: { ...condition.set, members } }, route];
  }
  if (condition.kind === 'as-path-text-set' && path) {
    const members = yield* deciding(condition, condition.set.members, formatAsPath(path));
    return [{ ...condition, set: { ...condition.set, members } }, route];
  }
  return [condition, route];
}

/** Does what a `remove` action does. */
export function* removeCommunities(
  { attribute, members }: Extract<Action, { kind: 'communities' }>,
  route: MutableRoute,
): Work<void> {
  const carried = attribute.of(route.bgp ?? NO_BGP);
  const stays = (one: Community): boolean => !isMember(members, one, attribute.format);
  const kept = yield* filter(carried, expressionsIn(members), stays);
  if (kept.length < carried.length) attribute.set(changeBgp(route), kept);
}

/** The member that decides, or any one if none does. */
function* deciding<Path extends { length: number }, Member extends { test: (path: Path) => boolean }>(
  { option }: Condition,
  members: readonly Member[],
  path: Path,
): Work<Member[]> {
  const found = yield* filter(members, path.length, ({ test }) => test(path) === (option !== 'all'), 1);
  return found.length > 0 ? found : members.slice(0, 1);
}

function* narrowedCommunities(
  condition: Extract<Condition, { kind: 'community-set' }>,
  route: Route,
): Work<Narrowed> {
  const { attribute, format, set, option } = condition;
  const carried = attribute.of(route.bgp ?? NO_BGP);
  if (option !== 'all') {
    const isIn = (one: Community): boolean => isMember(set.members, one, format);
    return [
      condition,
      carrying(route, attribute, yield* filter(carried, expressionsIn(set.members), isIn, 1)),
    ];
  }
  const members = { ...set.members, expressions: yield* firstUnmatched(set.members, carried.map(format)) };
  const listed = carried.filter((one) => members.exact.has(one));
  return [{ ...condition, set: { ...set, members } }, carrying(route, attribute, listed)];
}

function* firstUnmatched(
  { expressions, except }: CommunitySet,
  texts: string[],
): Work<CommunitySet['expressions']> {
  const counted = yield* filter(texts, except.length, (text) => !except.some(({ test }) => test(text)));
  return yield* filter(expressions, counted.length, ({ test }) => !counted.some(test), 1);
}

function carrying(route: Route, attribute: CommunityKind, communities: readonly Community[]): Route {
  const copy = copyRoute(route);
  attribute.set(changeBgp(copy), communities);
  return copy;
}

function* filter<Item>(
  items: readonly Item[],
  costOfOne: number,
  keeps: (item: Item) => boolean,
  most = Infinity,
): Work<Item[]> {
  const kept: Item[] = [];
  const perPause = Math.ceil(COST_PER_PAUSE / (costOfOne + 1));
  for (let index = 0; index < items.length && kept.length < most; index++) {
    if (keeps(items[index]!)) kept.push(items[index]!);
    if ((index + 1) % perPause === 0) yield;
  }
  return kept;
}
