import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { projectRoot } from '../support/command.ts';
import { policyEngine } from '../support/policy.ts';

const example = readFileSync(join(projectRoot, 'examples/isp-edge.json'), 'utf8');
const ELSEWHERE = '1.1.1.0/24';
const CUSTOMER = '198.51.100.0/24';
const NO_EXPORT = '65535:65281';
const BLACKHOLE = '65535:666';
const { push, ask } = policyEngine();

const route = (prefix, path, others = {}) => ({ prefix, bgp: { 'as-path': path, ...others } });
const importing = (point, route) => ask({ 'attachment-point': point, direction: 'import', route });
const exporting = (point, route) => ask({ 'attachment-point': point, direction: 'export', route });
const pathOfLength = (length) => Array(length).fill(64510).join(' ');
const exportsOf = (route) =>
  ['transit-1', 'peer-1', 'customer-1'].filter((point) => exporting(point, route).result === 'accept-route');

describe('examples/isp-edge.json', () => {
  beforeAll(() => push(JSON.parse(example)));

  it.each([
    ['transit-1', '10.1.0.0/16', '64510', 'bogons'],
    ['transit-1', '0.0.0.0/0', '64510', 'bogons'],
    ['peer-1', 'fc00::/7', '64510', 'bogons'],
    ['peer-1', '2002::/16', '64510', 'bogons'],
    ['transit-1', ELSEWHERE, '64510 65000 64511', 'bogon-asns'],
    ['transit-1', ELSEWHERE, '64510 {64511,4200000000}', 'bogon-asns'],
    ['transit-1', ELSEWHERE, pathOfLength(51), 'too-long'],
    ['transit-1', '1.1.1.0/25', '64510', 'too-specific'],
    ['peer-1', '2606:4700::/49', '64510', 'too-specific'],
    ['transit-1', '192.0.2.0/24', '64510', 'our-prefixes'],
    ['peer-1', '2001:db8:1001::/48', '64510', 'our-prefixes'],
    ['peer-1', ELSEWHERE, '64510 174 64511', 'tier-1'],
    ['customer-1', CUSTOMER, '64500 3356 64501', 'tier-1'],
    ['customer-1', CUSTOMER, '64500 64511', 'foreign-path'],
    ['customer-1', ELSEWHERE, '64500', 'foreign-prefix'],
    ['customer-1', '198.51.100.7/32', '64500', 'too-specific'],
  ])('%s rejects %s with path %s as %s', (point, prefix, path, statement) => {
    const verdict = importing(point, route(prefix, path));
    expect(verdict).toMatchObject({ result: 'reject-route', 'decided-by': { statement } });
  });

  it.each([
    ['transit-1', ELSEWHERE, '64510 174 64511', 100, 3],
    ['transit-1', '2606:4700::/48', pathOfLength(50), 100, 3],
    ['peer-1', ELSEWHERE, '64510 1174', 200, 2],
    ['customer-1', CUSTOMER, '64500 64500', 300, 1],
    ['customer-1', '2001:db8:101::/48', '64500 64501', 300, 1],
  ])('%s accepts %s with path %s at local preference %i', (point, prefix, path, preference, relationship) => {
    expect(importing(point, route(prefix, path)).route.bgp).toEqual({
      'as-path': path,
      'local-pref': preference,
      community: [`64496:100${relationship}`],
      'large-community': [`64496:1:${relationship}`],
    });
  });

  it('scrubs our communities and no others, so that a peer cannot pose as a customer', () => {
    const forged = { community: ['64496:1001', '64510:7'], 'large-community': ['64496:1:1', '164496:1:1'] };
    const learned = importing('peer-1', route(ELSEWHERE, '64510', forged)).route;
    expect(learned.bgp.community).toEqual(['64510:7', '64496:1002']);
    expect(learned.bgp['large-community']).toEqual(['164496:1:1', '64496:1:2']);
    expect(exportsOf(learned)).toEqual(['customer-1']);
  });

  it.each([
    ['198.51.100.7/32', '192.0.2.66'],
    ['2001:db8:100::7/128', '100::1'],
  ])("blackholes the customer's %s, and tells nobody", (prefix, discard) => {
    const learned = importing('customer-1', route(prefix, '64500', { community: [BLACKHOLE] })).route;
    expect(learned.bgp).toMatchObject({ 'next-hop': discard, community: [BLACKHOLE, NO_EXPORT] });
    expect(exportsOf(learned)).toEqual([]);
  });

  it("blackholes nobody else's address, and for nobody else", () => {
    const tagged = (prefix) => route(prefix, '64500', { community: [BLACKHOLE] });
    expect(importing('customer-1', tagged('1.1.1.1/32')).result).toBe('reject-route');
    expect(importing('peer-1', tagged('198.51.100.7/32')).result).toBe('reject-route');
    expect(importing('peer-1', tagged(ELSEWHERE)).route.bgp.community).toEqual(['64496:1002']);
  });

  it.each(['transit-1', 'peer-1', 'customer-1'])('%s honours graceful shutdown', (point) => {
    const draining = route(CUSTOMER, '64500', { community: ['65535:0'] });
    expect(importing(point, draining).route.bgp['local-pref']).toBe(0);
  });

  it("gives customers everything, and others only our routes and our customers'", () => {
    const everyone = ['transit-1', 'peer-1', 'customer-1'];
    const learnedFrom = (point, others) => importing(point, route(CUSTOMER, '64500', others)).route;
    expect(exportsOf(route('192.0.2.0/24', '', { community: ['64496:1000'] }))).toEqual(everyone);
    expect(exportsOf(learnedFrom('customer-1'))).toEqual(everyone);
    expect(exportsOf(learnedFrom('peer-1'))).toEqual(['customer-1']);
    expect(exportsOf(learnedFrom('transit-1'))).toEqual(['customer-1']);
    expect(exportsOf(learnedFrom('customer-1', { community: ['no-export'] }))).toEqual([]);
    expect(exportsOf(route(ELSEWHERE, ''))).toEqual([]);
  });

  it('would leak the full table without one condition', async () => {
    const careless = JSON.parse(example);
    const policies =
      careless['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
    delete policies.find(({ name }) => name === 'to-transit-and-peers').statements.statement[0].conditions;
    const leaky = policyEngine();
    await leaky.push(careless);
    const learned = importing('transit-1', route(ELSEWHERE, '64510')).route;
    const verdict = leaky.ask({ 'attachment-point': 'peer-1', direction: 'export', route: learned });
    expect(verdict.result).toBe('accept-route');
  });
});
