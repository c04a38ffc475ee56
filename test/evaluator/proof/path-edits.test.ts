import { describe, expect, it } from 'vitest';
import { EVERY_ROUTE, readRouteSet } from '../../../evaluator/model/route-set.ts';
import { diff } from '../../../evaluator/proof/diff.ts';
import { search } from '../../../evaluator/proof/search.ts';
import { sequenceOf } from '../../../evaluator/route/as-path.ts';
import { MOST_ASES, sizeFault } from '../../../evaluator/route/route-size.ts';
import { NO_BGP } from '../../../evaluator/route/route.ts';
import { inputFromJson } from '../../../library/json-api.ts';
import { parsePrefix } from '../../../yang/types/ip.ts';
import { runToEnd } from '../../../yang/work.ts';
import { ACCEPT, configuration, policy, policyEngine, REJECT } from '../../support/policy.ts';

const { push, ask, engine } = policyEngine();
const where = { resolve: () => EVERY_ROUTE };
const operation = engine.schema.root.operations.get('rtpol:search');
const setOf = (json) =>
  json &&
  runToEnd(readRouteSet(inputFromJson(engine, operation, { policy: ['p'], where: json }).child('where')));
const edit = (leaves) => [{}, { 'rtpol:edit-as-path': leaves }];
const bgp = (actions) => [{}, { 'ietf-bgp-policy:bgp-actions': actions }];
const prepend = (asn, times) => bgp({ 'set-as-path-prepend': { asn, 'repeat-n': times } });
const LAST_AS = edit({ 'repeat-last-as': 2 });
const NO_LONG = [
  { 'ietf-bgp-policy:bgp-conditions': { 'as-path-length': { 'as-path-length': 3, 'gt-or-eq': [null] } } },
  REJECT,
];
const at = (direction) => ({ attachmentPoint: 'x', direction });

async function modelOf(statements) {
  const applies = { 'import-policy': ['p'], 'export-policy': ['p'] };
  const config = configuration({
    policies: [policy('p', ...statements, [{}, ACCEPT, 'end'])],
    'rtpol:evaluation': { 'match-modified-attributes': true },
    'rtpol:attachment-points': {
      'attachment-point': [
        { name: 'x', 'local-as': 9, session: { type: 'external' }, 'apply-policy': applies },
      ],
    },
  });
  return (await push(config)).after.compiled.model;
}

it.each([
  [{ 'repeat-last-as': 2 }, '1 2', '1 1 1 2'],
  [{ 'prepend-first-as': 1 }, '1 2', '1 1 2'],
  [{ 'prepend-first-as': 1 }, '{1,2}', '0 {1,2}'],
  [{ 'exclude-range': ['2-3', '9-4294967295'] }, '1 2 {3,4} 10', '1 {4}'],
  [{ 'repeat-last-as': 2 }, '{1,2}', '{1,2}'],
  [{ 'repeat-last-as': 2 }, undefined, undefined],
  [{ exclude: [2, 3] }, '1 2 {2,3} (3 4)', '1 (4)'],
  [{ replace: [2] }, '1 2 {2,3}', '1 9 {9,3}'],
  [{ replace: ['any'], with: 7 }, '1 2', '7 7'],
  [{ overwrite: '5 5' }, '1 {2,3}', '5 5'],
  [{ overwrite: '' }, '1', ''],
  [{ expand: '5 6' }, '1', '5 6 1'],
])('%j makes the path %j into %j', async (leaves, path, expected) => {
  await modelOf([edit(leaves)]);
  const { route } = ask({
    'attachment-point': 'x',
    direction: 'import',
    route: { prefix: '10.0.0.0/8', bgp: { 'as-path': path } },
  });
  expect(route.bgp?.['as-path']).toBe(expected);
});

it.each([
  [
    'an edit that moves past another action',
    [LAST_AS, bgp({ 'set-med': 1 })],
    [bgp({ 'set-med': 1 }), LAST_AS],
    'same',
  ],
  [
    'another change after an edit',
    [NO_LONG, LAST_AS],
    [NO_LONG, LAST_AS, bgp({ 'set-med': 1 })],
    'different',
  ],
  ['a new last-as', [], [LAST_AS], 'different'],
  ['another excluded AS', [edit({ exclude: [1] })], [edit({ exclude: [2] })], 'different'],
  ['an edit that moves past a prepend', [LAST_AS, prepend([1])], [prepend([1]), LAST_AS], 'different'],
  [
    'one edit as two',
    [edit({ exclude: [1, 2] })],
    [edit({ exclude: [1] }), edit({ exclude: [2] })],
    'undecided',
  ],
  ['a test of the edited path', [LAST_AS], [LAST_AS, NO_LONG], 'undecided'],
  ['expand for a prepend', [prepend([1])], [edit({ expand: '1' })], 'undecided'],
  ['expand for a prepend, on import', [prepend([1])], [edit({ expand: '1' })], 'same', 'import'],
])('a diff of %s', async (_, before, after, answer, direction = 'export') => {
  const models = [await modelOf(before), await modelOf(after)];
  expect(runToEnd(diff(...models, { selector: at(direction), where })).answer).toBe(answer);
});

const LONG = { 'as-path-length': '3..max' };
it.each([
  ['tested before the edit', [NO_LONG, LAST_AS], LONG, undefined, 'none'],
  ['tested after the edit', [edit({ exclude: [1] }), NO_LONG], LONG, undefined, 'undecided'],
  ['that "after" does not test', [LAST_AS, bgp({ 'set-med': 1 })], {}, { med: '2' }, 'none'],
  ['that "after" tests', [NO_LONG, LAST_AS], {}, LONG, 'undecided'],
  ['as long as BGP can carry', [], { 'as-path-length': '16340' }, undefined, 'found'],
  ['longer than BGP can carry', [], { 'as-path-length': `${MOST_ASES + 1}..max` }, undefined, 'none'],
  [
    'that does not fit beside its prefix',
    [],
    { 'as-path-length': `${MOST_ASES}`, 'prefix-range': ['::/128'] },
    undefined,
    'undecided',
  ],
])('a search with a path %s', async (_, statements, asked, after, answer) => {
  const question = { where: setOf(asked), after: setOf(after), accepts: true };
  expect(runToEnd(search(await modelOf(statements), at('import'), question)).answer).toBe(answer);
});

describe('the longest path', () => {
  it('is the longest that an input may have', () => {
    const fits = (count) =>
      !sizeFault({
        prefix: parsePrefix('0.0.0.0/0'),
        bgp: { ...NO_BGP, asPath: sequenceOf(Array(count).fill(1)) },
      });
    expect([MOST_ASES, MOST_ASES + 1].map(fits)).toEqual([true, false]);
  });

  it('makes a diff of a policy that overflows every path', async () => {
    const vast = prepend(
      Array.from({ length: 70 }, (_, index) => index + 1),
      255,
    );
    const { differences } = runToEnd(
      diff(await modelOf([]), await modelOf([vast]), { selector: at('import'), where }),
    );
    expect(differences).toMatchObject([{ change: 'newly-failing' }]);
  });
});
