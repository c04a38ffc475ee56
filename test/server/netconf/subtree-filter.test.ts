import fc from 'fast-check';
import { expect, it } from 'vitest';
import { configuration, prefixSet } from '../../support/policy.ts';
import { netconfServer, openSession, texts } from './session-client.ts';

const ENTRIES = ['10.0.0.0/8 8 8', '10.0.0.0/8 8 24', '10.0.0.0/8 16 24', '11.0.0.0/8 8 24'];
const element = (name, ...texts) => fc.constantFrom(...texts.map((text) => `<${name}>${text}</${name}>`));

it('a filter that gives every key selects what a scan of the list does', async () => {
  const server = await netconfServer({
    configuration: configuration({ prefixSets: [prefixSet('s', ENTRIES)] }),
  });
  const session = await openSession(server);
  const keys = fc.tuple(
    element('ip-prefix', '10.0.0.0/8', '10.1.0.0/8', '11.0.0.0/8', '12.0.0.0/8'),
    element('mask-length-lower', 8, '08', 16),
    element('mask-length-upper', 8, 24, 24),
  );
  const leaves = ['ip-prefix', 'mask-length-lower', 'mask-length-upper'];
  async function select(matches) {
    const sets = `<prefix-sets><prefix-set><prefixes><prefix-list>${matches.join('')}</prefix-list></prefixes></prefix-set></prefix-sets>`;
    const filter = `<filter><routing-policy><defined-sets>${sets}</defined-sets></routing-policy></filter>`;
    const reply = await session.rpc(`<get-config><source><running/></source>${filter}</get-config>`);
    const [prefixes, lowers, uppers] = leaves.map((name) => texts(reply, name));
    return prefixes.map((prefix, index) => `${prefix} ${lowers[index]} ${uppers[index]}`);
  }
  let found = 0;
  for (const [prefix, lower, upper] of fc.sample(keys, { seed: 1, numRuns: 30 })) {
    // Two keys of three make for a scan.
    const [first, second] = [await select([prefix, lower]), await select([prefix, upper])];
    const both = first.filter((entry) => second.includes(entry));
    expect(await select([upper, prefix, lower])).toEqual(both);
    found += both.length;
  }
  expect(found).toBeGreaterThan(5);
});
