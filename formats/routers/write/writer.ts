// What the writers of routers' languages share: their interface, their names and their refusals.
import { createHash } from 'node:crypto';
import type { ChainSelector } from '../../../evaluator/model/chains.ts';
import type { Chain, CommunitySet } from '../../../evaluator/model/policy.ts';
import { LONGEST_PREFIX, type PrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { rowsOf, type PrefixTrie } from '../../../evaluator/model/prefix-trie.ts';
import type { PolicyModel } from '../../../evaluator/model/read-model.ts';
import { quote, RtpolError } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { DataPath } from '../../../yang/model.ts';
import { valueText } from '../../../yang/types/value.ts';
import { shouldPause, type Work } from '../../../yang/work.ts';

export interface NamedChain {
  /** What the router is to call it. It is safe to write as it is. */
  readonly name: string;
  readonly selector: ChainSelector;
  readonly chain: Chain;
}

export interface Rendering {
  readonly model: PolicyModel;
  readonly chains: readonly NamedChain[];
  /** For whatever else the writer defines. */
  readonly names: Names;
}

export interface NameRules {
  /** A global expression for the runs of characters that a name cannot hold. */
  readonly forbidden: RegExp;
  /** Joins the parts of a name, and stands in for forbidden characters. */
  readonly separator: string;
  readonly longest: number;
  /** For a name of permitted characters that still will not do, such as a keyword. */
  readonly isReserved: (name: string) => boolean;
}

/** The router must give rtpol's verdict and attributes for every route. Otherwise `write` calls `refuse`. */
export interface Writer {
  readonly nameRules: NameRules;
  /** Gives lines, without their ends. */
  write(rendering: Rendering): Work<string[]>;
}

/** `refuse`, with the path of the node that is being written. */
export type Refuse = (message: string) => never;

export function refuse(path: DataPath | undefined, message: string): never {
  throw new RtpolError({ tag: 'operation-not-supported', appTag: 'cannot-render', message, path });
}

/** What a list, constant or function is made from. */
export interface Source {
  /** Of a set or a policy, or else a word for what it holds. */
  readonly name: string;
  /** Tells apart the things that one source gives, and those whose name is only a word. */
  readonly variant?: string | undefined;
}

/** For communities that are written in the action that removes them. */
export function removedSource({ written }: CommunitySet): Source {
  return { name: 'removed', variant: JSON.stringify(written.map(valueText)) };
}

/**
 * A router's configuration refers to these names, and a later text replaces an earlier one by them. So each follows
 * from its own source alone, and none gives way to another.
 */
export class Names {
  readonly #rules: NameRules;
  readonly #owners = new Map<string, string>();

  constructor(rules: NameRules) {
    this.#rules = rules;
  }

  allows(name: string): boolean {
    const { forbidden, longest, isReserved } = this.#rules;
    return name !== '' && name.length <= longest && name.search(forbidden) < 0 && !isReserved(name);
  }

  /** For a chain. People type it, so it is as near to the joined parts as the language allows. */
  nearest(parts: readonly string[]): string {
    const { longest, isReserved } = this.#rules;
    const stem = this.#stem(parts);
    if (stem.length > longest) return this.#withDigest(parts);
    return isReserved(stem) ? this.nearest([stem, '2']) : stem;
  }

  /** For anything else. `parts` holds the source's name. Refuses a name that another source has in that `space`. */
  claim(parts: readonly string[], { name: owner, variant }: Source, space = ''): string {
    const stem = this.#stem(parts);
    const isFaithful = variant === undefined && /^[\w-]+$/.test(parts.join('')) && this.allows(stem);
    return this.reserve(isFaithful ? stem : this.#withDigest(parts, variant), owner, space);
  }

  reserve(name: string, owner: string, space = ''): string {
    const rival = entryIn(this.#owners, `${space} ${name}`, () => owner);
    if (rival !== owner) refuse(undefined, collision(rival, owner, name));
    return name;
  }

  #stem(parts: readonly string[]): string {
    const { forbidden, separator } = this.#rules;
    const joined = parts.join(separator).replace(forbidden, separator);
    return /^[a-z]/i.test(joined) ? joined : `x${joined}`;
  }

  /** The digest stands for what the stem cannot hold. */
  #withDigest(parts: readonly string[], variant?: string): string {
    const { separator, longest } = this.#rules;
    const digest = createHash('sha256')
      .update(JSON.stringify([parts, variant]))
      .digest('hex');
    const suffix = separator + digest.slice(0, 12);
    return this.#stem(parts).slice(0, longest - suffix.length) + suffix;
  }
}

export function collision(one: string, other: string, name: string): string {
  return `The router would have one name, ${quote(name)}, for both ${quote(one)} and ${quote(other)}. Rename one.`;
}

const LONGEST_REMARK = 80;

/** Users' text for a comment or a description: one short line, with nothing that could end it or ask for help. */
export function remark(text: string): string {
  return text
    .replace(/[^\w .,:/+=@()-]/g, '_')
    .slice(0, LONGEST_REMARK)
    .trim();
}

/**
 * A trie's entries by address, and so in the same order however the set came to be. The model allows lengths that the
 * family does not have, and routers do not, so those are cut off.
 */
export function* sortedRanges(trie: PrefixTrie, family: 4 | 6): Work<PrefixRange[]> {
  const ranges: PrefixRange[] = [];
  function* visit(node: PrefixTrie): Work<void> {
    if (shouldPause()) yield;
    for (const range of rowsOf(node, family)) {
      const upper = Math.min(range.upper, LONGEST_PREFIX[family]);
      if (range.lower <= upper) ranges.push({ ...range, upper });
    }
    for (const child of node.children ?? []) if (child) yield* visit(child);
  }
  yield* visit(trie);
  return ranges.sort(compareRanges);
}

function compareRanges(a: PrefixRange, b: PrefixRange): number {
  const [p, q] = [a.prefix, b.prefix];
  const word = (['w0', 'w1', 'w2'] as const).find((name) => p[name] !== q[name]) ?? 'w3';
  return (p[word] >>> 0) - (q[word] >>> 0) || p.length - q.length || a.lower - b.lower || a.upper - b.upper;
}
