// What the audit does not follow, list or read must never pass for proved.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { audit, diffFolders } from '../../../library/index.ts';

const ios = (number, asn, neighbors, more = []) => ({
  name: `r${number}.cfg`,
  content: [
    ...['version 15.7', 'interface Loopback0', ` ip address 10.0.0.${number} 255.255.255.255`],
    `router bgp ${asn}`,
    ...more,
    ...neighbors.map(([address, peerAs]) => ` neighbor ${address} remote-as ${peerAs}`),
    'end\n',
  ].join('\n'),
});
const intentOf = (intent) => ({ intent: { name: 'intent.json', content: JSON.stringify(intent) } });
const across = (result) => [
  { name: 'across', import: { 'peer-as': 101 }, export: { 'peer-as': 102 }, result },
];
const places = (list) => list.map((one) => `${one.check} ${one.router} ${one['attachment-point']}`);

it('is undecided about the ways through a confederation', () => {
  const member = (own, other) =>
    ios(
      own,
      65000 + own,
      [
        [`46.0.0.${own}`, 100 + own],
        [`10.0.0.${other}`, 65000 + other],
      ],
      [' bgp confederation identifier 1', ` bgp confederation peers ${65000 + other}`],
    );
  const intent = { roles: { provider: [{ 'peer-as': [101, 102] }] }, invariants: across('reject-route') };
  expect(places(audit([member(1, 2), member(2, 1)], intentOf(intent)).undecided)).toEqual([
    'route-leak r1 10.0.0.2',
    'route-leak r2 10.0.0.1',
    'across r1 10.0.0.2',
    'across r2 10.0.0.1',
  ]);
});

it('does not prove that routes get through between routers that nothing joins', () => {
  const routers = [ios(1, 1, [['46.0.0.1', 101]]), ios(2, 1, [['46.0.0.2', 102]])];
  const { undecided } = audit(routers, intentOf({ invariants: across('accept-route') }));
  expect(places(undecided)).toEqual(['across r1 46.0.0.1']);
});

it('keeps a leak an error when private sessions could fill its list', () => {
  const privates = Array.from({ length: 25 }, (_, index) => [`46.0.0.${index + 1}`, 65001 + index]);
  const router = ios(1, 1, [...privates, ['47.0.0.1', 101], ['47.0.0.2', 102]]);
  const { findings } = audit(router, intentOf({ roles: { peer: [{ router: 'r1' }] } }));
  expect(places(findings.filter((one) => one.check === 'route-leak' && one.severity === 'error'))).toEqual([
    'route-leak r1 47.0.0.1',
    'route-leak r1 47.0.0.2',
  ]);
});

it("does not take another maker's JSON for an intent", () => {
  const sonic = '{\n"BGP_NEIGHBOR": {},\n"SYSLOG_SERVER": { "a": {\n"severity": "notice" } } }';
  const { undecided, skipped } = audit([
    ios(1, 1, [['46.0.0.1', 101]]),
    { name: 'leaf.json', content: sonic },
    { name: 'mine.yaml', content: '# Ours\n---\nroles: {}\n' },
  ]);
  expect([undecided.map(({ router }) => router), skipped.map(({ file }) => file)]).toEqual([
    ['leaf'],
    ['mine.yaml'],
  ]);
});

it('reads a host under .md, and doubts a backup that stops before its sessions', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const start = 'version 15.7\nip prefix-list A permit 8.0.0.0/8\n';
  const files = {
    'r1.example.md': ios(1, 1, [['46.0.0.1', 101]]).content,
    'notes.md': 'bgp',
    cut: start,
    whole: `${start}end\n`,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const { sessions, undecided } = audit(folder);
  expect([sessions, undecided].map((list) => list.map(({ router }) => router))).toEqual([
    ['r1.example.md'],
    ['cut'],
  ]);
});

it('compares folders through the package', () => {
  const { answer, routers } = diffFolders('examples/network', 'examples/network');
  expect([answer, routers.map(({ name }) => name)]).toEqual([
    'same',
    ['core-1', 'edge-1', 'edge-2', 'edge-3'],
  ]);
});
