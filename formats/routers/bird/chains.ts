// A session's filters, and those of its own pipe, as a chain.
import type { Direction } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { decision, not, set, type RouterChain, type RouterPolicy, type RouterStep } from '../model.ts';
import { ACCEPTS_ALL, rejecting, REJECTS_ALL } from '../points.ts';
import type { Option } from './configuration.ts';
import type { Filters } from './filters.ts';
import type { OtherLines } from './other-lines.ts';
import { textOf, unicast, type Channel, type Options, type Parts } from './protocols.ts';
import type { Tables } from './tables.ts';
import { nameIn, type Span } from './tokens.ts';

/** A filter that a route must pass, or else `all` or `none`. */
type Stage = RouterPolicy | boolean;

interface Point {
  readonly name: string;
  /** Whether the neighbor is in our AS or our confederation. */
  readonly isInterior: boolean;
  readonly address: string | undefined;
}

export class Chains {
  /** Whether a route goes through one filter after another. */
  hasSeries = false;
  readonly #filters: Filters;
  readonly #tables: Tables;
  readonly #others: OtherLines;
  readonly #variants = new Map<Stage, Map<string, RouterPolicy>>();

  constructor(filters: Filters, tables: Tables, others: OtherLines) {
    this.#filters = filters;
    this.#tables = tables;
    this.#others = others;
  }

  of(protocol: Parts, direction: Direction, point: Point): RouterChain {
    const byFamily = unicast(protocol).map((channel) => ({
      channel,
      stages: this.#stages(channel, direction, point),
    }));
    const chain = this.#chain(byFamily);
    if (direction === 'export' || chain === REJECTS_ALL) return chain;
    return this.#withDefaultLocalPref(
      chain,
      protocol,
      byFamily.flatMap(({ stages }) => stages),
    );
  }

  #stages(channel: Channel, direction: Direction, point: Point): Stage[] {
    const place = `${point.name} ${channel.name} ${direction}`;
    const neighbor = direction === 'import' ? point.address : undefined;
    // BIRD refuses an external session that does not say.
    const stage =
      this.#stage(channel.options, direction, place, neighbor) ??
      (point.isInterior
        ? direction === 'import'
        : this.marked({ line: channel.line, from: 0, to: 0 }, `${channel.name} without ${direction}`));
    const stages = [stage];
    const pipe = this.#tables.ownPipes.get(channel.table);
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
    if (!value || !('value' in value) || typeof value.value !== 'number') return this.marked(option!);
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
    if (!routine) return this.marked(option);
    const { policy, sideEffects } = this.#filters.compile(
      named?.name ?? configuration.tokens.text(option),
      routine,
      () => named?.basis ?? configuration.basisOf(routine),
      neighbor,
    );
    if (named) this.#others.uses.add(named.name);
    for (const effect of sideEffects) this.#others.lines.push({ ...effect, key: `${place}\n${effect.key}` });
    return policy;
  }

  /** No route gets a verdict. */
  marked(span: Span, text = this.#filters.configuration.tokens.text(span)): RouterPolicy {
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
}
