// The prefix, AS-path and community lists to which route-maps refer.
import { isDeepStrictEqual } from 'node:util';
import { LONGEST_PREFIX, type PrefixRange } from '../../../../evaluator/model/prefix-range.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import { formatPrefix } from '../../../../yang/types/ip.ts';
import { shouldPause, type Work } from '../../../../yang/work.ts';
import { refuse } from '../refusals.ts';
import type { Names, Source } from '../writer.ts';
import { LONGEST_LINE } from './expressions.ts';

export interface List {
  /** Such as `ip prefix-list`. */
  readonly command: string;
  readonly source: Source;
  /** A long prefix set is several lists. This counts them from 0. */
  readonly part?: number;
  /** Each begins with `permit` or `deny`. There is at least one. */
  readonly entries: readonly string[];
}

/** A `match` or `set` line. The list's name takes the place of `%`. */
export interface Line {
  readonly text: string;
  readonly list?: List;
}

/** bgpd takes 256 words on a line. */
const MOST_WORDS = 240;

export function checkedLine(text: string): string {
  if (text.length > LONGEST_LINE - 200 || text.split(' ').length > MOST_WORDS)
    refuse('It is too long for a line of FRR.');
  return text;
}

/** Names the lists, and writes each on its first use. */
export class Lists {
  /** Lines that delete each prefix list that was written. They must take effect before its entries are loaded. */
  readonly deletions: string[] = [];
  readonly #names: Names;
  readonly #chainName: string | undefined;
  readonly #known = new WeakMap<List, string>();
  readonly #written = new Map<string, List>();

  /** `chainName` starts every name, if there is one. */
  constructor(names: Names, chainName: string | undefined) {
    this.#names = names;
    this.#chainName = chainName;
  }

  /** Gives the list's name. If it is new, adds to `lines` those that define it in the place of any earlier version. */
  *define(list: List, lines: string[]): Work<string> {
    const name = entryIn(this.#known, list, () => this.#nameOf(list));
    const head = `${list.command} ${name}`;
    const earlier = this.#written.get(head);
    if (earlier && !isDeepStrictEqual(earlier.entries, list.entries))
      throw new Error(`Two lists would be "${head}". Their sources need variants.`);
    if (earlier) return name;
    this.#written.set(head, list);
    // FRR refuses an entry that it has already.
    const entries = [...new Set(list.entries)];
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

  #nameOf({ command, source, part }: List): string {
    const parts = [...(this.#chainName === undefined ? [] : [this.#chainName]), source.name];
    if (command.endsWith('prefix-list')) parts.push(command.startsWith('ipv6') ? 'v6' : 'v4');
    if (part) parts.push(`part-${part + 1}`);
    // The set b-c of the chain a must not replace the set c of the chain a-b, which another text may hold.
    const isAmbiguous = this.#chainName !== undefined && source.name.includes('-');
    const variant = source.variant ?? (isAmbiguous ? '' : undefined);
    return this.#names.claim(
      parts,
      { name: source.name, variant },
      command.replace(/ (standard|expanded)$/, ''),
    );
  }
}

export function rangeText({ prefix, lower, upper }: PrefixRange): string {
  const from = lower > prefix.length ? ` ge ${lower}` : '';
  const impliedUpper = from ? LONGEST_PREFIX[prefix.family] : prefix.length;
  return formatPrefix(prefix) + from + (upper === impliedUpper ? '' : ` le ${upper}`);
}
