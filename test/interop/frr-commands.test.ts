// Holds rtpol's list of FRR's commands against the installed vtysh and bgpd.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { traitsOf } from '../../formats/routers/route-maps/traits.ts';
import { describeWith } from '../support/prerequisites.ts';
import { bgpd, bgpdRpki, throughBgpd } from './bgpd.js';

const linesOf = (text) => text.trim().split(/\s*;\s*/);

// The lines that rtpol reads in any dialect or version.
const TOP =
  linesOf(`route-map A permit 65535; route-map B permit 65536; route-map C permit 0; route-map D permit; route-map E;
  ip prefix-list A permit 10.0.0.0/8 le 24 ge 9; ip prefix-list B permit 10.0.0.0/8 eq 9; ip prefix-list C seq 0 permit any;
  ip prefix-list D; ipv6 prefix-list E seq 1 deny any; ip prefix-list F permit ::/0; ip access-list standard A;
  ip access-list B permit ::/0; access-list 1 permit 10.0.0.0 0.0.0.255; access-list 2 permit any log; access-list 3 remark a;
  ip as-path access-list A permit 1; bgp as-path access-list B seq 5 permit 1; ip community-list 1 permit 1:1;
  bgp community-list 2 permit internet no-export; bgp community-list 100 permit 1; bgp community-list A permit 1:1;
  bgp community-list regexp B permit 1; bgp community-list standard C permit GSHUT; bgp community-list 501 permit 1;
  ip large-community-list standard A permit 1:1:1; bgp large-community-list expanded B seq 1 permit 1;
  ip extcommunity-list standard A permit rt 1:1; bgp extcommunity-list standard B permit rt 1:1`);
const IN_CLAUSE =
  linesOf(`match ip address A; match ip address A B; match ipv6 address prefix-list A; match as-path A;
  match as-path length >= 1; match as-path-count 1; match community A exact-match; match community instances = 1;
  match community-limit 1; match large-community A exact-match; match extcommunity A; match metric 1; match tag 1;
  match local-preference 1; match origin igp; match rpki notfound; match rpki not-found; match origin-as validity valid;
  match peer 192.0.2.1; match src-peer 192.0.2.1; match policy-list A; match interface lo; match source-protocol static;
  match ip next-hop A; match ip next-hop address 192.0.2.1; match ipv6 next-hop ::1; match ipv6 next-hop address ::1;
  match ipv6 next-hop prefix-list A; match ip route-source prefix-list A; match ipv6 route-source prefix-list A;
  set local-preference +1; set metric -1; set weight 1; set tag 1; set distance 1; set origin egp; set ip next-hop self;
  set ip next-hop 192.0.2.1; set ipv6 next-hop 2001:db8::1; set ipv6 next-hop global 2001:db8::1; set as-path prepend 1 2;
  set as-path prepend 1.1; set as-path prepend 1 repeat 2; set as-path prepend last-as 1; set as-path exclude 1;
  set as-path exclude all; set as-path replace any; set as-path replace 1 2; set as-path match all replacement 1;
  set community 1:1 no-export additive; set community none; set community gshut; set community 1:1 delete;
  set community community-list A; set large-community 1:1:1 additive; set extcommunity rt 1:1; set extcommunity none;
  set comm-list A delete; set comm-list delete A; set large-comm-list A delete; set extcomm-list A delete;
  set extended-comm-list A delete; set table 1; set label-index 1; set aigp-metric 1; set atomic-aggregate; set dampening 1 2 3 4;
  set aggregator as 1 192.0.2.1; set originator-id 192.0.2.1; set sr-te color 1; set l3vpn next-hop encapsulation gre;
  set evpn gateway-ip ipv4 192.0.2.1; set ipv6 next-hop local fe80::1; set ipv6 next-hop prefer-global; set traffic-index 1;
  on-match next; on-match goto 20; continue 20; continue; continue 65536; call A; description a b`);

function refusedByVtysh(lines) {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-vtysh-'));
  writeFileSync(join(folder, 'vtysh.conf'), '');
  writeFileSync(join(folder, 'frr.conf'), `${lines.join('\n')}\n`);
  const { stdout, stderr } = spawnSync('vtysh', [
    '--config_dir',
    folder,
    '-C',
    '-f',
    join(folder, 'frr.conf'),
  ]);
  rmSync(folder, { recursive: true });
  return Array.from(`${stdout}${stderr}`.matchAll(/^line (\d+):/gm), ([, number]) => lines[number - 1]);
}

describeWith([bgpd, bgpdRpki], "rtpol's list of FRR's commands", () => {
  const inClauses = (lines) =>
    lines.flatMap((line, index) => [`route-map M${index} permit 10`, line, 'exit']);
  function installed() {
    const [version] = /\d+\.\d+\S*/.exec(execFileSync(bgpd.path, ['--version']).toString());
    const { takes, completed } = traitsOf('frr', `frr version ${version}`);
    return (line) => takes(completed(line));
  }

  it('lacks the lines that vtysh refuses, and no others but those that only bgpd refuses', () => {
    const [takes, refused] = [installed(), refusedByVtysh([...TOP, ...inClauses(IN_CLAUSE)])];
    expect(refused.filter(takes)).toEqual([]);
    expect([...TOP, ...IN_CLAUSE].filter((line) => !takes(line) && !refused.includes(line))).toEqual([
      'bgp community-list standard C permit GSHUT',
      'match source-protocol static',
      'set community gshut',
      'set community 1:1 delete',
      'set community community-list A',
    ]);
  });

  it('has only lines that bgpd takes', async () => {
    const takes = installed();
    const lines = [...TOP.filter(takes), ...inClauses(IN_CLAUSE.filter(takes))];
    const { complaints } = await throughBgpd(lines, [], [], { hasRpki: true, showsRunning: false });
    expect(complaints).toEqual([]);
  });
});
