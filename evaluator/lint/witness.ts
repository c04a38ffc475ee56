// Asks the prover for a route that gets past a few statements and makes the next one count, under any local router.
import { memoizeWeakly } from '../../yang/memoize.ts';
import { formatAddress, makePrefix } from '../../yang/types/ip.ts';
import type { Work } from '../../yang/work.ts';
import { UINT32_MAX } from '../compile/actions.ts';
import type { LocalRouter } from '../model/extension.ts';
import { withCallees, type Action, type Chain, type Policy, type Statement } from '../model/policy.ts';
import type { PolicyModel } from '../model/read-model.ts';
import { Undecided } from '../proof/budget.ts';
import { not } from '../proof/circuit.ts';
import { arrivingRoute } from '../proof/proof.ts';
import { RouteFinder } from '../proof/route-finder.ts';
import { runChain } from '../proof/run-chain.ts';
import { withoutStops } from '../proof/stops.ts';
import type { Route } from '../route/route.ts';
import type { Linked } from './attributes-used.ts';

/** A statement `acts` if it matches, raises an error, or calls a policy in which an action then runs. */
export type Goal = 'matches' | 'acts';

export interface Witness {
  readonly route: Route;
  readonly subroutineDefault: boolean;
  readonly local: LocalRouter;
}

interface WitnessQuestion {
  readonly earlier: readonly Linked[];
  readonly last: Linked;
  readonly goal: Goal;
  readonly subroutineDefaults: readonly boolean[];
}

const MOST_ROUTERS = 32;
/** RFC 5398. */
const USUAL_AS = 64496;
export const USUAL_ROUTER: LocalRouter = { as: USUAL_AS, address: otherAddress(new Set()) };

/** Undefined is a proof that there is none. Throws Undecided. */
export function* findWitness(
  model: PolicyModel,
  { earlier, last, goal, subroutineDefaults }: WitnessQuestion,
): Work<Witness | undefined> {
  const before = policyOf(earlier);
  const asked = policyOf([
    { ...last, statement: { ...last.statement, actions: [], accepts: true, continuesAt: undefined } },
  ]);
  const { routers, uncovered } = localRouters([before, asked], model.matchesModified);
  const hasCalls = before.callees.size + asked.callees.size > 0;
  for (const subroutineDefault of hasCalls ? subroutineDefaults : subroutineDefaults.slice(0, 1)) {
    for (const local of routers) {
      const { matchesModified } = model;
      const chain: Chain = {
        policies: [before, asked],
        acceptsByDefault: false,
        subroutineDefault,
        matchesModified,
        local,
      };
      const arriving = yield* arrivingRoute(model, { chains: [chain] });
      const { space } = arriving;
      const past = withoutStops(
        yield* runChain({ ...chain, policies: [before] }, arriving, { ignoresPath: !matchesModified }),
      );
      const seen = matchesModified ? past.route : arriving;
      const counts =
        goal === 'matches'
          ? withoutStops(yield* runChain({ ...chain, policies: [asked] }, seen, { ignoresPath: true }))
              .accepted
          : not(
              (yield* runChain(
                { ...chain, policies: [failingOnAction(asked)], local: { ...local, as: undefined } },
                seen,
              )).rejected,
            );
      const isReached = [past.deciders.get(undefined)!, not(past.fails), not(past.overflows)];
      const route = yield* new RouteFinder(space).anyRoute(...isReached, counts);
      if (route) return { route, subroutineDefault, local };
    }
  }
  if (uncovered)
    throw new Undecided(`The answer may depend on the ${uncovered}, which a request can set to any value.`);
  return undefined;
}

function policyOf(linked: readonly Linked[]): Policy {
  const callees = new Map(linked.flatMap(({ callee }) => (callee ? [[callee.name, callee] as const] : [])));
  const statements = linked.map(({ statement }) => statement);
  return {
    name: '',
    path: [],
    statements,
    callees,
    depth: 0,
    work: 0,
    unknown: undefined,
    blocking: undefined,
    extension: undefined,
  };
}

/** Each action becomes a prepend of the local AS. Run without one, the policy fails just where an action would run. */
const failingOnAction = memoizeWeakly((policy: Policy): Policy => ({
  ...policy,
  statements: policy.statements.map((statement) => ({
    ...statement,
    actions: statement.actions.map(({ node }): Action => ({ kind: 'prepend', asns: [], times: 1, node })),
  })),
  callees: new Map(Array.from(policy.callees, ([name, callee]) => [name, failingOnAction(callee)])),
}));

/** One of each kind of local router that the policies can tell apart, unless it says what is `uncovered`. */
function localRouters(
  policies: readonly Policy[],
  matchesModified: boolean,
): { routers: LocalRouter[]; uncovered: string | undefined } {
  const statements: Statement[] = [...withCallees(policies)].flatMap((policy) => policy.statements);
  const conditions = statements.flatMap((statement) => statement.conditions);
  const seenActions = matchesModified ? statements.flatMap(({ actions }) => actions) : [];

  const hopSets = new Set(
    conditions.flatMap((one) => (one.kind === 'next-hop-set' ? [one.set.members] : [])),
  );
  const hops = new Set([...hopSets].flatMap((members) => [...members]));
  const testsSelf = hops.delete('self');
  const addressMatters =
    testsSelf || (hops.size > 0 && seenActions.some(({ kind }) => kind === 'next-hop-self'));
  for (const action of seenActions)
    if (action.kind === 'set' && action.attribute === 'next-hop') hops.add(action.value as string);
  const addresses = [otherAddress(hops), ...(testsSelf ? [undefined] : []), ...(addressMatters ? hops : [])];

  // A missing AS only adds errors in actions, so it lets no more routes through.
  const prependsLocalAs = seenActions.some((action) => action.kind === 'prepend' && action.asns.length === 0);
  const expressions = prependsLocalAs
    ? conditions.flatMap((one): readonly { text: string }[] =>
        one.kind === 'as-path-set' || one.kind === 'as-path-text-set' ? one.set.members : [],
      )
    : [];
  const named = expressions.flatMap(({ text }) => text.match(/\d+/g) ?? []).map(Number);
  const asns = [...new Set([USUAL_AS, ...named.filter((as) => as > 0 && as <= UINT32_MAX)])];

  const routers = asns
    .slice(0, MOST_ROUTERS)
    .flatMap((as) => addresses.slice(0, MOST_ROUTERS).map((address) => ({ as, address })));
  return {
    routers: routers.slice(0, MOST_ROUTERS),
    uncovered:
      expressions.length > 0 ? 'local AS' : addresses.length > MOST_ROUTERS ? 'local address' : undefined,
  };
}

function otherAddress(taken: ReadonlySet<string>): string {
  for (let number = 0xc6336401; ; number++) {
    const address = formatAddress(makePrefix(4, 32, number, 0, 0, 0));
    if (!taken.has(address)) return address;
  }
}
