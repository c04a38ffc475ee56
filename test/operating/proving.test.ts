import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDocument } from '../../formats/documents/document.ts';
import { load, commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage, runSteps, stepsOf } from '../support/console-page.ts';
import { dataPath, describeWith, peer, testData } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const example = (name) => readDocument(join(projectRoot, name));
const [page, onTable] = readPage('guides/proving.md').split('## Check particular routes');

describeWith([peer('curl', 'curl'), peer('jq', 'jq')], 'the guide to proofs, and the README', () => {
  it('print what they show, and leave the server as it was', async () => {
    const { url, engine } = await testServer();
    await commitFiles(engine, /`rtpol serve --load (\S+) --load (\S+)`/.exec(page).slice(1).map(example));
    const before = engine.datastore.current;
    const cwd = scratchFolder();
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const steps = [page, readPage('../README.md')].flatMap(stepsOf);

    const { stderr, results } = await runSteps(steps, url, {
      cwd,
      prelude: 'rtpol() { "$NODE" "$MAIN" "$@" 2>&1; }\nnpx() { "$@"; }\n',
      env: { NODE: process.execPath, MAIN: join(projectRoot, 'dist/bin/rtpol.js') },
    });

    const failing = /rtpol (audit|diff|search .*customer-1|validate leaky.*invariants)/;
    expect({ stderr, results }).toEqual({
      stderr: '',
      results: steps.map((step) => ({ ...step, status: failing.test(step.command) ? '1' : '0' })),
    });
    expect(engine.datastore.current).toBe(before);
  });
});

describeWith([testData, peer('jq', 'jq')], "the guide's check of a real table", () => {
  it('prints what it shows', async () => {
    const cwd = scratchFolder();
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const steps = stepsOf(onTable);

    const { stderr, results } = await runSteps(steps, undefined, {
      cwd,
      prelude: 'rtpol() { "$NODE" "$MAIN" "$@" 2>&1; }\n',
      env: {
        NODE: process.execPath,
        MAIN: join(projectRoot, 'dist/bin/rtpol.js'),
        TABLE: dataPath('mrt', /`(bview\S+)`/.exec(onTable)[1]),
      },
    });

    expect({ stderr, results }).toEqual({
      stderr: '',
      results: steps.map((step) => ({ ...step, status: step.command.startsWith('rtpol') ? '1' : '0' })),
    });
  });
});

it("the reference's expectation holds of the ISP example, and would not with another preference", () => {
  const json = codeBlocks(readPage('reference/proofs.md'), 'json').find((code) =>
    code.includes('expectations'),
  );
  const engine = createServerEngine();
  const check = (content) => load(engine, [example('examples/isp-edge.json'), { name: 'page', content }]);
  expect(() => check(json)).not.toThrow();
  expect(() => check(json.replace('300', '200'))).toThrow(/"customer-routes-win" fails/);
});

it("the reference's invariants hold of the ISP example, and would not with another preference", () => {
  const json = codeBlocks(readPage('reference/proofs.md'), 'json').find((code) =>
    code.includes('invariants'),
  );
  const engine = createServerEngine();
  const check = (content) => load(engine, [example('examples/isp-edge.json'), { name: 'page', content }]);
  expect(() => check(json)).not.toThrow();
  expect(() => check(json.replace('"0"', '"1"'))).toThrow(/"drain" does not hold/);
});
