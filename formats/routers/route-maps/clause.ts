// What the lines of one clause say together.
import { allOf, ALWAYS, anyOf, type RouterStep, type RouterTest } from '../model.ts';
import { faultOf, notModelled, numberOf, unknown, type Line } from '../not-modelled.ts';
import type { Clause } from './configuration.ts';
import { communitiesKey } from './list-entries.ts';
import type { Lists } from './lists.ts';
import { readMatchLine } from './match-lines.ts';
import { readSetLine, SIDE_EFFECT, type Change } from './set-lines.ts';

/** A line of a clause that cannot be modelled. `culprit` is that line, or the line of a list that it names. */
export interface Fault {
  readonly source: Line;
  readonly culprit?: Line;
}

export interface ClauseMeaning {
  readonly clause: Clause;
  readonly sequence: number;
  readonly line: number;
  readonly permits: boolean;
  /** By command. */
  readonly matches: ReadonlyMap<string, RouterTest>;
  readonly steps: readonly RouterStep[];
  readonly call: { readonly name: string; readonly source: Line } | undefined;
  /** The sequence number at which to go on. */
  readonly continues: number | 'next' | undefined;
  /** It may give an IPv4 route an IPv6 next hop: as its only one, or beside an IPv4 one that it also sets. */
  readonly crossesFamilies: 'alone' | 'beside' | undefined;
  readonly faults: Fault[];
  /** Its `set` lines that change no verdict. */
  readonly sideEffects: readonly Line[];
}

const PREFIX_TEST = /^ip(?:v6)? address/;

export function readClause(clause: Clause, lists: Lists): ClauseMeaning {
  const { sequence, header, permits, lines } = clause;
  const sideEffects: Line[] = [];
  const { traits } = lists;
  const matches = new Map<string, RouterTest[]>();
  const sets = new Map<string, Change[]>();
  let call: ClauseMeaning['call'];
  let continues: ClauseMeaning['continues'];
  const [forms, values] = [new Map<string, string>(), new Map<string, string>()];

  function readLine(source: Line): void {
    const [word, ...rest] = source.text.split(' ');
    if (word === 'set' && !permits) return;
    if (!traits.takes(source.text)) notModelled();
    if (word === 'match') {
      const { command, test } = readMatchLine(source, lists);
      const isRival = (other: string): boolean =>
        other !== command && PREFIX_TEST.test(other) && PREFIX_TEST.test(command);
      if (traits.severalPrefixTests === 'unknown' && [...matches.keys()].some(isRival)) notModelled();
      // A `match metric 0` that is dropped leaves an earlier metric in its place.
      if (command === 'metric' && test === ALWAYS) return;
      if (!matches.has(command) || traits.repeatedMatch === 'the last counts') matches.set(command, [test]);
      else if (traits.repeatedMatch === 'either may match' && command !== 'policy-list')
        matches.get(command)!.push(test);
      else notModelled();
    } else if (SIDE_EFFECT.test(source.text)) sideEffects.push(source);
    else if (word === 'set') {
      const { command, changes } = readSetLine(source, lists);
      if (traits.checksSetForms) {
        checkForm(command, rest.includes('last-as') ? 'last-as' : rest.at(-1)!);
        // A line that changes nothing leaves the earlier one in its place.
        const value = command === 'community' ? communitiesKey(source.text) : source.text;
        if (values.get(command) === value) return;
        values.set(command, value);
      }
      if (sets.delete(command) && traits.repeatedSet === 'unknown' && /comm|prepend/.test(command))
        notModelled();
      // No manual says in which order two changes of the path apply.
      const isPath = (one: string): boolean => one.startsWith('as-path');
      if (traits.repeatedSet === 'unknown' && isPath(command) && [...sets.keys()].some(isPath)) notModelled();
      sets.set(command, changes);
    } else if (word === 'call' && traits.hasOnMatch && rest.length === 1) call = { name: rest[0]!, source };
    else if (!/^(?:no )?description/.test(source.text)) continues = continuationOf(source.text);
  }

  /** FRR refuses `+0` and `-0`. A repeated line that changes its sign, or to or from a keyword, is refused or undoes both. */
  function checkForm(command: string, word: string): void {
    const form = /^[+-]|^(?:none|last-as|all)$/.exec(word)?.[0] ?? '';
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

  const faults = lines.flatMap((source) => {
    const culprit = faultOf(source, readLine);
    return culprit ? { source, culprit } : [];
  });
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
    clause,
    sequence,
    line: header.line,
    permits,
    matches: new Map(
      Array.from(matches, ([command, parts]) => [
        command,
        anyOf(parts, { label: `match ${command}`, line: header.line }),
      ]),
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
    sideEffects,
  };
}

/** The clause's test, and the markers of its `set` lines, which matter only if the route may be accepted. */
export function withMarkers(
  routeMap: string,
  { clause, matches, faults }: ClauseMeaning,
  { dependencies }: Lists,
): { test: RouterTest; markers: RouterStep[] } {
  const [tests, markers] = [[] as RouterTest[], [] as RouterStep[]];
  const doubted = new Set<string>();
  let basis: string | undefined;
  for (const { source, culprit = source } of faults) {
    const [, verb, rest = ''] = /^(?:no |default )?(\S+) ?(.*)/.exec(source.text)!;
    if (verb === 'match') doubted.add(subjectOf(rest));
    // Any other line may send the route to any clause.
    const isLocal = verb === 'match' || verb === 'set';
    const marker = unknown(
      culprit,
      isLocal ? (basis ??= dependencies.ofClause(clause)) : dependencies.ofName(routeMap),
    );
    (verb === 'set' ? markers : tests).push(marker);
  }
  // An unknown `match` may take the place of another of its subject, or be an alternative to it.
  const isSure = (subject: string): boolean =>
    ![...doubted].some((other) => other.startsWith(subject) || subject.startsWith(other));
  const sure = [...matches].flatMap(([command, test]) => (isSure(subjectOf(command)) ? test : []));
  // A stray line may have ended the clause or begun another, so it leaves no route a verdict.
  return { test: allOf([...sure, ...tests, ...clause.faults.map((line) => unknown(line))]), markers };
}

/** What a `match` tests. The line may cut the word short. */
function subjectOf(rest: string): string {
  const [first = '', second = ''] = rest
    .toLowerCase()
    .replace(/^invert-result /, '')
    .split(' ');
  return 'ipv6'.startsWith(first) && first.length > 1 ? `ip ${second}` : first;
}
