import { shouldPause, type Work } from '../../yang/work.ts';
import type { CompiledPolicy } from '../compiled-policy.ts';
import { namedSets, type NamedSet } from './named-sets.ts';
import { outlinePolicies, type Outline, type Step } from './outline.ts';
import { Facts } from './reach/facts.ts';
import { linkFacts } from './reach/link-facts.ts';
import { Sieve } from './reach/sieve.ts';

/** What several rules need to know of a configuration. It leaves out what lint does not understand. */
export interface Survey {
  readonly compiled: CompiledPolicy;
  readonly sets: ReadonlyMap<string, NamedSet>;
  readonly outlines: ReadonlyMap<string, Outline>;
  /** For each unreachable statement, the earlier one of its policy that makes it so. */
  readonly shadows: ReadonlyMap<Step, Step>;
}

export function* surveyOf(compiled: CompiledPolicy): Work<Survey> {
  const sets = yield* namedSets(compiled);
  const facts = new Facts();
  const outlines = yield* outlinePolicies({ compiled, sets, facts });
  yield* linkFacts(facts);
  const shadows = new Map<Step, Step>();
  for (const { steps } of outlines.values()) {
    const sieve = new Sieve(compiled.matchesModified);
    for (const step of steps) {
      const shadow = sieve.pass(step);
      if (shadow) shadows.set(step, shadow);
      if (shouldPause()) yield;
    }
  }
  return { compiled, sets, outlines, shadows };
}
