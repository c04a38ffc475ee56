// The file's constants and filters, as lists and policies.
import { parsePrefixRange } from '../../../evaluator/model/prefix-range.ts';
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { formatPrefix } from '../../../yang/types/ip.ts';
import { digest } from '../digests.ts';
import {
  allOf,
  ALWAYS,
  anyOf,
  NEVER,
  type OtherLine,
  type RouterList,
  type RouterPolicy,
  type RouterTest,
} from '../model.ts';
import { NotModelled, notModelled } from '../not-modelled.ts';
import type { Basis, Configuration, Definition, Option } from './configuration.ts';
import { Flows, type Surroundings } from './flows.ts';
import { Lists } from './lists.ts';
import { globTest } from './operators.ts';
import type { Expression, Routine } from './parse-filter.ts';
import { textOf, type Parts } from './protocols.ts';
import { Run } from './run.ts';
import { nameIn } from './tokens.ts';
import { keywordOf, literalOf, type Value } from './values.ts';

/** Each call writes a function out again. These keep the time linear in the file. */
const FEWEST_STEPS = 2_000_000;
const STEPS_PER_TOKEN = 200;

const SOURCES = new Map([
  ['bgp', 'ietf-bgp:bgp'],
  ['static', 'ietf-routing:static'],
  ['direct', 'ietf-routing:direct'],
  ['kernel', 'rtpol:kernel'],
  ['ospf', 'ietf-ospf:ospf'],
  ['rip', 'ietf-rip:rip'],
  ['babel', 'rtpol:babel'],
]);

/** The protocols that bring routes, in groups of one type and family. */
interface Sources {
  /** A mark shows which protocol a route is from: a neighbor's address, or a static route's prefix. It is empty if none does. */
  readonly byName: ReadonlyMap<string, { protocol: Parts; family: 4 | 6; group: string; marks: string[] }[]>;
  readonly sizes: ReadonlyMap<string, number>;
  /** How often each occurs, after its group. */
  readonly marks: ReadonlyMap<string, number>;
  /** How the names begin that BIRD gives the sessions of a `neighbor range`. */
  readonly stems: readonly string[];
}

interface Compiled {
  readonly policy: RouterPolicy;
  readonly needsNeighbor: boolean;
  readonly sideEffects: readonly OtherLine[];
}

export class Filters implements Surroundings {
  readonly configuration: Configuration;
  readonly lists = new Lists();
  readonly constants = new Map<Definition | Expression, Value | undefined>();
  readonly seesOriginal: boolean;
  readonly readsLocalPref = new Set<RouterPolicy>();
  /** What the model lacks of the filters that no session has. */
  readonly linesOfUnusedFilters: OtherLine[] = [];
  room: number;
  misses = 0;
  readonly #protocols: readonly Parts[];
  /** By the neighbor's address, for a filter that compares it with the next hop. */
  readonly #compiled = new Map<Routine, Map<string | undefined, Compiled>>();
  readonly #roaFamilies = new Map<string, 4 | 6 | 'empty' | undefined>();
  #sources: Sources | undefined;
  #protocolsDigest: string | undefined;

  constructor(configuration: Configuration, protocols: readonly Parts[], seesOriginal: boolean) {
    this.configuration = configuration;
    this.#protocols = protocols;
    this.seesOriginal = seesOriginal;
    this.room = FEWEST_STEPS + STEPS_PER_TOKEN * configuration.tokens.all.length;
    const fed = new Set(
      protocols.flatMap(({ type, channels }) => (type === 'rpki' ? channels.map(({ table }) => table) : [])),
    );
    const used = new Set(
      protocols.flatMap(({ channels, options }) => [
        ...channels.map(({ table }) => table),
        ...options.flatMap(({ words }) => (words.includes('table') ? nameIn(words.at(-1)!) : [])),
      ]),
    );
    const isEmpty = (table: string): boolean => protocols.length > 0 && !used.has(table);
    for (const family of [4, 6] as const) {
      const tables = configuration.options.flatMap(({ words }) =>
        words[0] === `roa${family}` ? (nameIn(words[2] ?? '') ?? []) : [],
      );
      const [chosen, rival] = tables.some((table) => fed.has(table))
        ? tables.filter((table) => fed.has(table))
        : tables.filter((table) => !isEmpty(table));
      for (const table of tables)
        this.#roaFamilies.set(
          table,
          isEmpty(table) ? 'empty' : table === chosen && rival === undefined ? family : undefined,
        );
    }
    for (const one of configuration.definitions.values())
      if (one.kind === 'constant')
        this.constants.set(one, new Run(this, new Flows(this, one)).constant(one.value, one.name));
  }

  /** A file of filters alone leaves it to another to declare the tables. */
  familyOfRoas(table: string): 4 | 6 | 'empty' | undefined {
    return this.#roaFamilies.size === 0 ? undefined : (this.#roaFamilies.get(table) ?? notModelled());
  }

  /** The value of a word of an option. */
  valueOf(option: Option, word = ''): Value | undefined {
    const [term, name] = [option.terms.get(word), nameIn(word)];
    if (term) return new Run(this, new Flows(this, option)).constant(term);
    if (name !== undefined) {
      const definition = this.configuration.definitionAt(name, option);
      return definition ? this.constants.get(definition) : keywordOf(name);
    }
    try {
      return word === '' ? undefined : literalOf(word);
    } catch (error) {
      if (error instanceof NotModelled) return undefined;
      throw error;
    }
  }

  /** A route names only the type of its protocol. Its neighbor or its prefix may tell apart two of one type. */
  isFrom(pattern: string, isGlob: boolean, unknown: RouterTest): RouterTest {
    if (this.#protocols.length === 0) notModelled();
    const { byName, sizes, marks, stems } = (this.#sources ??= this.#indexSources());
    const parts = this.lists.once(`proto ${String(isGlob)} ${pattern}`, () => {
      if (isGlob && (this.room -= byName.size + marks.size) < 0) notModelled();
      const names = isGlob ? [...byName.keys()].filter(globTest(pattern)) : [pattern];
      const groups = groupBy(
        names.flatMap((name) => byName.get(name) ?? []),
        ({ group }) => group,
      );
      return Array.from(groups, ([group, named]) => {
        const [{ protocol, family }, own] = [named[0]!, named.flatMap((one) => one.marks)];
        const source = this.lists.is('source-protocol', [SOURCES.get(protocol.type) ?? notModelled()]);
        const isShared = [...groupBy(own, String)].some(
          ([mark, all]) => marks.get(`${group} ${mark}`) !== all.length,
        );
        let which: RouterTest | undefined;
        if (named.length === sizes.get(group)) which = ALWAYS;
        else if (isShared || marks.has(`${group} `)) which = undefined;
        else if (protocol.type === 'bgp') which = this.lists.is('neighbor', [...new Set(own)]);
        else {
          const ranges = own.map(parsePrefixRange).filter((range) => typeof range !== 'string');
          which = this.lists.prefixTest({ name: `routes of ${protocol.name}`, line: protocol.line, ranges });
        }
        return { kind: allOf([source, this.lists.family(family)]), which };
      });
    });
    this.room -= parts.length + stems.length;
    const head = isGlob ? pattern.replace(/[*?].*/, '') : pattern;
    const mayBeDynamic = stems.some(
      (stem) => head.startsWith(stem) || (head !== pattern && stem.startsWith(head)),
    );
    return anyOf([
      ...parts.map(({ kind, which }) => allOf([kind, which ?? unknown])),
      mayBeDynamic ? allOf([this.lists.is('source-protocol', [SOURCES.get('bgp')!]), unknown]) : NEVER,
    ]);
  }

  #indexSources(): Sources {
    const all = this.#protocols.flatMap((protocol) =>
      protocol.channels.flatMap(({ family }) =>
        family
          ? { protocol, family, group: `${protocol.type} ${family}`, marks: this.#marksOf(protocol) }
          : [],
      ),
    );
    const counted = (keys: string[]) =>
      new Map(Array.from(groupBy(keys, String), ([key, { length }]) => [key, length]));
    const stems = this.#protocols.filter(isDynamic).map(({ options }) => {
      const option = options.findLast((one) => /^dynamic name \S+$/.test(textOf(one)));
      const value = option && this.valueOf(option, option.words[2]);
      return value?.type === 'string' ? value.value : option ? '' : 'dynbgp';
    });
    return {
      byName: groupBy(
        all.filter(({ protocol }) => !isDynamic(protocol)),
        ({ protocol }) => protocol.name,
      ),
      stems: [...new Set(stems)],
      sizes: counted(all.map(({ group }) => group)),
      marks: counted(all.flatMap(({ group, marks }) => marks.map((mark) => `${group} ${mark}`))),
    };
  }

  #marksOf({ type, options }: Parts): string[] {
    if (type !== 'bgp' && type !== 'static') return [''];
    return options.flatMap((option) => {
      const [word, next = ''] = option.words;
      if (word !== (type === 'bgp' ? 'neighbor' : 'route') || /^(?:as|port|internal|external)$/.test(next))
        return [];
      const value = this.valueOf(option, next);
      if (type === 'bgp') return value?.type === 'ip' ? value.value : '';
      return value?.type === 'prefix' ? formatPrefix(value.value) : '';
    });
  }

  digestOf(basis: Basis): string {
    if (!basis.namesProtocols) return basis.digest;
    this.#protocolsDigest ??= digest(
      this.#protocols.map(({ type, name, options }) => [
        type,
        name,
        options
          .filter((one) => /^(?:neighbor |route |ipv|dynamic name )/.test(textOf(one)))
          .map((one) => this.configuration.basisOf(one).digest),
      ]),
    );
    return basis.digest + this.#protocolsDigest;
  }

  /** `neighbor` is the one from which all its routes come. */
  compile(name: string, routine: Routine, basis: () => Basis, neighbor?: string): Compiled {
    const variants = entryIn(this.#compiled, routine, () => new Map<string | undefined, Compiled>());
    const [first] = variants.values();
    if (first && !first.needsNeighbor) return first;
    return entryIn(variants, neighbor, () => {
      const key = this.digestOf(basis());
      const flows = new Flows(this, routine, key + (neighbor ?? ''), neighbor);
      const run = new Run(this, flows);
      const body = run.filter(routine);
      const sideEffects = Array.from(run.sideEffects, ([span, own]) => ({
        line: span.line,
        text: this.configuration.tokens.text(span),
        key: own ?? key,
      }));
      const policy = { name: first && neighbor ? `${name} for ${neighbor}` : name, line: routine.line, body };
      if (flows.readsLocalPref) this.readsLocalPref.add(policy);
      return { policy, needsNeighbor: flows.needsNeighbor, sideEffects };
    });
  }

  /** Those that have names. One that needs a neighbor is that of the first session which uses it. */
  policies(): Map<string, RouterPolicy> {
    const policies = new Map<string, RouterPolicy>();
    for (const one of this.configuration.definitions.values()) {
      if (one.kind !== 'filter') continue;
      const [first] = this.#compiled.get(one.routine)?.values() ?? [];
      const { policy, sideEffects } = first ?? this.compile(one.name, one.routine, () => one.basis);
      policies.set(one.name, policy);
      if (!first)
        for (const effect of sideEffects)
          this.linesOfUnusedFilters.push({ ...effect, key: `filter ${one.name}\n${effect.key}` });
    }
    return policies;
  }

  /** The prefix sets that have names, and bgpq4's sets of ASes, which are origins. */
  namedLists(): RouterList[] {
    return [...this.configuration.definitions.values()].flatMap((one): RouterList | never[] => {
      const value = this.constants.get(one);
      if (value?.type === 'prefix set') return this.lists.prefixes(value);
      if (one.kind !== 'constant' || !one.isBare) return [];
      if (value?.type === 'empty set') return this.lists.prefixes({ ...value, ranges: [] });
      const test = value?.type === 'int set' ? this.lists.pathPart('last', value, true) : undefined;
      return test?.kind === 'in' ? { ...test.list, name: one.name } : [];
    });
  }
}

function isDynamic({ options }: Parts): boolean {
  return options.some(({ words }) => words[0] === 'neighbor' && words[1] === 'range');
}
