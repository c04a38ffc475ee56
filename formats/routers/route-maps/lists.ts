// What a configuration's lists mean, as tests of a route.
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { quote } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { formatAddress, makePrefix } from '../../../yang/types/ip.ts';
import { hasWholeNumbersOnly } from '../../expressions/dialects.ts';
import { pathInWholeNumbers } from '../../expressions/to-whole-numbers.ts';
import { ALWAYS, inList, NEVER, type RouterTest } from '../model.ts';
import { firstMatchRanges, type NumberedRange } from '../prefix-lists.ts';
import { inPlainNotation, notationOf } from './as-notation.ts';
import { parseRouters } from './community-search.ts';
import { inSequence, type Configuration } from './configuration.ts';
import type { Entry, List, ListKind } from './list-entries.ts';
import { faultOf, NotModelled, notModelled } from './lines.ts';
import { accessListRanges, prefixListRanges } from './prefix-entries.ts';
import type { Traits } from './traits.ts';

const SHORTEST_SPELLED_OUT = 28;

/** An entry as a condition, or as members of a set that matches if any of them does. */
export type EntryTest = RouterTest | { readonly members: readonly string[] };

export class Lists {
  readonly configuration: Configuration;
  readonly traits: Traits;
  readonly notes: string[] = [];
  /** The lists that a policy or a neighbor names. */
  readonly used = new Set<List>();
  readonly #made = new Map<string, unknown>();

  constructor(configuration: Configuration) {
    this.configuration = configuration;
    this.traits = configuration.traits;
  }

  /** As in bgpq4's output. Its sets are for the policy of another file. */
  get isAllThereIs(): boolean {
    return this.configuration.routeMaps.size === 0 && this.configuration.routers.size === 0;
  }

  /** Undefined if the list is not defined, or has no entries. */
  find(kind: ListKind, name: string): List | undefined {
    const list = this.configuration.lists.get(`${kind} ${name}`);
    if (list) this.used.add(list);
    if (list?.fault) notModelled(list.fault);
    return list?.entries.size === 0 ? undefined : list;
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
    return this.once(`${kind} ${name}`, () =>
      inList({ kind: 'prefix', name: setName, line: list.line, ranges: this.rangesOf(list) }),
    );
  }

  /** Every route of one family. */
  family(family: 4 | 6, line: number): RouterTest {
    const name = `any ipv${family}`;
    return this.once(name, () =>
      inList({ kind: 'prefix', name, line, ranges: prefixListRanges('any', family) }),
    );
  }

  /** The IPv4 addresses that a list permits, where those are few enough to name. */
  addressesOf(list: List): string[] {
    // An extended entry would test the route's prefix too.
    if ([...list.entries.values()].some(({ value }) => value.startsWith('ip '))) notModelled();
    const addresses = this.rangesOf(list).flatMap(({ prefix, upper }) => {
      if (upper < 32) return [];
      if (prefix.length < SHORTEST_SPELLED_OUT) notModelled();
      return Array.from({ length: 2 ** (32 - prefix.length) }, (_, offset) =>
        formatAddress(makePrefix(4, 32, prefix.w0 + offset, 0, 0, 0)),
      );
    });
    return [...new Set(addresses)];
  }

  rangesOf(list: List): NumberedRange[] {
    const family = list.kind.startsWith('ipv6') ? 6 : 4;
    const read = list.kind.endsWith('prefix-list') ? prefixListRanges : accessListRanges;
    const entries = readEntries(list, ({ value, permits, source: { line } }) =>
      read(value, family, this.traits).map(({ prefix, lower, upper }) => ({
        prefix,
        lower,
        upper,
        permits,
        line,
      })),
    );
    return firstMatchRanges(entries.flat()) ?? notModelled();
  }

  asPaths(name: string): RouterTest {
    const list = this.find('as-path access-list', name);
    if (!list) return this.undefinedList('as-path access-list', name);
    return this.once(`as-path ${name}`, () =>
      firstMatch(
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
    const expression = hasOriginInAsPathList ? value.replace(/ any$/, '') : value;
    const isByNumber =
      asPathText === 'whole numbers' && !this.configuration.settings.has('ip as-path regex-mode string');
    if (/[a-z"]/i.test(expression)) notModelled();
    // EOS matches by AS number unless told otherwise, so the expression must mean the same either way.
    if (isByNumber && !(hasWholeNumbersOnly(expression) && inWholeNumbers(expression))) notModelled();
    parseRouters(expression);
    const notation = this.once('notation', () => notationOf(this.configuration, this.traits));
    return isByNumber ? expression : inPlainNotation(expression, notation);
  }

  #asPathSet(name: string, line: number, members: readonly string[]): RouterTest {
    // A route-map gets the router's own reading, in which the braces of an AS_SET count.
    const numbers = this.isAllThereIs ? members.map(inWholeNumbers) : [undefined];
    return numbers.every((text) => text !== undefined)
      ? inList({ kind: 'as-path', name, line, members: numbers })
      : inList({ kind: 'as-path-text', name, line, members });
  }
}

function inWholeNumbers(expression: string): string | undefined {
  return pathInWholeNumbers(expression, ROUTER_SYNTAX);
}

/** Blames the entry's own line for what cannot be modelled. */
export function readEntries<Read>(list: List, read: (entry: Entry, index: number) => Read): Read[] {
  const results: Read[] = [];
  for (const [index, entry] of inSequence(list.entries).entries()) {
    const fault = faultOf(entry.source, () => results.push(read(entry, index)));
    if (fault) notModelled(fault);
  }
  return results;
}

/** A list whose first matching entry decides. Neighboring entries that decide alike share one set. */
export function firstMatch(
  list: List,
  name: string,
  testOfEntry: (entry: Entry, setName: string) => EntryTest,
  anyMember: (setName: string, line: number, members: readonly string[]) => RouterTest,
): RouterTest {
  const groups: { label: string; line: number; permits: boolean; test: RouterTest | string[] }[] = [];
  readEntries(list, (entry, index) => {
    const own = { label: `entry ${index + 1}`, line: entry.source.line, permits: entry.permits };
    const test = testOfEntry(entry, list.entries.size === 1 ? name : `${name} ${own.label}`);
    const last = groups.at(-1);
    if (!('members' in test)) groups.push({ ...own, test });
    else if (Array.isArray(last?.test) && last.permits === own.permits) last.test.push(...test.members);
    else groups.push({ ...own, test: [...test.members] });
  });
  while (groups.at(-1)?.permits === false) groups.pop();
  if (groups.length === 0)
    return anyMember(
      list.entries.size === 1 && list.kind !== 'as-path access-list' ? `${name} (empty)` : name,
      list.line,
      [],
    );
  const entries = groups.map(({ test, ...group }) => {
    const setName = groups.length === 1 ? name : `${name} ${group.label}`;
    return {
      ...group,
      test: Array.isArray(test) ? anyMember(setName, group.line, [...new Set(test)]) : test,
    };
  });
  return { kind: 'first-match', label: `${list.kind} ${name}`, line: list.line, entries };
}
