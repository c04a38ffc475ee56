import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { toOpenConfig } from '../../../formats/openconfig/write/to-openconfig.ts';
import { load } from '../../../library/load.ts';
import { createEngine } from '../../../library/engine.ts';
import { rtpol, run, scratchFolder } from '../../support/command.ts';
import { ACCEPT, configuration, policy } from '../../support/policy.ts';
import { dataPath, describeWith, testData, yanglint } from '../../support/prerequisites.ts';
import { refusalsOf } from './support.ts';

const MAPPED = '::ffff:192.0.2.1';
const sets = (kind, entry) => ({ [`${kind}-sets`]: { [`${kind}-set`]: [{ name: kind, ...entry }] } });
const match = (kind, option) => ({
  [`match-${kind}-set`]: { [`${kind}-set`]: kind, 'match-set-options': option },
});

const EVERY_NODE = {
  'rtpol:evaluation': { 'match-modified-attributes': true },
  'ietf-routing-policy:routing-policy': {
    'defined-sets': {
      ...sets('prefix', {
        mode: 'ipv6',
        'rtpol:include-default-route': true,
        prefixes: {
          'prefix-list': [
            { 'ip-prefix': '::ffff:0:0/96', 'mask-length-lower': 96, 'mask-length-upper': 128 },
          ],
        },
      }),
      ...sets('neighbor', { address: ['192.0.2.1', MAPPED] }),
      ...sets('tag', { 'tag-value': [1, '0a:0b'] }),
      'ietf-bgp-policy:bgp-defined-sets': {
        ...sets('as-path', { member: ['^174+ [64512-65534]$'] }),
        ...sets('community', { member: ['1:1', 70000, '^1:.*', 'iana-bgp-community-types:no-export'] }),
        ...sets('ext-community', { member: ['route-target:1:1'] }),
        ...sets('next-hop', { 'next-hop': [MAPPED] }),
      },
    },
    'policy-definitions': {
      'policy-definition': [
        policy('sub', [undefined, ACCEPT]),
        policy('p', [
          {
            'call-policy': 'sub',
            'source-protocol': 'ietf-routing:static',
            ...match('prefix', 'invert'),
            ...match('neighbor'),
            ...match('tag'),
            'ietf-bgp-policy:bgp-conditions': {
              med: { value: 1 },
              'local-pref': { value: 1, eq: [null] },
              'origin-eq': 'igp',
              'route-type': 'internal',
              'match-afi-safi': { 'afi-safi-in': ['iana-bgp-types:ipv4-unicast'] },
              'community-count': { 'community-count': 1, 'gt-or-eq': [null] },
              'as-path-length': { 'as-path-length': 1 },
              ...match('community', 'all'),
              ...match('ext-community'),
              ...match('as-path'),
              ...match('next-hop'),
            },
          },
          {
            'set-tag': '0a:0b',
            'ietf-bgp-policy:bgp-actions': {
              'set-med': '+5',
              'set-next-hop': MAPPED,
              'set-route-origin': 'egp',
              'set-local-pref': 1,
              'set-as-path-prepend': { 'repeat-n': 2, asn: [1] },
              'set-community': {
                options: 'replace',
                communities: ['1:1', 'iana-bgp-community-types:no-peer'],
              },
              'set-ext-community': { options: 'add', 'ext-community-set-ref': 'ext-community' },
            },
          },
        ]),
      ],
    },
  },
};

describeWith([testData, yanglint], "OpenConfig's published modules", () => {
  it('accept what is written for them, but for the must that fails without set-med', async () => {
    const { status, stdout, stderr } = await rtpol([
      'convert',
      join(scratchFolder({ 'in.json': JSON.stringify(EVERY_NODE) }), 'in.json'),
      '--to',
      'openconfig',
    ]);
    expect(status, stderr).toBe(0);
    expect(stdout).toContain('"::ffff:c000:201"');
    const published = dataPath('yang/openconfig');
    const modules = readdirSync(published)
      .filter((name) => /^openconfig-(routing-policy|bgp-policy|policy-types|bgp-types)@/.test(name))
      .map((name) => [
        name,
        readFileSync(join(published, name), 'utf8').replace(/must "\(set-med != [^}]*\}/g, ''),
      ]);
    const folder = scratchFolder({ ...Object.fromEntries(modules), 'out.json': stdout });
    const files = [...modules.map(([name]) => name), 'out.json'].map((name) => join(folder, name));
    const check = await run(yanglint.path, ['-t', 'config', '-p', folder, '-p', published, ...files]);
    expect(check.status, check.stderr).toBe(0);
  });
});

function written(config, engine = createEngine()) {
  return toOpenConfig(load(engine, [{ name: 'in', content: JSON.stringify(config) }]).compiled.model);
}

it('refuses every node that another module adds, whether or not a policy uses it', () => {
  const at =
    '/p:routing-policy/p:policy-definitions/p:policy-definition/p:statements/p:statement/p:conditions';
  const folder = scratchFolder({
    'x.yang': `module x { yang-version 1.1; namespace "urn:x"; prefix x; import ietf-routing-policy { prefix p; }
      augment /p:routing-policy/p:defined-sets { leaf set { type string; } }
      augment ${at} { leaf a { type string; } leaf b { type string; } } }`,
  });
  const config = configuration({ policies: [policy('p', [{ 'x:a': '1', 'x:b': '2' }, ACCEPT])] });
  config['ietf-routing-policy:routing-policy']['defined-sets'] = { 'x:set': 's' };
  expect(refusalsOf(() => written(config, createEngine({ yangDirs: [folder] })))).toEqual(
    ['set', 'a', 'b'].map((name) =>
      expect.stringContaining(`/x:${name}: This node of "x" has no equivalent`),
    ),
  );
});

it('refuses an address with a zone', () => {
  const config = {
    'ietf-routing-policy:routing-policy': { 'defined-sets': sets('neighbor', { address: ['fe80::1%eth0'] }) },
  };
  expect(refusalsOf(() => written(config))).toEqual([
    expect.stringMatching(/address: An address with a zone/),
  ]);
});

it('gives a network instance its mandatory type', () => {
  const config = configuration({ 'rtpol:attachment-points': { 'attachment-point': [{ name: 'edge' }] } });
  expect(written(config).json['openconfig-network-instance:network-instances']).toMatchObject({
    'network-instance': [{ config: { type: 'openconfig-network-instance-types:L3VRF' } }],
  });
});
