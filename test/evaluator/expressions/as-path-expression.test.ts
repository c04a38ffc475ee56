import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMemberTest } from '../../../evaluator/compile/as-path-lookup.ts';
import { compileAsPathExpression } from '../../../evaluator/expressions/as-path-expression.ts';
import { expressionPairs, refusalOf } from './support.ts';

test.each([
  ['174', [1, 174, 2], [1174, 1740]],
  ['_174_', [174], [1174]],
  ['^174_', [174, 1], [1, 174]],
  ['_174$', [1, 174], [174, 1]],
  ['^$', [], [1]],
  ['$^', [], [1]],
  ['.', [0], []],
  ['174 3356', [1, 174, 3356], [174, 1, 3356]],
  ['^174.*3356$', [174, 1, 2, 3356], [174, 3356, 1]],
  ['^174(_174)*$', [174, 174], [174, 1]],
  ['^[64496 64500-64510]+$', [64496, 64500, 64510], [64496, 64511]],
  ['[^174]', [174, 1], [174, 174]],
  ['^[^174]', [1], []],
  ['^[^174]*$', [1, 2], [1, 174, 2]],
  ['[4200000000-4294967295]', [4294967295], [4199999999]],
  ['^.{,2}$', [], [1, 2, 3]],
  ['.{3,}', [1, 2, 3], [1, 2]],
  ['^1 2|3$', [9, 3], [9, 1, 2]],
])('%s matches %j and not %j', (text, matching, other) => {
  expect([matching, other].map(compileAsPathExpression(text))).toEqual([true, false]);
});

test.each([
  ['', 1, '"^$"'],
  [' _', 1, '".*"'],
  ['^[0-9]+$', 3, 'write "."'],
  ['1 \\d+', 3, 'write "."'],
  ['1.10', 1, 'write 65546'],
  ['6451[2-9]', 5, 'whole AS numbers'],
  ['0174', 1, 'leading zero'],
  ['1 4294967296', 3, 'above 4294967295'],
  ['[9-5]', 2, 'write 5-9'],
  ['5-9', 2, 'in brackets'],
  ['[1,2]', 3, 'with spaces'],
  ['AS174', 1, 'Unexpected "A"'],
  ['[]', 1, 'Empty set'],
  ['1 [2', 3, 'Unclosed'],
  ['1 (2', 3, 'Unclosed'],
  ['1)', 2, 'Unmatched'],
  ['1|', 3, 'Empty alternative'],
  ['*', 1, 'Nothing'],
  ['1{,}', 2, 'Malformed count'],
  ['1{3,2}', 2, 'Reversed count'],
  ['(1{100}){100}', 9, '10000 instructions'],
  ['((1{0}){1000}){1000}', 15, '10000 instructions'],
  ['('.repeat(65) + '1' + ')'.repeat(65), 65, '64 deep'],
])('refuses %j at %i', (text, position, words) => {
  const error = refusalOf(compileAsPathExpression, text);
  expect(error.position).toBe(position);
  expect(error.message).toContain(`at position ${position}`);
  expect(error.message).toContain(words);
});

const ASNS = { a: 1, b: 174, c: 175, d: 1174, e: 4294967295 };
const words = fc.array(fc.array(fc.constantFrom(...Object.keys(ASNS)), { maxLength: 5 }), { minLength: 10 });
const pathOf = (letters) => letters.map((letter) => ASNS[letter]);

test('agrees with a RegExp over one letter for each AS', () => {
  const atoms = [
    ...Object.entries(ASNS).map(([letter, asn]) => [String(asn), letter]),
    ['.', '.'],
    ['[174-1173 1 174]', '[abc]'],
    ['[^175 4294967295]', '[^ce]'],
  ];
  const property = fc.property(expressionPairs(atoms, ' '), words, ([text, source], paths) => {
    const oracle = new RegExp(source);
    const expected = paths.map((letters) => oracle.test(letters.join('')));
    expect(paths.map(pathOf).map(compileAsPathExpression(text))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a large set matches just what one of its members does', () => {
  const atoms = [...Object.values(ASNS), '.', '[174-175]', '[^1]'].map((atom) => [String(atom), '']);
  const texts = fc.array(expressionPairs(atoms, ' '), { minLength: 1, maxLength: 3 });
  // These make the set large, and match nothing here.
  const padding = Array.from({ length: 8 }, (_, index) => `^1+ .* ${2000 + index}$`);
  const property = fc.property(texts, words, (pairs, paths) => {
    const members = [...pairs.map(([text]) => text), ...padding].map((text) => ({
      text,
      test: compileAsPathExpression(text),
    }));
    const expected = paths.map(pathOf).map((path) => members.some((member) => member.test(path)));
    expect(paths.map(pathOf).map(anyMemberTest(members))).toEqual(expected);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test.each(['^(1+)+$', '^(1|1 1)*$', '(.*)* 3', '(1?){30} 1{30} $'])('%s does not backtrack', (text) => {
  expect(compileAsPathExpression(text)([...Array(100_000).fill(1), 2])).toBe(false);
});
