import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { campusServer } from '../support/campus.ts';
import { projectRoot, run } from '../support/command.ts';
import { describeWith, peer } from '../support/prerequisites.ts';

const page = readFileSync(join(projectRoot, 'docs/cookbook.md'), 'utf8');

/** A command begins with `$ `, goes on in indented lines, and is followed by its output. */
const steps = Array.from(page.matchAll(/^```console\n([^]*?)^```/gm))
  .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
  .map((step) => /^(.*\n(?: .*\n)*)([^]*)$/.exec(step))
  .map(([, command, output]) => ({ command, output: output.trim(), status: '0' }));

describeWith([peer('curl', 'curl'), peer('jq', 'jq')], 'the cookbook', () => {
  it('prints what the page shows, command by command', async () => {
    expect(steps).toHaveLength(page.match(/^\$ /gm).length);
    const { url } = await campusServer();
    const script = steps.map(({ command }) => `${command}printf '\\0%s\\0' $?\n`).join('');
    // No request may go to the page's own address, or to a proxy.
    expect(script.match(/https?:\S+/g)).toEqual(['http://127.0.0.1:8080']);
    const { stdout, stderr } = await run(
      'bash',
      ['--norc', '-uo', 'pipefail', '-c', script.replace('http://127.0.0.1:8080', url)],
      {
        env: { PATH: process.env.PATH },
      },
    );
    const parts = stdout.split('\0');
    const results = steps.map(({ command }, index) => ({
      command,
      output: parts[2 * index]?.trim(),
      status: parts[2 * index + 1],
    }));
    expect({ stderr, results }).toEqual({ stderr: '', results: steps });
  });
});
