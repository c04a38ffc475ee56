import { describe, expect, it } from 'vitest';
import { EVERY_ROUTE } from '../../../evaluator/model/route-set.ts';
import { diff } from '../../../evaluator/proof/diff.ts';
import { search } from '../../../evaluator/proof/search.ts';
import { runToEnd } from '../../../yang/work.ts';
import { ACCEPT, configuration, policyEngine, prefixSet, problemsOf, REJECT } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';

const { push, ask } = policyEngine();
const where = { resolve: () => EVERY_ROUTE };
const selector = { policies: ['p'], acceptsByDefault: false };
const prefixSets = [0, 1, 2].map((n) => prefixSet(`s${n}`, [`10.${n}.0.0/16 16 32`]));
const inSet = (n) => ({ 'match-prefix-set': { 'prefix-set': `s${n}` } });
const setMed = (value) => ({ 'ietf-bgp-policy:bgp-actions': { 'set-med': value } });
const medIs = (value) => ({ 'ietf-bgp-policy:bgp-conditions': { med: { value } } });
const marked = (digest, line = 7) => ({
  'rtpol:not-understood': [`line ${line}: frobnicate`],
  'rtpol:not-understood-digest': digest,
});

function configOf(policies, more) {
  const definitions = Object.entries(policies).map(([name, list]) => ({
    name,
    statements: { statement: list.map((one, index) => ({ name: String(index), ...one })) },
  }));
  const evaluation = { 'rtpol:evaluation': { 'match-modified-attributes': true } };
  return configuration({ prefixSets, policies: definitions, ...evaluation, ...more });
}
const modelOf = async (policies) => (await push(configOf(policies))).after.compiled.model;
const diffOf = async (before, after) =>
  runToEnd(diff(await modelOf(before), await modelOf(after), { selector, where }));

describe('a marker with a digest', () => {
  const statements = (marker = marked('a'), last = ACCEPT) => ({
    p: [{ conditions: inSet(0), actions: REJECT }, { conditions: inSet(1), ...marker }, { actions: last }],
  });
  const resultOf = (prefix) => ask({ policy: ['p'], route: { prefix } }).result;

  it('spoils only the routes that come to it', async () => {
    await push(configOf(statements()));
    expect(['10.0.0.0/16', '10.2.0.0/16'].map(resultOf)).toEqual(['reject-route', 'accept-route']);
    expect(() => resultOf('10.1.0.0/16')).toThrow(/line 7: frobnicate/);
  });

  it('spoils all routes without the digest', async () => {
    await push(configOf(statements(marked(undefined))));
    expect(() => resultOf('10.0.0.0/16')).toThrow(/line 7: frobnicate/);
  });

  it('leaves an invariant undecided only if its routes come to it', async () => {
    const guarded = (name) =>
      configOf(statements(), {
        'rtpol:attachment-points': {
          'attachment-point': [{ name: 'x', 'apply-policy': { 'import-policy': ['p'] } }],
        },
        'rtpol:invariants': {
          invariant: [
            {
              name,
              import: { 'attachment-point': ['x'] },
              where: { 'prefix-set': [name] },
              result: 'reject-route',
            },
          ],
        },
      });
    await expect(policyEngine().push(guarded('s0'))).resolves.toBeDefined();
    expect(await problemsOf(() => policyEngine().push(guarded('s1')))).toMatchObject([
      { appTag: 'invariant-undecided', message: expect.stringContaining('frobnicate') },
    ]);
  });

  it.each([
    ['on another line', statements(marked('a', 9)), 'same'],
    ['with another digest', statements(marked('b')), 'undecided'],
    ['before another statement', statements(marked('a'), { ...ACCEPT, ...setMed(1) }), 'different'],
  ])('in a diff with itself %s', async (_, other, answer) => {
    expect((await diffOf(statements(), other)).answer).toBe(answer);
  });
});

it('what is proved past a marker holds whatever the marker means', async () => {
  const random = seeded(7);
  const plain = () => ({
    conditions: random.pick([inSet(0), inSet(1), inSet(2), medIs(1), medIs(2), {}]),
    actions: random.pick([ACCEPT, REJECT, setMed(1), setMed(2), {}]),
  });
  const statement = () => (random.chance(0.25) ? { ...plain(), actions: {}, ...marked('a') } : plain());
  const MEANINGS = [ACCEPT, REJECT, setMed(1), setMed(2), setMed('+1'), {}];
  const meaning = (policies, actions) =>
    Object.fromEntries(
      Object.entries(policies).map(([name, list]) => [
        name,
        list.map((one) => (one['rtpol:not-understood'] ? { conditions: one.conditions, actions } : one)),
      ]),
    );
  const counts = { same: 0, undecided: 0, different: 0, none: 0 };
  for (let round = 0; round < 150; round++) {
    const call = { conditions: { 'call-policy': 'q' }, actions: plain().actions };
    const before = { p: [statement(), call, statement(), statement()], q: [statement(), statement()] };
    const name = random.pick(['p', 'q']);
    const change = random.pick([[], [plain()], [statement()]]);
    const after = { ...before, [name]: before[name].toSpliced(random.below(4), random.below(2), ...change) };
    if (!JSON.stringify(before).includes('frobnicate')) continue;
    const { answer } = await diffOf(before, after);
    const accepted = async (policies) =>
      runToEnd(search(await modelOf(policies), selector, { where, accepts: true })).answer;
    const isNone = (await accepted(before)) === 'none';
    counts[answer]++;
    if (isNone) counts.none++;
    for (const actions of MEANINGS) {
      if (answer === 'same')
        expect((await diffOf(meaning(before, actions), meaning(after, actions))).answer).toBe('same');
      if (isNone) expect(await accepted(meaning(before, actions))).toBe('none');
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(3);
});
