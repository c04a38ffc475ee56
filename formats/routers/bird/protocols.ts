// A protocol's options, sorted into its channels.
import { entryIn } from '../../../yang/memoize.ts';
import type { Configuration, Option, Protocol } from './configuration.ts';
import { nameIn } from './tokens.ts';

const CHANNEL = /^(?:(?:ipv[46]|vpn[46])(?: (?:multicast|mpls|sadr))?|flow[46]|roa[46]|aspa|evpn|eth|mpls)$/;
/** The optional value after the name of an option that is on or off. */
export const SWITCH = String.raw`(?: \S+)?`;

/** Options of which a later one overrides an earlier. It remembers which have been asked for. */
export class Options {
  readonly all: readonly Option[];
  readonly taken = new Set<Option>();

  constructor(all: readonly Option[]) {
    this.all = all;
  }

  /** Those whose words match, in order. */
  every(pattern: RegExp): Option[] {
    const found = this.all.filter((option) => pattern.test(textOf(option)));
    for (const option of found) this.taken.add(option);
    return found;
  }

  last(pattern: RegExp): Option | undefined {
    return this.every(pattern).at(-1);
  }

  /** The table that the option names, or else the default one. */
  table(otherwise: string, pattern = /^table \S+$/): string {
    return nameIn(this.last(pattern)?.words.at(-1) ?? '') ?? otherwise;
  }
}

export interface Channel {
  /** Such as `ipv4` or `vpn6 mpls`. */
  readonly name: string;
  readonly family: 4 | 6 | undefined;
  readonly line: number;
  readonly table: string;
  readonly options: Options;
}

export interface Parts extends Protocol {
  readonly own: Options;
  readonly channels: readonly Channel[];
}

/** With each string emptied, so that no word has a space. */
export function textOf({ words }: Option): string {
  return words.map((word) => (word.startsWith('"') ? '""' : word)).join(' ');
}

export function protocolsOf({ protocols, options }: Configuration): Parts[] {
  // A channel that names no table has the first of its type.
  const tables = new Map([
    ['ipv4', 'master4'],
    ['ipv6', 'master6'],
  ]);
  for (const { words } of options) {
    const at = words.indexOf('table');
    if (at > 0) entryIn(tables, words.slice(0, at).join(' '), () => nameIn(words[at + 1] ?? '') ?? '');
  }
  return protocols.map((protocol) => partsOf(protocol, tables));
}

/** A channel that a template has too keeps that one's options. */
function partsOf(protocol: Protocol, tables: ReadonlyMap<string, string>): Parts {
  const blocks = new Map<string, Option[]>();
  for (const option of protocol.options) {
    const text = textOf(option);
    entryIn(blocks, CHANNEL.test(text) ? text : '', () => []).push(option);
  }
  const own = new Options(blocks.get('') ?? []);
  blocks.delete('');
  if (blocks.size === 0 && /^(?:ospf|rip)$/.test(protocol.type))
    blocks.set(/^(?:v3|ng)$/.test(protocol.version) ? 'ipv6' : 'ipv4', []);
  const channels = Array.from(blocks, ([name, all]): Channel => {
    const options = new Options(all.flatMap(({ block }) => block));
    const family = name === 'ipv4' ? 4 : name === 'ipv6' ? 6 : undefined;
    return {
      name,
      family,
      line: (all.at(-1) ?? protocol).line,
      table: options.table(tables.get(name.replace(/ (?:multicast|mpls)$/, '')) ?? ''),
      options,
    };
  });
  return { ...protocol, own, channels };
}

export function unicast({ channels }: Parts): Channel[] {
  return channels.filter(({ family }) => family !== undefined).sort((a, b) => a.family! - b.family!);
}
