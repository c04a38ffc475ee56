import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { counted } from '../../yang/errors.ts';
import { CLIENT_VARIABLES } from '../remote/server-options.ts';

const KEPT_OUTPUT = 400;
const LAST_WORDS_MILLISECONDS = 200;

/** Runs the user's own command line. Says how it failed, with the end of its output, or gives undefined. */
export async function runShell(command: string, seconds: number): Promise<string | undefined> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !CLIENT_VARIABLES.includes(name)),
  );
  // In a group of its own, so that a timeout ends all of it, and Ctrl-C does not cut a reload short.
  const child = spawn(command, { shell: true, detached: true, stdio: ['ignore', 'pipe', 'pipe'], env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_OUTPUT)));
    // A daemon that the command starts may hold these open for ever.
    if (stream instanceof Socket) stream.unref();
  }
  let fault: string | undefined;
  const timer = setTimeout(() => {
    try {
      process.kill(-child.pid!, 'SIGKILL');
      fault = `was killed after ${counted(seconds, 'second')}`;
    } catch {
      // It runs as another user, so its end must be awaited.
    }
  }, seconds * 1000);
  const closed = new Promise((resolve) => child.once('close', resolve));
  try {
    const [status, signal] = (await once(child, 'exit')) as [number | null, string];
    if (status === 0) return undefined;
    fault ??= status === null ? `ended with ${signal}` : `exited with ${status}`;
  } catch (error) {
    return `could not start: ${(error as Error).message}`;
  } finally {
    clearTimeout(timer);
  }
  await Promise.race([closed, sleep(LAST_WORDS_MILLISECONDS)]);
  const words = output.replace(/\s+/g, ' ').trim();
  return words ? `${fault}: ${words}` : fault;
}
