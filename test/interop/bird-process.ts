import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { run, scratchFolder } from '../support/command.ts';
import { peer } from '../support/prerequisites.ts';

export const bird = peer('bird', 'bird2');
export const birdc = peer('birdc', 'bird2');

/** BIRD, killed after the test. It listens only where the configuration says. Resolves to a function that runs a command. */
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
  return Object.assign(command, { folder });
}
