// Lines of FRR that rtpol models one at a time, but not where one route may meet both.
import { entryIn } from '../../../yang/memoize.ts';
import type { Line } from '../not-modelled.ts';
import type { ClauseMeaning } from './clause.ts';
import type { Configuration } from './configuration.ts';

type LineTest = (text: string, clause: ClauseMeaning) => boolean;

export function markConflicts(
  configuration: Configuration,
  routeMaps: ReadonlyMap<string, ClauseMeaning[]>,
): void {
  const [callees, callers] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const [name, clauses] of routeMaps) {
    for (const { call } of clauses) {
      if (!call) continue;
      entryIn(callees, name, () => []).push(call.name);
      entryIn(callers, call.name, () => []).push(name);
    }
  }

  /** Marks each culprit from which a route may go on to a rival. */
  function mark(isCulprit: LineTest, isRival: LineTest): void {
    const has = (meaning: ClauseMeaning, test: LineTest): Line | undefined =>
      meaning.clause.lines.find(({ text }) => test(text, meaning));
    const owners = [...routeMaps].filter(([, all]) => all.some((clause) => has(clause, isRival)));
    const withRival = reachedFrom(
      owners.map(([name]) => name),
      callers,
    );
    const callsRival = ({ call }: ClauseMeaning): boolean => call !== undefined && withRival.has(call.name);
    const goingOnToRival = new Set(
      [...routeMaps.values()].flatMap((clauses) => {
        const last = clauses.findLastIndex((clause) => callsRival(clause) || has(clause, isRival));
        return clauses.filter(({ continues }, index) => continues !== undefined && index < last);
      }),
    );
    const returningToRival = reachedFrom(
      [...goingOnToRival].flatMap(({ call }) => call?.name ?? []),
      callees,
    );
    for (const [name, clauses] of routeMaps) {
      for (const clause of clauses) {
        const mayMeet = callsRival(clause) || goingOnToRival.has(clause) || returningToRival.has(name);
        const culprit = clause.permits && mayMeet && has(clause, isCulprit);
        if (culprit && !clause.faults.some(({ source }) => source === culprit))
          clause.faults.push({ source: culprit });
      }
    }
  }

  // FRR holds a route's IPv4 next hop beside its IPv6 one, and rtpol holds only one.
  const crosses =
    (how: ClauseMeaning['crossesFamilies']): LineTest =>
    (text, { crossesFamilies }) =>
      crossesFamilies === how && text.startsWith('set ipv6 next-hop global ');
  mark(crosses('alone'), (text) => text.includes(' ip next-hop '));
  mark((text) => text.startsWith('set ip next-hop '), crosses('alone'));
  mark(crosses('beside'), (text) => text.startsWith('match ipv6 next-hop '));
  mark(
    (text) => text.startsWith('set ipv6 next-hop local '),
    (text) => text.startsWith('match ipv6 next-hop '),
  );

  // FRR validates at each test, so a change of the path may change the origin and with it the state.
  mark(
    (text) => text.startsWith('set as-path '),
    (text) => text.startsWith('match rpki '),
  );

  // FRR appends extended communities unsorted, and then finds an entry's values only if they happen to be in order.
  const known = new Map<string, boolean>();
  const needsOrder = (name: string): boolean => {
    const list = configuration.lists.get(`extcommunity-list ${name}`);
    return (
      list?.isExpanded === false &&
      [...list.entries.values()].some(({ value }) => value.split(' ').length > 2)
    );
  };
  mark(
    (text) => /^set extcommunity (?:rt|soo) /.test(text),
    (text) => {
      const name = /^match extcommunity (\S+)/.exec(text)?.[1];
      return name !== undefined && entryIn(known, name, () => needsOrder(name));
    },
  );
}

function reachedFrom(starts: readonly string[], links: ReadonlyMap<string, string[]>): Set<string> {
  const reached = new Set(starts);
  for (const name of reached) for (const other of links.get(name) ?? []) reached.add(other);
  return reached;
}
