// The prefix, AS-path and community lists to which route-maps refer.
import { isMember } from '../../../../evaluator/compile/conditions.ts';
import type { CommunitySet } from '../../../../evaluator/model/policy.ts';
import { everyPrefix, LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import type { PrefixTrie } from '../../../../evaluator/model/prefix-trie.ts';
import {
  EXTENDED,
  LARGE,
  STANDARD,
  type Community,
  type CommunityKind,
} from '../../../../evaluator/route/community-kinds.ts';
import { quote } from '../../../../yang/errors.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import { formatPrefix } from '../../../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { FRR_COMMUNITY_NAMES } from '../../../frr-community-names.ts';
import { sortedRanges, type Names, type Refuse, type Source } from '../writer.ts';
import { communityPatterns, LONGEST_LINE } from './expressions.ts';

export interface List {
  /** Such as `ip prefix-list`. */
  readonly command: string;
  readonly source: Source;
  /** Each begins with `permit` or `deny`. */
  readonly entries: readonly string[] | PrefixPart;
}

/** Up to `LONGEST_PREFIX_LIST` of a trie's entries, in order of address. */
interface PrefixPart {
  readonly trie: PrefixTrie;
  readonly family: 4 | 6;
  readonly index: number;
}

/** FRR 8.4 compares each new entry with all others of its list, and so takes minutes to load one of 5,000. */
export const LONGEST_PREFIX_LIST = 200;

/** A `match` or `set` line. The list's name takes the place of `%`. */
export interface Line {
  readonly text: string;
  readonly list?: List;
}

export const IP = { 4: 'ip', 6: 'ipv6' };

const FAMILIAR_NAMES = new Set(['graceful-shutdown', 'blackhole', 'no-export', 'no-advertise']);

/** bgpd takes 256 words on a line. */
const MOST_WORDS = 240;

export function checkedLine(text: string, refuse: Refuse): string {
  if (text.length > LONGEST_LINE - 200 || text.split(' ').length > MOST_WORDS)
    refuse('It is too long for a line of FRR.');
  return text;
}

export function keywordOf(kind: CommunityKind, refuse: Refuse): string {
  if (kind === EXTENDED) return 'extcommunity';
  return kind === STANDARD || kind === LARGE
    ? kind.name
    : refuse('FRR has no policy on IPv6 extended communities.');
}

/** As a standard list or a `set` line spells it. */
export function communityWord(kind: CommunityKind, community: Community, refuse: Refuse): string {
  const [name, text] = [FRR_COMMUNITY_NAMES.get(community), kind.format(community)];
  if (kind !== EXTENDED) return name && FAMILIAR_NAMES.has(name) ? name : text;
  if (text.startsWith('raw:')) refuse(`FRR cannot name the extended community ${quote(text)}.`);
  return text.replace('route-target:', 'rt ').replace('route-origin:', 'soo ');
}

/** Permits the communities that are members. With `except`, it is right only for one community at a time. */
export function communityList(
  kind: CommunityKind,
  source: Source,
  members: CommunitySet,
  refuse: Refuse,
): List {
  const { exact, expressions, except } = members;
  const command = `bgp ${keywordOf(kind, refuse)}-list`;
  // In a standard list, 0:0 matches everything.
  if (expressions.length === 0 && !exact.has(0)) {
    const entries = [...exact].map((one) => `permit ${communityWord(kind, one, refuse)}`);
    return { command: `${command} standard`, source, entries };
  }
  if (kind === EXTENDED)
    refuse('FRR prints extended communities differently, so an expression would not carry over.');
  const patternsOf = (some: typeof except): string[] =>
    some.flatMap(({ text }) => communityPatterns(text, refuse));
  const named = [...(kind === STANDARD ? FRR_COMMUNITY_NAMES : [])].filter(([one]) =>
    isMember(members, one, kind.format),
  );
  const entries = [
    ...[...exact].filter((one) => !FRR_COMMUNITY_NAMES.has(one)).map((one) => `permit _${kind.format(one)}_`),
    ...named.map(([, name]) => `permit _${name}_`),
    ...patternsOf(except).map((pattern) => `deny ${pattern}`),
    ...patternsOf(expressions).map((pattern) => `permit ${pattern}`),
  ];
  // FRR refuses an entry of one style for a list of the other, so a set that changes style must change name.
  return {
    command: `${command} expanded`,
    source: { name: source.name, variant: `expanded ${source.variant ?? ''}` },
    entries,
  };
}

export function isEmpty({ entries }: List): boolean {
  return !('trie' in entries) && entries.length === 0;
}

/** Names the lists, and writes each on its first use. */
export class Lists {
  /** Lines that delete each prefix list that was written. They must take effect before its entries are loaded. */
  readonly deletions: string[] = [];
  readonly #names: Names;
  readonly #chainName: string | undefined;
  readonly #known = new WeakMap<List, string>();
  readonly #written = new Set<string>();
  readonly #sorted = new Map<PrefixTrie, PrefixRange[]>();

  /** `chainName` starts every name, if there is one. */
  constructor(names: Names, chainName: string | undefined) {
    this.#names = names;
    this.#chainName = chainName;
  }

  /** Gives the list's name. If it is new, adds to `lines` those that define it in the place of any earlier version. */
  *define(list: List, lines: string[]): Work<string> {
    const name = entryIn(this.#known, list, () => this.#nameOf(list));
    const head = `${list.command} ${name}`;
    if (this.#written.has(head)) return name;
    this.#written.add(head);
    // FRR refuses an entry that it has already.
    const entries = [
      ...new Set('trie' in list.entries ? yield* this.#prefixEntries(list.entries) : list.entries),
    ];
    if (list.command.endsWith('prefix-list')) this.deletions.push(`no ${head}`);
    // bgpd refuses to delete a list of its own that does not exist.
    else lines.push(`${head} seq 5 ${entries[0]!}`, `no ${head}`);
    for (const [index, entry] of entries.entries()) {
      if (shouldPause()) yield;
      lines.push(`${head} seq ${(index + 1) * 5} ${entry}`);
    }
    lines.push('!');
    return name;
  }

  #nameOf({ command, source, entries }: List): string {
    const parts = [...(this.#chainName === undefined ? [] : [this.#chainName]), source.name];
    if (command.endsWith('prefix-list')) parts.push(command.startsWith('ipv6') ? 'v6' : 'v4');
    if ('trie' in entries && entries.index > 0) parts.push(`part-${entries.index + 1}`);
    // The set b-c of the chain a must not replace the set c of the chain a-b, which another text may hold.
    const isAmbiguous = this.#chainName !== undefined && source.name.includes('-');
    const variant = source.variant ?? (isAmbiguous ? '' : undefined);
    return this.#names.claim(
      parts,
      { name: source.name, variant },
      command.replace(/ (standard|expanded)$/, ''),
    );
  }

  *#prefixEntries({ trie, family, index }: PrefixPart): Work<string[]> {
    if (!this.#sorted.has(trie)) this.#sorted.set(trie, yield* sortedRanges(trie, family));
    const ranges = this.#sorted
      .get(trie)!
      .slice(index * LONGEST_PREFIX_LIST, (index + 1) * LONGEST_PREFIX_LIST);
    if (ranges.length === 0) return [`deny ${rangeText(everyPrefix(family))}`];
    return ranges.map((range) => `permit ${rangeText(range)}`);
  }
}

export function rangeText({ prefix, lower, upper }: PrefixRange): string {
  const from = lower > prefix.length ? ` ge ${lower}` : '';
  const impliedUpper = from ? LONGEST_PREFIX[prefix.family] : prefix.length;
  return formatPrefix(prefix) + from + (upper === impliedUpper ? '' : ` le ${upper}`);
}
