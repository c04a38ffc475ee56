import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Deframer, framed } from '../../../server/netconf/framing.ts';

const SEEDED = { seed: 6242, numRuns: 300 };

/** The first message is marked, as a hello is. */
function messagesIn(bytes, framing, { sizes = [Infinity], maxBytes = 10_000 } = {}) {
  const deframer = new Deframer(maxBytes);
  const messages = [];
  for (let offset = 0, turn = 0; offset < bytes.length;) {
    deframer.push(bytes.subarray(offset, (offset += sizes[turn++ % sizes.length])));
    for (let message; (message = deframer.next(messages.length > 0 ? framing : 'marked'));)
      messages.push(message);
  }
  return messages.map(String);
}

const afterHello = (text) => Buffer.from(`hello]]>]]>${text}`);
const piece = fc.string({
  unit: fc.constantFrom('a', 'é', '😀', ']', ']]>', '\n', '#', '\n##\n', '\n#1\n'),
  minLength: 1,
});

describe('framing', () => {
  it.each(['marked', 'chunked'])('gives back %s messages however the bytes are split', (framing) => {
    const message = fc
      .array(piece, { minLength: 1, maxLength: 4 })
      .filter((pieces) => framing === 'chunked' || !`${pieces.join('')}]]>]]`.includes(']]>]]>'));
    const splits = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    fc.assert(
      fc.property(fc.array(message, { maxLength: 5 }), splits, (messages, sizes) => {
        const wire = messages.flatMap((pieces) =>
          pieces.map((text, index) => framed(text, framing, index === pieces.length - 1)),
        );
        const expected = ['hello', ...messages.map((pieces) => pieces.join(''))];
        expect(messagesIn(afterHello(wire.join('')), framing, { sizes })).toEqual(expected);
      }),
      SEEDED,
    );
  });

  it('counts bytes, and writes no empty chunk', () => {
    expect(framed('é😀', 'chunked', true)).toBe('\n#6\né😀\n##\n');
    expect(framed('', 'chunked', true)).toBe('\n##\n');
  });

  it.each([
    '<rpc/>',
    '#1\na',
    '\n#0\n',
    '\n#01\na',
    '\n#-1\n',
    '\n#1 \n',
    '\n#12345678901',
    '\n#1\nab',
    '\n##\n',
  ])('refuses the chunks %j', (text) => {
    for (const sizes of [[1], [Infinity]])
      expect(() => messagesIn(afterHello(text), 'chunked', { sizes })).toThrow(/chunk/);
  });

  it.each([
    ['marked', '12345678]]>]]>', '123456789]]>]]>'],
    ['marked', '12345678]]>]]>', 'a message that never ends'],
    ['chunked', '\n#4\n1234\n#4\n5678\n##\n', '\n#4\n1234\n#5\n'],
  ])('bounds %s messages', (framing, fitting, larger) => {
    const options = { maxBytes: 8, sizes: [1] };
    expect(messagesIn(afterHello(fitting), framing, options)).toEqual(['hello', '12345678']);
    expect(() => messagesIn(afterHello(larger), framing, options)).toThrow(/larger than 8 bytes/);
  });
});
