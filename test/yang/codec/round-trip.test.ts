import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonOf, problemsOf, read, treeOf, write } from '../tree/models.ts';
import { MODELS, randomWalk } from '../tree/random-edits.ts';
import { seeded } from '../tree/seeded.ts';

const NAMESPACE = 'urn:example:constraints';
const inValues = (xml, attributes = '') =>
  read(`<values xmlns="${NAMESPACE}"${attributes}>${xml}</values>`, 'xml');

describe.each([
  ['json', false],
  ['xml', false],
  ['xml', true],
])('through %s (indented: %s)', (encoding, indent) => {
  const again = (tree) => read(write(tree, encoding, { indent }), encoding);
  const expectKept = (json) => expect(jsonOf(again(treeOf(json)))).toEqual(json);

  it.each(Object.keys(MODELS))('keeps random trees: %s', (model) => {
    for (const { after } of randomWalk(seeded(6), MODELS[model], 150)) {
      expect(write(again(after))).toBe(write(after));
    }
  });

  it('keeps hostile text', () => {
    const pieces = [...'<>&"\'\\/ \t\r\né\u2028\u0085😀', ']]>', '&amp;', '<!--', '\r\n', '$&'];
    const texts = seeded(7).sample(fc.string({ unit: fc.constantFrom(...pieces) }), 200);
    for (const text of texts)
      expectKept({ values: { text }, rules: { rule: [{ name: text }], step: [text] } });
  });

  it("keeps names that JavaScript's objects treat specially, in order", () => {
    const step = ['20', '__proto__', '100', 'constructor', '3', '', 'toString'];
    expectKept({ rules: { rule: step.map((name) => ({ name })), step } });
  });

  it('keeps 64-bit numbers exact', () => {
    expectKept({ values: { wide: '18446744073709551615', signed: '-9223372036854775808' } });
    expectKept({ values: { wide: '9007199254740993', ratio: '92233720368547758.07' } });
  });

  it('keeps instance-identifiers, through modules that have the same prefix', () => {
    const target = [
      "/constraints:rules/rule[name='<a>']/constraints-more:paint/colour",
      `/constraints:inventory/host[name="it's"]/port[name='p'][speed='1']`,
      "/constraints:rules/step[.='/a[b]']",
    ];
    expectKept({ values: { target } });
  });

  it('keeps a presence container, and drops what says nothing', () => {
    const json = { features: { backup: {}, fallback: {}, band: [] }, inventory: { host: [] } };
    expect(jsonOf(again(treeOf(json)))).toEqual({ features: { backup: {} } });
  });

  it('keeps the structure of an anydata', () => {
    expectKept({ values: { extra: { a: ['<1>', '2'], 'constraints-more:b': { c: 'd' } }, markup: 'text' } });
  });
});

it.each([
  [`<colour xmlns:x="${NAMESPACE}">x:red</colour>`, 'constraints:red'],
  ['<colour>red</colour>', 'constraints:red'],
  [`<colour xmlns:constraints="${NAMESPACE}-more">constraints:green</colour>`, 'constraints-more:green'],
  [`<c:colour xmlns:c="${NAMESPACE}" xmlns="${NAMESPACE}-more">green</c:colour>`, 'constraints-more:green'],
])('reads the identity in %s', (xml, colour) => {
  expect(jsonOf(read(`<settings xmlns="${NAMESPACE}">${xml}</settings>`, 'xml'))).toEqual({
    settings: { colour },
  });
});

describe('an anydata', () => {
  it('keeps its JSON as written, and the digits of its numbers in XML', () => {
    const text = '{"constraints:values":{"extra":{"n": 12345678901234567890,"e":[null],"__proto__":"null"}}}';
    expect(write(read(text))).toBe(text);
    expect(write(read(text), 'xml')).toContain(
      '<n>12345678901234567890</n><e></e><__proto__>null</__proto__>',
    );
  });

  it('takes along the XML prefixes that it inherits', () => {
    const xml = write(
      inValues('<extra><p:a k="&lt;">q:v</p:a></extra>', ' xmlns:p="urn:p" xmlns:q="urn:q"'),
      'xml',
    );
    expect(xml).toContain(`<p:a xmlns="${NAMESPACE}" xmlns:p="urn:p" xmlns:q="urn:q" k="&lt;">q:v</p:a>`);
  });

  it.each([
    ['json', inValues('<extra><a xmlns="urn:p"/></extra>'), 'is of no loaded module'],
    ['json', inValues('<markup>some <b>bold</b></markup>'), 'mixes text and elements'],
    ['xml', treeOf({ values: { extra: { 'none:a': 1 } } }), 'is of no loaded module'],
    ['xml', treeOf({ values: { extra: { '<a>': 1 } } }), 'is not the name of a node'],
    ['xml', treeOf({ values: { markup: [1] } }), 'an array without a name'],
  ])('says why it has no %s form (%#)', (encoding, tree, reason) => {
    expect(problemsOf(() => write(tree, encoding))).toMatchObject([
      { tag: 'operation-failed', message: expect.stringContaining(reason) },
    ]);
  });
});
