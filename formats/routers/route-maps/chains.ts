// The parts of a point's chain: its filters, its route-map, and the markers of what rtpol does not model there.
import { not, type RouterChain, type RouterPolicy, type RouterTest } from '../model.ts';
import { faultOf, unknown, type Line } from '../not-modelled.ts';
import { rejecting } from '../points.ts';
import { isTestedIn } from './frr-commands.ts';
import type { Lists } from './lists.ts';
import type { OtherLines } from './other-lines.ts';

export const FILTERS = ['distribute-list', 'prefix-list', 'filter-list'] as const;

/** What one address family's routes go through in one direction. */
export interface Chain {
  /** Each of these rejects a route or lets it pass. Points with the same filter share one object. */
  readonly filters: readonly RouterPolicy[];
  readonly routeMap?: RouterPolicy;
  readonly accepts: boolean;
}

export class Chains {
  readonly lists: Lists;
  readonly others: OtherLines;
  readonly routeMaps: ReadonlyMap<string, RouterPolicy>;

  constructor(lists: Lists, routeMaps: ReadonlyMap<string, RouterPolicy>, others: OtherLines) {
    this.lists = lists;
    this.routeMaps = routeMaps;
    this.others = others;
  }

  /** With `only`, it rejects the other family's routes, as a session does of itself. */
  joined({ filters, routeMap, accepts }: Chain, only?: { family: 4 | 6; line: number }): RouterChain {
    const policies = [...filters, ...(routeMap ? [routeMap] : [])];
    if (only && (policies.length > 0 || accepts)) {
      const [name, other] = [`ipv${only.family} only`, only.family === 4 ? 6 : 4] as const;
      const make = (): RouterPolicy => rejecting(name, only.line, this.lists.family(other, only.line));
      policies.unshift(this.lists.once(name, make));
    }
    return { policies, acceptsByDefault: accepts };
  }

  /** Undefined if the file has no such route-map. */
  through(name: string, family: 4 | 6 | undefined, filters: readonly RouterPolicy[] = []): Chain | undefined {
    const routeMap = this.routeMaps.get(name);
    if (!routeMap) return undefined;
    const foreign =
      family && this.lists.traits.otherFamilyTest === 'unknown' && this.#otherFamilyTest(name, family);
    return { filters: foreign ? [...filters, this.marker(foreign)] : filters, routeMap, accepts: false };
  }

  filter(kind: (typeof FILTERS)[number], family: 4 | 6, list: string, source: Line): RouterPolicy {
    const { lists } = this;
    const name = `${family === 6 && kind !== 'filter-list' ? 'ipv6 ' : ''}${kind} ${list}`;
    return lists.once(`filter ${name}`, () => {
      let permits: RouterTest = unknown(source);
      const fault = faultOf(source, () => {
        if (kind === 'filter-list') permits = lists.asPaths(list);
        else if (kind === 'prefix-list')
          permits = lists.prefixes(family === 4 ? 'ip prefix-list' : 'ipv6 prefix-list', list);
        else permits = lists.prefixes(family === 4 ? 'access-list' : 'ipv6 access-list', list);
      });
      const test = fault
        ? { ...unknown(fault), basis: this.others.marker({ ...source, text: name }).basis }
        : not(permits, { label: `not ${name}` });
      return rejecting(name, source.line, test);
    });
  }

  marker(source: Line): RouterPolicy {
    return this.lists.once(`marker ${source.text}`, () => {
      const marker = this.others.marker(source);
      return rejecting(marker.text, source.line, marker);
    });
  }

  /** A marker of the first `match` in the route-map, or in one that it calls, which the section's daemon passes over. */
  untested(routeMap: string, header: string): RouterPolicy | undefined {
    if (!this.lists.traits.hasDaemons) return undefined;
    const names = new Set([routeMap]);
    for (const name of names) {
      for (const line of this.#linesOf(name)) {
        if (line.text.startsWith('call ')) names.add(line.text.slice('call '.length));
        else if (line.text.startsWith('match ') && !isTestedIn(header, line.text))
          return this.lists.once(`untested ${routeMap} ${line.line}`, () =>
            rejecting(line.text, line.line, unknown(line, this.lists.dependencies.ofName(routeMap))),
          );
      }
    }
    return undefined;
  }

  /** With the lines of the policy lists that it names. */
  #linesOf(routeMap: string): Line[] {
    const { routeMaps, lists } = this.lists.configuration;
    return [...(routeMaps.get(routeMap)?.values() ?? [])]
      .flatMap(({ lines }) => lines)
      .flatMap((line) => {
        const names = /^match policy-list (.*)/.exec(line.text)?.[1]?.split(' ') ?? [];
        return [line, ...names.flatMap((name) => lists.get(`policy-list ${name}`)?.lines ?? [])];
      });
  }

  #otherFamilyTest(routeMap: string, family: 4 | 6): Line | undefined {
    const start = family === 4 ? 'match ipv6 ' : 'match ip ';
    return this.lists.once(`${start}in ${routeMap}`, () => ({
      line: this.#linesOf(routeMap).find(({ text }) => text.startsWith(start)),
    })).line;
  }
}
