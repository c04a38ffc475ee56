import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { run, scratchFolder } from '../support/command.ts';
import { peer } from '../support/prerequisites.ts';

export const bird = peer('bird', 'bird2');
export const birdc = peer('birdc', 'bird2');

/** BIRD, killed after the test. It opens no network socket. Resolves to a function that runs a command. */
export async function startBird(configuration) {
  const folder = scratchFolder({ 'bird.conf': configuration });
  const socket = join(folder, 'bird.ctl');
  const child = spawn(bird.path, ['-f', '-c', join(folder, 'bird.conf'), '-s', socket]);
  onTestFinished(() => child.kill('SIGKILL'));
  let log = '';
  let stopped = false;
  child.on('close', () => (stopped = true));
  child.stderr.on('data', (chunk) => (log += chunk));
  const command = async (text) => (await run(birdc.path, ['-s', socket, text])).stdout;
  while (!(await command('show status')).includes('up and running')) {
    if (stopped) throw new Error(`BIRD stopped (${child.signalCode ?? child.exitCode}). ${log}`);
    await setTimeout(50);
  }
  return command;
}

function readRoute(block) {
  const text = (name) => new RegExp(`^\\t${name}: ?(.*(\\n\\t\\t.*)*)`, 'm').exec(block)?.[1].trim();
  const number = (name) => text(name) && Number(text(name));
  const communities = (name) =>
    (text(name)?.match(/\(.*?\)/g) ?? []).map((one) =>
      one.slice(1, -1).replace(/, ?/g, ':').replace(/^ro:/, 'route-origin:').replace(/^rt:/, 'route-target:'),
    );
  const route = {
    prefix: block.split(' ')[0],
    neighbor: / from ([^\]]+)\]/.exec(block)?.[1],
    tag: text('rtag') ? [number('rtag')] : [],
    metric: number('rmetric'),
    preference: number('rpreference'),
    bgp: {
      'as-path': text('BGP.as_path') ?? '',
      origin: text('BGP.origin')?.toLowerCase(),
      'local-pref': number('BGP.local_pref'),
      med: number('BGP.med'),
      'next-hop': text('BGP.next_hop'),
      community: communities('BGP.community'),
      'ext-community': communities('BGP.ext_community'),
      'large-community': communities('BGP.large_community'),
    },
  };
  return { accepted: number('verdict') === 1, decider: number('decider'), route };
}

/** The output of `show route all`, by prefix. */
export function readRoutes(output) {
  const blocks = output.match(/^[\da-f.:]+\/\d+ .*(\n\t.*)*/gm) ?? [];
  return new Map(blocks.map(readRoute).map((shown) => [shown.route.prefix, shown]));
}
