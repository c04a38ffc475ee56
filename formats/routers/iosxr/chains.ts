// The chains of points, and the lines outside policy that the model does not hold.
import { entryIn } from '../../../yang/memoize.ts';
import type { OtherLine, RouterChain, RouterPolicy } from '../model.ts';
import type { Line } from '../not-modelled.ts';
import { isOfFamily, rejecting } from '../points.ts';
import { printable } from '../route-maps/other-lines.ts';
import type { Policies } from './policies.ts';

export class Chains {
  readonly otherLines: OtherLine[] = [];
  /** The names of the policies and sets that lines outside policy name. */
  readonly uses = new Set<string>();
  readonly #policies: Policies;
  readonly #gates = new Map<4 | 6, RouterPolicy>();

  constructor(policies: Policies) {
    this.#policies = policies;
  }

  /** `place` is what the line applies to. `compared` is the part of it that no point holds. */
  report({ line, text }: Line, place: readonly string[], compared = text): void {
    this.otherLines.push({
      line,
      text: printable(text),
      key: [...place, compared, this.#basisOf(compared)].join('\n'),
    });
  }

  /** `call` is the name of a policy, with any arguments. */
  through(call: string, source: Line, point: string, peerAs?: number, isInternal = false): RouterChain {
    const instance = this.#policies.instance(call, peerAs, isInternal);
    if (!instance) return this.marked(source);
    const name = /^[^ (]*/.exec(call)![0];
    if (instance.policy.name !== name) this.uses.add(name);
    const [effect] = instance.sideEffects;
    if (effect)
      this.otherLines.push({ ...effect, key: `${point}\n${this.#policies.dependencies.of(call).digest}` });
    return { policies: [instance.policy], acceptsByDefault: false };
  }

  /** No route gets a verdict. */
  marked({ line, text }: Line): RouterChain {
    const marker = { kind: 'unknown', line, text: printable(text) } as const;
    return { policies: [rejecting(marker.text, line, marker)], acceptsByDefault: false };
  }

  /** It rejects the other family's routes, as a session does of itself. */
  only(family: 4 | 6 | undefined, chain: RouterChain, line: number): RouterChain {
    if (!family || (chain.policies.length === 0 && !chain.acceptsByDefault)) return chain;
    const gate = entryIn(this.#gates, family, () =>
      rejecting(`ipv${family} only`, line, isOfFamily(family === 4 ? 6 : 4)),
    );
    return { ...chain, policies: [gate, ...chain.policies] };
  }

  #basisOf(text: string): string {
    const { dependencies } = this.#policies;
    const names = /-policy |-set |\$/.test(text) ? dependencies.namesIn(text) : [];
    for (const name of names) this.uses.add(name);
    return names.length > 0 ? dependencies.of(text).digest : '';
  }
}
