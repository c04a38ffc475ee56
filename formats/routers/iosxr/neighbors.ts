// Each BGP neighbor as a session, with what it inherits from its groups.
import { formatAddress, parseAddress } from '../../../yang/types/ip.ts';
import {
  decision,
  type RouterChain,
  type RouterPoint,
  type RouterSession,
  type RouterStep,
} from '../model.ts';
import { ACCEPTS_ALL, isOfFamily, REJECTS_ALL } from '../points.ts';
import { prefixFamilyOf, qualified } from '../route-maps/sections.ts';
import { asNumberOf } from '../values.ts';
import type { Chains } from './chains.ts';
import { blocksIn, valueIn, type Block } from './configuration.ts';

/** BGP in one VRF. */
export interface Speaker {
  readonly router: Block;
  /** The router's own block, for the default VRF. */
  readonly block: Block;
  readonly vrf: string;
  /** The ASes of its confederation. */
  readonly confederation: ReadonlySet<number | undefined>;
  /** The line in a block by which its neighbors may have settings that rtpol does not see. */
  readonly doubtIn: (block: Block) => Block | undefined;
  readonly hasOtherLines: (group: Block) => boolean;
  readonly addressesOf: (name: string) => readonly string[];
}

const OFF = '(?: (?:inheritance-)?disable)?';
/** The whole lines that a session holds, in a neighbor or a group, and in one of its families. */
export const OF_NEIGHBOR = new RegExp(
  String.raw`^(?:use (?:neighbor|session)-group \S+|remote-as [\d.]+|local-as (?:[\d.]+|inheritance-disable)|description .*|update-source .*|shutdown${OFF}|address-family .*)$`,
);
export const OF_FAMILY = new RegExp(
  String.raw`^(?:use af-group \S+|route-policy .* (?:in|out)|maximum-prefix \d+(?: \d+)?(?: warning-only| restart \d+| discard-extra-paths)?|default-originate route-policy .*|(?:default-originate|next-hop-self|route-reflector-client|send-(?:extended-)?community-ebgp)${OFF})$`,
);
export const OF_SPEAKER =
  /^(?:bgp unsafe-ebgp-policy|ibgp policy out enforce-modifications|bgp confederation identifier [\d.]+)$/;

const UNICAST = ['ipv4', 'ipv6'];
/** A router has these for each family, and a session has them once. */
const SESSION_KEYS = [
  'maximum-prefix',
  'route-reflector-client',
  'next-hop-self',
  'send-community-ebgp',
  'send-extended-community-ebgp',
];
/** No limit of the router's. It ends a loop of groups. */
const MOST_ANCESTORS = 32;

export function familyOf(text: string): string {
  return text.replace(/^address-family | unicast$/g, '');
}

export class Neighbor {
  readonly #speaker: Speaker;
  readonly #chains: Chains;
  readonly #block: Block;
  readonly #address: string;
  readonly #name: string;
  readonly #groups = new Set<string>();
  /** A line that leaves its settings unknown. */
  #doubt: Block | undefined;
  /** The blocks that give its settings, the first to count first. */
  readonly #lineage: readonly Block[];
  readonly #families = new Map<string, readonly Block[]>();

  constructor(block: Block, speaker: Speaker, chains: Chains) {
    [this.#block, this.#speaker, this.#chains] = [block, speaker, chains];
    const written = block.text.slice('neighbor '.length);
    const address = parseAddress(written);
    this.#address = address ? formatAddress(address) : written;
    this.#name = qualified(this.#address, undefined, speaker.vrf);
    const holders = this.#ancestors(block, 'neighbor-group');
    this.#lineage = holders.flatMap((holder) => this.#ancestors(holder, 'session-group'));
    for (const family of holders.flatMap((holder) => blocksIn(holder, 'address-family '))) {
      const name = familyOf(family.text);
      this.#families.set(name, [
        ...(this.#families.get(name) ?? []),
        ...this.#ancestors(family, 'af-group', family.text),
      ]);
    }
    for (const one of [
      speaker.router,
      speaker.block,
      ...this.#lineage,
      ...[...this.#families.values()].flat(),
    ])
      this.#doubt ??= speaker.doubtIn(one);
  }

  points(): RouterPoint[] {
    const [{ line }, { vrf, addressesOf }, chains] = [this.#block, this.#speaker, this.#chains];
    const version = parseAddress(this.#address)?.family;
    const common = {
      line,
      description: this.#value('description')?.replace(/^"(.*)"$/, '$1'),
      localAs: this.#localAs,
      localAddress: addressesOf(this.#value('update-source') ?? '').find(
        (one) => parseAddress(one)?.family === version,
      ),
      groups: [],
    };
    const points: RouterPoint[] = [
      {
        ...common,
        name: this.#name,
        groups: [...this.#groups],
        session: this.#session(),
        import: this.#unicast('in'),
        export: this.#unicast('out'),
      },
    ];
    for (const family of this.#families.keys()) {
      const version = prefixFamilyOf(family);
      this.#reportTheRest(family);
      if (!version) continue;
      const only = (chain: RouterChain): RouterChain => chains.only(version, chain, line);
      if (!UNICAST.includes(family))
        points.push({
          ...common,
          name: qualified(this.#address, family, vrf),
          import: only(this.#chain(family, 'in')),
          export: only(this.#chain(family, 'out')),
        });
      if (!this.#isOn('default-originate', family)) continue;
      const name = qualified(
        `${this.#address} default-originate`,
        family === 'ipv4' ? undefined : family,
        vrf,
      );
      const source = this.#setting('default-originate', family)!;
      const call = / route-policy (.*)/.exec(source.text)?.[1];
      points.push({
        ...common,
        name,
        import: REJECTS_ALL,
        export: only(call ? chains.through(call, source, name) : ACCEPTS_ALL),
      });
    }
    return points;
  }

  /** The block, and the groups of one kind that it uses in turn. */
  #ancestors(first: Block, kind: string, family?: string): Block[] {
    const { router, hasOtherLines } = this.#speaker;
    const blocks = [first];
    for (let use; (use = blocks.at(-1)!.children.get(`use ${kind}`));) {
      const named = router.children.get(use.text.slice('use '.length));
      const group = family === undefined ? named : named?.children.get(family);
      if (!group || blocks.length > MOST_ANCESTORS) {
        this.#doubt ??= use;
        break;
      }
      this.#groups.add(use.text.split(' ').at(-1)!);
      // The other lines of a group are this neighbor's only while it uses the group.
      if (hasOtherLines(group)) this.#chains.report(use, [this.#name, family ?? '', String(blocks.length)]);
      blocks.push(group);
    }
    return blocks;
  }

  #setting(key: string, family?: string): Block | undefined {
    const blocks = family === undefined ? this.#lineage : this.#families.get(family)!;
    return blocks.find(({ children }) => children.has(key))?.children.get(key);
  }

  #value(key: string): string | undefined {
    return this.#setting(key)?.text.slice(key.length + 1);
  }

  #isOn(key: string, family?: string): boolean {
    const setting = this.#setting(key, family);
    return setting !== undefined && !/^\S+ (?:inheritance-)?disable$/.test(setting.text);
  }

  get #peerAs(): number | undefined {
    return asNumberOf(this.#value('remote-as'));
  }

  get #givenAs(): number | undefined {
    return asNumberOf(this.#value('local-as')?.split(' ')[0]);
  }

  get #ownAs(): number | undefined {
    return this.#givenAs ?? asNumberOf(this.#speaker.router.text.split(' ')[2]);
  }

  /** Neither internal, nor of the confederation. */
  get #isOutside(): boolean {
    return (
      this.#peerAs === undefined ||
      (this.#peerAs !== this.#ownAs && !this.#speaker.confederation.has(this.#peerAs))
    );
  }

  get #localAs(): number | undefined {
    const identifier = this.#isOutside
      ? valueIn(this.#speaker.router, 'bgp confederation identifier')
      : undefined;
    return this.#givenAs ?? asNumberOf(identifier) ?? this.#ownAs;
  }

  #session(): RouterSession {
    const { router, block, vrf } = this.#speaker;
    const families = UNICAST.filter((family) => this.#families.has(family));
    const inSome = (key: string): boolean => families.some((family) => this.#isOn(key, family));
    const lacks = (key: string): boolean =>
      this.#isOutside && families.some((family) => !this.#isOn(key, family));
    const limits = families.map((family) =>
      Number(
        /^\S+ (\d{1,10})\b(?!.*warning-only)/.exec(this.#setting('maximum-prefix', family)?.text ?? '')?.[1],
      ),
    );
    const type =
      this.#peerAs === undefined ? undefined : this.#peerAs === this.#ownAs ? 'internal' : 'external';
    const enforces = [router, block].some(({ children }) =>
      children.has('ibgp policy out enforce-modifications'),
    );
    return {
      type,
      'peer-address': parseAddress(this.#address) && this.#address,
      'peer-as': this.#peerAs,
      family: families.map((family) => `iana-bgp-types:${family}-unicast`),
      instance: vrf || undefined,
      shutdown: this.#isOn('shutdown'),
      'prefix-limit':
        limits.length > 0 && limits.every((one) => one > 0 && one <= 0xffffffff)
          ? Math.max(...limits)
          : undefined,
      'route-reflector-client': type !== 'external' && inSome('route-reflector-client'),
      'accepts-local-pref': type === 'external' && !this.#isOutside,
      ...(type === 'internal' && {
        'reflected-changes': !enforces && inSome('route-policy out') ? 'none' : undefined,
        'next-hop-self': inSome('next-hop-self') ? (enforces ? 'always' : 'unless-reflected') : undefined,
      }),
      'unsent-community': [
        ...(lacks('send-community-ebgp') ? (['community', 'large-community'] as const) : []),
        ...(lacks('send-extended-community-ebgp') ? (['ext-community'] as const) : []),
      ],
    };
  }

  /** What neither the session's leaves nor a chain holds. */
  #reportTheRest(family: string): void {
    const differs = (key: string): boolean =>
      UNICAST.some(
        (one) =>
          this.#families.has(one) && this.#setting(key, one)?.text !== this.#setting(key, family)?.text,
      );
    const keys = SESSION_KEYS.filter(
      (key) =>
        !UNICAST.includes(family) ||
        differs(key) ||
        (key === 'next-hop-self' && this.#peerAs !== this.#ownAs),
    );
    if (!prefixFamilyOf(family)) {
      keys.push('route-policy in', 'route-policy out', 'default-originate');
      const isUnsafe = this.#speaker.router.children.has('bgp unsafe-ebgp-policy');
      this.#chains.report(this.#families.get(family)![0]!, [this.#name, String(isUnsafe)]);
    }
    for (const setting of keys.flatMap((key) => this.#setting(key, family) ?? []))
      this.#chains.report(setting, [this.#name, family]);
  }

  #unicast(direction: 'in' | 'out'): RouterChain {
    const [first, ipv6] = UNICAST.flatMap((family) =>
      this.#families.has(family) ? this.#chain(family, direction) : [],
    );
    if (!first) return this.#doubt ? this.#chains.marked(this.#doubt) : REJECTS_ALL;
    if (
      !ipv6 ||
      this.#doubt ||
      (first.policies[0] === ipv6.policies[0] && first.acceptsByDefault === ipv6.acceptsByDefault)
    )
      return first;
    const body = [
      {
        kind: 'if',
        label: 'family',
        test: isOfFamily(6),
        then: stepsOf('ipv6', ipv6),
        else: stepsOf('ipv4', first),
      } as const,
    ];
    return {
      policies: [{ name: `neighbor ${this.#name} ${direction}`, line: this.#block.line, body }],
      acceptsByDefault: false,
    };
  }

  #chain(family: string, direction: 'in' | 'out'): RouterChain {
    if (this.#doubt) return this.#chains.marked(this.#doubt);
    const source = this.#setting(`route-policy ${direction}`, family);
    if (source) {
      const call = source.text.slice('route-policy '.length, -` ${direction}`.length);
      return this.#chains.through(
        call,
        source,
        `${this.#name} ${family} ${direction}`,
        this.#peerAs,
        this.#peerAs === this.#ownAs,
      );
    }
    const [own, global] = [this.#speaker.block, this.#speaker.router].map(({ children }) =>
      children.get('bgp unsafe-ebgp-policy'),
    );
    if (own || !this.#isOutside) return ACCEPTS_ALL;
    // No manual says whether the router's line holds in its VRFs.
    return global ? this.#chains.marked(global) : REJECTS_ALL;
  }
}

/** One family's chain, as steps of a policy that has both families'. */
function stepsOf(family: string, { policies, acceptsByDefault }: RouterChain): RouterStep[] {
  const calls = policies.map((policy): RouterStep => ({
    kind: 'if',
    label: `${family} route-policy`,
    test: { kind: 'call', policy },
    then: [decision(true)],
  }));
  return [...calls, decision(acceptsByDefault, { label: `${family} default`, isImplied: true })];
}
