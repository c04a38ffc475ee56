// BGP's neighbors, peer groups and templates, and what each inherits.
import type { Placed } from './sections.ts';
import type { Traits } from './traits.ts';

export interface Setting {
  readonly value: string;
  readonly source: Placed;
}

/** The scope of a setting that holds for every address family. */
export const ANY = 'any';

/** Each key starts with an address family or `ANY`, as in `ipv4 route-map in` or `any remote-as`. */
export type Settings = Map<string, Setting>;

/** The value is the name in `Instance.peers`. */
export interface Inheritance extends Setting {
  readonly scope: string;
  /** The lowest counts first. */
  readonly rank: number;
}

export interface Peer {
  /** A template's starts with its kind, as in `peer-policy IN`. */
  readonly name: string;
  readonly line: number;
  kind: 'neighbor' | 'group' | 'template';
  /** Whether a line has made it. Until then, some routers refuse its other lines. */
  isDeclared: boolean;
  readonly settings: Settings;
  readonly inherits: Map<string, Inheritance>;
  /** The address families that its lines name. */
  readonly families: Set<string>;
  /** Those of a group. */
  readonly members: Set<Peer>;
  hasOtherLines: boolean;
}

/** One VRF's BGP. */
export interface Instance {
  readonly asn: string;
  readonly vrf: string;
  readonly peers: Map<string, Peer>;
  readonly settings: Settings;
  /** The other ASes of its confederation. */
  readonly confederation: Set<number | undefined>;
  /** The whole router, where a VRF uses its peer groups and settings. */
  readonly parent: Instance | undefined;
}

/** IOS's limit is eight templates for a neighbor. This one only bounds the work. */
const MOST_ANCESTORS = 64;

/** A peer and those from which it inherits in one address family, the nearest first. */
export class Lineage {
  readonly peers = new Set<Peer>();
  /** The lines by which it inherits. */
  readonly links: Inheritance[] = [];
  /** A line that names a template which is not defined. */
  dangling: Placed | undefined;
  /** One that leads back to itself, or too far. */
  endless: Placed | undefined;
  readonly #instance: Instance;
  readonly #scopes: readonly string[];

  constructor(instance: Instance, peer: Peer, family = ANY) {
    this.#instance = instance;
    this.#scopes = [family, ANY];
    this.#add(peer, []);
  }

  get(key: string): Setting | undefined {
    return this.#first(this.peers, key);
  }

  /** The whole router's. */
  ofRouter(key: string): Setting | undefined {
    const { parent } = this.#instance;
    return this.#first(parent ? [this.#instance, parent] : [this.#instance], key);
  }

  #first(holders: Iterable<{ settings: Settings }>, key: string): Setting | undefined {
    for (const { settings } of holders)
      for (const scope of this.#scopes) {
        const setting = settings.get(`${scope} ${key}`);
        if (setting) return setting;
      }
    return undefined;
  }

  #add(peer: Peer, heirs: readonly Peer[]): void {
    this.peers.add(peer);
    const links = [...peer.inherits.values()].filter(({ scope }) => this.#scopes.includes(scope));
    for (const link of links.sort((a, b) => a.rank - b.rank)) {
      const found = [this.#instance, this.#instance.parent].flatMap(
        (one) => one?.peers.get(link.value) ?? [],
      );
      const isLoop = found.some((one) => one === peer || heirs.includes(one));
      this.links.push(link);
      if (found.length === 0) this.dangling ??= link.source;
      else if (isLoop || this.links.length > MOST_ANCESTORS) this.endless ??= link.source;
      else for (const one of found) if (!this.peers.has(one)) this.#add(one, [...heirs, peer]);
    }
  }
}

/** The scope of a line that may differ by family. */
export function scopeOf({ family }: Placed, peer: Peer, traits: Traits): string {
  return family ?? (peer.kind === 'template' || traits.lineOutsideFamily === 'holds for all' ? ANY : 'ipv4');
}
