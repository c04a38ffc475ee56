// Lines of a policy that change no verdict, as they bear on what rtpol's routes do not have. A diff must still see
// them, and any change in which routes come to them.
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { digest } from '../digests.ts';
import { calleesOf, everyStep, type OtherLine, type RouterPoint, type RouterPolicy } from '../model.ts';
import type { Dependencies } from './dependencies.ts';
import { at, below, instancesOf, type Word } from './tree.ts';

export interface SideEffects {
  /** The policy that has them. */
  readonly name: string;
  /** Those of the policy and its terms, by which a copy of it is known. */
  readonly places: readonly number[];
  /** Each key covers the line's term and those before it. */
  readonly lines: readonly OtherLine[];
  /** That of its first `rib`. There, multicast routes may part from the unicast ones that a proof follows. */
  readonly tableLine: number | undefined;
}

type Way = readonly [point: string, digest: string];

export function otherLinesOf(
  effects: readonly SideEffects[],
  points: readonly RouterPoint[],
  dependencies: Dependencies,
  root: Word,
): OtherLine[] {
  if (effects.length === 0) return [];
  const byLine = new Map<number | undefined, Set<SideEffects>>();
  for (const one of effects) for (const line of one.places) entryIn(byLine, line, () => new Set()).add(one);
  const [reached, digests] = [new Map<RouterPolicy, SideEffects[]>(), new Map<RouterPolicy, string>()];
  const reachedBy = (policy: RouterPolicy): SideEffects[] =>
    entryIn(reached, policy, () => {
      const lines = new Set([policy, ...everyStep(policy.body)].map(({ line }) => line));
      const own = [...lines].flatMap((line) => [...(byLine.get(line) ?? [])]);
      return [...new Set([...own, ...calleesOf(policy).flatMap(reachedBy)])];
    });
  const digestOf = (policy: RouterPolicy): string =>
    entryIn(digests, policy, () => dependencies.digestOf([{ words: [policy.name] }]));

  const [ways, wholeChains] = [new Map<SideEffects, Way[]>(), new Map<SideEffects, Way[]>()];
  const multicast = multicastGroups(root);
  for (const point of points)
    for (const direction of DIRECTIONS) {
      const { policies } = point[direction];
      let way = `${point.name} ${direction}`;
      for (const policy of policies.some((one) => reachedBy(one).length > 0) ? policies : []) {
        const through = digest([way, digestOf(policy)]);
        for (const one of reachedBy(policy))
          entryIn(ways, one, () => []).push([point.name, one.name === policy.name ? way : through]);
        way = through;
      }
      if (!multicast.has(JSON.stringify([point.session?.instance ?? '', point.groups[0]]))) continue;
      const first = policies.flatMap(reachedBy).find(({ tableLine }) => tableLine !== undefined);
      if (first) entryIn(wholeChains, first, () => []).push([point.name, way]);
    }
  return effects.flatMap((one) => {
    const { way, points } = summed(ways.get(one) ?? []);
    const lines = one.lines.map((line) => ({ ...line, key: `${line.key} ${way}`, points }));
    if (!wholeChains.has(one)) return lines;
    const chains = summed(wholeChains.get(one)!);
    const text = `policy-statement ${one.name} rib (the chain through it, for multicast routes)`;
    return [...lines, { line: one.tableLine!, key: `${text} ${chains.way}`, text, points: chains.points }];
  });
}

function summed(ways: readonly Way[]): { way: string; points: string[] } {
  return { way: digest(ways.map(([, way]) => way).sort()), points: ways.map(([point]) => point) };
}

/** By instance and name, the BGP groups of which a neighbor may carry multicast routes. */
function multicastGroups(root: Word): Set<string> {
  const carries = (level: Word | undefined): boolean =>
    ['inet', 'inet6'].some((afi) => at(level, 'family', afi, 'any') ?? at(level, 'family', afi, 'multicast'));
  return new Set(
    instancesOf(root).flatMap((instance) => {
      const bgp = at(instance, 'protocols', 'bgp');
      return below(bgp, 'group')
        .filter((group) => [bgp, group, ...below(group, 'neighbor')].some(carries))
        .map((group) => JSON.stringify([instance.text, group.text]));
    }),
  );
}
