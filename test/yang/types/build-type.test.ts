import { describe, expect, it } from 'vitest';
import { compile, leafOf } from './support.ts';

const TYPEDEFS = `
  feature f;
  typedef gappy { type int32 { range "1..4 | 10..20"; } default 3; }
  typedef upper { type gappy { range "min | 11..max"; } default 12; }
  typedef money { type decimal64 { fraction-digits 2; } }
  typedef word { type string { length "1..9"; pattern "[a-z]*"; } }
  typedef color { type enumeration { enum red { value -5; } enum off { if-feature "not f"; } enum blue; } }
  typedef loose { type leafref { path "/t:target"; require-instance false; } }
  leaf target { type uint8; }`;

const leaf = (type, more = '') => leafOf(compile(`${TYPEDEFS} ${more} leaf x { type ${type} }`));

describe('building types', () => {
  it('folds restrictions through typedefs', () => {
    expect(leaf('upper;')).toMatchObject({
      default: 12,
      type: {
        name: 'int32',
        typedefs: ['t:upper', 't:gappy'],
        range: {
          intervals: [
            [1n, 1n],
            [11n, 20n],
          ],
        },
      },
    });
    expect(leaf('money { range "-1.5..max"; }').type.range.intervals).toEqual([[-150n, 2n ** 63n - 1n]]);
    expect(leaf('word { length "2..max"; pattern "x.*" { modifier invert-match; } }').type).toMatchObject({
      length: { intervals: [[2n, 9n]] },
      patterns: [
        { text: '[a-z]*', inverted: false },
        { text: 'x.*', inverted: true },
      ],
    });
  });

  it('numbers members, whether or not their features are on', () => {
    expect([...leaf('color;').type.members]).toEqual([
      ['red', -5],
      ['blue', -3],
    ]);
    expect([...leaf('color { enum blue; enum off; }').type.members]).toEqual([['blue', -3]]);
    expect([
      ...leaf('bits { bit a { position 4; } bit b { position 1; } bit c; }').type.members.values(),
    ]).toEqual([4, 1, 5]);
  });

  it('flattens unions', () => {
    const { members } = leaf('union { type union { type money; type word; } type money; }').type;
    expect(members.map(({ typedefs }) => typedefs[0])).toEqual(['t:money', 't:word', 't:money']);
  });

  it('takes the nearest require-instance', () => {
    expect(leaf('loose;').type.requireInstance).toBe(false);
    expect(leaf('loose { require-instance true; }').type.requireInstance).toBe(true);
    expect(leaf('instance-identifier;').type.requireInstance).toBe(true);
  });

  it.each([
    ['gappy { range "3..11"; }', 'wider than its base type, which allows 1..4 or 10..20'],
    ['uint8 { range "5..1"; }', 'must ascend'],
    ['uint8 { range "1..5 | 5"; }', 'must ascend'],
    ['uint8 { range "1..2..3"; }', 'more than two ends'],
    ['uint8 { range "1.5"; }', 'not a value of its type'],
    ['money { range "0.001"; }', 'not a value of its type'],
    ['string { length "-1..2"; }', 'wider'],
    ['uint8 { length 1; }', '"length" does not apply to the type uint8'],
    ['decimal64;', 'needs a "fraction-digits"'],
    ['decimal64 { fraction-digits 19; }', 'from 1 to 18'],
    ['money { fraction-digits 2; }', 'cannot change "fraction-digits"'],
    ['union;', 'needs a "type"'],
    ['string { pattern a { modifier other; } }', 'invert-match'],
    ['color { enum green; }', 'is not in the base type'],
    ['color { enum red { value 1; } }', 'must keep the value -5'],
    ['enumeration { enum a; enum a; }', 'defined twice'],
    ['enumeration { enum " a"; }', 'white space'],
    ['enumeration { enum a; enum b { value 0; } }', 'repeats the value 0'],
    ['enumeration { enum a { value 2147483647; } enum b; }', 'needs a value in'],
    ['bits { bit a { position 4294967296; } }', 'needs a position in 0..4294967295'],
  ])('refuses %s', (type, cause) => {
    expect(() => leaf(type)).toThrow(cause);
  });

  it.each([
    'typedef a { type b; } typedef b { type a; }',
    'typedef a { type union { type string; type a; } }',
  ])('refuses the circle in %s', (typedefs) => {
    expect(() => leaf('a;', typedefs)).toThrow(
      /^t\.yang:\d+: the typedef "[ab]" is defined in terms of itself/,
    );
  });
});
