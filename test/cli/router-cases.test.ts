// Small routers' files from bug reports, labs and the daemons' source, each with the command and its right result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rtpolHere } from '../support/command.ts';

const cwd = join(import.meta.dirname, 'router-cases');
const cases = JSON.parse(readFileSync(join(cwd, 'cases.json'), 'utf8'));

/** The cases that rtpol still gets wrong. One that comes right fails until it is taken out. */
const FAILING = new Set([
  'A whole IOS configuration without `end` is cut short, though its backup tool dropped the header',
  "A pager's escape codes are no part of a line",
  'Backspaces saved as ^H belong to the pager',
  "An NX-OS neighbor's route-map is not dropped, even with --from ios",
  'Under "bgp asnotation dot" expressions see 65540 as 1.4',
  'In string mode under asdot, expressions see 65540 as 1.4',
  "FRR's `as-notation dot` is no VRF, and expressions see 65546 as 1.10",
  'bgpd 8.4.4 treats a lone "ge 0" as absent, so the entry matches only the default route',
  'When deleting by expression, bgpd 8.4.4 sees 64496:12345 as 64496:1234, so it stays',
  'FRR 10.3: a route without communities matches no expanded list',
  'From FRR 9.1, 0:0 no longer matches every route',
  "On export, FRR's `match peer` tests the neighbor to which the route goes",
  '`set as-path exclude` removes the AS',
  'The local preference rises by 25',
  'Removing an entry by its number leaves the rest of the list',
  'In asn mode, brackets hold a range of AS numbers',
  'bgpd and rtpol eval both match no-export with this list',
  'FRR 8 refuses `ip as-path access-list`, so the list is undefined and denies nothing',
  'FRR 8 refuses `ip community-list`, so the list is undefined and denies nothing',
  'bgpd reads `ip prefix-list` with an IPv6 prefix as `ipv6 prefix-list`',
  "A prefix list that an IGP's distribute-list names is in use",
  'Route-maps that table-map, network and default-originate name are in use',
  'lint finds a route-map that is bound only to a family that the neighbor lacks',
  'lint finds an entry that a later one of the same number replaces',
  'EOS: `_0_` tests for AS 0',
  'EOS: `match as-path length`',
  'EOS: `match community instances`',
  'EOS: `set as-path match all replacement` (meaning from the keywords)',
  'IOS: `match policy-list`',
  'FRR: `match ipv6 next-hop prefix-list`',
  'FRR: `set as-path replace` puts the local AS in its place on an eBGP session',
  'FRR: an entry replaces `deny any` of the same number',
  'FRR 10: `match community-limit` holds up to the number',
  "FRR: a neighbor's prefix list with only a description permits everything",
  'bgpd 8.4.4 refuses `eq`, so the entry denies nothing',
]);

/** Lists of values count in any order. */
const sorted = (json) =>
  JSON.parse(json, (_, value) =>
    typeof value?.[0] === 'string' && Array.isArray(value) ? value.sort() : value,
  );

function check(wanted, { status, stdout, stderr }) {
  if (wanted.verdicts) {
    expect(status, stderr).toBe(0);
    expect(stdout.trim().split('\n').map(sorted)).toMatchObject(sorted(JSON.stringify(wanted.verdicts)));
  } else if (wanted.error) {
    expect([1, 4], stdout).toContain(status);
    expect(stderr).toMatch(new RegExp(wanted.error, 'i'));
  } else {
    expect(wanted.status, stdout + stderr).toContain(status);
    if (wanted.prints) expect(stdout + stderr).toMatch(new RegExp(wanted.prints));
    if (wanted.never) expect(stdout).not.toMatch(new RegExp(wanted.never));
  }
}

for (const { name, args, expect: wanted } of cases)
  it(name, { fails: FAILING.has(name) }, async () => {
    const result = await rtpolHere(args, { cwd });
    // The alternative to verdicts is always a refusal.
    const fitting = wanted.any?.find(({ error }) => (error === undefined) === (result.status === 0));
    check(fitting ?? wanted.any?.[0] ?? wanted, result);
  });
