// What the writers of routers' languages share: their interface and their names.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { COMMUNITY_KINDS, type CommunityKind } from '../../../evaluator/route/community-kinds.ts';
import { quote } from '../../../yang/errors.ts';
import { entryIn } from '../../../yang/memoize.ts';
import type { Work } from '../../../yang/work.ts';
import type { RouterDialect } from '../dialects.ts';
import { digest } from '../digests.ts';
import type { CommunityList, RouterChain } from '../model.ts';
import { refuse, type Abilities, type Refusals } from './refusals.ts';

/** On a router, every route is of it. */
export const ANY_PROTOCOL = 'ietf-routing:routing-protocol';

export interface NamedChain extends RouterChain {
  /** What the router is to call it. It is safe to write as it is. */
  readonly name: string;
  /** Undefined for a chain that is given by its policies, which is written as for import. */
  readonly direction: Direction | undefined;
  /** Whether it is known to be an internal session's. */
  readonly isInternal: boolean;
  /** A node that needs one of these, and lacks it, is refused already. */
  readonly local: { readonly as: number | undefined; readonly address: string | undefined };
}

/**
 * - `unicast`: IPv4 and IPv6 unicast, and the other families of the chain's session.
 * - `some-protocol`: routes that name their protocol, as all do on a router.
 * - `bgp`: BGP's routes, and those of other protocols that the text accepts.
 * - `plain-paths`: routes whose AS path has no set and no confederation segment.
 */
export type Narrowing = 'unicast' | 'some-protocol' | 'bgp' | 'plain-paths';

export interface Rendering {
  readonly chains: readonly NamedChain[];
  /** Whether tests see earlier changes. A writer that cannot test the original gets only chains for which it is all one. */
  readonly seesChanges: boolean;
  /** For whatever else the writer defines. */
  readonly names: Names;
  readonly refusals: Refusals;
  /** What the operator must do on the router, besides loading the text. */
  readonly warnings: Set<string>;
  /** Tells the proof of a chain's text which routes it is for. */
  readonly narrow: (chain: NamedChain, to: Narrowing) => void;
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

/** The router must give rtpol's verdict and attributes for every route. What would not is refused. */
export interface Writer extends Abilities {
  readonly nameRules: NameRules;
  /**
   * For a language whose router the tests cannot run. The render job reads each text back with this reader, and proves
   * that the policy with a chain's name decides every route as the chain does.
   */
  readonly readBackAs?: RouterDialect;
  /** Gives lines, without their ends. They are thrown away if anything was refused. */
  write(rendering: Rendering): Work<string[]>;
}

/** Chains that are written one at a time may meet on one router, so this starts the names of their parts. */
export function soleName(chains: readonly NamedChain[]): string | undefined {
  return chains.length === 1 ? chains[0]!.name : undefined;
}

export function indented(lines: readonly string[], by = '  '): string[] {
  return lines.map((line) => line && by + line);
}

/** What a list, constant or function is made from. */
export interface Source {
  /** Of a set or a policy, or else a word for what it holds. */
  readonly name: string;
  /** Tells apart the things that one source gives, and those whose name is only a word. */
  readonly variant?: string | undefined;
}

/** Communities that are written in the action that removes them have no name of their own. */
export function removedSource({ name, exact, isInline }: CommunityList): Source {
  return isInline ? { name: 'removed', variant: JSON.stringify(exact) } : { name };
}

export function kindOf({ kind }: CommunityList): CommunityKind {
  return COMMUNITY_KINDS.find(({ name }) => name === kind)!;
}

/** The source of each name in a text. The key is the name, after its space. */
export type Owners = ReadonlyMap<string, string>;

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

  get owners(): Owners {
    return this.#owners;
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
    if (rival !== owner) refuse(collision(rival, owner, name));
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
    const suffix = separator + digest([parts, variant]).slice(0, 12);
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
