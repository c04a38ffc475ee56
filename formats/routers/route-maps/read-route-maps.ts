// Reads the route-maps, lists and BGP neighbors of FRR, Cisco IOS and Arista EOS.
import { counted, quote } from '../../../yang/errors.ts';
import { shortened } from '../../../yang/printable.ts';
import type { ConvertedDocument } from '../../documents/document.ts';
import { VALIDATION_GUARD } from '../frr-validation-guard.ts';
import { PolicyBuilder } from '../policy-builder.ts';
import { readClause, type ClauseMeaning } from './clause.ts';
import { COMMUNITY_LISTS, communityMatch } from './community-lists.ts';
import { inSequence, readConfiguration, type Clause } from './configuration.ts';
import type { List } from './list-entries.ts';
import { markConflicts } from './frr-conflicts.ts';
import { faultOf, notModelled, type Dialect } from './lines.ts';
import { Lists } from './lists.ts';
import { addNeighbors } from './neighbors.ts';
import { statementsOf } from './route-map.ts';

/** FRR rejects a route that goes through more nested calls than about this. */
const DEEPEST_CALL = 10;

export function readRouteMaps(text: string, dialect: Dialect): ConvertedDocument {
  const configuration = readConfiguration(text, dialect);
  const builder = new PolicyBuilder(configuration.routeMaps.keys());
  const lists = new Lists(configuration, builder);
  const routeMaps = new Map<string, ClauseMeaning[]>();
  for (const [name, numbered] of configuration.routeMaps) {
    const clauses = withoutModuleChecks(inSequence(numbered));
    const meanings = clauses.map((clause) => readClause(clause, lists));
    if (dialect === 'eos') markTestsOfChanges(clauses, meanings);
    routeMaps.set(name, meanings);
  }
  if (dialect === 'frr') markConflicts(configuration, routeMaps);
  settleCalls(routeMaps);
  for (const [name, clauses] of routeMaps)
    builder.addPolicy(name, clauses[0]!.line, statementsOf(clauses, dialect));
  addNeighbors(lists);
  for (const list of configuration.lists.values()) if (!lists.used.has(list)) addUnusedList(lists, list);
  if (configuration.skipped > 0)
    builder.notes.push(`skipped ${counted(configuration.skipped, 'line')} of other configuration`);
  // Only FRR's conditions see earlier changes, and only a route that goes on after a match has any.
  const goesOn = [...routeMaps.values()]
    .flat()
    .some(({ call, continues }) => (call ?? continues) !== undefined);
  return builder.finish(dialect === 'frr' && goesOn ? { 'match-modified-attributes': true } : {});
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

/** Whether EOS's conditions see what an earlier clause has set is in no manual, so a policy must not depend on it. */
function markTestsOfChanges(clauses: readonly Clause[], meanings: readonly ClauseMeaning[]): void {
  const changed = new Set<string>();
  for (const [index, { lines }] of clauses.entries()) {
    const { faults, continues } = meanings[index]!;
    const subjects = lines.map((line) => [line, ...line.text.split(' ', 2)] as const);
    for (const [line, verb, subject] of subjects)
      if (verb === 'match' && changed.has(subject!)) faults.push(line);
    if (continues === undefined) continue;
    for (const [, verb, subject = ''] of subjects)
      if (verb === 'set' && !subject.startsWith('ip')) changed.add(subject);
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
      if (deep.has(call.name)) clause.faults.push(call.source);
      clauses[index] = { ...clause, call: undefined };
    }
  }
}

/** Another file's policy may use it. An access list that no policy names filters packets. */
function addUnusedList(lists: Lists, list: List): void {
  const { kind, name, line } = list;
  if (kind === 'access-list' || kind === 'ipv6 access-list') {
    lists.configuration.skipped += list.entries.size;
    return;
  }
  const fault = faultOf({ line, indent: 0, text: `${kind} ${name}` }, () => {
    if (kind.endsWith('prefix-list')) {
      addUnusedPrefixList(lists, list);
      return;
    }
    const community = [...COMMUNITY_LISTS].find(([, listKind]) => listKind === kind)?.[0];
    const match = community ? communityMatch(lists, community, name) : lists.asPaths(name);
    if (lists.isAllThereIs && typeof match === 'object' && 'list' in match && match.entries.length > 1)
      lists.builder.notes.push(
        `line ${line}: no single set says what ${quote(name)} does, so its entries are sets of their own`,
      );
  });
  if (fault)
    lists.builder.notes.push(
      `line ${fault.line}: ${shortened(fault.text)}: not understood, so the list ${quote(name)} is left out`,
    );
}

/** Where no route-map tests one of them, the IPv4 and the IPv6 list of a name are the two modes of one set. */
function addUnusedPrefixList(lists: Lists, list: List): void {
  const twin = lists.configuration.lists.get(
    `${list.kind === 'ip prefix-list' ? 'ipv6' : 'ip'} prefix-list ${list.name}`,
  );
  if (twin && lists.used.has(twin)) {
    if (list.entries.size > 0) lists.prefixes(list.kind, list.name);
    return;
  }
  lists.once(`both ${list.name}`, () => {
    const ranges = [list, ...(twin ? [twin] : [])].flatMap((one) =>
      one.fault ? notModelled(one.fault) : lists.rangesOf(one),
    );
    return lists.builder.addPrefixSet(list.name, list.line, ranges);
  });
}
