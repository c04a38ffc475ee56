import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isTrue } from '../../../yang/xpath/evaluate-xpath.ts';
import { checkExpression, XPathError } from '../../../yang/xpath/parse-xpath.ts';
import { SAMPLE, topOf, xpath } from './support.ts';

describe('checkExpression', () => {
  it.each([
    '/',
    '/ | /',
    'div div div',
    '* * *',
    'or or and',
    'child :: a',
    'text',
    'a.b-c',
    'count (a)',
    '//.',
  ])('accepts %s', (text) => expect(() => checkExpression(xpath(text))).not.toThrow());

  it.each([
    ['', 'Expected a node name but found the end at character 1'],
    ['a[1', 'Expected "]" but found the end at character 4'],
    ['a b', 'Expected an operator but found "b" at character 3'],
    ['..[1]', 'Expected an operator but found "[" at character 3'],
    ["a = 'b", 'Unclosed string at character 5'],
    ['a # b', 'Unexpected "#" at character 3'],
    ['$a', 'YANG defines no variables, but one is used at character 1'],
    ['up::a', 'Expected an axis but found "up" at character 1'],
    ['a[b/x:c]', 'Unknown prefix "x" at character 5'],
    ['constructor()', 'Unknown function "constructor" at character 1'],
    ['not()', 'not() takes 1 argument but has 0 at character 1'],
    ['concat(a)', 'concat() takes 2 or more arguments but has 1 at character 1'],
    ['count(1)', 'count() needs a node-set but has a number at character 1'],
    ["a | 'b'", '"|" needs a node-set but has a string at character 1'],
    ['true()/a', '"/" needs a node-set but has a boolean at character 1'],
    ["re-match(a, '[')", 'In re-match(), the pattern "[" is invalid'],
  ])('refuses %s', (text, message) => {
    expect(() => checkExpression(xpath(text))).toThrow(XPathError);
    expect(() => checkExpression(xpath(text))).toThrow(message);
  });

  it('checks the prefixes of a text that it has already parsed', () => {
    checkExpression(xpath('n:top'));
    expect(() => checkExpression({ ...xpath('n:top'), prefixes: new Map() })).toThrow('Unknown prefix');
  });

  it.each(['(', 'a[', 'not(', '-', '1+'])('bounds the depth of %s repeated', (part) => {
    expect(() => checkExpression(xpath(`${part.repeat(10_000)}1`))).toThrow('nested more than 100 deep');
  });

  it('does not count alternatives or steps as depth', () => {
    expect(isTrue(xpath(`${'0 or '.repeat(5000)}${'./'.repeat(5000)}low`), topOf(SAMPLE))).toBe(true);
  });

  it('leaves nothing that fails later', () => {
    const words = `low port name * . .. / // [ ] ( ) | = < - 1 'a' and , @ text() count( deref( string(
      current() following:: ancestor:: enum-value(`.split(/\s+/);
    const top = topOf(SAMPLE);
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words), { maxLength: 7 }), (tokens) => {
        const expression = xpath(tokens.join(' '));
        try {
          checkExpression(expression);
        } catch (error) {
          return error instanceof XPathError;
        }
        return typeof isTrue(expression, top) === 'boolean';
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
