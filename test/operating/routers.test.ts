import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bird } from '../interop/bird-process.ts';
import { projectRoot, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage, runSteps, stepsOf } from '../support/console-page.ts';
import { describeWith } from '../support/prerequisites.ts';

/** bgpq4 would ask an IRR server, so these stand for its answers, by its second option. */
const ANSWERS = {
  'answer-4': '{ "as64500": [\n  { "prefix": "198.51.100.0\\/24", "exact": true }\n] }\n',
  'answer-6': '{ "as64500": [\n  { "prefix": "2001:db8:100::\\/40", "exact": true }\n] }\n',
  'answer-t': '{"as64500-origins": [\n  64500,64501\n]}\n',
};

const PRELUDE = `exec 2>&1
rtpol() { "$NODE" "$MAIN" "$@"; }
bgpq4() { cat "answer$2"; }
bird() { "$BIRD" "$@"; }
`;

describeWith([bird], 'the guide to routers', () => {
  it('prints what it shows', async () => {
    const page = readPage('guides/routers.md');
    const [[old, birdConf], [policy]] = [codeBlocks(page, 'text'), codeBlocks(page, 'json')];
    const cwd = scratchFolder({ ...ANSWERS, 'old.conf': old, 'bird.conf': birdConf, 'policy.json': policy });
    const steps = stepsOf(page);

    const { stderr, results } = await runSteps(steps, undefined, {
      cwd,
      prelude: PRELUDE,
      env: { NODE: process.execPath, MAIN: join(projectRoot, 'dist/bin/rtpol.js'), BIRD: bird.path },
    });

    expect({ stderr, results }).toEqual({
      stderr: '',
      results: steps.map((step) => ({ ...step, status: /diff old.conf new/.test(step.command) ? '1' : '0' })),
    });
  });
});
