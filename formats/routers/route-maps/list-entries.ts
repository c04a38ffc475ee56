// A list's entries, and what FRR does with one that repeats the value or the number of an earlier one.
import { formatAddress, formatPrefix, parseAddress, parsePrefix } from '../../../yang/types/ip.ts';
import type { Line } from '../not-modelled.ts';
import { communityNamed } from './community-text.ts';

export type ListKind =
  | 'ip prefix-list'
  | 'ipv6 prefix-list'
  | 'access-list'
  | 'ipv6 access-list'
  | 'as-path access-list'
  | 'community-list'
  | 'large-community-list'
  | 'extcommunity-list'
  | 'policy-list';

export interface Entry {
  readonly source: Line;
  readonly permits: boolean;
  /** What follows `permit` or `deny`. */
  readonly value: string;
  /** The router does not take the line. */
  readonly isRefused?: boolean;
}

/** An entry that was deleted or replaced, and the line that did it. */
interface Removal {
  readonly entry: Entry;
  readonly by: Line;
  /** Its number, if that line is an entry which took its place. */
  readonly replacedAt?: number;
}

export interface List {
  readonly kind: ListKind;
  readonly name: string;
  readonly line: number;
  /** A community list of expressions. */
  readonly isExpanded: boolean;
  readonly entries: Map<number, Entry>;
  highest: number;
  /** For FRR, how many entries have each value. */
  readonly held: Map<string, number>;
  /** The first line of it that is no entry. */
  fault?: Line;
  /** The number of each entry, by its action and value, as of some earlier line. */
  numbers?: Map<string, number>;
  /** A policy list's `match` lines. */
  lines?: Line[];
  gone?: Removal[];
}

/** FRR drops a repeated value, whatever its number. Otherwise an entry replaces the one of its number. */
export function addFrrEntry(list: List, number: number | undefined, entry: Entry): void {
  const { held } = list;
  const { sought, found } = keysOf(list, entry);
  if (held.get(sought) && !entry.isRefused) return;
  const isBgp = !/prefix-list|^(?:ipv6 )?access-list/.test(list.kind);
  const sequence = number ?? list.highest - (isBgp ? list.highest % 5 : 0) + 5;
  const replaced = list.entries.get(sequence);
  if (replaced) {
    (list.gone ??= []).push({ entry: replaced, by: entry.source, replacedAt: sequence });
    // It refuses some changes of form, and makes others only in part.
    const isClean = isBgp || (list.kind.endsWith('prefix-list') && replaced.value === 'any');
    if (!isClean && formOf(list, replaced) !== formOf(list, entry)) list.fault ??= entry.source;
    for (const key of replaced.isRefused ? [] : keysOf(list, replaced).found)
      held.set(key, held.get(key)! - 1);
  }
  for (const key of entry.isRefused ? [] : found) held.set(key, (held.get(key) ?? 0) + 1);
  list.entries.set(sequence, entry);
  list.highest = Math.max(list.highest, sequence);
}

/** `no` before an entry of a prefix list, or before its number. False if the list has no such entry. */
export function removeEntry(list: List, by: Line, number: number | undefined, given?: Entry): boolean {
  const sequence = number ?? (given && sequenceOf(list, given));
  const entry = list.entries.get(sequence ?? NaN);
  if (!entry || (given && !isSame(entry, given))) return false;
  list.entries.delete(sequence!);
  (list.gone ??= []).push({ entry, by });
  for (const key of keysOf(list, entry).found) list.held.set(key, (list.held.get(key) ?? 1) - 1);
  if (sequence === list.highest) {
    // Routers number in steps of up to ten.
    const near = Array.from({ length: 10 }, (_, gap) => sequence - gap - 1).find((one) =>
      list.entries.has(one),
    );
    list.highest = near ?? [...list.entries.keys()].reduce((a, b) => Math.max(a, b), 0);
  }
  return true;
}

/** The removals from a prefix list that leave only earlier entries of the same prefix. */
export function removalsOfSharedPrefix({ entries, gone = [] }: List): Removal[] {
  if (gone.length === 0) return [];
  const prefixOf = ({ value }: Entry): string => {
    const prefix = parsePrefix(value.split(' ', 1)[0]!);
    return prefix?.length ? formatPrefix(prefix) : 'any';
  };
  const inLineOrder = [...entries.values()].sort((a, b) => a.source.line - b.source.line);
  const latest = new Map(inLineOrder.map((entry) => [prefixOf(entry), entry.source.line]));
  return gone.filter(({ entry, by }) => (latest.get(prefixOf(entry)) ?? Infinity) < by.line);
}

function sequenceOf(list: List, given: Entry): number | undefined {
  const keyOf = ({ permits, value }: Entry): string => `${permits} ${value}`;
  if (!list.fault && !list.entries.has(list.numbers?.get(keyOf(given)) ?? NaN))
    list.numbers = new Map(Array.from(list.entries, ([sequence, entry]) => [keyOf(entry), sequence]));
  return list.numbers?.get(keyOf(given));
}

function isSame(a: Entry, b: Entry): boolean {
  return a.permits === b.permits && a.value === b.value;
}

function formOf({ kind }: List, { value }: Entry): string {
  return kind.endsWith('prefix-list')
    ? String(value === 'any')
    : value.replace(/[\da-f]*[.:][\da-f.:]*|\d+/gi, '');
}

/** What FRR looks for before it adds the entry, and the searches that find the entry afterwards. */
function keysOf({ kind, isExpanded }: List, { permits, value }: Entry): { sought: string; found: string[] } {
  const keys = (sought: string, found = [sought]): ReturnType<typeof keysOf> => ({
    sought: `${permits} ${sought}`,
    found: [...new Set(found)].map((key) => `${permits} ${key}`),
  });
  if (isExpanded || kind === 'as-path access-list') return keys(value);
  if (kind.endsWith('community-list')) return keys(communitiesKey(value));
  const [first = ''] = value.split(' ', 1);
  const prefix = parsePrefix(first);
  if (!prefix) {
    // A standard entry counts as a repeat of an extended one with its address.
    const address = (/^ip (any|\S+ \S+) /.exec(value)?.[1] ?? value).replace(/^host /, '');
    return value.startsWith('ip ')
      ? keys(value, [value, `of ${address}`])
      : keys(value === 'any' ? value : `of ${address}`);
  }
  // The list holds a prefix without its host bits, but the search has them.
  const address = parseAddress(first.slice(0, first.indexOf('/')));
  const [typed, kept] = [`${address ? formatAddress(address) : ''}/${prefix.length}`, formatPrefix(prefix)];
  if (kind.endsWith('prefix-list')) {
    const bounds = [/ ge (\d+)/, / le (\d+)/].map((bound) => Number(bound.exec(value)?.[1] ?? 0)).join();
    return keys(`${typed} ${bounds}`, [`${kept} ${bounds}`]);
  }
  // Likewise a prefix counts as a repeat of the same one with exact-match.
  const rest = value.slice(first.length);
  return keys(typed + rest, [kept + rest, kept]);
}

/** Equal for two spellings of the same communities. */
export function communitiesKey(value: string): string {
  let type = '';
  const members = value.split(' ').flatMap((word) => {
    if (word !== 'rt' && word !== 'soo') return [type + (communityNamed(word) ?? word)];
    type = word;
    return [];
  });
  return [...new Set(members)].sort().join();
}
