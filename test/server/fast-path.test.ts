import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createServerEngine } from '../../server/core/engine.ts';
import { fastPathOf } from '../../server/core/operations/fast/fast-path.ts';
import { invoke } from '../../server/core/operations/invoke.ts';
import { inputOptions } from '../../library/messages/input.ts';
import { readMembers } from '../../yang/codec/read.ts';
import { joinChunks } from '../../yang/codec/document.ts';
import { writeMembers } from '../../yang/codec/write.ts';
import { packageFile } from '../../yang/package-file.ts';
import { runToEnd } from '../../yang/work.ts';
import { POOLS } from '../evaluator/reference/pools.ts';
import { randomChain, randomConfigurations } from '../evaluator/reference/random-configurations.ts';
import { randomRoute, some } from '../evaluator/reference/random-routes.ts';
import { scratchFolder } from '../support/command.ts';
import { garbled } from '../support/garble.ts';
import { policyEngine } from '../support/policy.ts';
import { seeded } from '../yang/tree/seeded.ts';

const { engine, push } = policyEngine({ limits: { maxRoutes: 5 } });
const { schema } = engine;
const HIDDEN = "/ietf-routing-policy:routing-policy/policy-definitions/policy-definition[name='a']";
const OTHERS = {
  'rtpol:attachment-points': {
    'attachment-point': [{ name: 'é"', 'local-as': 1, 'apply-policy': { 'import-policy': ['a', 'z'] } }],
  },
  'ietf-netconf-acm:nacm': {
    groups: { group: ['reader', 'barred'].map((name) => ({ name, 'user-name': [name] })) },
    'rule-list': [
      { name: 'reader', group: ['reader'], rule: [{ name: '1', path: HIDDEN, action: 'deny' }] },
      { name: 'barred', group: ['barred'], rule: [{ name: '1', 'rpc-name': '*', action: 'deny' }] },
    ],
  },
};
const CALLERS = [
  { isRecovery: true },
  { isRecovery: true },
  ...['reader', 'reader', 'barred'].map((user) => ({ user, isRecovery: false })),
];

/** Undefined for an error. */
async function generally(operation, body, caller) {
  try {
    const [member] = runToEnd(
      readMembers(body, 'json', { ...inputOptions(engine, operation), onNode: () => undefined }),
    );
    const data = await invoke(engine, caller, operation, member?.data ?? []);
    return joinChunks(writeMembers([{ node: operation.output, data }], 'json', { schema }));
  } catch (error) {
    if (!error.problems) throw error;
  }
}

function randomRequest(random, isBatch) {
  const { pick, chance, below } = random;
  const route = () => ({
    ...(chance(0.8) && randomRoute(random, POOLS)),
    prefix: pick([...POOLS.prefixes, '10.1.1.1/16', '2001:DB8:0::1/32']),
    ...(chance(0.1) && { interface: pick(['é', 'a"\\', '"route":[{}]']) }),
  });
  const chain = chance(0.7)
    ? randomChain(random, POOLS)
    : { 'attachment-point': 'é"', direction: pick(['import', 'export']) };
  const unusual = pick([
    { trace: false },
    { trace: true },
    { datastore: 'ietf-datastores:candidate' },
    { direction: undefined },
    { policy: ['a', 'a'] },
    { policy: ['absent'] },
    { datastore: 'ietf-datastores:startup' },
    { other: [{}] },
  ]);
  const input = {
    ...chain,
    route: isBatch ? Array.from({ length: below(7) }, route) : route(),
    ...(isBatch && { 'include-routes': pick([undefined, true, false]) }),
    ...(chance(0.15) && unusual),
  };
  const members = Object.entries(input);
  const json = JSON.stringify(
    { 'rtpol:input': Object.fromEntries(some(random, members, members.length, members.length)) },
    null,
    pick([0, 0, 1]),
  );
  return chance(0.35) ? garbled(random, json) : json;
}

it.each(['evaluate', 'evaluate-batch'])(
  'the fast path of %s gives the very reply of the general one, or none',
  async (name) => {
    const random = seeded(name.length);
    const operation = schema.root.operations.get(`rtpol:${name}`);
    const fastPath = fastPathOf(engine, operation);
    const verdictCount = () => [engine.metrics.accepted, engine.metrics.rejected];
    const counted = async (action) => {
      const [before, text] = [verdictCount(), await action()];
      return {
        text: Array.isArray(text) ? Buffer.concat(text).toString() : text,
        counts: verdictCount().map((count, index) => count - before[index]),
      };
    };
    let taken = 0;
    for (const config of randomConfigurations(random, POOLS, 20)) {
      await push({ ...config, ...OTHERS });
      for (let round = 0; round < 100; round++) {
        const [body, caller] = [
          Buffer.from(randomRequest(random, name !== 'evaluate')),
          random.pick(CALLERS),
        ];
        const fast = await counted(() => fastPath(body, caller));
        if (fast.text !== undefined) taken++;
        const expected =
          fast.text === undefined
            ? { text: undefined, counts: [0, 0] }
            : await counted(() => generally(operation, body, caller));
        expect(fast, String(body)).toEqual(expected);
      }
    }
    expect(taken).toBeGreaterThan(400);
  },
);

it('a batch whose reply comes in several pieces keeps text that is not ASCII', async () => {
  const large = policyEngine().engine;
  const fastPath = fastPathOf(large, large.schema.root.operations.get('rtpol:evaluate-batch'));
  const routes = Array.from({ length: 1000 }, (_, index) => ({
    prefix: '10.0.0.0/8',
    interface: index === 500 ? 'é€' : 'eth0',
  }));
  const input = { 'default-policy': 'accept-route', route: routes };
  const pieces = await fastPath(Buffer.from(JSON.stringify({ 'rtpol:input': input })), CALLERS[0]);
  expect(pieces.length).toBeGreaterThan(3);
  const { verdict } = JSON.parse(Buffer.concat(pieces))['rtpol:output'];
  expect(verdict.map(({ route }) => route)).toEqual(routes);
});

it.each(['"route":[{}]', '}]', '\\', '\\"}]}}'])(
  'finds the route list among members that hold %s',
  async (name) => {
    const named = policyEngine();
    await named.push({
      'ietf-routing-policy:routing-policy': { 'policy-definitions': { 'policy-definition': [{ name }] } },
    });
    const fastPath = fastPathOf(
      named.engine,
      named.engine.schema.root.operations.get('rtpol:evaluate-batch'),
    );
    const chain = { policy: [name], 'default-policy': 'accept-route' };
    const route = [{ prefix: '10.0.0.0/8', interface: name }];
    for (const input of [
      { ...chain, route },
      { route, ...chain },
    ]) {
      const pieces = await fastPath(Buffer.from(JSON.stringify({ 'rtpol:input': input })), CALLERS[0]);
      expect(JSON.parse(Buffer.concat(pieces))['rtpol:output'].verdict).toEqual([
        { result: 'accept-route', route: route[0] },
      ]);
    }
  },
);

it('there is none where another module constrains the operation', () => {
  const module = `module strict { yang-version 1.1; namespace "urn:strict"; prefix s; import rtpol { prefix r; }
    deviation "/r:evaluate/r:input/r:route/r:neighbor" { deviate add { mandatory true; } } }`;
  const strict = createServerEngine({ yangDirs: [scratchFolder({ 'strict.yang': module })] });
  expect(fastPathOf(strict, strict.schema.root.operations.get('rtpol:evaluate'))).toBeUndefined();
});

it("nor where a changed copy replaces rtpol's own module", () => {
  const original = readFileSync(packageFile('yang/modules/rtpol.yang'), 'utf8');
  const fastPathWith = (text) => {
    const loaded = createServerEngine({ yangDirs: [scratchFolder({ 'rtpol.yang': text })] });
    return fastPathOf(loaded, loaded.schema.root.operations.get('rtpol:evaluate'));
  };
  expect(fastPathWith(original)).toBeDefined();
  expect(fastPathWith(original.replace('leaf neighbor {', '$& mandatory true;'))).toBeUndefined();
});
