// The route-maps, lists and settings on which a line of policy depends, as a digest.
import { entryIn } from '../../../yang/memoize.ts';
import { digest, namesReached } from '../digests.ts';
import { inSequence, type Clause, type Configuration } from './configuration.ts';
import type { List } from './list-entries.ts';

/** Even a digest of these is kept out of what rtpol writes. */
const MAY_BE_SECRET = /secret|password|passwd|key|auth|snmp|tacacs|radius|username|crypto/i;
/** They name nothing, though many lines have them. */
const KEYWORD = /^(?:ip|ipv6|address|prefix-list|access-list|next-hop|permit|deny|delete|additive|any|all)$/;

interface Definition {
  readonly digest: string;
  readonly names: readonly string[];
}

export class Dependencies {
  readonly #configuration: Configuration;
  readonly #definitions = new Map<string, Definition>();
  readonly #lists = new Map<List, string>();
  readonly #named = new Map<string, string>();
  #byName: Map<string, (List | Map<number, Clause> | string[])[]> | undefined;
  #ofSettings: string | undefined;
  #ofAll: string | undefined;

  constructor(configuration: Configuration) {
    this.#configuration = configuration;
  }

  /** Any word that is spelled like a definition counts as naming it. That may be too many, but never too few. */
  #of(texts: readonly string[], named: readonly string[] = []): string {
    const { traits, settings } = this.#configuration;
    const own = [
      texts,
      traits.version,
      (this.#ofSettings ??= digest([[...settings].sort(), this.#definition('').digest])),
    ];
    const names = namesReached([...named, ...this.#namesIn(texts)], (name) => this.#definition(name).names);
    return digest([
      own,
      names ? this.#digestOf(names) : (this.#ofAll ??= this.#digestOf(this.#index.keys())),
    ]);
  }

  ofClause(clause: Clause): string {
    return this.#of(clauseText(clause));
  }

  /** Of the route-map and the lists that have this name. */
  ofName(name: string): string {
    return entryIn(this.#named, name, () => this.#of([], [name]));
  }

  ofList(list: List): string {
    return entryIn(this.#lists, list, () => this.#of([digest(listText(list))]));
  }

  #digestOf(names: Iterable<string>): string {
    return digest([...names].sort().map((name) => [name, this.#definition(name).digest]));
  }

  #namesIn(texts: readonly string[]): string[] {
    const words = texts.flatMap((text) => (/^\d/.test(text) ? [] : text.split(' ').slice(1)));
    return [...new Set(words)].filter((word) => !KEYWORD.test(word) && this.#index.has(word));
  }

  #definition(name: string): Definition {
    return entryIn(this.#definitions, name, () => {
      const parts = this.#index.get(name) ?? [];
      const texts = parts.map((part) =>
        Array.isArray(part) ? part : 'kind' in part ? listText(part) : inSequence(part).flatMap(clauseText),
      );
      const naming = texts.flat().filter((text) => /^(?:match|set|call|sub-route-map|no) /.test(text));
      return { digest: digest(texts), names: this.#namesIn(naming) };
    });
  }

  /** What bears on every line is under the empty name. */
  get #index(): ReadonlyMap<string, readonly (List | Map<number, Clause> | string[])[]> {
    if (this.#byName) return this.#byName;
    const { lists, routeMaps, routers, sections } = this.#configuration;
    const byName = (this.#byName = new Map<string, (List | Map<number, Clause> | string[])[]>());
    const under = (name: string) => entryIn(byName, name, () => []);
    for (const list of lists.values()) under(list.name).push(list);
    for (const [name, clauses] of routeMaps) under(name).push(clauses);
    for (const { text } of [...routers.values()].flat(2)) {
      if (/^(?:router bgp|bgp (?:asn|default local-pref))| local-as /.test(text)) under('').push([text]);
      else if (/^neighbor \S+ .*peer[- ]group \S+$/.test(text)) under(text.split(' ').at(-1)!).push([text]);
    }
    // A line that rtpol does not know may name a section that it does not know either.
    for (const section of [...sections.values()].flat()) {
      const texts = section.map(({ text }) => (MAY_BE_SECRET.test(text) ? '' : text));
      for (const word of new Set(texts[0]!.split(' ').slice(1))) under(word).push(texts);
    }
    return byName;
  }
}

/** A line that starts with a number names nothing. */
function clauseText({ sequence, permits, lines, faults }: Clause): string[] {
  const texts = [...lines, ...faults].map(({ text }) => text);
  return [`${sequence} ${permits}`, ...texts.filter((text) => !text.startsWith('description '))];
}

function listText({ kind, isExpanded, entries, fault, lines = [] }: List): string[] {
  const texts = [...inSequence(entries).map(({ source }) => source), ...lines].map(({ text }) => text);
  return [`${kind} ${isExpanded} ${fault?.text}`, ...texts];
}
