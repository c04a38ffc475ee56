import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileAsPathExpression } from '../../../evaluator/expressions/as-path-expression.ts';
import { AS_PATH_SYNTAX } from '../../../evaluator/expressions/as-path-syntax.ts';
import {
  compileCommunityExpression,
  compilePathTextExpression,
} from '../../../evaluator/expressions/community-expression.ts';
import { parseExpression } from '../../../evaluator/expressions/parse-expression.ts';
import { POSIX_SYNTAX, ROUTER_SYNTAX } from '../../../evaluator/expressions/posix-syntax.ts';
import { symbolSetOf } from '../../../evaluator/expressions/symbol-set.ts';
import { asPathOf, formatAsPath } from '../../../evaluator/route/as-path.ts';
import { STANDARD } from '../../../evaluator/route/community-kinds.ts';
import { masksOf } from '../../../formats/expressions/bird-masks.ts';
import {
  hasWholeNumbersOnly,
  JUNOS_COMMUNITY,
  OPENCONFIG_PATH,
  parseJunosPath,
} from '../../../formats/expressions/dialects.ts';
import { digitsOf, numbersOf } from '../../../formats/expressions/digits.ts';
import { printPosix, printWholeNumbers } from '../../../formats/expressions/print.ts';
import { attempt } from '../../../formats/expressions/terms.ts';
import { pathWithUnderscores } from '../../../formats/expressions/to-characters.ts';
import { pathInWholeNumbers } from '../../../formats/expressions/to-whole-numbers.ts';
import { searchesOf } from '../../../formats/routers/route-maps/community-search.ts';
import { NotModelled } from '../../../formats/routers/not-modelled.ts';
import { asPathPatterns, communityPatterns } from '../../../formats/routers/write/frr/expressions.ts';
import { Refusal } from '../../../formats/routers/write/refusals.ts';
import { expressionPairs } from '../../evaluator/expressions/support.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const { pick, below } = seeded(1);
const several = (most, make) => Array.from({ length: below(most + 1) }, make);
const listsUpTo = (length, items) =>
  length === 0
    ? [[]]
    : [[], ...listsUpTo(length - 1, items).flatMap((list) => items.map((item) => [item, ...list]))];

const ASNS = [0, 1, 17, 174, 1174, 1740, 4200000000];
const PATHS = [...listsUpTo(3, ASNS), ...listsUpTo(5, [17, 174])];
const KINDS = ['sequence', 'set', 'confederation-sequence', 'confederation-set'];
const SEGMENTED = Array.from({ length: 300 }, () =>
  asPathOf(several(3, () => ({ kind: pick(KINDS), asns: [pick(ASNS), ...several(1, () => pick(ASNS))] }))),
);
/** In a router's order. */
const COMMUNITIES = ['1:1', '1:2', '1:10', '2:1', '10:1', '11:100', '64496:1', '64496:100', '64497:0'];

/** Random expressions with nested groups, and anchors anywhere. */
const wild = (atoms, space) =>
  fc
    .sample(
      expressionPairs(
        atoms.map((atom) => [atom, atom]),
        space,
      ),
      { seed: 1, numRuns: 400 },
    )
    .map(([text]) => text);
const NUMBERS = wild(['174', '17', '.', '[1 1174]', '[170-1740]', '[^17]'], ' ');
const CHARACTERS = wild(['1', '0', ':', '.', '[0-9]', '[^1]', '[]:^-]', '\\.', '[[:punct:]]'], '');

const reading = (text) => pathInWholeNumbers(text, OPENCONFIG_PATH);
/** The expressions that are not refused, each with its translation. There must be `least` of them. */
function translated(texts, least, translate) {
  const pairs = [...new Set(texts)].flatMap((text) => {
    try {
      const result = translate(text);
      return result === undefined ? [] : [[text, result]];
    } catch (error) {
      if (error instanceof NotModelled || error instanceof Refusal) return [];
      throw error;
    }
  });
  expect(pairs.length).toBeGreaterThanOrEqual(least);
  return pairs;
}

function expectSameOnPlainPaths(characters, numbers) {
  const [inText, inNumbers] = [compilePathTextExpression(characters), compileAsPathExpression(numbers)];
  expect(
    PATHS.find((path) => inText(path.join(' ')) !== inNumbers(path)),
    `${characters} as ${numbers}`,
  ).toBeUndefined();
}

it.each([
  ['_174_', '174'],
  ['^174_', '^174'],
  ['_174$', '174$'],
  ['^174(_174)*$', '^174 174*$'],
  ['_(174|17)_', '[17 174]'],
  ['_6451[2-9]_', '[64512-64519]'],
  ['^1(_\\d+)*_(2|3)$', '^1 .* [2-3]$'],
  ['_1_.*_2_', '1 .+ 2'],
  ['^.*$', '.*'],
  ['^.+$', '.'],
  ['^$|_0_', '^$ | [^1-4294967295]'],
  ['^42949672', '^[42949672 429496720-429496729 4294967200-4294967295]'],
  ['174$', undefined],
  ['1.4', undefined],
  ['_[0-9]+[05]_', undefined],
  [`_${'('.repeat(60)}1${')*'.repeat(60)}2_`, undefined],
])('reads %s as %s', (characters, numbers) => {
  expect(reading(characters)).toBe(numbers);
});

it.each([
  ['()', '^$'],
  ['^1(1)*$', '^1 1*$'],
  ['1|2 3', '^(1 | 2 3)$'],
  ['.* 64512-65534 .*', '^.* [64512-65534] .*$'],
])("reads Junos's %s as %s", (text, numbers) => {
  expect(printWholeNumbers(parseJunosPath(text))).toBe(numbers);
});

it("takes Junos's * for any text only at the start of a field", () => {
  const read = (text) => attempt(() => printPosix(parseExpression(text, JUNOS_COMMUNITY)));
  expect(['*:1*', '^*:*$', '1:*?'].map(read)).toEqual(['.*:1*', '^.*:.*$', undefined]);
});

it('knows which expressions have the same numbers for EOS', () => {
  const same = ['_174_', '^1(_1)*$', '^1(_[0-9]+)*_(2|3)$', '.*', '^$', '^1_.*', '_1_.*_2_'];
  const other = [
    '^174',
    '_(1|2)',
    '_1(2|3)_',
    '_(1)(2)_',
    '_1+_',
    '_1.*_2_',
    '_6451[2-9]_',
    '_[1-5]_',
    '^1 2$',
  ];
  expect([...same, ...other].filter(hasWholeNumbersOnly)).toEqual(same);
});

it('spells ranges of numbers in digits, and reads them back', () => {
  const number = () => pick([0, 2 ** 32 - 1, below(10 ** (1 + below(9))), 10 ** below(10)]);
  for (let round = 0; round < 300; round++) {
    const [low, high] = [number(), number()].sort((a, b) => a - b);
    const digits = digitsOf([[low, high]]);
    const matches = compileCommunityExpression(`^(${printPosix(digits)})$`);
    for (const probe of [low - 1, low, high, high + 1, number()])
      expect(matches(String(probe))).toBe(probe >= low && probe <= high);
    expect(numbersOf(digits)).toEqual(symbolSetOf([[low, high]]));
  }
});

it('prints trees as text that means the same', () => {
  for (const text of NUMBERS) {
    const [before, after] = [text, printWholeNumbers(parseExpression(text, AS_PATH_SYNTAX))].map(
      compileAsPathExpression,
    );
    expect(
      PATHS.find((path) => before(path) !== after(path)),
      text,
    ).toBeUndefined();
  }
  const texts = listsUpTo(3, [...'10:.]^-,']).map((list) => list.join(''));
  for (const text of CHARACTERS) {
    const [before, after] = [text, printPosix(parseExpression(text, POSIX_SYNTAX))].map(
      compileCommunityExpression,
    );
    expect(
      texts.find((one) => before(one) !== after(one)),
      text,
    ).toBeUndefined();
  }
  expect(printPosix(parseExpression('_1:1_', ROUTER_SYNTAX))).toBe('(^|[ (),{}]|$)1:1(^|[ (),{}]|$)');
});

it('translates characters to whole numbers only where they mean the same', () => {
  const atoms = [
    '_',
    '_',
    '_',
    '_',
    ' ',
    '174',
    '174',
    '17',
    '1',
    '0',
    '[0-9]+',
    '[0-9]*',
    '17[0-4]',
    '.*',
    '.+',
    '^',
    '$',
  ];
  const piece = (depth) =>
    depth > 0 && below(4) === 0
      ? `(${run(depth - 1)}${pick(['', '', `|${run(depth - 1)}`])})${pick(['', '*', '+', '?', '{2}'])}`
      : pick([...atoms, '(_174)*', '(174_)+', '(17_)*', '( 1)*', '_.*_']);
  const run = (depth) => piece(depth) + several(depth + 2, () => piece(depth)).join('');
  const texts = Array.from(
    { length: 20_000 },
    () => pick(['', '^', '_']) + run(below(3)) + pick(['', '$', '_']),
  );
  for (const [text, numbers] of translated(texts, 1000, reading)) expectSameOnPlainPaths(text, numbers);
});

it('translates whole numbers to characters that mean the same, and back', () => {
  const atom = () =>
    pick(['174', '17', '.', '[1 1174]', '[170-1740]']) + pick(['', '', '*', '+', '?', '{2}']);
  const plain = Array.from(
    { length: 300 },
    () => pick(['', '^']) + [atom(), ...several(2, atom)].join(' ') + pick(['', '$']),
  );
  expect(plain.filter((text) => !pathWithUnderscores(text))).toEqual([]);
  for (const [numbers, characters] of translated([...plain, ...NUMBERS], 350, pathWithUnderscores)) {
    if (!attempt(() => compilePathTextExpression(characters))) continue;
    expectSameOnPlainPaths(characters, numbers);
    expectSameOnPlainPaths(characters, reading(characters));
  }
});

it("translates whole numbers for FRR's text, with its sets and confederation segments", () => {
  for (const [text, patterns] of translated(NUMBERS, 150, asPathPatterns)) {
    const [matches, tests] = [compileAsPathExpression(text), patterns.map((pattern) => new RegExp(pattern))];
    const differs = (path) => matches(path.asns) !== tests.some((test) => test.test(formatAsPath(path)));
    expect(SEGMENTED.find(differs), text).toBeUndefined();
  }
});

it("translates whole numbers to BIRD's masks", () => {
  const itemOf = (item) => ({ '?': '.', '*': '.*' })[item] ?? item.replaceAll('..', '-').replaceAll(',', '');
  const asMasks = (text) => attempt(() => masksOf(parseExpression(text, AS_PATH_SYNTAX)));
  for (const [text, masks] of translated(NUMBERS, 60, asMasks)) {
    const matches = compileAsPathExpression(text);
    const tests = masks.map((mask) =>
      compileAsPathExpression(`^${mask.map(itemOf).join(' ').replaceAll('[0-', '[1-')}$`),
    );
    const differs = (path) => !path.includes(0) && matches(path) !== tests.some((test) => test(path));
    expect(PATHS.find(differs), text).toBeUndefined();
  }
});

const COMMUNITY_LISTS = [[], ...Array.from({ length: 150 }, () => COMMUNITIES.filter(() => below(4) === 0))];

it("translates an expression for one community to one for FRR's text of all", () => {
  for (const [text, patterns] of translated(CHARACTERS, 150, communityPatterns)) {
    const [matches, tests] = [compileCommunityExpression(text), patterns.map(compilePathTextExpression)];
    const differs = (list) => list.some(matches) !== tests.some((test) => test(list.join(' ')));
    expect(COMMUNITY_LISTS.find(differs), text).toBeUndefined();
  }
});

it("reads a router's search of all communities as tests of one at a time", () => {
  const field = () =>
    pick(['1', '1', '2', '10', '64496', '', '[0-9]+', '[0-9]*', '.*', '.+', '.', '1..', '(1|2)', '1?']);
  const texts = Array.from(
    { length: 4000 },
    () => pick(['', '^', '_', '.*']) + field() + pick([':', ':', ':', '']) + field() + pick(['', '$', '_']),
  );
  for (const [text, [search]] of translated(texts, 800, (text) => searchesOf(STANDARD, text))) {
    const inText = compilePathTextExpression(text);
    const [matches, ...beyond] = [search.expression ?? '.*', ...(search.beyond ?? [])].map(
      compileCommunityExpression,
    );
    const finds = (list) =>
      ({
        'every route': true,
        'no communities': list.length === 0,
        'some community': list.some(matches),
        'the only community': list.length === 1 && list.some(matches),
        'the outermost community': list.some(matches) && !beyond.some((test) => list.some(test)),
      })[search.finds];
    expect(
      COMMUNITY_LISTS.find((list) => finds(list) !== inText(list.join(' '))),
      text,
    ).toBeUndefined();
  }
});
