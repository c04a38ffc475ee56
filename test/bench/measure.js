import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { request } from 'undici';

export const projectRoot = resolve(import.meta.dirname, '../..');
export const command = join(projectRoot, 'dist/bin/rtpol.js');
export const scratch = mkdtempSync(join(tmpdir(), 'rtpol-bench-'));
const children = new Set();

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true });
});

export function scratchFile(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** Ends the suite if a peer is absent. */
export function needs(program, debianPackage) {
  if (!spawnSync(program, ['--version']).error) return;
  console.error(`Skipped: install ${program} (Debian: ${debianPackage}).`);
  process.exit(0);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export async function seconds(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

export async function medianOf(runs, measure) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  return median(results);
}

export function duration(time) {
  const [unit, size] = [
    ['s', 1],
    ['ms', 1e-3],
    ['µs', 1e-6],
  ].find(([, size]) => time >= size) ?? ['ns', 1e-9];
  return `${Number((time / size).toPrecision(3))} ${unit}`;
}

export function report(work, ours, theirs = '', ratio = '') {
  console.log(`| ${work} | ${ours} | ${theirs} | ${ratio} |`);
}

export function speedRatio(ours, theirs) {
  if (ours > theirs) return `slower: ${(ours / theirs).toFixed(1)} times the time`;
  return `${(theirs / ours).toFixed(1)} times as fast`;
}

export function reportSpeed(work, ours, peer, theirs) {
  report(work, duration(ours), `${peer}: ${duration(theirs)}`, speedRatio(ours, theirs));
}

/** Resolves when the child is gone. */
export function killAtExit(child) {
  children.add(child);
  return once(child, 'exit').then(() => children.delete(child));
}

export function startProcess(program, args, options) {
  const child = spawn(program, args, options);
  const exited = killAtExit(child);
  return { child, stop: () => (child.kill('SIGKILL'), exited) };
}

const MEDIA_TYPES = {
  json: 'application/yang-data+json',
  xml: 'application/yang-data+xml',
  patch: 'application/yang-patch+json',
};

/** The rows that measure a store name it. */
const inMemoryUnlessStored = (args) =>
  args.includes('--data-dir') || args.includes('--etcd') ? [] : ['--in-memory'];

export async function startServer(
  args = [],
  { program = [command, 'serve', '--port', '0', ...inMemoryUnlessStored(args)], nodeFlags = [] } = {},
) {
  const { child, stop } = startProcess(process.execPath, [...nodeFlags, ...program, ...args]);
  const url = await new Promise((listening, failed) => {
    child.stderr.on('data', (log) => {
      const match = /listening (?:at|on) (http[^\s"]+)/i.exec(log);
      if (match) listening(match[1]);
    });
    child.on('exit', () => failed(new Error('The server stopped.')));
  });
  const send = async (method, path, body, type = 'json') => {
    const headers = body === undefined ? {} : { 'content-type': MEDIA_TYPES[type] };
    const reply = await request(`${url}/restconf/${path}`, { method, body, headers });
    const text = await reply.body.text();
    if (reply.statusCode >= 300) throw new Error(`${method} ${path}: ${reply.statusCode} ${text}`);
    return text;
  };
  const evaluate = async (input) =>
    JSON.parse(await send('POST', 'operations/rtpol:evaluate', JSON.stringify({ 'rtpol:input': input })))[
      'rtpol:output'
    ];
  const memory = (field) =>
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) /
    1024;
  return { url, child, send, evaluate, memory, stop };
}
