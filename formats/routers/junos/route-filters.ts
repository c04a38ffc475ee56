// The conditions on a route's prefix: route-filter, route-filter-list, prefix-list and prefix-list-filter.
import {
  contains,
  intersection,
  LONGEST_PREFIX,
  type PrefixRange,
} from '../../../evaluator/model/prefix-range.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { formatPrefix, makePrefix, parsePrefix, type IpPrefix } from '../../../yang/types/ip.ts';
import type { PrefixList } from '../model.ts';
import { firstMatchRanges, longestMatchRanges, type NumberedRange } from '../prefix-lists.ts';
import { numberIn } from '../values.ts';
import type { AppliedPaths } from './apply-path.ts';
import { at, below, phrasesOf, Unread, type Phrase, type Word } from './tree.ts';

export const PREFIX_CONDITION = /^(?:route-filter|route-filter-list|prefix-list|prefix-list-filter)$/;

/** The prefixes for which a term runs the same actions. Without `actions`, those are the term's `then`. */
export interface Branch {
  /** Absent if the term has no condition on the prefix. */
  readonly list?: PrefixList;
  readonly actions?: readonly Phrase[] | undefined;
  /** Present if it is unclear whether the term matches these prefixes. */
  readonly unread?: Unread | undefined;
}

interface Group {
  readonly actions: Filter['actions'];
  readonly ranges: NumberedRange[];
  readonly isUnclear?: boolean;
}

interface Filter extends NumberedRange {
  /** For `through`: the only prefixes of the range that match. */
  readonly only?: readonly PrefixRange[];
  readonly actions?: readonly Phrase[] | undefined;
}

/** A term's own route filters, or one list that it names. */
interface Source {
  readonly name?: string;
  readonly isPrefixList: boolean;
  readonly filters: readonly Filter[];
}

const MOST_OF_ONE_PREFIX = 64;

export class RouteFilters {
  readonly #options: Word | undefined;
  readonly #paths: AppliedPaths;
  readonly #used = new Set<Word>();
  readonly #lists = new Map<string, Source | Unread>();
  readonly #branches = new Map<string, Branch[] | Unread>();
  /** Many terms could each join one long list to something else. */
  #filtersLeft: number;

  constructor(options: Word | undefined, paths: AppliedPaths, size: number) {
    [this.#options, this.#paths, this.#filtersLeft] = [options, paths, 200_000 + 4 * size];
  }

  /** The lists that no term has named so far. */
  unusedLists(): (PrefixList | Unread)[] {
    return ['prefix-list', 'route-filter-list'].flatMap((kind) =>
      below(this.#options, kind).flatMap((name): (PrefixList | Unread)[] => {
        if (this.#used.has(name)) return [];
        const source = this.#list(kind, name, kind === 'prefix-list' ? 'exact' : '');
        const branches = source instanceof Unread ? source : this.#branchesOf([source], '', name.line, false);
        return branches instanceof Unread ? [branches] : branches.map(({ list }) => list!);
      }),
    );
  }

  /** No prefix is in two branches. */
  read(from: Word | undefined, name: string, walksUp: boolean): Branch[] | Unread {
    const own = routeFilters(below(from, 'route-filter'));
    const sources = [
      ...(own instanceof Unread || own.filters.length > 0 ? [own] : []),
      ...below(from, 'prefix-list').map((list) => this.#use('prefix-list', list, 'exact', list)),
      ...below(from, 'route-filter-list').map((list) => this.#use('route-filter-list', list, '', list)),
      ...below(from, 'prefix-list-filter').flatMap((list) =>
        list.isEnd && !list.next
          ? [new Unread(list.line, 'prefix-list-filter', list.text)]
          : below(list).map((type) => this.#use('prefix-list', list, type.text, type)),
      ),
    ];
    if (sources.length === 0) return [{}];
    const unread = sources.find((source) => source instanceof Unread);
    return unread ?? this.#branchesOf(sources as Source[], name, from!.line, walksUp);
  }

  /** Any words after `last` are actions, which override those within the list. */
  #use(kind: string, name: Word, type: string, last: Word): Source | Unread {
    const [list, actions] = [this.#list(kind, name, type), actionsAfter(last)];
    if (list instanceof Unread || !actions) return list;
    if ((this.#filtersLeft -= list.filters.length) < 0) return new Unread(name.line, kind, name.text);
    return {
      isPrefixList: list.isPrefixList,
      filters: list.filters.map((filter) => ({ ...filter, actions })),
    };
  }

  #list(kind: string, { text, line }: Word, type: string): Source | Unread {
    const list = at(this.#options, kind, text);
    if (!list) return new Unread(line, kind, text, '(not defined)');
    this.#used.add(list);
    if (kind === 'prefix-list' && !/^(?:exact|longer|orlonger)$/.test(type))
      return new Unread(line, 'prefix-list-filter', text, type);
    return entryIn(this.#lists, `${kind} ${type} ${text}`, () => {
      const source = kind === 'prefix-list' ? this.#prefixList(list, type) : routeFilters(below(list));
      const name = type.endsWith('longer') ? `${text} ${type}` : text;
      return source instanceof Unread ? source : { ...source, name };
    });
  }

  #prefixList(list: Word, type: string): Source | Unread {
    const filters: Filter[] = [];
    for (const { words, line } of phrasesOf(below(list))) {
      const isApplied = words.length === 2 && words[0] === 'apply-path';
      const texts = isApplied ? this.#paths.wordsAt(words[1]!)?.map(({ text }) => text) : [words.join(' ')];
      const prefixes = texts?.map(prefixIn);
      if (isApplied) this.#filtersLeft -= texts?.length ?? 0;
      if (!prefixes || prefixes.includes(undefined) || (isApplied && this.#filtersLeft < 0))
        return new Unread(line, 'prefix-list', list.text, ...words);
      for (const prefix of prefixes) filters.push(filterOf(prefix!, type, '', line)!);
    }
    return { isPrefixList: true, filters };
  }

  #branchesOf(sources: readonly Source[], name: string, line: number, walksUp: boolean): Branch[] | Unread {
    const work = (): Branch[] | Unread => {
      this.#filtersLeft -= sources.reduce((sum, { filters }) => sum + filters.length, 0);
      const groups = this.#filtersLeft < 0 ? undefined : rangesByActions(sources, walksUp);
      const unread = new Unread(
        line,
        'from (prefix conditions that overlap in a way that rtpol cannot settle)',
      );
      if (!groups) return unread;
      const wanted = (sources.length === 1 ? sources[0]!.name : undefined) ?? name;
      return groups.map(({ actions, ranges, isUnclear }, index) => ({
        actions,
        unread: isUnclear ? unread : undefined,
        list: {
          kind: 'prefix',
          name: (actions ?? isUnclear) ? `${wanted} filter ${index + 1}` : wanted,
          line,
          ranges,
        },
      }));
    };
    if (sources.some((source) => source.name === undefined)) return work();
    const key = sources.map((source) => [
      source.name,
      source.isPrefixList,
      walksUp && (!source.isPrefixList || sources.length > 1),
    ]);
    return entryIn(this.#branches, JSON.stringify(key), work);
  }
}

function rangesByActions(sources: readonly Source[], walksUp: boolean): Group[] | undefined {
  const filters = sources.flatMap((source) => source.filters);
  const hasActions = filters.some(({ actions }) => actions);
  const whole = (filter: Filter): NumberedRange[] =>
    narrowed(filter, filter.lower > filter.upper ? [] : [filter]);
  // Where all are exact, or all take every longer prefix, a longer filter hides nothing.
  const hidesNothing =
    filters.every(({ prefix, upper }) => upper === prefix.length) ||
    filters.every(
      ({ prefix, lower, upper, only }) =>
        !only && lower === prefix.length && upper === LONGEST_PREFIX[prefix.family],
    );
  if (!hasActions && (walksUp || hidesNothing))
    return [{ actions: undefined, ranges: filters.flatMap(whole) }];
  const matched = walksUp ? undefined : longestMatches(filters);
  if (!matched) return undefined;
  if (sources.length > 1 || sources[0]!.isPrefixList) {
    // The manual does not say whether lists share one longest-match lookup, so a prefix matches where both readings agree.
    const apart = sources.map(({ isPrefixList, filters: own }) =>
      isPrefixList ? own.map(whole) : longestMatches(own),
    );
    const unclear = apart.includes(undefined)
      ? undefined
      : without(apart.flat(2) as NumberedRange[], matched.flat());
    if (!unclear || (unclear.length > 0 && hasActions)) return undefined;
    if (unclear.length > 0)
      return [
        { actions: undefined, ranges: matched.flat() },
        { actions: undefined, ranges: unclear, isUnclear: true },
      ];
  }
  const groups = new Map<string, Group>();
  const byPrefix = new Map<string, Filter[]>();
  const keys = new Map<Filter['actions'], string>();
  for (const [index, filter] of filters.entries()) {
    // Of the filters of one prefix, the first that matches gives the actions.
    const earlier = hasActions ? entryIn(byPrefix, formatPrefix(filter.prefix), () => []) : [];
    const ranges = earlier.length > 0 ? without(matched[index]!, earlier.flatMap(whole)) : matched[index];
    if (!ranges || earlier.push(filter) > MOST_OF_ONE_PREFIX) return undefined;
    const { actions } = filter;
    const key = entryIn(keys, actions, () => JSON.stringify(actions?.map(({ words }) => words) ?? []));
    const group = entryIn(groups, key, () => ({ actions, ranges: [] }));
    for (const range of ranges) group.ranges.push(range);
  }
  return [...groups.values()];
}

function longestMatches(filters: readonly Filter[]): NumberedRange[][] | undefined {
  return longestMatchRanges(filters)?.map((ranges, index) => narrowed(filters[index]!, ranges));
}

function narrowed({ only, line }: Filter, ranges: NumberedRange[]): NumberedRange[] {
  if (!only) return ranges;
  return only
    .filter((one) => ranges.some((range) => intersection(one, range)))
    .map((one) => ({ ...one, line }));
}

function without(
  ranges: readonly NumberedRange[],
  taken: readonly NumberedRange[],
): NumberedRange[] | undefined {
  return firstMatchRanges([
    ...taken.map((range) => ({ ...range, permits: false })),
    ...ranges.map((range) => ({ ...range, permits: true })),
  ]);
}

function routeFilters(prefixes: readonly Word[]): Source | Unread {
  const filters: (Filter & { order: number })[] = [];
  for (const written of prefixes) {
    const prefix = prefixIn(written.text);
    if (written.isEnd && !written.next) return new Unread(written.line, 'route-filter', written.text);
    for (const type of below(written)) {
      const hasValue = !/^(?:exact|longer|orlonger)$/.test(type.text) && type.next;
      for (const last of hasValue ? below(type) : [type]) {
        const value = hasValue ? last.text : '';
        const filter = prefix && filterOf(prefix, type.text, value, last.line);
        if (!filter) return new Unread(last.line, 'route-filter', written.text, type.text, value);
        filters.push(Object.assign(filter, { actions: actionsAfter(last), order: last.order }));
      }
    }
  }
  return { isPrefixList: false, filters: filters.sort((a, b) => a.order - b.order) };
}

function actionsAfter(word: Word): Phrase[] | undefined {
  const actions = word.next && phrasesOf(below(word));
  return actions?.length ? actions : undefined;
}

function filterOf(prefix: IpPrefix, type: string, value: string, line: number): Filter | undefined {
  const { length, family } = prefix;
  const longest = LONGEST_PREFIX[family];
  const range = (lower?: number, upper?: number): Filter | undefined =>
    lower !== undefined && upper !== undefined && length <= lower && lower <= upper
      ? { prefix, lower, upper, line }
      : undefined;
  switch (type) {
    case 'exact':
      return range(length, length);
    case 'orlonger':
      return range(length, longest);
    case 'longer':
      return { prefix, lower: length + 1, upper: longest, line };
    case 'upto':
      return range(length, numberIn(value.replace(/^\//, ''), longest));
    case 'prefix-length-range': {
      const [, lower, upper] = /^\/(\d+)-\/(\d+)$/.exec(value) ?? [];
      return range(numberIn(lower), numberIn(upper, longest));
    }
    case 'through': {
      const end = prefixIn(value);
      if (!end || !contains(prefix, end)) return undefined;
      const only = Array.from({ length: end.length - length + 1 }, (_, step) => ({
        prefix: makePrefix(family, length + step, end.w0, end.w1, end.w2, end.w3),
        lower: length + step,
        upper: length + step,
      }));
      return { prefix, lower: length, upper: end.length, line, only };
    }
    default:
      return undefined;
  }
}

/** Junos takes `10/8` for 10.0.0.0/8, and an address for its host route. */
export function prefixIn(text: string): IpPrefix | undefined {
  if (!text.includes('/')) return parsePrefix(`${text}/${text.includes(':') ? 128 : 32}`);
  const short = /^\d+(?:\.\d+){0,2}(?=\/)/.exec(text)?.[0];
  return parsePrefix(short ? text.replace('/', `${'.0'.repeat(4 - short.split('.').length)}/`) : text);
}
