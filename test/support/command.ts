import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';

export const projectRoot = resolve(import.meta.dirname, '../..');
const main = join(projectRoot, 'dist/bin/rtpol.js');

/** Runs any program to its end, and never throws. */
export function run(program, args, { input = '', ...options } = {}) {
  return new Promise((done) => {
    const settings = { cwd: projectRoot, maxBuffer: 2 ** 30, ...options };
    const child = execFile(program, args, settings, (error, stdout, stderr) => {
      done({ status: error?.code ?? (error ? error.signal : 0), stdout, stderr });
    });
    child.stdin.on('error', () => undefined).end(input);
  });
}

/** The built command. */
export function rtpol(args, options) {
  return run(process.execPath, [main, ...args], options);
}

/** A folder with these files in it, removed after the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rtpol-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/**
 * `rtpol serve` in its own process on a free loopback port, killed after the test. In the project's root it gets a
 * default data folder of its own.
 */
export async function serveProcess(args, { port = '0', ...options } = {}) {
  const own = options.cwd ? [] : ['--default-data-dir', scratchFolder()];
  const child = spawn(process.execPath, [main, 'serve', '--port', port, ...own, ...args], {
    cwd: projectRoot,
    ...options,
  });
  const exited = once(child, 'close');
  onTestFinished(() => child.kill('SIGKILL'));
  let log = '';
  const url = await new Promise((listening, failed) => {
    child.stderr.on('data', (chunk) => {
      const match = /listening (?:at|on) (https?:\/\/[^\s"]+)/i.exec((log += chunk));
      if (match) listening(match[1]);
    });
    exited.then(() => failed(new Error(log)));
  });
  return { url, child, exited, log: () => log };
}

/** The command in this process, which is many times as quick. It cannot read standard input, or run beside another. */
export async function rtpolHere(args, { cwd = projectRoot } = {}) {
  const { runCommand } = await import('../../cli/run-command.ts');
  const [output, home] = [{ stdout: '', stderr: '' }, process.cwd()];
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => ((output[name] += text), true)),
  );
  process.chdir(cwd);
  try {
    await runCommand(args);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}
