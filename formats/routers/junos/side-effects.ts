// Lines of a policy that change no verdict, as they bear on what rtpol's routes do not have. A diff must still see
// them, and any change in which routes come to them.
import { DIRECTIONS } from '../../../evaluator/model/policy.ts';
import { entryIn } from '../../../yang/memoize.ts';
import { everyStep, everyTest, type OtherLine, type RouterPoint, type RouterPolicy } from '../model.ts';
import { digest, type Dependencies } from './dependencies.ts';

export interface SideEffects {
  /** The policy that has them. */
  readonly name: string;
  /** Those of the policy and its terms, by which a copy of it is known. */
  readonly places: readonly number[];
  /** Each key covers the line's term and those before it. */
  readonly lines: readonly OtherLine[];
}

export function otherLinesOf(
  effects: readonly SideEffects[],
  points: readonly RouterPoint[],
  dependencies: Dependencies,
): OtherLine[] {
  if (effects.length === 0) return [];
  const byLine = new Map<number | undefined, Set<SideEffects>>();
  for (const one of effects) for (const line of one.places) entryIn(byLine, line, () => new Set()).add(one);
  const [reached, digests] = [new Map<RouterPolicy, SideEffects[]>(), new Map<RouterPolicy, string>()];
  const reachedBy = (policy: RouterPolicy): SideEffects[] =>
    entryIn(reached, policy, () => {
      const steps = everyStep(policy.body);
      const tests = steps.flatMap((step) => (step.kind === 'if' ? everyTest(step.test) : []));
      const lines = new Set([policy, ...steps].map(({ line }) => line));
      return [
        ...new Set([
          ...[...lines].flatMap((line) => [...(byLine.get(line) ?? [])]),
          ...tests.flatMap((test) => (test.kind === 'call' ? reachedBy(test.policy) : [])),
        ]),
      ];
    });
  const digestOf = (policy: RouterPolicy): string =>
    entryIn(digests, policy, () => dependencies.digestOf([{ words: [policy.name] }]));

  const ways = new Map<SideEffects, string[]>();
  for (const point of points)
    for (const direction of DIRECTIONS) {
      const { policies } = point[direction];
      let way = `${point.name} ${direction}`;
      for (const policy of policies.some((one) => reachedBy(one).length > 0) ? policies : []) {
        const through = digest([way, digestOf(policy)]);
        for (const one of reachedBy(policy))
          entryIn(ways, one, () => []).push(one.name === policy.name ? way : through);
        way = through;
      }
    }
  return effects.flatMap((one) => {
    const way = digest(ways.get(one)?.sort() ?? []);
    return one.lines.map((line) => ({ ...line, key: `${line.key} ${way}` }));
  });
}
