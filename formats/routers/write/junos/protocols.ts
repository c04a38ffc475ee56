// Other routers offer a neighbor's export policy only the routes that are in BGP. Junos offers it the active routes of
// every protocol, so a plain `accept` would announce the direct, static and IGP routes too.
import { entryIn } from '../../../../yang/memoize.ts';
import {
  allOf,
  alwaysExits,
  calledFirst,
  decision,
  everyStep,
  is,
  isChange,
  isExit,
  not,
} from '../../model.ts';
import type { CommunityList, If, RouterChain, RouterPolicy, RouterStep, RouterTest } from '../../model.ts';
import { ANY_PROTOCOL } from '../writer.ts';

const BGP = 'ietf-bgp:bgp';
const IS_BGP = is('source-protocol', BGP);

/**
 * The chain, with each statement that does not ask for other protocols' routes accepting only BGP's. Undefined if all
 * ask. A statement asks by testing the protocol, or for a community, which such a route has only where it was given one.
 */
export function heldToBgp(chain: RouterChain, seesChanges: boolean): RouterChain | undefined {
  const asking = new Asking(!seesChanges || !chain.policies.some(({ body }) => mayMarkRoutes(body)));
  const acceptsAtEnd = chain.acceptsByDefault && !chain.policies.some(({ body }) => alwaysExits(body));
  let [isChanged, acceptsOthersLater] = [acceptsAtEnd, false];

  const held = (step: RouterStep): RouterStep[] => {
    if (!asking.acceptsUnasked([step])) {
      acceptsOthersLater ||= !isFor(BGP, step) && everyStep([step]).some(({ kind }) => kind === 'accept');
      return [step];
    }
    isChanged = true;
    if (!isPlain(step)) {
      acceptsOthersLater = true;
      return nested(step);
    }
    // No later statement may accept what this one turns away, since it would lack this one's changes.
    const others = { ...step, label: `${step.label ?? 'accept'}-not-bgp`, then: [decision(false)] };
    return [{ ...step, test: allOf([IS_BGP, step.test]) }, ...(acceptsOthersLater ? [others] : [])];
  };
  const nested = (step: RouterStep): RouterStep[] => {
    if (step.kind === 'accept') return [{ kind: 'if', test: IS_BGP, then: [step] }, decision(false)];
    if (step.kind !== 'if') return [step];
    const branch = (test: RouterTest, steps: readonly RouterStep[]): readonly RouterStep[] =>
      asking.asks(test) ? steps : steps.flatMap(nested);
    return [{ ...step, then: branch(step.test, step.then), else: branch(not(step.test), step.else ?? []) }];
  };

  const policies = chain.policies.toReversed().map((policy): RouterPolicy => {
    // Every route has a protocol, so none comes past a statement that decides for any, as Junos's own default does.
    const last = policy.body.findIndex(
      (step) => isFor(ANY_PROTOCOL, step) && isExit(step.then.at(-1) ?? step),
    );
    const jumps = everyStep(policy.body).some(({ kind }) => kind === 'goto');
    const body = last < 0 || jumps ? policy.body : policy.body.slice(0, last + 1);
    return { ...policy, body: body.toReversed().map(held).reverse().flat() };
  });
  const byDefault = { kind: 'if', label: 'bgp', test: IS_BGP, then: [decision(true)] } as const;
  const ending = acceptsAtEnd ? [{ name: 'default', body: [byDefault] }] : [];
  return isChanged ? { policies: [...policies.reverse(), ...ending], acceptsByDefault: false } : undefined;
}

class Asking {
  readonly #trustsCommunities: boolean;
  readonly #known = new Map<RouterTest, boolean>();

  constructor(trustsCommunities: boolean) {
    this.#trustsCommunities = trustsCommunities;
  }

  acceptsUnasked(steps: readonly RouterStep[]): boolean {
    return steps.some((step) =>
      step.kind === 'if'
        ? (this.acceptsUnasked(step.then) && !this.asks(step.test)) ||
          (this.acceptsUnasked(step.else ?? []) && !this.asks(not(step.test)))
        : step.kind === 'accept',
    );
  }

  /** Whether a route passes the test only by its protocol, or by a community that it came with. */
  asks(test: RouterTest): boolean {
    return entryIn(this.#known, test, () => {
      if (test.kind === 'is') return test.attribute === 'source-protocol';
      if (test.kind === 'in') return this.#trustsCommunities && 'exact' in test.list && hasMembers(test.list);
      if (test.kind === 'all') return test.of.some((part) => this.asks(part));
      if (test.kind === 'any') return test.of.every((part) => this.asks(part));
      if (test.kind === 'call') return !this.acceptsUnasked([...test.policy.body, test.policy.otherwise!]);
      if (test.kind !== 'first-match') return false;
      // A route that gets past an entry which denies has passed the opposite test.
      const gate = test.entries.findIndex((entry) => !entry.permits && this.asks(not(entry.test)));
      const before = gate < 0 ? test.entries : test.entries.slice(0, gate);
      return before.every((entry) => !entry.permits || this.asks(entry.test));
    });
  }
}

function hasMembers({ exact, expressions = [] }: CommunityList): boolean {
  return exact.length + expressions.length > 0;
}

/** Whether a later test may see a community that these steps add. Only a policy that changes routes is a `call`. */
function mayMarkRoutes(steps: readonly RouterStep[]): boolean {
  const isDecided =
    /^(?:accept|reject)$/.test(steps.at(-1)?.kind ?? '') && steps.every(({ kind }) => kind !== 'if');
  return (
    !isDecided &&
    steps.some((step) =>
      step.kind === 'if'
        ? calledFirst(step.test) !== undefined || mayMarkRoutes(step.then) || mayMarkRoutes(step.else ?? [])
        : step.kind === 'communities' && step.operation !== 'remove',
    )
  );
}

/** Whether the protocol can simply be one more of the statement's conditions. */
function isPlain(step: RouterStep): step is RouterStep & If {
  return (
    step.kind === 'if' &&
    !step.else?.length &&
    !calledFirst(step.test) &&
    step.then.slice(0, -1).every(isChange) &&
    step.then.at(-1)?.kind === 'accept'
  );
}

function isFor(protocol: string, step: RouterStep): step is RouterStep & If {
  return (
    step.kind === 'if' &&
    !step.else?.length &&
    step.test.kind === 'is' &&
    step.test.values.join() === protocol
  );
}
