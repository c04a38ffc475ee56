// The policies here can tell apart only the routes and routers that are listed, so trying them all gives the truth.
import { expect, it } from 'vitest';
import { evaluate } from '../../../evaluator/evaluate.ts';
import { lint } from '../../../evaluator/lint/lint.ts';
import { plainlyReached } from '../../../evaluator/lint/plainly-reached.ts';
import { Reachability } from '../../../evaluator/lint/reachability.ts';
import { readRoute } from '../../../evaluator/route/route-codec.ts';
import { inputFromJson } from '../../../library/json-api.ts';
import { formatPath } from '../../../yang/tree/path.ts';
import { runToEnd } from '../../../yang/work.ts';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, REJECT } from '../../support/policy.ts';
import { seeded } from '../../yang/tree/seeded.ts';
import { BGP_CONDITIONS, BGP_SETS } from '../reference/defined-sets.ts';
import { withJumps } from '../reference/random-statement.ts';

const NAMES = ['a', 'b', 'c'];
const HOPS = [undefined, '192.0.2.1', '192.0.2.2', '192.0.2.3'];
const SETS = {
  prefixSets: [
    prefixSet('x', ['10.0.0.0/8 8 9']),
    prefixSet('y', ['10.0.0.0/9 9 9']),
    prefixSet('z', ['10.128.0.0/9 9 9', '10.0.0.0/8 8 8']),
  ],
  tagSets: [
    { name: 'x', 'tag-value': [1] },
    { name: 'y', 'tag-value': [2] },
    { name: 'z', 'tag-value': [1, 2] },
  ],
  sets: {
    [BGP_SETS]: {
      'next-hop-sets': {
        'next-hop-set': [
          { name: 'x', 'next-hop': ['self'] },
          { name: 'y', 'next-hop': [HOPS[1]] },
        ],
      },
    },
  },
};

function randomPolicy(random, name, callable, hasJumps) {
  const match = (kind, sets) => ({
    [`match-${kind}-set`]: {
      [`${kind}-set`]: random.pick(sets),
      'match-set-options': random.pick(['any', 'invert']),
    },
  });
  const statement = () => [
    {
      ...(random.chance(0.6) && match('prefix', ['x', 'y', 'z'])),
      ...(random.chance(0.6) && match('tag', ['x', 'y', 'z'])),
      ...(random.chance(0.25) && { [BGP_CONDITIONS]: match('next-hop', ['x', 'y']) }),
      ...(callable.length > 0 && random.chance(0.3) && { 'call-policy': random.pick(callable) }),
    },
    {
      ...(random.chance(0.25) && { 'set-tag': random.pick([1, 2]) }),
      ...(random.chance(0.1) && {
        'ietf-bgp-policy:bgp-actions': { 'set-next-hop': random.pick(['self', HOPS[1]]) },
      }),
      ...random.pick([ACCEPT, REJECT, REJECT, {}]),
    },
  ];
  const statements = Array.from({ length: 1 + random.below(3 + 3 * callable.length) }, statement);
  return policy(name, ...(hasJumps ? withJumps(random, statements) : statements));
}

/** Adds each top-level statement that matches, runs an action or raises an error. */
function noteLive(chain, route, live) {
  const open = [];
  const note = () => live.add(formatPath(open[0].path));
  const leave = (matched) => {
    if (matched && open.length === 1) note();
    open.pop();
  };
  try {
    evaluate(chain, route, {
      enter: (statement) => open.push(statement),
      tested() {},
      beforeActions: note,
      leave,
    });
  } catch (error) {
    if (!error.problems) throw error;
    note();
  }
}

it('calls a statement unreachable just when no route makes it count', async () => {
  const random = seeded(14);
  const { engine, push } = policyEngine();
  const operation = engine.schema.root.operations.get('rtpol:evaluate');
  const routes = ['10.0.0.0/8', '10.0.0.0/9', '10.128.0.0/9', '11.0.0.0/8'].flatMap((prefix) =>
    [[], [1], [2], [1, 2]].flatMap((tag) =>
      HOPS.map((hop) => {
        const route = { prefix, tag, bgp: { 'next-hop': hop } };
        return readRoute(inputFromJson(engine, operation, { policy: ['a'], route }).child('route'));
      }),
    ),
  );
  const counts = { live: 0, dead: 0, together: 0 };
  for (let round = 0; round < Number(process.env.RTPOL_FUZZ_RUNS ?? 160); round++) {
    const evaluation = {
      'match-modified-attributes': random.chance(0.5),
      ...(random.chance(0.5) && { 'subroutine-default': 'chain-default' }),
    };
    const policies = NAMES.map((name, index) =>
      randomPolicy(random, name, NAMES.slice(0, index), round % 2 === 1),
    );
    await push(configuration({ ...SETS, policies, 'rtpol:evaluation': evaluation }));
    const { compiled } = engine.datastore.current;
    const live = new Set();
    for (const name of NAMES)
      for (const acceptsByDefault of [false, true])
        for (const address of HOPS.slice(0, 3)) {
          const chain = compiled.chain({ policies: [name], acceptsByDefault, local: { address } });
          for (const route of routes) noteLive(chain, route, live);
        }
    const all = compiled.model.policies
      .values()
      .flatMap(({ statements }) => statements.map(({ path }) => formatPath(path)));
    const { findings, skipped } = runToEnd(lint(compiled));
    const dead = findings.filter(({ rule }) => rule === 'unreachable-statement');
    expect(skipped).toEqual([]);
    expect(dead.map(({ path }) => formatPath(path)).sort()).toEqual(
      all.filter((path) => !live.has(path)).sort(),
    );
    counts.live += live.size;
    counts.dead += dead.length;
    counts.together += dead.filter(({ message }) => message.includes('together')).length;
  }
  expect(Math.min(counts.live / 10, counts.dead / 10, counts.together)).toBeGreaterThan(5);
});

it('takes a statement as plainly reached only if the prover finds a route for it', async () => {
  const random = seeded(17);
  const { engine, push } = policyEngine();
  const entries = ['10.0.0.0/8 8 9', '10.0.0.0/9 9 9', '10.0.0.0/8 9 40', '11.0.0.0/8 33 40'];
  let count = 0;
  for (let round = 0; round < 150; round++) {
    const prefixSets = ['x', 'y', 'z'].flatMap((name) => [
      prefixSet(name, [random.pick(entries)]),
      { ...prefixSet(name, [], 'ipv6'), 'rtpol:include-default-route': random.chance(0.3) },
    ]);
    const policies = NAMES.map((name, index) =>
      randomPolicy(random, name, NAMES.slice(0, index), round % 4 === 0),
    );
    const evaluation = { 'match-modified-attributes': random.chance(0.5) };
    await push(configuration({ ...SETS, prefixSets, policies, 'rtpol:evaluation': evaluation }));
    const { model } = engine.datastore.current.compiled;
    for (const one of model.policies.values()) {
      for (const statement of runToEnd(plainlyReached(model, one))) {
        const hidden = runToEnd(new Reachability(model, [one]).whatHides(statement, 'matches'));
        expect(hidden, `round ${round}`).toBeUndefined();
        count++;
      }
    }
  }
  expect(count).toBeGreaterThan(30);
});
