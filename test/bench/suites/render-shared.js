import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { command, duration, medianOf, needs, report, scratchFile } from '../measure.js';

needs('time', 'time');

const several = (length, make) => Array.from({ length }, (_, number) => make(number));
const policy = (name, statement) => ({ name, statements: { statement } });

/** Each customer has its own prefixes, AS and address, and then the shared policy. */
function customers(count) {
  const shared = several(300, (number) => ({
    name: `s${number}`,
    conditions: {
      'ietf-bgp-policy:bgp-conditions': { 'match-community-set': { 'community-set': `c${number}` } },
    },
    actions: {
      'ietf-bgp-policy:bgp-actions': {
        'set-local-pref': number + 1,
        'set-as-path-prepend': { 'repeat-n': 1 },
      },
      'policy-result': 'accept-route',
    },
  }));
  const own = (number) => ({
    name: 'foreign',
    conditions: { 'match-prefix-set': { 'prefix-set': `own${number}`, 'match-set-options': 'invert' } },
    actions: { 'policy-result': 'reject-route' },
  });
  const prefixSet = (number) => ({
    name: `own${number}`,
    mode: 'ipv4',
    prefixes: {
      'prefix-list': [
        { 'ip-prefix': `11.${number}.0.0/16`, 'mask-length-lower': 16, 'mask-length-upper': 24 },
      ],
    },
  });
  const communitySets = several(300, (number) => ({
    name: `c${number}`,
    member: [`^${64000 + number}:1[0-9]*$`],
  }));
  return {
    'ietf-routing-policy:routing-policy': {
      'defined-sets': {
        'prefix-sets': { 'prefix-set': several(count, prefixSet) },
        'ietf-bgp-policy:bgp-defined-sets': { 'community-sets': { 'community-set': communitySets } },
      },
      'policy-definitions': {
        'policy-definition': [
          policy('shared', shared),
          ...several(count, (number) => policy(`own${number}`, [own(number)])),
        ],
      },
    },
    'rtpol:attachment-points': {
      'attachment-point': several(count, (number) => ({
        name: `customer-${number}`,
        'local-as': 64512 + number,
        'local-address': `192.0.2.${number + 1}`,
        'apply-policy': { 'import-policy': [`own${number}`, 'shared'] },
      })),
    },
  };
}

const files = [20, 200].map((count) => scratchFile(`${count}.json`, JSON.stringify(customers(count))));
for (const [to, target] of [
  ['bird', 'target: 2'],
  ['frr', 'its text is 10 times as long'],
]) {
  const processorTime = (file) => {
    const render = [
      process.execPath,
      '--max-old-space-size=512',
      command,
      'render',
      '--load',
      file,
      '--to',
      to,
    ];
    const { status, stderr } = spawnSync('time', ['-f', '%U %S', ...render], {
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
    const [user, system] = stderr.split(' ').map(Number);
    return user + system;
  };
  const times = [];
  for (const file of files) times.push(await medianOf(5, () => processorTime(file)));
  report(
    `\`render --to ${to}\` of 200 customers that share 300 statements, 512 MiB heap`,
    duration(times[1]),
    `20 customers: ${duration(times[0])}`,
    `${(times[1] / times[0]).toFixed(1)} times; ${target}`,
  );
}
