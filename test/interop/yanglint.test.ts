import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith, yanglint } from '../support/prerequisites.ts';
import { write } from '../yang/tree/models.ts';
import { mutated } from '../yang/tree/mutations.ts';
import { kindOf, KINDS, MODELS, randomWalk } from '../yang/tree/random-edits.ts';
import { seeded } from '../yang/tree/seeded.ts';
import { askRtpol, askYanglint, parsed } from './yanglint-answers.ts';

/** Raise it for a longer search. */
const SCALE = Number(process.env.RTPOL_YANGLINT_SCALE ?? 1);
const ENCODINGS = ['json', 'xml'];

/** Valid trees, and for each kind of constraint some trees that break nothing else. */
function sampleTrees(random, model) {
  const byKind = new Map(['valid', ...KINDS[model]].map((kind) => [kind, []]));
  for (const { after, violations } of randomWalk(random, MODELS[model], 20_000 * SCALE)) {
    if (violations.length < 2) byKind.get(violations[0] ? kindOf(violations[0]) : 'valid').push(after);
    if ([...byKind.values()].every(({ length }) => length >= 2 * SCALE)) return byKind;
  }
  throw new Error('The random edits missed a kind of constraint.');
}

/** Keeps clear of a departure: libyang's `when` misses the defaults in an absent top-level container. */
function withSettings(text, encoding) {
  if (/"constraints:settings"|<settings/.test(text)) return text;
  if (encoding === 'xml') return `${text}<settings xmlns="urn:example:constraints"/>`;
  return JSON.stringify({ 'constraints:settings': {}, ...JSON.parse(text) });
}

describeWith([yanglint], 'yanglint and rtpol', () => {
  describe.each(Object.keys(MODELS))('on %s', (model) => {
    const random = seeded(10);
    let trees;
    beforeAll(() => (trees = sampleTrees(random, model)));
    const some = (kind, count) => Array.from({ length: count * SCALE }, () => random.pick(trees.get(kind)));

    /** Whether both accept the document. */
    function expectAgreement(document, encoding, outputs) {
      const text = model === 'constraints' ? withSettings(document, encoding) : document;
      const { tree, problems } = askRtpol(text, encoding);
      for (const output of outputs) {
        const { printed, complaint } = askYanglint(model, text, encoding, output);
        expect(problems.length === 0, `${complaint ?? problems[0]?.message}\n${text}`).toBe(!complaint);
        if (complaint) return false;
        expect(parsed(write(tree, output), output), text).toEqual(parsed(printed, output));
        expect(write(askRtpol(printed, output).tree)).toBe(write(tree));
      }
      return true;
    }

    describe.each(ENCODINGS)('in %s', (encoding) => {
      it('accept what rtpol prints, and print the same data', () => {
        for (const tree of some('valid', 6)) {
          expect(expectAgreement(write(tree, encoding), encoding, ENCODINGS)).toBe(true);
        }
      });

      it.each(KINDS[model])('refuse %s', (kind) => {
        for (const tree of some(kind, 2)) {
          expect(expectAgreement(write(tree, encoding), encoding, [encoding])).toBe(false);
        }
      });

      it('agree on mutated text', () => {
        const outcomes = some('valid', 30).map((tree) => {
          const text = mutated(random, write(tree, encoding, { indent: true }), encoding);
          return expectAgreement(text, encoding, [random.pick(ENCODINGS)]);
        });
        const acceptedShare = outcomes.filter(Boolean).length / outcomes.length;
        expect(acceptedShare).toBeGreaterThan(0.1);
        expect(acceptedShare).toBeLessThan(0.9);
      });
    });
  });
});
