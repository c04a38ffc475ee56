// What a configuration's lists mean, as tests of a route.
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { LONGEST_PREFIX, type PrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { quote } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { formatPrefix, makePrefix, type IpPrefix } from '../../../yang/types/ip.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';
import { ALWAYS, inList, NEVER, type ListEntry, type RouterTest } from '../model.ts';
import { faultOf, NotModelled, notModelled, unknown } from '../not-modelled.ts';
import { isOfFamily } from '../points.ts';
import { firstMatchRanges, type NumberedRange } from '../prefix-lists.ts';
import { inCharacters, inPlainNotation, notationOf } from './as-notation.ts';
import { parseRouters } from './community-search.ts';
import { inSequence, type Configuration } from './configuration.ts';
import { Dependencies } from './dependencies.ts';
import { removalsOfSharedPrefix, type Entry, type List, type ListKind } from './list-entries.ts';
import { accessListRanges, prefixListRanges } from './prefix-entries.ts';
import type { Traits } from './traits.ts';

/** An entry as a condition, or as members of a set that matches if any of them does. */
export type EntryTest = RouterTest | { readonly members: readonly string[] };

export class Lists {
  readonly configuration: Configuration;
  readonly traits: Traits;
  readonly dependencies: Dependencies;
  readonly notes: string[] = [];
  /** The lists that a policy or a neighbor names. */
  readonly used = new Set<List>();
  readonly #made = new Map<string, unknown>();

  constructor(configuration: Configuration) {
    this.dependencies = new Dependencies(configuration);
    this.configuration = configuration;
    this.traits = configuration.traits;
  }

  /** Whether the file has only lists, as bgpq4's output does. They are then for the policy of another file. */
  get areAlone(): boolean {
    return this.configuration.routeMaps.size === 0 && this.configuration.routers.size === 0;
  }

  /** vtysh loads a file in one step, so an entry that the same file takes out again never comes to bgpd. */
  #checkSharedPrefixes(list: List): void {
    const { routeMaps, sections } = this.configuration;
    const [clauses] = routeMaps.values();
    const [first] = clauses?.values() ?? [];
    const ends = sections.get('end')?.map(([end]) => end!.line) ?? [];
    for (const { entry, by } of removalsOfSharedPrefix(list)) {
      const isOneLoad = this.traits.version && !ends.some((end) => entry.source.line < end && end < by.line);
      if (first && first.header.line < by.line && !isOneLoad) notModelled(by);
    }
  }

  /** Undefined if the list is not defined, or has no entries. */
  find(kind: ListKind, name: string): List | undefined {
    const list = this.configuration.lists.get(`${kind} ${name}`);
    if (list) this.used.add(list);
    if (list?.fault) notModelled(list.fault);
    if (!list || list.entries.size > 0 || list.lines) return list;
    // FRR's prefix list without entries permits everything, but only where bgpd comes to ask it.
    if (kind.endsWith('prefix-list') && this.traits.undefinedPrefixList === 'matches nothing')
      notModelled({ line: list.line, indent: 0, text: `${kind} ${name}` });
    return undefined;
  }

  /** Makes a thing once, or fails in the same way each time. */
  once<Made>(key: string, make: () => Made): Made {
    const made = entryIn(this.#made, key, () => {
      try {
        return make();
      } catch (error) {
        if (error instanceof NotModelled) return error;
        throw error;
      }
    });
    if (made instanceof NotModelled) throw made;
    return made as Made;
  }

  prefixes(kind: ListKind, name: string): RouterTest {
    const list = this.find(kind, name);
    if (!list) return this.undefinedList(kind, name);
    // One name covers both modes of a prefix set, but a route-map tests the list of one family.
    const hasTwin = kind === 'ipv6 prefix-list' && this.configuration.lists.has(`ip prefix-list ${name}`);
    const setName = hasTwin || kind.endsWith('access-list') ? `${kind} ${name}` : name;
    return this.once(`${kind} ${name}`, () => {
      if (this.traits.losesSharedPrefix && kind.endsWith('prefix-list')) this.#checkSharedPrefixes(list);
      const { results, doubt } = readKnownEntries(list, (entry) => this.#rangesOfEntry(list, entry));
      const deciding = (permits: boolean): ListEntry => {
        const entries = results.flat().map((range) => ({ ...range, permits: range.permits === permits }));
        const ranges = firstMatchRanges(entries) ?? notModelled();
        const label = permits ? setName : `${setName} denied`;
        return { label, permits, test: inList({ kind: 'prefix', name: label, line: list.line, ranges }) };
      };
      if (!doubt) return deciding(true).test;
      const known = [true, false].filter((permits) =>
        results.flat().some((range) => range.permits === permits),
      );
      const entries = [...known.map(deciding), this.doubtful(list, doubt)];
      return { kind: 'first-match', label: `${kind} ${name}`, line: list.line, entries };
    });
  }

  /** For an entry that is not modelled. The routes that no earlier entry decides get no verdict. */
  doubtful(list: List, { source }: Entry): ListEntry {
    const test = unknown(source, this.dependencies.ofList(list));
    return { label: 'later entries', line: source.line, permits: true, test };
  }

  /** Every route of one family. */
  family(family: 4 | 6, line: number): RouterTest {
    return this.once(`any ipv${family}`, () => isOfFamily(family, line));
  }

  /** The ranges that hold the single addresses which a list permits. */
  addressesOf(list: List): NumberedRange[] {
    // An extended entry would test the route's prefix too.
    if ([...list.entries.values()].some(({ value }) => value.startsWith('ip '))) notModelled();
    return this.rangesOf(list).filter(({ prefix, upper }) => upper === LONGEST_PREFIX[prefix.family]);
  }

  rangesOf(list: List): NumberedRange[] {
    const entries = readEntries(list, (entry) => this.#rangesOfEntry(list, entry));
    return firstMatchRanges(entries.flat()) ?? notModelled();
  }

  #rangesOfEntry({ kind }: List, { value, permits, source: { line } }: Entry) {
    const read = kind.endsWith('prefix-list') ? prefixListRanges : accessListRanges;
    const ranges = read(value, kind.startsWith('ipv6') ? 6 : 4, this.traits);
    return ranges.map(({ prefix, lower, upper }) => ({ prefix, lower, upper, permits, line }));
  }

  asPaths(name: string): RouterTest {
    const list = this.find('as-path access-list', name);
    if (!list) return this.undefinedList('as-path access-list', name);
    return this.once(`as-path ${name}`, () =>
      firstMatch(
        this,
        list,
        name,
        (entry) => ({ members: [this.#asPathExpression(entry)] }),
        (setName, line, members) => this.#asPathSet(setName, line, members),
      ),
    );
  }

  undefinedList(kind: ListKind, name: string): RouterTest {
    const meaning = this.traits[/as-path|community/.test(kind) ? 'undefinedBgpList' : 'undefinedPrefixList'];
    if (meaning === 'unknown') notModelled();
    const matches = meaning === 'matches everything';
    this.notes.push(
      `${kind} ${quote(name)} is undefined or empty, so it matches ${matches ? 'every' : 'no'} route`,
    );
    return matches ? ALWAYS : NEVER;
  }

  #asPathExpression({ value }: Entry): string {
    const { hasOriginInAsPathList, asPathText } = this.traits;
    const typed = hasOriginInAsPathList
      ? value.replace(/ any$/, '')
      : this.traits.quotesPaths
        ? value.replace(/^"(.+)"$/, '$1')
        : value;
    const isByNumber =
      asPathText === 'whole numbers' && !this.configuration.settings.has('ip as-path regex-mode string');
    if (/[a-z"]/i.test(typed)) notModelled();
    const expression = isByNumber ? inCharacters(typed) : typed;
    parseRouters(expression);
    const notation = this.once('notation', () => notationOf(this.configuration, this.traits));
    return isByNumber ? expression : inPlainNotation(expression, notation);
  }

  #asPathSet(name: string, line: number, members: readonly string[]): RouterTest {
    // A route-map gets the router's own reading, in which the braces of an AS_SET count.
    const numbers = this.areAlone
      ? members.map((text) => pathInWholeNumbers(text, ROUTER_SYNTAX))
      : [undefined];
    return numbers.every((text) => text !== undefined)
      ? inList({ kind: 'as-path', name, line, members: numbers })
      : inList({ kind: 'as-path-text', name, line, members });
  }
}

/** For the ranges of `addressesOf`. */
export function holdsAddress(
  ranges: readonly PrefixRange[],
  { family, w0, w1, w2, w3 }: Omit<IpPrefix, 'length'>,
): boolean {
  return ranges.some(
    ({ prefix }) =>
      prefix.family === family &&
      formatPrefix(prefix) === formatPrefix(makePrefix(family, prefix.length, w0, w1, w2, w3)),
  );
}

/** Blames the entry's own line for what cannot be modelled. */
export function readEntries<Read>(list: List, read: (entry: Entry, index: number) => Read): Read[] {
  const { results, doubt } = readKnownEntries(list, read);
  return doubt ? notModelled(doubt.source) : results;
}

/** The entries that are sure to come before `doubt`, which is the first that cannot be modelled. */
function readKnownEntries<Read>(
  list: List,
  read: (entry: Entry, index: number) => Read,
): { results: Read[]; doubt?: Entry } {
  const [entries, results] = [inSequence(list.entries), [] as Read[]];
  for (const [index, entry] of entries.entries()) {
    if (!entry.isRefused && !faultOf(entry.source, () => results.push(read(entry, index)))) continue;
    // If the router drops it, the entries that were typed after it may get other numbers.
    const typed = entries.slice(index).reduce((least, { source }) => Math.min(least, source.line), Infinity);
    const sure = entries.findIndex(({ source }) => source.line >= typed);
    return { results: results.slice(0, sure), doubt: entry };
  }
  return { results };
}

/** A list whose first matching entry decides. Neighboring entries that decide alike share one set. */
export function firstMatch(
  lists: Lists,
  list: List,
  name: string,
  testOfEntry: (entry: Entry, setName: string) => EntryTest,
  anyMember: (setName: string, line: number, members: readonly string[]) => RouterTest,
): RouterTest {
  const groups: { label: string; line: number; permits: boolean; test: RouterTest | string[] }[] = [];
  const { results, doubt } = readKnownEntries(list, (entry, index) => {
    const own = { label: `entry ${index + 1}`, line: entry.source.line, permits: entry.permits };
    return { own, test: testOfEntry(entry, list.entries.size === 1 ? name : `${name} ${own.label}`) };
  });
  for (const { own, test } of results) {
    const last = groups.at(-1);
    if (!('members' in test)) groups.push({ ...own, test });
    else if (Array.isArray(last?.test) && last.permits === own.permits) last.test.push(...test.members);
    else groups.push({ ...own, test: [...test.members] });
  }
  while (!doubt && groups.at(-1)?.permits === false) groups.pop();
  if (groups.length === 0 && !doubt)
    return anyMember(
      list.entries.size === 1 && list.kind !== 'as-path access-list' ? `${name} (empty)` : name,
      list.line,
      [],
    );
  const entries = groups.map(({ test, ...group }): ListEntry => {
    const setName = groups.length === 1 && !doubt ? name : `${name} ${group.label}`;
    return {
      ...group,
      test: Array.isArray(test) ? anyMember(setName, group.line, [...new Set(test)]) : test,
    };
  });
  if (doubt) entries.push(lists.doubtful(list, doubt));
  return { kind: 'first-match', label: `${list.kind} ${name}`, line: list.line, entries };
}
