// BGP protocols as points. Every other option is harmless, or is reported as a line that the model does not hold.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { entryIn, groupBy } from '../../../yang/memoize.ts';
import { formatPrefix } from '../../../yang/types/ip.ts';
import {
  decision,
  not,
  set,
  type OtherLine,
  type RouterChain,
  type RouterPoint,
  type RouterPolicy,
  type RouterSession,
  type RouterStep,
} from '../model.ts';
import { ACCEPTS_ALL, rejecting, REJECTS_ALL } from '../points.ts';
import { peerRoles } from '../values.ts';
import type { Option } from './configuration.ts';
import type { Filters } from './filters.ts';
import { textOf, type Channel, type Options, type Parts } from './protocols.ts';
import { nameIn, type Span } from './tokens.ts';

const MASTER = /^master[46]$/;
const SWITCH = String.raw`(?: \S+)?`;
const HARMLESS = new RegExp(
  `^(?:${[
    String.raw`(?:description|password|hostname|authentication|setkey|dynamic name(?: digits)?|multihop) \S+`,
    String.raw`(?:(?:min |startup |send )?hold|(?:min )?keepalive|(?:connect|start) delay|connect retry|error forget|(?:m(?:in|ax) )?(?:graceful restart|long lived stale)) time \S+`,
    String.raw`error wait time \S+ , \S+|(?:retry|refresh|expire)(?: keep)? \S+|scan time \S+`,
    `(?:debug|mrtdump|keys|direct|multihop|passive|bfd|check link|ttl security|(?:strict|free) bind|advertise hostname)${SWITCH}`,
    `(?:(?:long lived )?graceful restart|disable after (?:error|cease)|(?:enable|require) (?:(?:enhanced )?route refresh|extended messages))${SWITCH}`,
    `(?:(?:im|ex)port table|import keep filtered|rpki reload|mandatory|require roles)${SWITCH}`,
  ].join('|')})$`,
);
/** These protocols carry no routes. */
const WITHOUT_ROUTES = /^(?:device|bfd|mrt|bmp|perf)$/;
/** Of any other option, only the first word is printed. */
const PUBLIC =
  /^(?:route|import|export|receive|table|peer|next|add|allow|default|preference|gateway|secondary|rr|rs|confederation|enforce|local|neighbor|area|vrf)$/;
const PEER_ROLES = peerRoles('rs_server', 'rs_client');

/** A filter that a route must pass, or else `all` or `none`. */
type Stage = RouterPolicy | boolean;

/** What `local` or `neighbor` says. */
interface End {
  name?: string;
  address?: string;
  as?: number;
  type?: string;
  doubt?: Option;
}

interface Pipe {
  readonly protocol: Parts;
  readonly tables: readonly [own: string, peer: string];
}

export class Sessions {
  readonly points: RouterPoint[] = [];
  readonly otherLines: OtherLine[] = [];
  readonly otherUses = new Set<string>();
  readonly joinsInstances: boolean;
  /** Whether a route goes through one filter after another. */
  hasSeries = false;
  readonly #filters: Filters;
  /** The pipe of each table that is one session's alone. */
  readonly #ownPipes = new Map<string, Pipe>();
  readonly #pointNames = new Set<string>();
  readonly #variants = new Map<Stage, Map<string, RouterPolicy>>();

  constructor(filters: Filters, protocols: readonly Parts[]) {
    this.#filters = filters;
    const pipes = protocols
      .filter(({ type }) => type === 'pipe')
      .map((protocol): Pipe => ({
        protocol,
        tables: [protocol.own.table(''), protocol.own.table('', /^peer table \S+$/)],
      }));
    this.#findOwnPipes(protocols, pipes);
    const absorbed = new Set(Array.from(this.#ownPipes.values(), ({ protocol }) => protocol));
    const sessions = protocols.filter(({ type }) => type === 'bgp');
    const instances = instancesOf(
      sessions.map((one) => unicast(one).map(({ table }) => this.#sharedTable(table))),
    );
    this.joinsInstances =
      pipes.length > absorbed.size && instances.some((instance) => instance !== undefined);
    sessions.forEach((one, index) => {
      this.#readSession(one, instances[index]);
    });
    for (const one of protocols) {
      if (one.type === 'bgp' || absorbed.has(one) || WITHOUT_ROUTES.test(one.type)) continue;
      const place = `${one.type} ${one.name}`;
      this.#reportHead(one, place);
      for (const { name, options } of [{ name: '', options: one.own }, ...one.channels]) {
        options.taken.clear();
        this.#report(options, `${place} ${name}`);
      }
    }
  }

  #findOwnPipes(protocols: readonly Parts[], pipes: readonly Pipe[]): void {
    const users = groupBy(
      protocols.flatMap((one) =>
        one.channels.map(({ table, family }) => ({ table, isSession: one.type === 'bgp' && family })),
      ),
      ({ table }) => table,
    );
    const ends = groupBy(
      pipes.flatMap((pipe) => pipe.tables.map((table) => ({ table, pipe }))),
      ({ table }) => table,
    );
    const isOwn = (table: string): boolean =>
      !MASTER.test(table) &&
      ends.get(table)?.length === 1 &&
      users.get(table)?.length === 1 &&
      Boolean(users.get(table)![0]!.isSession);
    for (const pipe of pipes) {
      const [table, other] = pipe.tables.filter(isOwn);
      const isSure =
        !pipe.protocol.lacksTemplate &&
        !pipe.tables.includes('') &&
        !pipe.protocol.options.some(({ words }) => words[0] === 'disabled');
      if (table !== undefined && other === undefined && isSure) this.#ownPipes.set(table, pipe);
    }
  }

  #sharedTable(table: string): string {
    return this.#ownPipes.get(table)?.tables.find((other) => other !== table) ?? table;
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
    const chainOf = (direction: Direction): RouterChain => {
      if (doubt) return { policies: [doubt], acceptsByDefault: false };
      const byFamily = families.map((channel) => ({
        channel,
        stages: this.#stages(channel, direction, { name, isInterior, address: neighbor.address }),
      }));
      const chain = this.#chain(byFamily);
      if (direction === 'export' || chain === REJECTS_ALL) return chain;
      return this.#withDefaultLocalPref(
        chain,
        protocol,
        byFamily.flatMap(({ stages }) => stages),
      );
    };
    const description = own.last(/^description \S+$/);
    const text = description && this.#filters.valueOf(description, description.words[1]);
    if (families.length > 0 || doubt)
      this.points.push({
        name,
        line,
        description:
          text?.type === 'string' ? text.value.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ') : protocol.name,
        groups: [protocol.name, ...protocol.templates],
        localAs: local.as,
        localAddress: local.address,
        session,
        import: chainOf('import'),
        export: chainOf('export'),
      });
    else own.taken.clear();
    this.#report(own, name);
    for (const channel of channels) {
      if (!channel.family) {
        channel.options.taken.clear();
        this.otherLines.push({ line: channel.line, text: channel.name, key: `${name} ${channel.name}` });
      }
      // An instance does not say which routes a table has, nor in which table each family is.
      const table = this.#sharedTable(channel.table);
      if (table !== '' && !MASTER.test(table))
        this.otherLines.push({
          line: channel.line,
          text: `table ${table}`,
          key: `${name} ${channel.name}\n${table}`,
        });
      this.#report(channel.options, `${name} ${channel.name}`);
      const pipe = this.#ownPipes.get(channel.table);
      if (pipe) this.#report(pipe.protocol.own, `${name} ${channel.name} pipe`);
    }
  }

  /** Takes the verdict from every route of a session that BIRD would refuse, or whose ends are not understood. */
  #doubt(protocol: Parts, local: End, neighbor: End): RouterPolicy | undefined {
    const option = local.doubt ?? neighbor.doubt;
    const without = (what: string) => this.#marked(protocol, `protocol bgp ${protocol.name} without ${what}`);
    if (protocol.lacksTemplate) return without(`its template ${protocol.templates.at(-1)!}`);
    if (option) return this.#marked(option);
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

  #stages(
    channel: Channel,
    direction: Direction,
    point: { name: string; isInterior: boolean; address: string | undefined },
  ): Stage[] {
    const place = `${point.name} ${channel.name} ${direction}`;
    const neighbor = direction === 'import' ? point.address : undefined;
    // BIRD refuses an external session that does not say.
    const stage =
      this.#stage(channel.options, direction, place, neighbor) ??
      (point.isInterior
        ? direction === 'import'
        : this.#marked({ line: channel.line, from: 0, to: 0 }, `${channel.name} without ${direction}`));
    const stages = [stage];
    const pipe = this.#ownPipes.get(channel.table);
    if (pipe) {
      // A pipe exports from its own table to its peer table.
      const way = (pipe.tables[0] === channel.table) === (direction === 'import') ? 'export' : 'import';
      stages.splice(
        direction === 'import' ? 1 : 0,
        0,
        this.#stage(pipe.protocol.own, way, `${place} pipe`, neighbor) ?? true,
      );
    }
    return stages;
  }

  /** BIRD gives a route its local preference before any filter sees it. An audit gives 100 afterwards. */
  #withDefaultLocalPref(chain: RouterChain, { own, line }: Parts, stages: readonly Stage[]): RouterChain {
    const option = own.all.findLast((one) => textOf(one).startsWith('default bgp_local_pref '));
    const isRead = stages.some((one) => typeof one === 'object' && this.#filters.readsLocalPref.has(one));
    if (!option && !isRead) return chain;
    this.hasSeries ||= isRead;
    return { ...chain, policies: [this.#defaultLocalPref(option, line), ...chain.policies] };
  }

  #defaultLocalPref(option: Option | undefined, line: number): RouterPolicy {
    const value = option ? this.#filters.valueOf(option, option.words[2]) : { value: 100 };
    if (!value || !('value' in value) || typeof value.value !== 'number') return this.#marked(option!);
    const [name, number] = [`default bgp_local_pref ${value.value}`, value.value];
    return this.#filters.lists.once(name, () => {
      const test = this.#filters.lists.measure('local-pref', [0]);
      return {
        name,
        line,
        body: [
          {
            kind: 'if',
            label: 'has one',
            isImplied: true,
            test,
            then: [],
            else: [set('local-pref', number)],
          },
        ],
      };
    });
  }

  #stage(
    options: Options,
    direction: Direction,
    place: string,
    neighbor: string | undefined,
  ): Stage | undefined {
    const { configuration } = this.#filters;
    const option = options.last(new RegExp(`^${direction} (?!limit |table\\b|keep filtered|block |settle )`));
    if (!option) return undefined;
    const [, kind, name, extra] = option.words;
    if ((kind === 'all' || kind === 'none') && name === undefined) return kind === 'all';
    const named =
      kind === 'filter' && extra === undefined
        ? configuration.definitionAt(nameIn(name ?? '') ?? '', option)
        : undefined;
    const routine =
      named?.kind === 'filter' ? named.routine : name === undefined ? option.routine : undefined;
    if (!routine) return this.#marked(option);
    const { policy, sideEffects } = this.#filters.compile(
      named?.name ?? configuration.tokens.text(option),
      routine,
      () => named?.basis ?? configuration.basisOf(routine),
      neighbor,
    );
    if (named) this.otherUses.add(named.name);
    for (const effect of sideEffects) this.otherLines.push({ ...effect, key: `${place}\n${effect.key}` });
    return policy;
  }

  /** No route gets a verdict. */
  #marked(span: Span, text = this.#filters.configuration.tokens.text(span)): RouterPolicy {
    const shown = text.replace(/\s*(?:"|\bpassword\b).*/, ' ...');
    return rejecting(shown, span.line, { kind: 'unknown', line: span.line, text: shown });
  }

  #chain(byFamily: readonly { channel: Channel; stages: readonly Stage[] }[]): RouterChain {
    const [first, second] = byFamily.map(({ stages }) =>
      stages.includes(false) ? [false] : stages.filter((stage) => stage !== true),
    );
    const isAlike =
      !second || (second.length === first!.length && second.every((stage, index) => stage === first![index]));
    if (isAlike && first!.length === 0) return ACCEPTS_ALL;
    if (isAlike && first![0] === false) return REJECTS_ALL;
    const policies = (isAlike ? [first!] : [first!, second]).flatMap((stages, at) => {
      const { channel } = byFamily[at]!;
      this.hasSeries ||= stages.length > 1;
      return (stages.length > 0 ? stages : [true]).flatMap((stage, index) =>
        stage === false ? [] : this.#variant(stage, index + 1 < stages.length, isAlike ? undefined : channel),
      );
    });
    return { policies, acceptsByDefault: false };
  }

  /** With `goesOn`, the routes that the filter accepts go on to the next policy. With `only`, so does the other family. */
  #variant(stage: RouterPolicy | true, goesOn: boolean, only: Channel | undefined): RouterPolicy {
    const policy =
      stage === true ? { name: 'all', line: only?.line, body: [decision(true, { label: 'accept' })] } : stage;
    if (!goesOn && !only) return policy;
    const name = `${goesOn ? 'through ' : ''}${policy.name}${only ? ` for ${only.name}` : ''}`;
    return entryIn(
      entryIn(this.#variants, stage, () => new Map<string, RouterPolicy>()),
      name,
      () => {
        const guard: RouterStep[] = only
          ? [
              {
                kind: 'if',
                label: 'other family',
                isImplied: true,
                test: not(this.#filters.lists.family(only.family!)),
                then: [{ kind: 'return' }],
              },
            ]
          : [];
        const call: RouterStep = {
          kind: 'if',
          label: 'accepts',
          test: { kind: 'call', policy },
          then: [],
          else: [decision(false, { label: 'rejects' })],
        };
        return { name, line: policy.line, body: [...guard, ...(goesOn ? [call] : policy.body)] };
      },
    );
  }

  #reportHead(protocol: Parts, place: string): void {
    const key = [
      place,
      protocol.version,
      protocol.channels.map(({ name, table }) => `${name} ${table}`),
      protocol.lacksTemplate ? protocol.templates : [],
    ].join('\n');
    this.otherLines.push({ line: protocol.line, text: `protocol ${place}`, key });
  }

  #report({ all, taken }: Options, place: string): void {
    const { configuration } = this.#filters;
    for (const option of all) {
      if (taken.has(option) || HARMLESS.test(textOf(option))) continue;
      const [first = ''] = option.words;
      const secret = option.words.findIndex((word) => word.startsWith('"') || word === 'password');
      const count = PUBLIC.test(first)
        ? secret < 0
          ? option.words.length
          : secret
        : Number(/^[a-z]+[46]?$/.test(first));
      const shown = configuration.tokens.text({ ...option, to: option.from + count });
      for (const { name } of configuration.namedIn(option)) this.otherUses.add(name);
      this.otherLines.push({
        line: option.line,
        text: option.from + count < option.to ? `${shown} ...` : shown,
        key: `${place}\n${this.#filters.digestOf(configuration.basisOf(option))}`,
      });
    }
  }
}

function unicast({ channels }: Parts): Channel[] {
  return channels.filter(({ family }) => family !== undefined).sort((a, b) => a.family! - b.family!);
}

/** Sessions whose tables are linked by no session exchange no routes but through pipes, as if they were in VRFs. */
function instancesOf(tablesOfSessions: readonly (readonly string[])[]): (string | undefined)[] {
  const linked = new Map<string, string[]>();
  for (const tables of [['master4', 'master6'], ...tablesOfSessions])
    for (const table of tables) entryIn(linked, table, () => []).push(...tables);
  const names = new Map<string, string>();
  for (const name of linked.keys()) {
    const reached = new Set(names.has(name) ? [] : [name]);
    for (const table of reached) {
      names.set(table, name);
      for (const next of linked.get(table)!) reached.add(next);
    }
  }
  const instances = tablesOfSessions.map(([table]) => names.get(table ?? ''));
  const areMany = new Set(instances.filter((name) => name !== undefined)).size > 1;
  return instances.map((name) => (areMany && name !== 'master4' ? name : undefined));
}
