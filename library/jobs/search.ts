// Is there any route in a set that gets a certain result?
import { NO_DEFAULT_ADVICE } from '../../evaluator/evaluate.ts';
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import * as prover from '../../evaluator/proof/search.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';
import { isByDefault, lacksDefault, withDefault, withoutDefault } from './no-default.ts';

export interface SearchQuestion extends prover.SearchQuestion {
  readonly selector: ChainSelector;
}

export function* search(loaded: Loaded, question: SearchQuestion): Work<prover.SearchResult> {
  const [{ model }, { selector, accepts, after }] = [loaded.compiled, question];
  if (!lacksDefault([loaded], selector)) return yield* prover.search(model, selector, question);
  // With the default that is asked for, the proof also finds the routes whose result the default would settle.
  const found = yield* prover.search(model, withDefault(selector, accepts ?? true), question);
  const examples = found.examples.map((one) => ({ ...one, outcome: withoutDefault(one.outcome) }));
  if (found.answer !== 'found' || (accepts === undefined && !after)) return { ...found, examples };
  const decided = examples.filter(({ outcome }) => !isByDefault(outcome));
  if (decided.length > 0) return { ...found, examples: decided };
  const reason = `No statement decides some of these routes. ${NO_DEFAULT_ADVICE}`;
  return { answer: 'undecided', reason, examples };
}
