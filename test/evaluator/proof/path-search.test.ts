// The solver has to find a path for claims that were read off a real one, whatever its segments and numbers.
import { expect, it } from 'vitest';
import { AS_PATH_SYNTAX } from '../../../evaluator/expressions/as-path-syntax.ts';
import { INITIAL } from '../../../evaluator/expressions/lazy-dfa.ts';
import { ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { Budget } from '../../../evaluator/proof/budget.ts';
import { automatonOf } from '../../../evaluator/proof/form-reader.ts';
import { answerOf, solvePath } from '../../../evaluator/proof/path-solver.ts';
import { formatAsPath, parseAsPath } from '../../../evaluator/route/as-path.ts';
import { runToEnd } from '../../../yang/work.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { pathTextMatches } from '../reference/values.ts';
import { pathTextExpression, segmentations } from './universes.js';

const ASNS = [0, 1, 2, 10, 12, 99, 100, 1201, 64500, 999999999, 4294967290, 4294967295];

function textQuestion(expression, prepended, budget) {
  const automaton = automatonOf(expression, ROUTER_SYNTAX, budget);
  const state = automaton.afterText(prepended, INITIAL);
  const isTrueOf = (text) => pathTextMatches(expression, `${prepended} ${text}`.trim());
  return { about: 'text', automaton, state, isContinued: prepended !== '', isTrueOf };
}

it('finds a path wherever there is one', () => {
  const random = seeded(15);
  for (let round = 0; round < Number(process.env.RTPOL_FUZZ_RUNS ?? 300); round++) {
    const budget = new Budget(1e9);
    const text = random.pick(segmentations(Array.from({ length: random.below(5) }, () => random.pick(ASNS))));
    const path = parseAsPath(text);
    const start = random.below(text.length + 1);
    const piece = text.slice(start, start + 1 + random.below(14)).replace(/[[({)]/g, '\\$&');
    const expressions = [piece || '.', ...[1, 2, 3].map(() => pathTextExpression(random))];
    const wholeNumbers = random.pick(['^[1-99]', '[100-64500]$', '[^1 2] .', '4294967295']);
    const questions = [
      ...expressions.map((expression) =>
        textQuestion(expression, random.pick(['', '', '1', '2 10']), budget),
      ),
      { about: 'match', automaton: automatonOf(wholeNumbers, AS_PATH_SYNTAX, budget), state: INITIAL },
      ...['count', 'count', 'length', 'length'].map((about) => ({ about, least: 1 + random.below(5) })),
      ...(random.chance(0.5) ? [{ about: 'sequence' }] : []),
    ];
    const truthOf = (question, one) => question.isTrueOf?.(formatAsPath(one)) ?? answerOf(question, one);
    const claims = questions.map((question) => ({ ...question, holds: truthOf(question, path) }));
    const found = runToEnd(solvePath(claims, budget));
    const place = JSON.stringify([text, expressions]);
    expect(Array.isArray(found), place).toBe(false);
    const resent = parseAsPath(formatAsPath(found));
    expect(
      claims.filter((claim) => truthOf(claim, resent) !== claim.holds),
      place,
    ).toEqual([]);
  }
});

it('stretches a short path wherever a long one meets the claims', () => {
  const random = seeded(16);
  for (let round = 0; round < 40; round++) {
    const budget = new Budget(1e9);
    const [first, repeated, last] = [1, 2, 3].map(() => random.pick(ASNS));
    const count = 300 + random.below(100);
    const end = random.pick([last, `{${last},1}`]);
    const path = parseAsPath(`${first} ${`${repeated} `.repeat(count)}${end}`);
    const claims = [
      ...[1, 2].map(() => textQuestion(pathTextExpression(random), '', budget)),
      ...[count, count + 5].map((least) => ({ about: 'count', least })),
    ].map((question) => ({ ...question, holds: answerOf(question, path) }));
    const found = runToEnd(solvePath(claims, budget));
    expect(Array.isArray(found)).toBe(false);
    const resent = parseAsPath(formatAsPath(found));
    expect(claims.filter((claim) => answerOf(claim, resent) !== claim.holds)).toEqual([]);
  }
});

it.each(['[0-9]{11}', '_429496729[6-9]_', '_0[0-9]', '[{]}', '^ ', '1,2 3', '\\(1,', '1[{]'])(
  'finds none for %j',
  (expression) => {
    const budget = new Budget(1e9);
    const claims = [{ ...textQuestion(expression, '', budget), holds: true }];
    expect(runToEnd(solvePath(claims, budget))).toEqual(claims);
  },
);

it.each([
  ['_.?\\)$', Infinity, true],
  ['^(1 2 )+[{]', Infinity, true],
  ['^1 .*,9}$', 3, true],
  ['^1 2$', Infinity, false],
  ['^[0-9 ]*$', 3, false],
])(
  'settles in few steps whether %j has an enormous path of a length up to %d',
  (expression, longest, exists) => {
    const budget = new Budget(1e7);
    const claims = [
      { ...textQuestion(expression, '', budget), holds: true },
      { about: 'count', least: 16380, holds: true },
      { about: 'count', least: 16383, holds: false },
      { about: 'length', least: longest + 1, holds: false },
    ];
    const found = runToEnd(solvePath(claims, budget));
    expect(!Array.isArray(found) && claims.every((claim) => answerOf(claim, found) === claim.holds)).toBe(
      exists,
    );
  },
);
