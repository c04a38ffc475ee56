import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stampAt } from '../../datastore/stamps.ts';
import { parseApiPath } from '../../server/restconf/api-path.ts';
import { configuration, policyEngine } from '../support/policy.ts';

const SETS = '/ietf-routing-policy:routing-policy/defined-sets/tag-sets';

function tagSetEngine() {
  const { engine, push } = policyEngine();
  const stamps = () => engine.datastore.current.stamps;
  return {
    stamps,
    /** Takes each set's one tag by its name. */
    store: (tags) =>
      push(
        configuration({ tagSets: Object.entries(tags).map(([name, tag]) => ({ name, 'tag-value': [tag] })) }),
      ),
    revisionAt: (path) => stampAt(stamps(), parseApiPath(engine.schema, path).path).revision,
  };
}

describe('stamps', () => {
  it('give the last commit that changed each entry, and each ancestor', async () => {
    const { store, revisionAt } = tagSetEngine();
    const sets = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), fc.integer({ min: 1, max: 2 }));
    const expected = {};
    let previous = {};
    let lastChange = 0;
    for (const sample of fc.sample(sets, { seed: 1, numRuns: 80 })) {
      const tags = Object.fromEntries(Object.entries(sample).sort());
      const { after } = await store(tags);
      for (const name of 'abcd')
        if (tags[name] !== previous[name]) lastChange = expected[name] = after.number;
      for (const name in tags) expect(revisionAt(`${SETS}/tag-set=${name}/tag-value`)).toBe(expected[name]);
      expect([revisionAt(SETS), revisionAt('')]).toEqual([lastChange, lastChange]);
      previous = tags;
    }
  });

  it('keep apart names that have one checksum', async () => {
    const seen = new Map();
    let pair;
    for (let index = 0; !pair; index++) {
      const name = `n${(index * 2654435761).toString(36)}`;
      const checksum = crc32(JSON.stringify([['string', name]]));
      if (seen.has(checksum)) pair = [seen.get(checksum), name];
      seen.set(checksum, name);
    }
    const [a, b] = pair;
    const { store, revisionAt } = tagSetEngine();
    for (const tags of [
      { [a]: 1, [b]: 1 },
      { [a]: 2, [b]: 1 },
      { [a]: 2, [b]: 2 },
    ])
      await store(tags);
    expect(pair.map((name) => revisionAt(`${SETS}/tag-set=${name}`))).toEqual([2, 3]);
    await store({ [b]: 2 });
    expect(revisionAt(`${SETS}/tag-set=${b}`)).toBe(3);
  });

  it('stay small plain data through churn and through a large change', async () => {
    const { store, stamps, revisionAt } = tagSetEngine();
    for (let index = 0; index < 100; index++) await store({ kept: 1, [`set${index}`]: 1 });
    expect(JSON.stringify(stamps()).length).toBeLessThan(2000);
    expect(JSON.parse(JSON.stringify(stamps()))).toEqual(stamps());
    expect(revisionAt(`${SETS}/tag-set=kept`)).toBe(1);

    await store({
      kept: 1,
      ...Object.fromEntries(Array.from({ length: 1100 }, (_, index) => [`s${index}`, 1])),
    });
    expect(JSON.stringify(stamps()).length).toBeLessThan(2000);
    expect(revisionAt(`${SETS}/tag-set=s7`)).toBe(101);
  });
});
