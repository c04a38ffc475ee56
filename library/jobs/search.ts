// Is there any route in a set that gets a certain result?
import type { ChainSelector } from '../../evaluator/model/chains.ts';
import * as prover from '../../evaluator/proof/search.ts';
import type { Work } from '../../yang/work.ts';
import type { Loaded } from '../load.ts';

export interface SearchQuestion extends prover.SearchQuestion {
  readonly selector: ChainSelector;
}

export function search({ compiled }: Loaded, question: SearchQuestion): Work<prover.SearchResult> {
  return prover.search(compiled.model, question.selector, question);
}
