import { describe, expect, it, vi } from 'vitest';
import { FileStore } from '../../datastore/storage/file/file-store.ts';
import { loadConfiguration } from '../../library/index.ts';
import { scratchFolder } from '../support/command.ts';
import { ACCEPT, configuration, policy, policyEngine, problemsOf } from '../support/policy.ts';

const withInvariant = (where, description = 'A peer') =>
  configuration({
    policies: [policy('all', [{}, ACCEPT])],
    'rtpol:attachment-points': { 'attachment-point': [{ name: 'peer', description }] },
    'rtpol:invariants': {
      invariant: [{ name: 'i', import: { 'attachment-point': ['peer'] }, where, result: 'reject-route' }],
    },
  });
const loaded = loadConfiguration({ name: 'f', content: JSON.stringify(withInvariant({})) });
const chain = { policy: ['all'] };

describe.each([
  ['community', '65000:1, 65000:2', 'Give each as a member of its own: "65000:1", "65000:2".'],
  ['community', 'NO_EXPORT', 'Write "no-export".'],
  ['community', 'no-exprot', 'Did you mean "no-export"?'],
  ['community', '64496:70000', '2 numbers up to 65535'],
  ['community', '1:2:3', 'Give it as "large-community".'],
  ['community', '_64496:.*_', 'write "^" or "$" for "_"'],
  ['large-community', '1:2:4294967296', '3 numbers up to 4294967295'],
  ['ext-community', 'RT:64496:1', 'Write "route-target:64496:1".'],
  ['ext-community', '^raw:00:02:', 'Write it as replies do'],
  ['ipv6-ext-community', 'route-target:1:1x', 'such as ipv6-route-target'],
  ['as-path', '64496 ^64497', 'matches no AS path'],
])('the %s %j', (leaf, member, advice) => {
  const set = { [leaf]: [member] };

  it('is refused in a question, with what was probably meant', () => {
    for (const question of [{ where: set }, { after: set }, { where: { except: set } }])
      expect(() => loaded.search(chain, question)).toThrow(advice);
    expect(() => loaded.diff(loaded, { chain, where: set })).toThrow(advice);
  });

  it('is refused in an invariant', async () => {
    const problems = await problemsOf(() => policyEngine().push(withInvariant({ except: set })));
    expect(problems).toMatchObject([
      { appTag: 'impossible-member', message: expect.stringContaining(advice) },
    ]);
  });
});

it('takes the members that some route carries', () => {
  const where = { community: ['no-export', '^64496:'], 'large-community': [':1:'], 'as-path': ['^$'] };
  expect(loaded.search(chain, { where }).answer).toBe('found');
});

it('opens with such a member stored, which blocks no other change', async () => {
  const folder = scratchFolder();
  const start = async () => {
    const started = policyEngine();
    await started.engine.datastore.open(await FileStore.open(folder, vi.fn()), vi.fn());
    return started;
  };
  const where = { community: ['1:1', 'NO_EXPORT'] };
  const first = await start();
  // As a release without this check would have stored it.
  const verify = vi.spyOn(Object.getPrototypeOf(first.engine.datastore.current.compiled), 'verify');
  verify.mockImplementation(function* () {});
  await first.push(withInvariant(where));
  verify.mockRestore();
  await first.engine.datastore.close();

  const { engine, push } = await start();
  await push(withInvariant(where, 'Another description'));
  await push(withInvariant({ community: [...where.community, '1:2'] }));
  expect(engine.datastore.current.number).toBe(3);
  await engine.datastore.close();
});
