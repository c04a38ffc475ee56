import { describe, expect, it } from 'vitest';
import { renderJson } from '../../library/json-api.ts';
import { ODD_NAMES } from '../interop/extremes.ts';
import { ACCEPT, configuration, policy, policyEngine, prefixSet, problemsOf } from '../support/policy.ts';

const { engine, push } = policyEngine();

/** Each point is `[name, set]`, and has a policy of the set's name. */
async function render(to, points, input) {
  const sets = [...new Set(points.map(([, set]) => set))];
  await push(
    configuration({
      prefixSets: sets.map((name) => prefixSet(name, [`10.${name.length % 256}.0.0/16 16 16`])),
      policies: sets.map((name) => policy(name, [{ 'match-prefix-set': { 'prefix-set': name } }, ACCEPT])),
      'rtpol:attachment-points': {
        'attachment-point': points.map(([name, set]) => ({
          name,
          'apply-policy': { 'import-policy': [set] },
        })),
      },
    }),
  );
  return renderJson({ engine, ...engine.datastore.current }, { ...input, to }).text;
}

const namesIn = (text) =>
  new Set(text.match(/(?<=^(define|function|filter|route-map|ip prefix-list) )[^ (\n]+/gm));

describe.each([
  ['bird', 'peer_1_import'],
  ['frr', 'peer-1-import'],
])('a name for %s', (to, peerImport) => {
  it('is the same alone as beside any others', async () => {
    const points = ODD_NAMES.map((name, index) => [`${'p'.repeat(index * 4)}${index}`, name]);
    const alone = [];
    for (const point of points) alone.push(...namesIn(await render(to, [point])));
    expect([...namesIn(await render(to, points))].sort()).toEqual(alone.sort());
  });

  it.each([{}, { 'attachment-point': 'peer 1', direction: 'import' }])(
    'is refused if two points would share it, for %j',
    async (input) => {
      expect(namesIn(await render(to, [['peer-1', 'a']]))).toContain(peerImport);
      const points = ['peer-1', 'peer 1', 'other'].map((name) => [name, 'a']);
      const [{ appTag, message }] = await problemsOf(() => render(to, points, input));
      expect(appTag).toBe('cannot-render');
      for (const name of ['"peer-1"', '"peer 1"', peerImport]) expect(message).toContain(name);
      expect(
        namesIn(
          await render(to, points, { 'attachment-point': 'peer 1', direction: 'import', name: 'mine' }),
        ),
      ).toContain('mine');
      await render(to, points, { 'attachment-point': 'other', direction: 'import' });
    },
  );

  it('is refused if two sets would share it', async () => {
    const points = ['1', 'x1'].map((set, index) => [`p${index}`, to === 'frr' ? set : ['a-b', 'a_b'][index]]);
    const [problem] = await problemsOf(() => render(to, points));
    expect(problem).toMatchObject({ appTag: 'cannot-render', message: expect.stringMatching('one name') });
  });
});

it('keeps apart the lists of route-maps that are written one at a time', async () => {
  const listOf = async (name, set) =>
    (await render('frr', [['p', set]], { policy: [set], name })).match(/prefix-list \S+/)[0];
  expect(await listOf('a', 'b-c')).not.toBe(await listOf('a-b', 'c'));
});
