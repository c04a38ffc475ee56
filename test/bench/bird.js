import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { medianOf, needs, scratch, scratchFile, seconds, startProcess } from './measure.js';

/** BIRD with these static routes and filters. It opens no network socket. */
export async function startBird(definitions, family, routes) {
  needs('bird', 'bird2');
  const feed = `protocol static feed { ${family};\n${routes.join('\n')}\n}`;
  const file = scratchFile(
    'bird.conf',
    `router id 192.0.2.1;\nfilter everything { accept; }\n${definitions}\n${feed}\n`,
  );
  const socket = join(scratch, 'bird.ctl');
  const { child, stop } = startProcess('bird', ['-f', '-c', file, '-s', socket], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const count = (filter) => {
    const { stdout } = spawnSync('birdc', [
      '-s',
      socket,
      `show route table master${family.at(-1)} filter ${filter} count`,
    ]);
    return Number(/(\d+) of \d+ routes/.exec(stdout)?.[1]);
  };
  while (count('everything') !== routes.length) {
    if (child.exitCode !== null) throw new Error('BIRD stopped.');
    await setTimeout(500);
  }
  const timeOf = (filter) => medianOf(5, () => seconds(() => count(filter)));
  /** The cost of walking the table is taken off. */
  const secondsPerRoute = async (filter) =>
    ((await timeOf(filter)) - (await timeOf('everything'))) / routes.length;
  return { count, secondsPerRoute, stop };
}
