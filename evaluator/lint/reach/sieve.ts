import type { Step } from '../outline.ts';
import { EVERY_ACTION, type Fact } from './facts.ts';

interface Decider {
  readonly step: Step;
  readonly position: number;
}

/** Takes statements in the order in which a route meets them, and knows which routes cannot have come this far. */
export class Sieve {
  /** The statement that decides every route, once there has been one. */
  catchAll: Step | undefined;
  readonly #matchesModified: boolean;
  /** Each under its rarest fact, which a later statement must imply like all its others. */
  readonly #deciders = new Map<Fact, Decider[]>();
  /** By action, the position of the last statement that may have run it and let the route go on. */
  readonly #lastRun = new Map<string | undefined, number>();
  #position = 0;

  constructor(matchesModified: boolean) {
    this.#matchesModified = matchesModified;
  }

  /** Gives an earlier statement that makes this one useless, if there is one. */
  pass(step: Step): Step | undefined {
    const shadow = this.catchAll ?? (step.isQuiet ? this.#deciderOf(step) : undefined);
    if (shadow) return shadow;
    const position = ++this.#position;
    const decides = step.statement.accepts !== undefined;
    if (this.#matchesModified) {
      const own = decides ? [] : step.actions.map(({ schema }) => schema.name);
      for (const action of [...own, ...(step.callee?.actions ?? [])]) {
        this.#lastRun.set(action, position).set(EVERY_ACTION, position);
      }
    }
    if (decides && step.facts.length === 0) this.catchAll = step;
    else if (decides) {
      const rarest = step.facts.reduce((best, fact) => (fact.uses < best.uses ? fact : best));
      if (!this.#deciders.get(rarest)?.push({ step, position }))
        this.#deciders.set(rarest, [{ step, position }]);
    }
    return undefined;
  }

  #deciderOf({ facts }: Step): Step | undefined {
    const implied = new Set(facts.flatMap((fact) => [fact, ...fact.implies]));
    for (const fact of implied) {
      const deciders = this.#deciders.get(fact)?.filter((decider) => this.#isCurrent(decider));
      if (!deciders) continue;
      this.#deciders.set(fact, deciders);
      const found = deciders.find(({ step }) => step.facts.every((needed) => implied.has(needed)));
      if (found) return found.step;
    }
    return undefined;
  }

  /** Its conditions come after its own call, so what that changed does not count. */
  #isCurrent({ step, position }: Decider): boolean {
    return step.facts.every(({ changedBy }) => (this.#lastRun.get(changedBy) ?? 0) <= position);
  }
}
