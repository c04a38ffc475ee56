import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { lint } from '../../evaluator/lint/lint.ts';
import { runToEnd } from '../../yang/work.ts';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, REJECT } from '../support/policy.ts';
import { BGP_CONDITIONS, BGP_SETS } from './reference/defined-sets.ts';

const inSet = { 'match-prefix-set': { 'prefix-set': 'set' } };
const onPath = { [BGP_CONDITIONS]: { 'match-as-path-set': { 'as-path-set': 'paths' } } };
const member = Array.from({ length: 10 }, (_, index) => `${64496 + index}$`);
const setMetric = { 'set-metric': { metric: 1 } };
const CONFIGURATION = configuration({
  prefixSets: [prefixSet('set', ['10.0.0.0/8 8 24'])],
  sets: { [BGP_SETS]: { 'as-path-sets': { 'as-path-set': [{ name: 'paths', member }] } } },
  policies: [
    policy('callee', [inSet, { ...setMetric, ...ACCEPT }]),
    policy('caller', [onPath, REJECT], [{ 'call-policy': 'callee' }, ACCEPT], [inSet, REJECT]),
  ],
});

/** Apart from the test, whose variables would keep the sets alive. */
function useSets({ engine, ask }) {
  const { compiled } = engine.datastore.current;
  runToEnd(lint(compiled));
  ask({ policy: ['caller'], route: { prefix: '10.0.0.0/8', bgp: { 'as-path': '64496' } } });
  const { statements } = compiled.model.policies.get('caller');
  return statements.flatMap(({ sets }) => sets.map(({ members }) => new WeakRef(members)));
}

it('lets go of deleted sets that lint and evaluation have used', async () => {
  setFlagsFromString('--expose-gc');
  const server = policyEngine({ limits: { maxRevisions: 1 } });
  await server.push(CONFIGURATION);
  const sets = useSets(server);
  await server.push({});
  // V8's compiler may hold a function for a moment, and with it what the function refers to.
  const heldAfterCollecting = () => {
    runInNewContext('gc')();
    return sets.map((held) => held.deref() !== undefined);
  };
  await expect.poll(heldAfterCollecting).toEqual([false, false]);
});
