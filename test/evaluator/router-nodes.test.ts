// The nodes that rtpol.yang adds to statements and sets, for routers' own policy.
import { describe, expect, it } from 'vitest';
import { lint } from '../../evaluator/lint/lint.ts';
import { toOpenConfig } from '../../formats/openconfig/write/to-openconfig.ts';
import { runToEnd } from '../../yang/work.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  problemsOf,
  REJECT,
} from '../support/policy.ts';
import { BGP_ACTIONS, BGP_CONDITIONS, BGP_SETS } from './reference/defined-sets.ts';

const { engine, push, ask } = policyEngine();
const load = (statements, others) =>
  push(configuration({ policies: [policy('p', ...statements)], ...others }));
const verdict = (bgp, more) => ask({ policy: ['p'], route: { prefix: '192.0.2.0/24', bgp }, ...more });
const accepts = (bgp) => verdict(bgp).result === 'accept-route';
const findings = (rule) =>
  runToEnd(lint(engine.datastore.current.compiled)).findings.flatMap((one) =>
    one.rule === rule ? one.message : [],
  );

const state = (...states) => ({ 'rtpol:match-origin-validation': states });
const jump = (name) => ({ 'rtpol:continue-at': name });
const IN_TEXT_SET = { 'rtpol:match-as-path-text-set': { 'as-path-text-set': 's' } };
const textSet = (...member) => ({
  sets: { 'rtpol:as-path-text-sets': { 'as-path-text-set': [{ name: 's', member }] } },
});
const IN_COMMUNITY_SET = { [BGP_CONDITIONS]: { 'match-community-set': { 'community-set': 's' } } };
const communitySet = (member, except) => ({
  sets: {
    [BGP_SETS]: { 'community-sets': { 'community-set': [{ name: 's', member, 'rtpol:except': except }] } },
  },
});

it('matches RPKI states, of which an absent one is none, and sets the weight', async () => {
  await load([[state('valid', 'not-found'), { 'rtpol:set-weight': 5, ...ACCEPT }]]);
  const states = ['valid', 'not-found', 'invalid', undefined];
  expect(states.map((one) => accepts({ 'origin-validation': one }))).toEqual([true, true, false, false]);
  const { route, step } = verdict({ 'origin-validation': 'valid', weight: 1 }, { trace: true });
  expect(route.bgp).toEqual({ 'origin-validation': 'valid', weight: 5 });
  expect(step[0].change).toEqual([{ attribute: 'weight', from: '1', to: '5' }]);
});

describe('continue-at', () => {
  it('passes over the statements between, only after a match', async () => {
    await load([
      [state('valid'), jump('3')],
      [{}, REJECT],
      [{}, ACCEPT],
    ]);
    const tried = (one) =>
      verdict({ 'origin-validation': one }, { trace: true }).step.map(({ statement }) => statement);
    expect([tried('valid'), tried('invalid')]).toEqual([
      ['1', '3'],
      ['1', '2'],
    ]);
    expect(findings('unreachable-statement')).toEqual([]);
  });

  it.each([
    [jump('1'), /can only go forward/],
    [jump('2'), /can only go forward/],
    [jump('4'), /"4"/],
    [{ ...jump('3'), ...ACCEPT }, /cannot also continue/],
  ])('refuses %j', async (actions, message) => {
    const [problem] = await problemsOf(() => load([[], [{}, actions], []]));
    expect(problem).toMatchObject({
      message: expect.stringMatching(message),
      path: expect.stringMatching(/continue-at$/),
    });
  });

  it('can hide a statement from every route', async () => {
    await load([
      [state('valid'), jump('4')],
      [state('valid'), jump('3')],
      [state('valid'), REJECT],
      [{}, ACCEPT],
    ]);
    expect(findings('unreachable-statement')).toEqual([
      expect.stringMatching(/^After the earlier statement "1", .* remove "2"\.$/),
      expect.stringMatching(/remove "3"\. Before that, change each continue-at that names it\.$/),
    ]);
  });
});

describe('an AS-path text set', () => {
  it.each([
    ['174', '1174', true],
    ['_174_', '1174', false],
    ['_174_', '1 {174,2}', true],
    ['_174_', '(174) 2', true],
    ['^[0-9]+ [0-9]+$', '1 {2}', false],
    ['^$', '', true],
    ['.*', undefined, false],
  ])('with %j, on the path %j, gives %s', async (member, path, expected) => {
    await load([[IN_TEXT_SET, ACCEPT]], textSet(member));
    expect(accepts({ 'as-path': path })).toBe(expected);
  });

  it('refuses a bad expression, and lint finds one that no path matches', async () => {
    expect(await problemsOf(() => load([], textSet('_(1')))).toMatchObject([
      { appTag: 'invalid-expression', message: expect.stringContaining('at position 2') },
    ]);
    await load([], textSet('^AS174', '^174'));
    expect(findings('impossible-as-path')).toEqual([expect.stringMatching(/^"\^AS174" matches no AS path/)]);
  });

  it('sees a prepend, in lint too', async () => {
    const prepend = { [BGP_ACTIONS]: { 'set-as-path-prepend': { asn: [7] } } };
    const settings = { 'rtpol:evaluation': { 'match-modified-attributes': true } };
    await load(
      [
        [IN_TEXT_SET, REJECT],
        [{}, prepend],
        [IN_TEXT_SET, ACCEPT],
      ],
      { ...textSet('^7_'), ...settings },
    );
    expect(accepts({ 'as-path': '1' })).toBe(true);
    expect(findings('unreachable-statement')).toEqual([]);
  });
});

describe('an exception in a community set', () => {
  it('holds back the expressions, but not the values', async () => {
    const remove = { 'set-community': { options: 'remove', 'community-set-ref': 's' } };
    await load(
      [[IN_COMMUNITY_SET, { [BGP_ACTIONS]: remove, ...ACCEPT }]],
      communitySet(['^1:', '1:20'], ['^1:2.*$']),
    );
    expect(['1:1', '1:2', '1:20'].map((one) => accepts({ community: [one] }))).toEqual([true, false, true]);
    expect(verdict({ community: ['1:1', '1:2', '1:20', '2:1'] }).route.bgp.community).toEqual(['1:2', '2:1']);
  });

  it('is always an expression, as lint points out', async () => {
    await load([], communitySet(['^1:'], ['1:2', 'no-export']));
    expect(findings('unanchored-community-expression')).toEqual([
      expect.stringMatching(/^"1:2" is searched anywhere/),
    ]);
    expect(findings('impossible-community')).toEqual([expect.stringMatching(/Write "\^65535:65281\$"\.$/)]);
  });
});

it('gives no verdict through a policy with a line that is not understood, even before that line', async () => {
  const marked = policy('p', [{}, ACCEPT], []);
  marked.statements.statement[1]['rtpol:not-understood'] = ['match script x'];
  await push(configuration({ policies: [marked, policy('other', [{}, ACCEPT])] }));
  expect(await problemsOf(() => verdict({}))).toMatchObject([
    { appTag: 'policy-not-understood', message: expect.stringContaining('"match script x"') },
  ]);
  expect(verdict({}, { policy: ['other'] }).result).toBe('accept-route');
  expect(await problemsOf(() => toOpenConfig(engine.datastore.current.compiled.model))).toHaveLength(1);
});

it.each([
  ['match-origin-validation', [[state('valid'), ACCEPT]]],
  ['set-weight', [[{}, { 'rtpol:set-weight': 1 }]]],
  ['continue-at', [[{}, jump('2')], []]],
  ['match-as-path-text-set', [[IN_TEXT_SET, ACCEPT]], textSet('1')],
  ['except', [], communitySet(['^1:'], ['^1:2$'])],
])('OpenConfig has no %s, so it is refused', async (node, statements, others) => {
  await load(statements, others);
  const problems = await problemsOf(() => toOpenConfig(engine.datastore.current.compiled.model));
  expect(problems.map(({ path }) => path)).toContainEqual(expect.stringContaining(`/rtpol:${node}`));
});

it('checks an expectation again when the prefix set that holds its next hop changes', async () => {
  const { push } = policyEngine();
  const route = { prefix: '10.0.0.0/8', bgp: { 'next-hop': '192.0.2.1' } };
  const withHops = (entry) =>
    configuration({
      prefixSets: [prefixSet('hops', [entry]), prefixSet('ten', ['10.0.0.0/8 8 8'])],
      policies: [
        policy('p', [
          {
            'match-prefix-set': { 'prefix-set': 'ten' },
            'rtpol:match-next-hop-prefix-set': { 'prefix-set': 'hops' },
          },
          ACCEPT,
        ]),
      ],
      'rtpol:attachment-points': {
        'attachment-point': [{ name: 'x', 'apply-policy': { 'import-policy': ['p'] } }],
      },
      'rtpol:expectations': {
        expectation: [
          { name: 'e', 'attachment-point': 'x', direction: 'import', route, result: 'accept-route' },
        ],
      },
    });
  await push(withHops('192.0.2.0/24 24 32'));
  expect(await problemsOf(() => push(withHops('192.0.2.0/24 24 24')))).toMatchObject([
    { appTag: 'expectation-failed' },
  ]);
});
