import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lint, RULES } from '../../../evaluator/lint/lint.ts';
import { formatPath } from '../../../yang/tree/path.ts';
import { runToEnd } from '../../../yang/work.ts';
import { projectRoot } from '../../support/command.ts';
import {
  ACCEPT,
  configuration,
  policy,
  policyEngine,
  prefixSet,
  REJECT,
  treeFrom,
} from '../../support/policy.ts';
import { BGP_CONDITIONS, BGP_SETS } from '../reference/defined-sets.ts';

const builtIn = policyEngine();

function linted(parts, { engine } = builtIn) {
  const data = treeFrom(engine, configuration(parts));
  const { compiled } = runToEnd(engine.datastore.draft([{ operation: 'replace', path: [], data }]));
  return runToEnd(lint(compiled));
}

async function findings(rule, ...input) {
  return linted(...input).findings.filter((finding) => finding.rule === rule);
}

/** The last key in the path of each finding. */
async function keys(...input) {
  return (await findings(...input)).map(({ path }) => /'([^']*)'\][^\]]*$/.exec(formatPath(path))[1]);
}

const match = (kind, name, option) => ({
  [`match-${kind}-set`]: { [`${kind}-set`]: name, 'match-set-options': option },
});
const bgp = (conditions) => ({ [BGP_CONDITIONS]: conditions });
const bgpSet = (kind, ...sets) => ({ [`${kind}-sets`]: { [`${kind}-set`]: sets } });
const attached = (...names) => ({
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'edge', 'apply-policy': { 'import-policy': names } }],
  },
});
const SETS = {
  prefixSets: [
    prefixSet('wide', ['10.0.0.0/8 8 24']),
    prefixSet('wide', ['2001:db8::/32 32 128']),
    prefixSet('narrow', ['10.1.0.0/16 16 24']),
    prefixSet('narrow', ['2001:db8:0:0:1::/80 80 80']),
    prefixSet('longer', ['10.1.0.0/16 16 25']),
    { ...prefixSet('with-default', ['10.1.0.0/16 16 24']), 'rtpol:include-default-route': true },
  ],
  tagSets: [
    { name: 'one', 'tag-value': ['00:01'] },
    { name: 'two', 'tag-value': [1, 2] },
  ],
  sets: {
    [BGP_SETS]: {
      ...bgpSet(
        'community',
        { name: 'one', member: ['64496:1'] },
        { name: 'two', member: ['64496:1', '^1:'] },
      ),
      ...bgpSet('next-hop', { name: 'self', 'next-hop': ['self'] }),
    },
  },
};
const [wide, narrow, tagged] = [match('prefix', 'wide'), match('prefix', 'narrow'), match('tag', 'one')];
const MODIFIED = { 'rtpol:evaluation': { 'match-modified-attributes': true } };

describe('unreachable-statement', () => {
  const callees = [
    policy('fails', [bgp(match('next-hop', 'self')), ACCEPT]),
    policy('quiet', [tagged, ACCEPT]),
    policy('tags', [{}, { 'set-tag': 1, ...ACCEPT }]),
  ];
  const unreachable = (statements, others) =>
    keys('unreachable-statement', { ...SETS, policies: [...callees, policy('p', ...statements)], ...others });
  const med = (operator, value) => bgp({ med: { value, [operator]: [null] } });

  it.each([
    ['no conditions', {}, wide],
    ['fewer conditions', wide, { ...wide, ...tagged }],
    ['a covering prefix set', wide, narrow],
    ['an inverted subset', match('prefix', 'narrow', 'invert'), match('prefix', 'wide', 'invert')],
    ['more tags', match('tag', 'two'), tagged],
    ['all of fewer tags', match('tag', 'one', 'all'), match('tag', 'two', 'all')],
    ['more communities', bgp(match('community', 'two')), bgp(match('community', 'one'))],
    ['a wider comparison', med('gt-or-eq', 5), med('eq', 7)],
    [
      'a base identity',
      { 'source-protocol': 'ietf-routing:routing-protocol' },
      { 'source-protocol': 'ietf-routing:static' },
    ],
    ['the same quiet call', { 'call-policy': 'quiet' }, { 'call-policy': 'quiet', ...wide }],
  ])('follows %s, and not the other way round', async (_, earlier, later) => {
    expect(
      await unreachable([
        [earlier, REJECT],
        [later, ACCEPT],
      ]),
    ).toEqual(['2']);
    expect(
      await unreachable([
        [later, REJECT],
        [earlier, ACCEPT],
      ]),
    ).toEqual([]);
    expect(
      await unreachable([
        [earlier, {}],
        [later, ACCEPT],
      ]),
    ).toEqual([]);
  });

  it.each([
    ['longer prefixes', match('prefix', 'longer')],
    ['the default route', match('prefix', 'with-default')],
    ['a call that changes the route', { ...narrow, 'call-policy': 'tags' }],
    ['a condition that can fail', { ...narrow, 'call-policy': 'fails' }],
  ])('spares %s', async (_, later) => {
    expect(
      await unreachable([
        [wide, REJECT],
        [later, ACCEPT],
      ]),
    ).toEqual([]);
  });

  it.each([
    [tagged, [{}, { 'set-tag': 1 }], []],
    [tagged, [{ 'call-policy': 'tags', ...wide }, REJECT], []],
    [{ 'call-policy': 'quiet' }, [{}, { 'set-tag': 1 }], []],
    [wide, [{}, { 'set-tag': 1 }], ['3']],
  ])(
    'minds actions in between only where conditions see them: %j, %j',
    async (same, between, whenModified) => {
      const statements = [[same, REJECT], between, [same, ACCEPT]];
      expect(await unreachable(statements)).toEqual(['3']);
      expect(await unreachable(statements, MODIFIED)).toEqual(whenModified);
    },
  );
});

it('unreachable-chain-member needs every statement to be shadowed', async () => {
  const policies = [
    policy('first', [wide, REJECT], [tagged, ACCEPT]),
    policy('dead', [narrow, ACCEPT], [match('tag', 'two', 'all'), REJECT]),
    policy('live', [narrow, ACCEPT], [{}, REJECT]),
    policy('last'),
  ];
  const parts = { ...SETS, policies, ...attached('first', 'dead', 'live', 'last') };
  expect(await keys('unreachable-chain-member', parts)).toEqual(['dead', 'last']);
});

it('subroutine-never-true follows the subroutine default, and spares a call for its changes', async () => {
  const call = (name, actions = ACCEPT) => [{ 'call-policy': name }, actions, name];
  const policies = [
    policy('open', [wide, REJECT]),
    policy('closed', [{}, REJECT], [wide, ACCEPT]),
    policy('fine', [wide, ACCEPT]),
    policy('marks', [{}, { 'set-tag': 1 }]),
    policy('p', call('open'), call('closed'), call('fine'), call('marks', {})),
  ];
  const chainDefault = { 'rtpol:evaluation': { 'subroutine-default': 'chain-default' } };
  expect(await keys('subroutine-never-true', { ...SETS, policies })).toEqual(['open', 'closed']);
  expect(await keys('subroutine-never-true', { ...SETS, policies, ...chainDefault })).toEqual(['closed']);
});

it('finds what is empty or unused', async () => {
  const parts = {
    prefixSets: [prefixSet('half', []), prefixSet('half', ['::/0 1 2'])],
    tagSets: [{ name: 'empty' }, { name: 'idle' }],
    policies: [
      policy('p', [
        { ...match('tag', 'empty'), ...match('prefix', 'half'), 'call-policy': 'called' },
        ACCEPT,
      ]),
      policy('called', [match('prefix', undefined, 'invert'), ACCEPT, 'blank']),
      policy('spare'),
    ],
  };
  expect(await keys('empty-set', parts)).toEqual(['empty']);
  expect(await keys('empty-match', parts)).toEqual(['blank']);
  expect(await keys('unused-set', parts)).toEqual(['idle']);
  expect(await keys('unused-policy', parts)).toEqual([]);
  expect(await keys('unused-policy', { ...parts, ...attached('p') })).toEqual(['spare']);
});

it('checks prefix entries, up to 100 in a set', async () => {
  const prefixSets = [
    prefixSet('s', ['10.0.0.0/8 8 24', '10.1.0.0/16 16 20', '10.1.0.0/16 16 25', '11.0.0.0/8 8 33']),
  ];
  expect(await keys('covered-prefix', { prefixSets })).toEqual(['20']);
  expect(await keys('impossible-prefix-length', { prefixSets })).toEqual(['33']);
  const many = Array.from({ length: 250 }, (_, index) => `2001:db8::${index + 1}/128 128 128`);
  const found = await findings('covered-prefix', {
    prefixSets: [prefixSet('s', [...many, '2001:db8::/100 100 128'])],
  });
  expect(found).toHaveLength(100);
  expect(found.at(-1).message).toMatch(/2001:db8::\/100 .* 150 more/);
});

it.each([
  [
    'unanchored-community-expression',
    'community',
    ['64496:1.*', '^64496:1', '^1:1$|2:2$'],
    ['^64496:', ':1$', '^1:[0-9]+', '.*', '1:1', '_1:1_'],
  ],
  [
    'impossible-community',
    'community',
    ['no_export', 'NO-EXPORT', '64496:70000', '_64496:1_', '1:2:3'],
    ['no-export', '^1:_?1$', 'x|1', '1:'],
  ],
  ['impossible-community', 'large-community', ['^1:2$', '1:2:4294967296'], ['1:2', '^64496:70000:']],
  ['impossible-community', 'community', ['^6553[6-9]:', '^0[0-9]', '::'], ['^6553[5-9]:']],
  [
    'impossible-community',
    'ext-community',
    ['RT:1:1', '^route-target:65536:65536$'],
    ['^route-target:1:', '^raw:0a', '^raw:00:02'],
  ],
  ['impossible-as-path', 'as-path', ['64496 ^64497', '1$ 2'], ['^$', '1? ^2']],
  [
    'character-based-as-path',
    'as-path',
    ['^[1-9]+$', '6449.$', '6449(6|7)'],
    ['^64496.*', '_174_', '[1-23455]', '1 .'],
  ],
])('%s in a %s set', async (rule, kind, bad, good) => {
  const sets = { [BGP_SETS]: bgpSet(kind, { name: 's', member: [...bad, ...good] }) };
  expect((await keys(rule, { sets })).sort()).toEqual(bad.sort());
});

it('hexadecimal-tag reads sets and actions', async () => {
  const tagSets = [{ name: 's', 'tag-value': ['10', '09', '0a', '00:11', 12] }];
  const policies = [policy('p', [{}, { 'set-tag': '20' }, 'string'], [{}, { 'set-tag': 20 }])];
  expect(await keys('hexadecimal-tag', { tagSets, policies })).toEqual(['10', 'string']);
});

it('says nothing about a policy that an extension has a part in', async () => {
  const always = (config) => config.child('prefix-set').text && { test: () => true };
  const extensions = [{ conditions: { 'match-prefix-set': always } }];
  const parts = { ...SETS, policies: [policy('p', [wide, REJECT], [narrow, ACCEPT])] };
  const extended = policyEngine({ extensions });
  for (const rule of ['unreachable-statement', 'unused-set']) {
    expect(await keys(rule, parts)).not.toEqual([]);
    expect(await keys(rule, parts, extended)).toEqual([]);
  }
});

it('says nothing about a policy with a node that is not understood', async () => {
  const vendor = policyEngine({ yangDirs: [join(projectRoot, 'examples/vendor')] });
  const parts = (actions) => ({ policies: [policy('p', [{}, { ...actions, ...ACCEPT }], [{}, REJECT])] });
  expect(await keys('unreachable-statement', parts({}), vendor)).toEqual(['2']);
  expect(await keys('unreachable-statement', parts({ 'example-color:set-color': 1 }), vendor)).toEqual([]);
});

it('names the statements that only together hide another, and no others', async () => {
  const policies = [
    policy(
      'p',
      [narrow, REJECT],
      [wide, REJECT],
      [match('prefix', 'wide', 'invert'), ACCEPT],
      [tagged, ACCEPT],
    ),
  ];
  expect(
    (await findings('unreachable-statement', { ...SETS, policies })).map(({ message }) => message),
  ).toEqual([
    'The earlier statements "2" and "3" together decide every route that "4" could match. Move "4" before them, or remove "4".',
  ]);
});

it('impossible-community minds the form that statements search', async () => {
  const sets = {
    [BGP_SETS]: bgpSet('ext-community', { name: 's', member: ['^raw:00:02', '^route-target:'] }),
  };
  const searching = (...kinds) => {
    const statements = kinds.map((kind) => [
      bgp({ 'match-ext-community-set': { 'ext-community-set': 's', 'ext-community-match-kind': kind } }),
      ACCEPT,
    ]);
    return keys('impossible-community', { sets, policies: [policy('p', ...statements)] });
  };
  expect(await searching('ext-community')).toEqual(['^raw:00:02']);
  expect(await searching('ext-community-raw')).toEqual(['^route-target:']);
  expect(await searching('ext-community', 'ext-community-raw')).toEqual([]);
});

it('finds invariants that prove nothing, and counts what invariants name as used', async () => {
  const at = { import: { 'attachment-point': ['edge'] } };
  const result = 'reject-route';
  const invariant = [
    { name: 'fine', ...at, where: { 'prefix-set': ['narrow'], except: { 'accepted-by': 'helper' } }, result },
    { name: 'no-point', import: { group: ['typo'] }, result },
    { name: 'no-pair', ...at, export: { group: ['typo'] }, result },
    {
      name: 'no-route',
      ...at,
      where: { 'prefix-set': ['narrow'], except: { 'prefix-set': ['wide'] } },
      result,
    },
    { name: 'no-claim', ...at },
    { name: 'awaits', import: { group: ['later'], 'may-be-empty': true }, result },
  ];
  const policies = [policy('p', [{}, REJECT]), policy('helper', [tagged, ACCEPT])];
  const parts = { ...SETS, policies, ...attached('p'), 'rtpol:invariants': { invariant } };
  expect((await keys('empty-invariant', parts)).sort()).toEqual([
    'no-claim',
    'no-pair',
    'no-point',
    'no-route',
  ]);
  expect(await keys('unused-policy', parts)).toEqual([]);
  const unused = (await findings('unused-set', parts)).map(({ message }) => message).join();
  expect([/"longer"/.test(unused), /"(narrow|wide)"/.test(unused)]).toEqual([true, false]);
});

it('lists the points that no invariant covers, once there is an invariant', async () => {
  const points = [
    { name: 'named' },
    { name: 'grouped', group: ['peers'] },
    { name: 'stray', group: ['peer'] },
  ];
  const parts = { 'rtpol:attachment-points': { 'attachment-point': points } };
  const invariant = [
    {
      name: 'x',
      import: { 'attachment-point': ['named'] },
      export: { group: ['peers'] },
      result: 'reject-route',
    },
  ];
  expect(await keys('uncovered-point', parts)).toEqual([]);
  expect(await keys('uncovered-point', { ...parts, 'rtpol:invariants': { invariant } })).toEqual(['stray']);
});

it('skips a statement whose fate may depend on the local AS', async () => {
  const sets = {
    [BGP_SETS]: bgpSet('as-path', { name: 'empty', member: ['^$'] }, { name: 'own', member: ['^7'] }),
  };
  const prepend = { 'ietf-bgp-policy:bgp-actions': { 'set-as-path-prepend': { 'repeat-n': 1 } } };
  const policies = [
    policy(
      'p',
      [{}, prepend],
      [bgp(match('as-path', 'own')), ACCEPT],
      [bgp(match('as-path', 'empty')), ACCEPT],
    ),
  ];
  expect(await keys('unreachable-statement', { sets, policies, ...MODIFIED })).toEqual([]);
  const { skipped } = linted({ sets, policies, ...MODIFIED });
  expect(skipped.map(({ path, reason }) => `${formatPath(path)} ${reason}`)).toEqual([
    expect.stringMatching(/name='3'.* local AS/),
  ]);
});

it('has each rule in a file and in a row of the manual', () => {
  const names = RULES.map(({ name }) => name);
  const manual = readFileSync(join(projectRoot, 'docs/reference/lint.md'), 'utf8');
  expect([...manual.matchAll(/^\| `([a-z-]+)` \|/gm)].map(([, name]) => name)).toEqual([
    ...names,
    // The readers of routers' text find these.
    'replaced-entry',
    'inactive-family',
  ]);
  expect(readdirSync(join(projectRoot, 'evaluator/lint/rules')).sort()).toEqual(
    names.map((name) => `${name}.ts`).sort(),
  );
});
