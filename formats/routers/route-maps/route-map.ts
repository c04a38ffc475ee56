// A route-map's clauses as a policy, which decides every route.
import { ALWAYS, decision, type RouterPolicy, type RouterStep } from '../model.ts';
import { withMarkers, type ClauseMeaning } from './clause.ts';
import type { Lists } from './lists.ts';
import type { Traits } from './traits.ts';

/** `called` gives the policy of a route-map that this one calls. */
export function policyOf(
  name: string,
  clauses: readonly ClauseMeaning[],
  lists: Lists,
  called: (name: string) => RouterPolicy,
): RouterPolicy {
  const [{ traits }, last] = [lists, clauses.at(-1)!];
  const marked = new Map(clauses.map((clause) => [clause, withMarkers(name, clause, lists)]));
  const fallsThrough = marked.get(last)!.test !== ALWAYS;
  const body = clauses.map((clause, index): RouterStep => {
    const { sequence, line, permits, call } = clause;
    const { test, markers } = marked.get(clause)!;
    const onward = targetOf(clauses, index, traits);
    const passes = fallsThrough && traits.endAfterContinue === 'accepts';
    const ending: RouterStep[] = onward
      ? [...(passes ? [{ kind: 'pass' } as const] : []), { kind: 'goto', to: String(onward.sequence) }]
      : [decision(permits)];
    const isRejectedNext = onward?.permits === false && marked.get(onward)!.test === ALWAYS && !call;
    const calling = call && {
      kind: 'if' as const,
      label: `${sequence} call`,
      line: call.source.line,
      isImplied: true,
      test: { kind: 'call' as const, policy: called(call.name) },
      then: ending,
      else: [decision(false, { label: `${sequence} call denies`, isImplied: true })],
    };
    return {
      kind: 'if',
      label: String(sequence),
      line,
      test,
      then: [...(isRejectedNext ? [] : markers), ...clause.steps, ...(calling ? [calling] : ending)],
    };
  });
  const implicitDeny = decision(false, { label: 'implicit deny', line: last.line, isImplied: true });
  return { name, line: clauses[0]!.line, body, otherwise: fallsThrough ? implicitDeny : undefined };
}

/** The clause at which a route goes on after it has matched this one. */
function targetOf(
  clauses: readonly ClauseMeaning[],
  index: number,
  traits: Traits,
): ClauseMeaning | undefined {
  const { continues } = clauses[index]!;
  if (continues === undefined || continues === 'next') return continues && clauses[index + 1];
  let [low, high] = [index + 1, clauses.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (clauses[middle]!.sequence < continues) low = middle + 1;
    else high = middle;
  }
  const takesHigher = traits.continueToMissing === 'goes to the next higher';
  return takesHigher || clauses[low]?.sequence === continues ? clauses[low] : undefined;
}
