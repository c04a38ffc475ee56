// What a proof's example should be like, where there is a choice.
import { formatPrefix } from '../../yang/types/ip.ts';
import { runToEnd } from '../../yang/work.ts';
import { AS_PATH_SYNTAX } from '../expressions/as-path-syntax.ts';
import { INITIAL } from '../expressions/lazy-dfa.ts';
import { parsePrefixRange, type PrefixRange } from '../model/prefix-range.ts';
import { trieOf, type PrefixTrie } from '../model/prefix-trie.ts';
import { FALSE, not, TRUE, type Literal } from './circuit.ts';
import { DOCUMENTATION } from './prefix-solver.ts';
import type { RouteSpace } from './route-space.ts';

const rangesOf = (...texts: string[]): Record<4 | 6, PrefixTrie> => {
  const ranges = texts.map((text) => parsePrefixRange(text) as PrefixRange);
  return { 4: runToEnd(trieOf(4, ranges)), 6: runToEnd(trieOf(6, ranges)) };
};

/** Prefixes for documentation, and then unicast prefixes of the usual lengths. */
const USUAL_PREFIXES = [
  rangesOf(...DOCUMENTATION.map(formatPrefix), '2001:db8::/32^48'),
  rangesOf(
    ...[
      '1.0.0.0/8',
      '2.0.0.0/7',
      '4.0.0.0/6',
      '8.0.0.0/5',
      '16.0.0.0/4',
      '32.0.0.0/3',
      '64.0.0.0/2',
      '128.0.0.0/2',
      '192.0.0.0/3',
    ].map((text) => `${text}^8-24`),
    '2000::/3^19-48',
  ),
];

/** What makes an example short and ordinary, the most important first. `isTrue` tells of the best example so far. */
export function* wishesFor(space: RouteSpace, isTrue: (literal: Literal) => boolean): Generator<Literal> {
  const { circuit, hasPath } = space;
  const asnsAtLeast = (least: number): Literal => space.askOfPath({ about: 'count', least });
  yield space.askOfPath({ about: 'sequence' });
  if (space.usualFirstAs) {
    const automaton = space.automatonOf(`^${space.usualFirstAs}`, AS_PATH_SYNTAX);
    yield space.askOfPath({ about: 'match', automaton, state: INITIAL });
  }
  yield not(space.isIpv6);
  for (const tries of USUAL_PREFIXES) yield space.inPrefixSet(tries);
  for (const inputs of space.inputs.values()) {
    const hasOthers = (inputs.kind === 'list' ? inputs.others?.some(TRUE) : undefined) ?? FALSE;
    yield not(circuit.any([...inputs.bits, hasOthers]));
    yield not(hasOthers);
  }
  yield not(hasPath);
  yield circuit.or(not(hasPath), asnsAtLeast(1));
  for (const least of [2, 3, 4, 6, 10, 100]) yield not(asnsAtLeast(least));
  for (const inputs of space.inputs.values()) {
    // What the route does not carry stays out, so that dropping one value does not bring in another.
    if (inputs.kind === 'list') yield not(circuit.any(inputs.bits.filter((bit) => !isTrue(bit))));
    const bits =
      inputs.kind === 'list' ? [...inputs.more.flat(), ...inputs.bits.filter(isTrue)] : inputs.bits;
    if (bits.some(isTrue)) yield* bits.toReversed().map(not);
  }
}
