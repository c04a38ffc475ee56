import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectEncoding } from '../../../yang/codec/read.ts';
import { toUtf8 } from '../../../yang/codec/to-utf8.ts';
import { jsonOf, problemsOf, read, write } from '../tree/models.ts';
import { garbled, mutated } from '../tree/mutations.ts';
import { MODELS, randomWalk, violationsOf } from '../tree/random-edits.ts';
import { seeded } from '../tree/seeded.ts';

const values = (xml) => `<values xmlns="urn:example:constraints">${xml}</values>`;
const tagsOf = (...parameters) => problemsOf(() => read(...parameters)).map(({ tag }) => tag);
const UNLIMITED = { limits: { maxNesting: 128, maxErrors: Infinity } };

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

it('finds JSON malformed exactly when JSON.parse does', () => {
  const random = seeded(8);
  const counts = { true: 0, false: 0 };
  const originals = [
    ...random
      .sample(fc.json({ maxDepth: 3 }), 300)
      .map((json) => `{"constraints:values":{"markup":${json}}}`),
    ...Array.from(randomWalk(random, MODELS.constraints, 200), ({ after }) => write(after)),
  ];
  for (const original of originals) {
    for (let run = 0; run < 8; run++) {
      const bytes = garbled(random, Buffer.from(original));
      if (!isUtf8(bytes) || bytes[0] !== original.charCodeAt(0)) continue;
      const text = bytes.toString();
      expect(!tagsOf(text, 'json', UNLIMITED).includes('malformed-message'), text).toBe(isJson(text));
      counts[isJson(text)]++;
    }
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(500);
});

it.each(['json', 'xml'])('throws nothing but refusals at damaged %s', (encoding) => {
  const random = seeded(9);
  const attempt = (bytes) =>
    problemsOf(() => {
      const text = toUtf8(bytes);
      const tree = read(text, detectEncoding(text));
      return [violationsOf(tree), write(tree, 'json'), write(tree, 'xml')];
    });
  const inputs = random.sample(fc.uint8Array(), 300).map((bytes) => Buffer.from(bytes));
  for (const { after } of randomWalk(random, MODELS.constraints, 400)) {
    const text = write(after, encoding, { indent: true });
    inputs.push(garbled(random, Buffer.from(text)), Buffer.from(mutated(random, text, encoding)));
  }
  const refused = inputs.filter((bytes) => attempt(bytes).length > 0);
  expect(refused.length).toBeGreaterThan(inputs.length / 2);
  expect(refused.length).toBeLessThan(inputs.length);
});

it.each([
  ['json', '{"constraints:values":{"text":"a","text":"a"}}'],
  ['json', '{"constraints:values":{"text":"a","constraints:text":"b"}}'],
  ['json', '{"constraints:values":{"text":"a","\\u0074ext":"b"}}'],
  ['json', '{"constraints:values":{},"constraints:values":{}}'],
  ['json', '{"constraints:rules":{"step":[],"step":["a"]}}'],
  ['xml', values('<text/><text/>')],
  ['xml', values('') + values('')],
])('refuses a node that is given twice: %s %s', (encoding, text) => {
  expect(tagsOf(text, encoding)).toEqual(['bad-element']);
});

it.each([
  ['json', (depth) => `{"constraints:values":{"markup":${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}}}`],
  ['xml', (depth) => values(`<markup>${'<a>'.repeat(depth - 2)}${'</a>'.repeat(depth - 2)}</markup>`)],
])('limits the nesting of %s', (encoding, nested) => {
  const outcomes = [128, 129, 100_000].map((depth) => tagsOf(nested(depth), encoding));
  expect(outcomes).toEqual([[], ['too-big'], ['too-big']]);
});

describe('XML', () => {
  it.each([
    [`<!DOCTYPE values [<!ENTITY e "x">]>${values('<text>&e;</text>')}`, 'a DTD is not accepted'],
    [`<?xml version="1.0"?><!DOCTYPE values>${values('')}`, 'a DTD is not accepted'],
    [values('<text>&constructor;</text>'), 'undefined entity'],
    [values('<text>&#0;</text>'), 'malformed character entity'],
    [values('<p:text/>'), 'the prefix "p" is not declared'],
    [values('stray'), 'the text here is out of place'],
    [`${values('')}stray`, 'the text here is out of place'],
    [values('<text></word>'), 'unexpected close tag'],
    [values('').slice(0, -9), 'unclosed tag'],
    [`${values('')}<`, 'unexpected end'],
  ])('is malformed: %s', (text, cause) => {
    expect(problemsOf(() => read(text, 'xml'))).toMatchObject([
      { tag: 'malformed-message', line: 1, message: expect.stringContaining(cause) },
    ]);
  });

  it('reads the same wherever a chunk of the scanner ends', () => {
    const xml = values('<text>é😀&amp;\r\n<![CDATA[<]]><!-- c -->z</text>');
    for (let before = 0; before <= Buffer.byteLength(xml) + 1; before++) {
      const padding = ' '.repeat(16 * 1024 - before);
      expect(jsonOf(read(padding + xml, 'xml'))).toEqual({ values: { text: 'é😀&\n<z' } });
    }
  });
});

describe('text encodings', () => {
  const xml = values('<text>é€</text>');
  const utf16 = Buffer.from(`\ufeff${xml}`, 'utf16le');
  const declared = `<?xml version="1.0" encoding="windows-1252"?>${xml.replace('€', '\x80')}`;

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${xml}`)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['a declared encoding', Buffer.from(declared, 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(jsonOf(read(toUtf8(bytes), 'xml'))).toEqual({ values: { text: 'é€' } });
  });

  it('takes no encoding from a tag in a value', () => {
    const bytes = Buffer.from(`${' '.repeat(80)}{"text":"<meta charset=latin1>é"}`);
    expect(toUtf8(bytes)).toEqual(bytes);
  });

  it('names the line that is not UTF-8', () => {
    expect(problemsOf(() => toUtf8(Buffer.from('{\n"é"}', 'latin1')))).toMatchObject([{ line: 2 }]);
  });
});
