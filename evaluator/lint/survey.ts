import type { Work } from '../../yang/work.ts';
import type { CompiledPolicy } from '../compiled-policy.ts';
import { namedSets, type NamedSet } from './named-sets.ts';

/** What several rules need to know of a configuration. */
export interface Survey {
  readonly compiled: CompiledPolicy;
  readonly sets: ReadonlyMap<string, NamedSet>;
}

export function* surveyOf(compiled: CompiledPolicy): Work<Survey> {
  return { compiled, sets: yield* namedSets(compiled) };
}
