// BGP protocols as points, with their sessions' settings.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { asYangString } from '../../../yang/printable.ts';
import { formatPrefix } from '../../../yang/types/ip.ts';
import type { RouterChain, RouterPoint, RouterPolicy, RouterSession } from '../model.ts';
import { peerRoles } from '../values.ts';
import type { Chains } from './chains.ts';
import type { Option } from './configuration.ts';
import type { Filters } from './filters.ts';
import type { OtherLines } from './other-lines.ts';
import { SWITCH, textOf, unicast, type Options, type Parts } from './protocols.ts';
import { MASTER, type Tables } from './tables.ts';
import { nameIn } from './tokens.ts';

const PEER_ROLES = peerRoles('rs_server', 'rs_client');

/** What `local` or `neighbor` says. */
interface End {
  name?: string;
  address?: string;
  as?: number;
  type?: string;
  doubt?: Option;
}

export class Sessions {
  readonly points: RouterPoint[] = [];
  readonly #filters: Filters;
  readonly #tables: Tables;
  readonly #chains: Chains;
  readonly #others: OtherLines;
  readonly #pointNames = new Set<string>();

  constructor(filters: Filters, tables: Tables, chains: Chains, others: OtherLines) {
    this.#filters = filters;
    this.#tables = tables;
    this.#chains = chains;
    this.#others = others;
    for (const [protocol, instance] of tables.instances) this.#readSession(protocol, instance);
  }

  #readSession(protocol: Parts, instance: string | undefined): void {
    const { own, channels, line } = protocol;
    const [local, neighbor] = [
      this.#end(own, /^(?:local(?! role)|source address) /),
      this.#end(own, /^neighbor /),
    ];
    const base = neighbor.name ?? protocol.name;
    const name = this.#pointNames.has(base) ? `${base} ${protocol.name}` : base;
    this.#pointNames.add(name);
    const families = unicast(protocol);
    const isInternal = neighbor.type
      ? neighbor.type === 'internal'
      : neighbor.as !== undefined && neighbor.as === local.as;
    const isInterior = isInternal || this.#isOn(own, 'confederation member', false);
    own.every(/^confederation member/).forEach((option) => own.taken.delete(option));
    const role = PEER_ROLES.get(
      own.last(/^local role (?:provider|customer|peer|rs_server|rs_client)$/)?.words[2],
    );
    const limits = families.map(({ options }) => this.#limit(options));
    const selves = families.map(({ options }) =>
      options.all.map(textOf).findLast((text) => text.startsWith('next hop self')),
    );
    const self = selves.every((text) => text === selves[0])
      ? /^next hop self(?: (on|yes|true)| (ebgp))?$/.exec(selves[0] ?? '')
      : null;
    const session: RouterSession = {
      type: isInternal ? 'internal' : 'external',
      'peer-address': neighbor.address,
      'peer-as': neighbor.as ?? (isInternal ? local.as : undefined),
      family: families.map(({ name }) => `iana-bgp-types:${name}-unicast`),
      'peer-role': this.#isOn(own, 'rs client', false) && !role ? 'route-server-client' : role,
      instance,
      shutdown: this.#isOn(own, 'disabled', false),
      'prefix-limit':
        limits.every((limit) => limit !== undefined) && limits.length > 0 ? Math.max(...limits) : undefined,
      'route-reflector-client': this.#isOn(own, 'rr client', false),
      'next-hop-self': self && isInternal ? (self[2] ? 'unless-reflected' : 'always') : undefined,
      'only-to-customer': role !== undefined,
      'ignores-no-export': !this.#isOn(own, 'interpret communities', true),
      'accepts-local-pref': !isInternal && (this.#isOn(own, 'allow bgp_local_pref', false) || isInterior),
    };
    // The session cannot say both.
    if (role) own.every(/^rs client/).forEach((option) => own.taken.delete(option));
    const doubt = this.#doubt(protocol, local, neighbor);
    const chainOf = (direction: Direction): RouterChain =>
      doubt
        ? { policies: [doubt], acceptsByDefault: false }
        : this.#chains.of(protocol, direction, { name, isInterior, address: neighbor.address });
    const description = own.last(/^description \S+$/);
    const text = description && this.#filters.valueOf(description, description.words[1]);
    if (families.length > 0 || doubt)
      this.points.push({
        name,
        line,
        description: text?.type === 'string' ? asYangString(text.value) : protocol.name,
        groups: [protocol.name, ...protocol.templates],
        localAs: local.as,
        localAddress: local.address,
        session,
        import: chainOf('import'),
        export: chainOf('export'),
      });
    else own.taken.clear();
    this.#others.addUntaken(own, name);
    for (const channel of channels) {
      if (!channel.family) {
        channel.options.taken.clear();
        this.#others.lines.push({ line: channel.line, text: channel.name, key: `${name} ${channel.name}` });
      }
      // An instance does not say which routes a table has, nor in which table each family is.
      const table = this.#tables.shared(channel.table);
      if (table !== '' && !MASTER.test(table))
        this.#others.lines.push({
          line: channel.line,
          text: `table ${table}`,
          key: `${name} ${channel.name}\n${table}`,
        });
      this.#others.addUntaken(channel.options, `${name} ${channel.name}`);
      const pipe = this.#tables.ownPipes.get(channel.table);
      if (pipe) this.#others.addUntaken(pipe.protocol.own, `${name} ${channel.name} pipe`);
    }
  }

  /** Takes the verdict from every route of a session that BIRD would refuse, or whose ends are not understood. */
  #doubt(protocol: Parts, local: End, neighbor: End): RouterPolicy | undefined {
    const option = local.doubt ?? neighbor.doubt;
    const without = (what: string) =>
      this.#chains.marked(protocol, `protocol bgp ${protocol.name} without ${what}`);
    if (protocol.lacksTemplate) return without(`its template ${protocol.templates.at(-1)!}`);
    if (option) return this.#chains.marked(option);
    if (protocol.channels.length === 0) return without('a channel, as in BIRD 1');
    if (local.as === undefined) return without('a local AS');
    return neighbor.name === undefined ? without('a neighbor') : undefined;
  }

  /** One end may take several options. */
  #end(options: Options, pattern: RegExp): End {
    const end: End = {};
    for (const option of options.every(pattern))
      for (let at = 1; at < option.words.length; at++) {
        const word = option.words[at]!;
        const value = this.#filters.valueOf(
          option,
          /^(?:as|port|range|address|%)$/.test(word) ? option.words[++at] : word,
        );
        if (word === 'internal' || word === 'external') end.type = word;
        else if (word === 'as' && value?.type === 'int') end.as = value.value;
        else if (word === 'range' && value?.type === 'prefix') end.name = formatPrefix(value.value);
        else if (word === '%') end.name = `${end.address ?? ''}%${nameIn(option.words[at] ?? '') ?? ''}`;
        else if (value?.type === 'ip') end.name = end.address = value.value;
        else if (word !== 'port' && word !== 'onlink') end.doubt = option;
      }
    return end;
  }

  #isOn(options: Options, name: string, otherwise: boolean): boolean {
    const option = options.last(new RegExp(`^${name}${SWITCH}$`));
    if (!option) return otherwise;
    const word = option.words[name.split(' ').length] ?? 'on';
    if (/^(?:on|yes|off|no)$/.test(word)) return word === 'on' || word === 'yes';
    const value = this.#filters.valueOf(option, word);
    if (value?.type === 'bool' || value?.type === 'int') return Boolean(value.value);
    options.taken.delete(option);
    return false;
  }

  /** The options stay untaken, since the number does not say what is counted, nor what happens at the limit. */
  #limit({ all }: Options): number | undefined {
    const limits = ['import', 'receive'].flatMap((kind) => {
      const option = all.findLast(({ words }) => words[0] === kind && words[1] === 'limit');
      const value =
        option && option.words.at(-1) !== 'warn' ? this.#filters.valueOf(option, option.words[2]) : undefined;
      return value?.type === 'int' ? value.value : [];
    });
    return limits.length > 0 ? Math.min(...limits) : undefined;
  }
}
