import { expect, it } from 'vitest';
import { lint } from '../../../evaluator/lint/lint.ts';
import { evaluate } from '../../../evaluator/evaluate.ts';
import { readRoute } from '../../../evaluator/route/route-codec.ts';
import { sameOutcome } from '../../../evaluator/route/compare-routes.ts';
import { inputFromJson } from '../../../library/json-api.ts';
import { formatPath } from '../../../yang/tree/path.ts';
import { runToEnd } from '../../../yang/work.ts';
import { policy, policyEngine } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { ROUTER_POOLS } from '../reference/pools.ts';
import { randomConfigurations } from '../reference/random-configurations.ts';
import { randomRoute, some } from '../reference/random-routes.ts';
import { randomStatement, withJumps } from '../reference/random-statement.ts';

const REMOVABLE = ['unreachable-statement', 'unreachable-chain-member', 'covered-prefix'];
const NAMES = ['a', 'b', 'c', 'd'];
const SELECTORS = [
  { attachmentPoint: 'edge', direction: 'import' },
  ...NAMES.slice(2).map((name) => ({ policies: [name], acceptsByDefault: true })),
];

/** Each has a matter of its own: conditions and the actions that bear on them, so that they often meet. */
const THEMES = [
  ['match-prefix-set', 'match-tag-set', 'set-tag'],
  ['match-community-set', 'community-count', 'set-community'],
  ['match-ext-community-set', 'match-large-community-set', 'set-ext-community', 'set-large-community'],
  ['match-as-path-set', 'as-path-length', 'set-as-path-prepend'],
  ['rtpol:match-as-path-text-set', 'rtpol:match-origin-validation', 'set-as-path-prepend'],
  ['local-pref', 'med', 'set-local-pref', 'set-med'],
  ['match-next-hop-set', 'origin-eq', 'set-next-hop', 'set-route-origin'],
  ['match-neighbor-set', 'match-neighbor', 'match-route-type', 'route-type', 'source-protocol', 'set-metric'],
];

function themedConfiguration(random, theme) {
  const [config] = randomConfigurations(random, ROUTER_POOLS, 1);
  const without = { includes: (name) => name !== 'raw' && !theme.includes(name) };
  const statement = (callable) => {
    let conditions, actions;
    do [conditions, actions] = randomStatement(random, { ...ROUTER_POOLS, without }, callable);
    while (!theme.some((name) => JSON.stringify(conditions).includes(name)) && random.chance(0.98));
    const result = random.chance(0.4) && { 'policy-result': random.pick(['accept-route', 'reject-route']) };
    return [conditions, { ...actions, ...result }];
  };
  const arranged = (statements) => (random.chance(0.5) ? withJumps(random, statements) : statements);
  config['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'] = NAMES.map(
    (name, index) =>
      policy(
        name,
        ...arranged(
          Array.from({ length: 1 + random.below(2 + 3 * index) }, () => statement(NAMES.slice(0, index))),
        ),
      ),
  );
  const chains = { 'import-policy': some(random, NAMES, 4, 4), 'default-import-policy': 'accept-route' };
  const point = { name: 'edge', 'local-as': 64496, 'apply-policy': chains };
  return { ...config, 'rtpol:attachment-points': { 'attachment-point': [point] } };
}

function outcomes(compiled, cases) {
  return cases.map(({ selector, route }) => {
    try {
      return evaluate(compiled.chain(selector), route);
    } catch (error) {
      if (!error.problems) throw error;
      return { error: error.message };
    }
  });
}

function isSame(a, b) {
  return a.error === b.error && sameOutcome(a, b) && a.decidedBy?.name === b.decidedBy?.name;
}

it('removing what is called unreachable or covered, one by one or at once, changes no outcome', async () => {
  const random = seeded(7);
  const { engine, push } = policyEngine();
  const operation = engine.schema.root.operations.get('rtpol:evaluate');
  const routes = Array.from({ length: 200 }, () =>
    readRoute(
      inputFromJson(engine, operation, { policy: ['a'], route: randomRoute(random, ROUTER_POOLS) }).child(
        'route',
      ),
    ),
  );
  const counts = {};
  for (let round = 0; round < 8 * THEMES.length; round++) {
    await push(themedConfiguration(random, THEMES[round % THEMES.length]));
    const { compiled } = engine.datastore.current;
    const cases = routes.map((route) => ({
      route,
      selector: {
        ...random.pick(SELECTORS),
        local: { as: 64496, address: random.pick([undefined, ...ROUTER_POOLS.addresses]) },
      },
    }));
    const before = outcomes(compiled, cases);
    const found = runToEnd(lint(compiled)).findings.filter(
      ({ rule, message }) => REMOVABLE.includes(rule) && !message.includes('continue-at'),
    );
    for (const removed of [...found.map((finding) => [finding]), found]) {
      const edits = removed.map(({ path }) => ({ operation: 'delete', path }));
      const after = outcomes(runToEnd(engine.datastore.draft(edits)).compiled, cases);
      const changed = before.findIndex((outcome, index) => !isSame(outcome, after[index]));
      expect(changed, removed.map(({ path }) => formatPath(path)).join('\n')).toBe(-1);
    }
    for (const { rule, message } of found) {
      const kind = message.includes('could match') ? `${rule} by implication` : rule;
      counts[kind] = (counts[kind] ?? 0) + 1;
    }
  }
  const kinds = [...REMOVABLE, ...REMOVABLE.slice(0, 2).map((rule) => `${rule} by implication`)];
  expect(
    kinds.filter((kind) => !(counts[kind] >= 5)),
    JSON.stringify(counts),
  ).toEqual([]);
});
