// AS-path expressions as BIRD's sets and masks, or else as an automaton that walks the path.
import { compileAsPathExpression } from '../../../../evaluator/expressions/as-path-expression.ts';
import { AS_PATH_SYNTAX } from '../../../../evaluator/expressions/as-path-syntax.ts';
import { FAILED, INITIAL, MATCHED } from '../../../../evaluator/expressions/lazy-dfa.ts';
import { parseExpression } from '../../../../evaluator/expressions/parse-expression.ts';
import {
  MAX_SYMBOL,
  rangesOf,
  symbolSetOf,
  type SymbolRange,
} from '../../../../evaluator/expressions/symbol-set.ts';
import { Budget } from '../../../../evaluator/proof/budget.ts';
import { automatonOf } from '../../../../evaluator/proof/form-reader.ts';
import { entryIn } from '../../../../yang/memoize.ts';
import type { Work } from '../../../../yang/work.ts';
import { masksOf, printMask } from '../../../expressions/bird-masks.ts';
import { attempt } from '../../../expressions/terms.ts';
import type { TextList } from '../../model.ts';
import { indented } from '../writer.ts';
import { allOf, anyOf, bare, ifThen, not, spans, type Definitions } from './definitions.ts';

const AUTOMATON_STEPS = 500_000;

/** The test of the BIRD value `path`. Throws `Undecided` if an expression needs too large an automaton. */
export function* asPathTest(
  { name, members }: TextList,
  needsAll: boolean,
  path: string,
  definitions: Definitions,
): Work<string> {
  if (members.length === 0) return 'false';
  const terms = members.map((text) => parseExpression(text, AS_PATH_SYNTAX));
  // BIRD takes an absent path for an empty one.
  const matchesEmpty = members[needsAll ? 'every' : 'some']((text) => compileAsPathExpression(text)([]));
  const isPresent = matchesEmpty ? `defined(${path})` : 'true';

  const setOf = (label: string, ranges: readonly SymbolRange[]): string =>
    definitions.set(label, { name }, spans(rangesOf(symbolSetOf(ranges))));
  const asns = terms.flatMap((term) => (term.kind === 'symbol' ? [rangesOf(term.set)] : []));
  if (asns.length === terms.length && (!needsAll || terms.length === 1))
    return `${path} ~ ${setOf('asns', asns.flat())}`;

  const tests: string[] = [];
  // An AS-SET of the IRR has thousands of origins, which one lookup can cover.
  const origins: SymbolRange[][] = [];
  for (const [index, term] of terms.entries()) {
    yield;
    const [first, second, ...more] = term.kind === 'sequence' ? term.terms : [];
    if (!needsAll && first?.kind === 'symbol' && second?.kind === 'end' && more.length === 0) {
      origins.push(rangesOf(first.set));
      continue;
    }
    const masks = attempt(() => masksOf(term).map(printMask));
    tests.push(
      masks
        ? anyOf([...new Set(masks)].map((mask) => `as_path ~ ${mask}`))
        : `${automaton(members[index]!, name, definitions)}(as_path)`,
    );
  }
  if (origins.length > 0) tests.unshift(`as_path ~ [= * ${setOf('origins', origins.flat())} =]`);
  const flatten = flattening(definitions);
  const matches = pathFunction('path', name, tests, needsAll, definitions);
  return allOf([isPresent, `${matches}(${flatten}(${path}))`]);
}

/** Gives the name of a function that tells whether any or all of the tests of `as_path` hold. */
export function pathFunction(
  kind: string,
  name: string,
  tests: readonly string[],
  needsAll: boolean,
  definitions: Definitions,
): string {
  const body = tests
    .slice(0, -1)
    .flatMap((test) =>
      needsAll ? ifThen(not(test), ['return false;']) : ifThen(bare(test), ['return true;']),
    );
  return definitions.function(
    kind,
    { name, variant: needsAll ? 'all' : undefined },
    ['bgppath as_path'],
    [...body, `return ${bare(tests.at(-1)!)};`],
  );
}

function flattening(definitions: Definitions): string {
  return definitions.function(
    'as',
    { name: 'sequence' },
    ['bgppath as_path'],
    [
      "# A mask would let an AS_SET stand for its members in any order. The policy's expressions do not.",
      'bgppath in_reverse = +empty+;',
      'bgppath in_order = +empty+;',
      'for int each_as in as_path do in_reverse = prepend(in_reverse, each_as);',
      'for int each_as in in_reverse do in_order = prepend(in_order, each_as);',
      'return in_order;',
    ],
  );
}

/** Gives the name of a function that runs the expression's deterministic automaton. */
function automaton(text: string, setName: string, definitions: Definitions): string {
  const dfa = automatonOf(text, AS_PATH_SYNTAX, new Budget(AUTOMATON_STEPS));
  const classes = [...new Set([0, ...dfa.edges])].map((low, index, lows): SymbolRange => [
    low,
    (lows[index + 1] ?? MAX_SYMBOL + 1) - 1,
  ]);
  const numbers = new Map([[INITIAL, 0]]);
  const move = (target: number): string => {
    if (target === MATCHED || target === FAILED) return `return ${String(target === MATCHED)};`;
    if (!numbers.has(target)) numbers.set(target, numbers.size);
    return `at_state = ${numbers.get(target)!};`;
  };
  const cases: string[] = [];
  for (const [state, number] of numbers) {
    const byMove = new Map<string, SymbolRange[]>();
    for (const range of classes) entryIn(byMove, move(dfa.next(state, range[0])), () => []).push(range);
    const branches = Array.from(
      byMove,
      ([command, ranges]) => `${spans(rangesOf(symbolSetOf(ranges))).join(', ')}: ${command}`,
    );
    cases.push(`${number}: case each_as {`, ...indented(branches), '}');
  }
  const accepting = [...numbers].filter(([state]) => dfa.accepts(state)).map(([, number]) => number);
  return definitions.function(
    'walk',
    { name: setName, variant: text },
    ['bgppath as_path'],
    [
      // An expression that parses has no characters but its syntax and white space.
      `# No mask says ${text.replace(/\s+/g, ' ').slice(0, 200)}`,
      'int at_state = 0;',
      'for int each_as in as_path do case at_state {',
      ...indented(cases),
      '}',
      `return ${accepting.length > 0 ? `at_state ~ [ ${accepting.join(', ')} ]` : 'false'};`,
    ],
  );
}
