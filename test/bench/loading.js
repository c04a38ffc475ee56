import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median, medianOf, needs, projectRoot, scratchFile, seconds, startServer } from './measure.js';
import { encode, prefixText, routingPolicy } from './workloads.js';

export const POLICY_PATH = 'data/ietf-routing-policy:routing-policy';

/** One PUT into a new server. The last entry must then decide a route. */
export function timePut(rules, encoding, runs) {
  const body = Buffer.from(encode(routingPolicy(rules), encoding));
  const route = { prefix: prefixText(rules.at(-1).ranges.at(-1)) };
  return medianOf(runs, async () => {
    const server = await startServer();
    const time = await seconds(() => server.send('PUT', POLICY_PATH, body, encoding));
    assert.ok((await server.evaluate({ policy: ['p'], route }))['decided-by']);
    await server.stop();
    return time;
  });
}

/** They take turns, so that a noisy neighbor slows them alike. */
export async function timeBoth(rules, encoding, runs, theirRules = rules) {
  const [ours, theirs] = [[], []];
  for (let run = 0; run < runs; run++) {
    theirs.push((await timeYanglint(theirRules, encoding, 1)).time);
    ours.push(await timePut(rules, encoding, 1));
  }
  return { ours: median(ours), theirs: median(theirs) };
}

export async function timeYanglint(rules, encoding, runs) {
  needs('yanglint', 'libyang2-tools');
  needs('/usr/bin/time', 'time');
  const modules = join(projectRoot, 'yang/modules');
  const file = scratchFile(`policy.${encoding}`, encode(routingPolicy(rules), encoding));
  const args = [
    '-f',
    '%M',
    'yanglint',
    '-p',
    modules,
    '-t',
    'config',
    join(modules, 'ietf-routing-policy.yang'),
    file,
  ];
  let peakMiB;
  const time = await medianOf(runs, () =>
    seconds(() => {
      const { status, stderr } = spawnSync('/usr/bin/time', args, { encoding: 'utf8' });
      assert.equal(status, 0, stderr);
      peakMiB = Number(stderr.trim().split('\n').at(-1)) / 1024;
    }),
  );
  return { time, peakMiB };
}
