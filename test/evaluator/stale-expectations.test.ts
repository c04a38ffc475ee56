import { expect, it } from 'vitest';
import { evaluateJson } from '../../library/json-api.ts';
import { staleExpectations } from '../../evaluator/stale-expectations.ts';
import { runToEnd } from '../../yang/work.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  REJECT,
  treeFrom,
} from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';

const NAMES = ['a', 'b', 'c'];
const DIRECTIONS = ['import', 'export'];
const ENTRIES = {
  ipv4: ['10.0.0.0/8 8 9', '10.128.0.0/9 9 24', '200.1.2.0/24 24 24', '0.0.0.0/0 24 32'],
  ipv6: ['2001:db8::/32 32 48', '2001:db8:0:1::/64 64 64', '8000::/1 16 16'],
};
const PREFIXES = ['0.0.0.0/0', '10.0.0.0/8', '10.255.255.0/24', '200.1.2.0/24'].concat([
  '::/0',
  '2001:db8:ffff::/48',
  '2001:db8:0:1::/64',
  'ffff::/16',
]);

/** A configuration in parts, and the small changes that can be made to it. */
function randomParts(random) {
  const some = (items) => items.filter(() => random.chance(0.4));
  const shuffled = (items) => some(items).toSorted(() => random.pick([-1, 1]));
  const match = (kind) => ({
    [`match-${kind}-set`]: {
      [`${kind}-set`]: random.pick(NAMES),
      'match-set-options': random.pick(['any', 'any', 'any', 'invert']),
    },
  });
  const statement = (owner, name) => [
    {
      ...(random.chance(0.8) && match('prefix')),
      ...(random.chance(0.3) && match('tag')),
      ...(owner > 0 && random.chance(0.25) && { 'call-policy': NAMES[random.below(owner)] }),
    },
    {
      ...(random.chance(0.4) && { 'set-tag': random.pick([1, 2]) }),
      ...(random.chance(0.1) && { 'ietf-bgp-policy:bgp-actions': { 'set-next-hop': 'self' } }),
      ...random.pick([ACCEPT, REJECT, {}, name === 'x' ? { 'rtpol:continue-at': 'z' } : {}]),
    },
    name,
  ];
  const statements = NAMES.map((_, owner) => ['w', 'x', 'y', 'z'].map((name) => statement(owner, name)));
  const parts = { prefixSets: [], tagSets: [], points: [], modified: false };
  const changes = NAMES.flatMap((name, at) => [
    ...['ipv4', 'ipv6'].map((mode, half) => () => {
      const set = { ...prefixSet(name, some(ENTRIES[mode]), mode) };
      set['rtpol:include-default-route'] = random.chance(0.3);
      parts.prefixSets[2 * at + half] = half === 0 || random.chance(0.8) ? set : undefined;
    }),
    () => (parts.tagSets[at] = { name, 'tag-value': [random.pick([1, 2])] }),
    () => {
      const position = random.below(4);
      statements[at][position] = statement(at, statements[at][position][2]);
    },
    () => statements[at].splice(random.below(4), 0, ...statements[at].splice(random.below(4), 1)),
    () => {
      const applies = { ...parts.points[at]?.['apply-policy'] };
      const direction = random.pick(DIRECTIONS);
      if (random.chance(0.7)) applies[`${direction}-policy`] = shuffled([...NAMES, ...NAMES]).filter(isFirst);
      else applies[`default-${direction}-policy`] = random.pick(['accept-route', 'reject-route']);
      const address = random.pick(['192.0.2.1', '192.0.2.1', '192.0.2.1', undefined]);
      parts.points[at] = { name, 'local-address': address, 'apply-policy': applies };
    },
  ]);
  changes.push(() => (parts.modified = !parts.modified));
  for (const change of changes) change();
  const json = (expectation) =>
    configuration({
      prefixSets: parts.prefixSets.filter(Boolean),
      tagSets: parts.tagSets,
      policies: NAMES.map((name, at) => policy(name, ...withoutBackwardJump(statements[at]))),
      'rtpol:evaluation': { 'match-modified-attributes': parts.modified },
      'rtpol:attachment-points': { 'attachment-point': parts.points },
      'rtpol:expectations': { expectation },
    });
  return { changes, json };
}

const isFirst = (item, index, all) => all.indexOf(item) === index;

const withoutBackwardJump = (statements) =>
  statements.filter(
    ([, actions], index) =>
      !actions['rtpol:continue-at'] || statements.slice(index).some(([, , name]) => name === 'z'),
  );

it('names each expectation whose verdict a change alters, and passes over many others', () => {
  const random = seeded(17);
  const { engine } = policyEngine();
  const { changes, json } = randomParts(random);
  const randomExpectation = (_, index) => ({
    name: String(index),
    'attachment-point': random.pick(NAMES),
    direction: random.pick(DIRECTIONS),
    route: { prefix: random.pick(PREFIXES), tag: [random.pick([1, 2])] },
    result: 'accept-route',
  });
  const expectations = Array.from({ length: 40 }, randomExpectation);
  const outcome = (compiled, { name, result, ...input }) => {
    try {
      const verdict = evaluateJson({ engine, compiled }, input);
      return JSON.stringify([name, result, input, verdict.result, verdict.route]);
    } catch (error) {
      if (!error.problems) throw error;
      return error.message;
    }
  };
  const counts = { altered: 0, named: 0, all: 0 };
  let [base, outcomes] = [engine.datastore.current, []];
  for (let round = 0; round < 300; round++) {
    do random.pick(changes)();
    while (random.chance(0.2));
    const moved = random.below(2 * expectations.length);
    if (moved < expectations.length) expectations[moved] = randomExpectation(undefined, moved);
    const data = treeFrom(engine, json(expectations));
    const draft = runToEnd(engine.datastore.draft([{ operation: 'replace', path: [], data }], base));
    const named = new Set(runToEnd(staleExpectations(draft.compiled.model, base.compiled.model)));
    const now = expectations.map((expectation) => outcome(draft.compiled, expectation));
    const altered = expectations.filter((_, index) => now[index] !== outcomes[index]);
    expect(
      altered.filter(({ name }) => !named.has(name)),
      `round ${round}`,
    ).toEqual([]);
    counts.altered += altered.length;
    counts.named += named.size;
    counts.all += expectations.length;
    [base, outcomes] = [{ ...base, ...draft }, now];
  }
  expect(counts.altered).toBeGreaterThan(300);
  expect(counts.named / counts.all).toBeLessThan(0.55);
});
