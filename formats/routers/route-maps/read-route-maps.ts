// Reads the route-maps, lists and BGP neighbors of FRR, Cisco IOS, Cisco NX-OS and Arista EOS.
import { quote } from '../../../yang/errors.ts';
import { shortened } from '../../../yang/printable.ts';
import { VALIDATION_GUARD } from '../frr-validation-guard.ts';
import { entryIn } from '../../../yang/memoize.ts';
import {
  everyTest,
  inList,
  NEVER,
  type Router,
  type RouterList,
  type RouterPolicy,
  type RouterTest,
} from '../model.ts';
import { faultOf, notModelled } from '../not-modelled.ts';
import { readClause, type ClauseMeaning } from './clause.ts';
import { COMMUNITY_LISTS, communityMatch } from './community-lists.ts';
import { inSequence, readConfiguration, type Clause } from './configuration.ts';
import type { List } from './list-entries.ts';
import { markConflicts } from './frr-conflicts.ts';
import { withoutTerminalCodes } from './lines.ts';
import { Lists } from './lists.ts';
import { withPathEditsSettled } from './path-edits.ts';
import { policyOf } from './route-map.ts';
import { readRouting } from './routing.ts';
import { sideEffectsOf } from './side-effects.ts';
import { traitsOf, type Dialect } from './traits.ts';

/** FRR rejects a route that goes through more nested calls than about this. */
const DEEPEST_CALL = 10;

export function readRouteMaps(saved: string, dialect: Dialect): Router {
  const text = withoutTerminalCodes(saved);
  const traits = traitsOf(dialect, text);
  const configuration = readConfiguration(text, traits);
  const lists = new Lists(configuration);
  const routeMaps = new Map<string, ClauseMeaning[]>();
  for (const [name, numbered] of configuration.routeMaps) {
    const meanings = withoutModuleChecks(inSequence(numbered)).map((clause) => readClause(clause, lists));
    if (traits.seesChanges === 'unknown') markTestsOfChanges(meanings);
    for (const { clause, continues, faults } of meanings)
      if (traits.continueToMissing === 'unknown' && typeof continues === 'number' && !numbered.has(continues))
        for (const source of clause.lines) if (source.text.startsWith('continue ')) faults.push({ source });
    routeMaps.set(name, meanings);
  }
  if (traits.hasBgpdConflicts) markConflicts(configuration, routeMaps);
  settleCalls(routeMaps);
  const made = new Map<string, RouterPolicy>();
  const policyNamed = (name: string): RouterPolicy =>
    entryIn(made, name, () => policyOf(name, routeMaps.get(name)!, lists, policyNamed));
  const policies = new Map(Array.from(routeMaps.keys(), (name) => [name, policyNamed(name)]));
  const routing = readRouting(lists, policies);
  const unused = [...configuration.lists.values()].flatMap((list) =>
    lists.used.has(list) ? [] : readUnusedList(lists, list),
  );
  // Only a route that goes on after a match has changes that a condition could see.
  const goesOn = [...routeMaps.values()]
    .flat()
    .some(({ call, continues }) => (call ?? continues) !== undefined);
  const seesChanges = traits.seesChanges === 'yes' && goesOn;
  const { points, copied } = withPathEditsSettled(routing.points, traits);
  const otherLines = [...(routing.otherLines ?? []), ...sideEffectsOf(routeMaps, points, lists.dependencies)];
  const otherUses = new Set([...(routing.otherUses ?? []), ...copied]);
  return {
    ...routing,
    points,
    otherLines,
    otherUses,
    lists: unused,
    policies,
    seesChanges,
    notes: lists.notes,
  };
}

/** Leaves out the clauses of a rendered guard that match only where bgpd lacks its RPKI module. */
function withoutModuleChecks(clauses: Clause[]): Clause[] {
  const bodyOf = ({ lines }: Clause): string =>
    lines.flatMap(({ text }) => (text.startsWith('description ') ? [] : text)).join();
  const isGuarded = VALIDATION_GUARD.every(([action, sequence, ...body], index) => {
    const clause = clauses[index];
    return (
      clause?.sequence === sequence &&
      clause.permits === (action === 'permit') &&
      clause.faults.length === 0 &&
      bodyOf(clause) === body.join()
    );
  });
  if (!isGuarded) return clauses;
  return clauses.filter(
    (clause, index) => index >= VALIDATION_GUARD.length || !bodyOf(clause).includes('rpki-extcommunity'),
  );
}

/** Where no manual says whether conditions see what an earlier clause has set, a policy must not depend on it. */
function markTestsOfChanges(meanings: readonly ClauseMeaning[]): void {
  const changed = new Set<string>();
  for (const { clause, faults, continues } of meanings) {
    const subjects = clause.lines.map((line) => [line, ...line.text.split(' ', 2)] as const);
    for (const [line, verb, subject] of subjects)
      if (verb === 'match' && changed.has(subject!) && !/^match ip(?:v6)? address/.test(line.text))
        faults.push({ source: line });
    if (continues === undefined) continue;
    for (const [, verb, subject = ''] of subjects)
      if (verb === 'set') changed.add(subject.replace('comm-list', 'community'));
  }
}

/** A call of an undefined route-map does nothing. One that leads into a loop, or too deep, is not understood. */
function settleCalls(routeMaps: ReadonlyMap<string, ClauseMeaning[]>): void {
  // After each round, these are the route-maps whose calls nest deeper than the rounds so far.
  let deep = new Set(routeMaps.keys());
  for (let round = 1; round < DEEPEST_CALL; round++) {
    const before = deep;
    deep = new Set(
      [...before].filter((name) => routeMaps.get(name)!.some(({ call }) => call && before.has(call.name))),
    );
  }
  for (const clauses of routeMaps.values()) {
    for (const [index, clause] of clauses.entries()) {
      const { call } = clause;
      if (!call || (routeMaps.has(call.name) && !deep.has(call.name))) continue;
      if (deep.has(call.name)) clause.faults.push({ source: call.source });
      clauses[index] = { ...clause, call: undefined };
    }
  }
}

/** Another file's policy may use it. An access list that no policy names filters packets. */
function readUnusedList(lists: Lists, list: List): RouterList[] {
  const { kind, name, line } = list;
  if (kind === 'access-list' || kind === 'ipv6 access-list' || kind === 'policy-list') return [];
  let parts: RouterList[] = [];
  const fault = faultOf({ line, indent: 0, text: `${kind} ${name}` }, () => {
    const community = [...COMMUNITY_LISTS].find(([, listKind]) => listKind === kind)?.[0];
    const test = kind.endsWith('prefix-list')
      ? unusedPrefixes(lists, list)
      : community
        ? communityMatch(lists, community, name)
        : lists.asPaths(name);
    for (const part of everyTest(test)) if (part.kind === 'unknown') notModelled({ ...part, indent: 0 });
    parts = everyTest(test).flatMap((part) => ('list' in part ? part.list : []));
    if (lists.areAlone && test.kind === 'first-match' && test.entries.length > 1)
      lists.notes.push(
        `line ${line}: no single set says what ${quote(name)} does, so its entries are sets of their own`,
      );
  });
  if (fault)
    lists.notes.push(
      `line ${fault.line}: ${shortened(fault.text)}: not understood, so the list ${quote(name)} is left out`,
    );
  return parts;
}

/** Where no route-map tests one of them, the IPv4 and the IPv6 list of a name are the two modes of one set. */
function unusedPrefixes(lists: Lists, list: List): RouterTest {
  const { kind, name, line } = list;
  const twin = lists.configuration.lists.get(
    `${kind === 'ip prefix-list' ? 'ipv6' : 'ip'} prefix-list ${name}`,
  );
  if (twin && lists.used.has(twin)) return list.entries.size > 0 ? lists.prefixes(kind, name) : NEVER;
  return lists.once(`both ${name}`, () => {
    const ranges = [list, ...(twin ? [twin] : [])].flatMap((one) =>
      one.fault ? notModelled(one.fault) : lists.rangesOf(one),
    );
    return inList({ kind: 'prefix', name, line, ranges });
  });
}
