import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../support/command.ts';
import { policyEngine, problemsOf } from '../../support/policy.ts';

const read = (name) => JSON.parse(readFileSync(join(projectRoot, `examples/isp-${name}.json`), 'utf8'));
const example = () => ({ ...read('edge'), ...read('invariants') });
const { push } = policyEngine();

/** The example, with one statement taken out. */
function without(policy, statement) {
  const config = example();
  const policies = config['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
  const { statements } = policies.find(({ name }) => name === policy);
  statements.statement = statements.statement.filter(({ name }) => name !== statement);
  return config;
}

const BREAKAGES = [
  ['prefix-sanity', 'bogons', ['no-bogons', 'no-default']],
  ['prefix-sanity', 'too-short', ['no-bogons', 'no-default']],
  ['prefix-sanity', 'too-specific', ['nothing-too-specific']],
  ['path-sanity', 'bogon-asns', ['no-bogon-asns']],
  ['path-sanity', 'empty', ['no-empty-paths']],
  ['path-sanity', 'too-long', ['no-long-paths']],
  ['customer-1-path', 'foreign-path', ['customer-1-sends-only-its-own']],
  ['customer-1-prefixes', 'foreign-prefix', ['customer-1-sends-only-its-own', 'nobody-sends-us-our-own']],
  ['not-ours', 'our-prefixes', ['nobody-sends-us-our-own']],
  ['no-transit-leaks', 'tier-1', ['no-tier-1-paths']],
  ['scrub', 'our-communities', ['no-leak']],
  ['admit', 'graceful-shutdown', ['graceful-shutdown']],
];

async function brokenBy(config) {
  const problems = await problemsOf(() => push(config));
  for (const { appTag } of problems) expect(appTag).toBe('invariant-violated');
  return problems.map(({ path }) => /name='(.*)'/.exec(path)[1]).sort();
}

describe('examples/isp-invariants.json', () => {
  it('holds of the ISP example, as its expectations do', async () => {
    await expect(push(example())).resolves.toBeDefined();
    await expect(policyEngine().push({ ...example(), ...read('expectations') })).resolves.toBeDefined();
  });

  it.each(BREAKAGES)('refuses %s without its statement %s', async (policy, statement, broken) => {
    expect(await brokenBy(without(policy, statement))).toEqual(broken);
  });

  it('refuses to take a host route that is not a blackhole from a customer', async () => {
    const config = example();
    const policies = config['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
    const [ipv4] = policies.find(({ name }) => name === 'customer-1-blackhole').statements.statement;
    delete ipv4.conditions['ietf-bgp-policy:bgp-conditions']['match-community-set'];
    expect(await brokenBy(config)).toContain('nothing-too-specific-but-blackholes');
  });

  it('has no invariant that these tests do not break', () => {
    const broken = new Set([...BREAKAGES.flatMap((row) => row[2]), 'nothing-too-specific-but-blackholes']);
    expect(new Set(example()['rtpol:invariants'].invariant.map(({ name }) => name))).toEqual(broken);
  });

  it('finds the route that gets free transit without scrub, and the evaluator agrees', async () => {
    const leaky = without('scrub', 'our-communities');
    const [{ message }] = await problemsOf(() => push(leaky));
    const [, from, to, json] = /import at "(.+?)" and then export at "(.+?)", the route '(.+?)'/.exec(
      message,
    );
    expect([from, to]).toEqual(['transit-1', 'peer-1']);
    const route = JSON.parse(json);
    expect(route.bgp.community).toEqual(['64496:1000']);

    const unguarded = policyEngine();
    await unguarded.push({ ...leaky, 'rtpol:invariants': undefined });
    const learned = unguarded.ask({ 'attachment-point': from, direction: 'import', route }).route;
    const verdict = unguarded.ask({ 'attachment-point': to, direction: 'export', route: learned });
    expect(verdict.result).toBe('accept-route');
  });
});
