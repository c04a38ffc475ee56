import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, rtpolHere, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage, runSteps, stepsOf } from '../support/console-page.ts';

const page = readPage('guides/audit.md');

/** By the name of the check, which is the heading above each. */
const MENDS = new Map(
  page
    .split(/^### /m)
    .slice(1)
    .map((part) => [part.split('\n')[0], codeBlocks(part, 'diff')[0]]),
);

function applyMend(cwd, diff) {
  const [header, ...lines] = diff.trimEnd().split('\n');
  const side = (left) =>
    lines.flatMap((line) => (line.startsWith(left) ? [] : `\n${line.slice(1)}`)).join('');
  const file = join(cwd, header.replace('--- ', ''));
  const parts = readFileSync(file, 'utf8').split(side('+'));
  expect(parts).toHaveLength(2);
  writeFileSync(file, parts.join(side('-')));
}

async function findingsAfter(...mends) {
  const cwd = scratchFolder();
  cpSync(join(projectRoot, 'examples/network'), join(cwd, 'network'), { recursive: true });
  for (const mend of mends) applyMend(cwd, mend);
  const { stdout } = await rtpolHere('audit network --intent network/intent.yaml --format json'.split(' '), {
    cwd,
  });
  const json = JSON.parse(stdout);
  expect([...json.undecided, ...json['not-checked']]).toEqual([]);
  return json.findings.map((one) => `${one.check} ${one.router} ${one['attachment-point']}`);
}

const PLANTED = [
  'route-leak edge-1 192.0.2.1',
  'open-customer edge-3 192.0.2.14',
  'keep-internal edge-3 192.0.2.14',
  'transit-path edge-2 203.0.113.3',
];

it('finds just the planted faults of the example network', async () => {
  expect(await findingsAfter()).toEqual(PLANTED);
});

it.each(PLANTED)("the guide's mend clears %s, and nothing else", async (fault) => {
  expect(await findingsAfter(MENDS.get(fault.split(' ')[0]))).toEqual(PLANTED.filter((one) => one !== fault));
});

it('the guide to audits prints what it shows', async () => {
  const cwd = scratchFolder();
  symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
  const follow = async (steps, statusOf) => {
    const { stderr, results } = await runSteps(steps, undefined, {
      cwd,
      prelude: 'rtpol() { "$NODE" "$MAIN" "$@" 2>&1; }\n',
      env: { NODE: process.execPath, MAIN: join(projectRoot, 'dist/bin/rtpol.js') },
    });
    expect({ stderr, results }).toEqual({
      stderr: '',
      results: steps.map((step) => ({ ...step, status: statusOf(step.command) })),
    });
  };
  const [faulty, mended] = page.split('## Mend the faults').map(stepsOf);

  await follow(faulty, (command) => (/^rtpol (?!.*--init)/.test(command) ? '1' : '0'));
  for (const mend of MENDS.values()) applyMend(cwd, mend);
  await follow(mended, () => '0');
});
