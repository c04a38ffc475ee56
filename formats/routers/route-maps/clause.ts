// What the lines of one clause say together.
import { allOf, ALWAYS, anyOf, type RouterStep, type RouterTest } from '../model.ts';
import type { Clause } from './configuration.ts';
import { communitiesKey } from './list-entries.ts';
import { faultOf, notModelled, numberOf, type Line } from './lines.ts';
import type { Lists } from './lists.ts';
import { readMatchLine } from './match-lines.ts';
import { readSetLine, type Change } from './set-lines.ts';

export interface ClauseMeaning {
  readonly sequence: number;
  readonly line: number;
  readonly permits: boolean;
  readonly test: RouterTest;
  readonly steps: readonly RouterStep[];
  readonly call: { readonly name: string; readonly source: Line } | undefined;
  /** The sequence number at which to go on. */
  readonly continues: number | 'next' | undefined;
  /** It may give an IPv4 route an IPv6 next hop: as its only one, or beside an IPv4 one that it also sets. */
  readonly crossesFamilies: 'alone' | 'beside' | undefined;
  readonly faults: Line[];
  /** Those of its `set` lines, which matter only if the route may be accepted. */
  readonly setFaults: readonly Line[];
}

const PREFIX_TEST = /^ip(?:v6)? address/;

export function readClause(
  { sequence, header, permits, lines, faults: strays }: Clause,
  lists: Lists,
): ClauseMeaning {
  const { traits } = lists;
  const matches = new Map<string, RouterTest[]>();
  const sets = new Map<string, Change[]>();
  let call: ClauseMeaning['call'];
  let continues: ClauseMeaning['continues'];
  const [forms, values] = [new Map<string, string>(), new Map<string, string>()];

  function readLine(source: Line): void {
    const [word, ...rest] = source.text.split(' ');
    if (word === 'match') {
      const { command, test } = readMatchLine(source, lists);
      const isRival = (other: string): boolean =>
        other !== command && PREFIX_TEST.test(other) && PREFIX_TEST.test(command);
      if (traits.severalPrefixTests === 'unknown' && [...matches.keys()].some(isRival)) notModelled();
      // A `match metric 0` that is dropped leaves an earlier metric in its place.
      if (command === 'metric' && test === ALWAYS) return;
      if (!matches.has(command) || traits.repeatedMatch === 'the last counts') matches.set(command, [test]);
      else if (traits.repeatedMatch === 'either may match') matches.get(command)!.push(test);
      else notModelled();
    } else if (word === 'set') {
      if (!permits) return;
      const { command, changes } = readSetLine(source, lists);
      if (traits.checksSetForms) {
        checkForm(command, rest.at(-1)!);
        // A line that changes nothing leaves the earlier one in its place.
        const value = command === 'community' ? communitiesKey(source.text) : source.text;
        if (values.get(command) === value) return;
        values.set(command, value);
      }
      if (sets.delete(command) && traits.repeatedSet === 'unknown' && /comm|prepend/.test(command))
        notModelled();
      sets.set(command, changes);
    } else if (word === 'call' && traits.hasOnMatch && rest.length === 1) call = { name: rest[0]!, source };
    else if (word !== 'description') continues = continuationOf(source.text);
  }

  /** FRR refuses `+0` and `-0`. A repeated line that changes its sign, or to or from `none`, is refused or undoes both. */
  function checkForm(command: string, word: string): void {
    const form = /^[+-]|^none$/.exec(word)?.[0] ?? '';
    if ((forms.get(command) ?? form) !== form || /^[+-]0+$/.test(word)) notModelled();
    forms.set(command, form);
  }

  function continuationOf(text: string): number | 'next' {
    if (!permits && traits.continueInDeny === 'unknown') notModelled();
    // FRR does not always let `next` replace a `goto`.
    if (traits.hasOnMatch && text === 'on-match next')
      return typeof continues === 'number' ? notModelled() : 'next';
    if (!traits.hasOnMatch && text === 'continue') return 'next';
    const target = numberOf(
      (traits.hasOnMatch ? /^(?:on-match goto|continue) (\d+)$/ : /^continue (\d+)$/).exec(text)?.[1],
    );
    return target > sequence ? target : notModelled();
  }

  const [faults, setFaults] = [[...strays], [] as Line[]];
  for (const line of lines) {
    const fault = faultOf(line, readLine);
    if (fault) (line.text.startsWith('set ') ? setFaults : faults).push(fault);
  }
  const tests = (start: string): boolean => [...matches.keys()].some((command) => command.startsWith(start));
  const isEarly = (command: string): number =>
    Number(traits.deleteBesideSet === 'deletes first' && command.endsWith('comm-list'));
  const changes = [...sets].sort(([a], [b]) => isEarly(b) - isEarly(a)).flatMap(([, own]) => own);
  const matched = tests('ip address') ? 4 : tests('ipv6 address') ? 6 : undefined;
  const crosses =
    traits.ipv6NextHopOnIpv4 === 'applies' && matched !== 6 && changes.some(({ family }) => family === 6);
  const crossesFamilies = crosses ? (sets.has('ip next-hop') ? 'beside' : 'alone') : undefined;
  const known = crossesFamilies === 'alone' ? 6 : matched;
  return {
    sequence,
    line: header.line,
    permits,
    test: allOf(
      Array.from(matches, ([command, parts]) =>
        anyOf(parts, { label: `match ${command}`, line: header.line }),
      ),
    ),
    steps: changes.map(({ family, ...change }) =>
      family === undefined || family === known
        ? change
        : { kind: 'if', test: lists.family(family, header.line), then: [change] },
    ),
    crossesFamilies,
    call: permits ? call : undefined,
    continues: permits ? continues : undefined,
    faults,
    setFaults,
  };
}
