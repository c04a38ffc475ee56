import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDocument } from '../../formats/documents/document.ts';
import { load, commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot, scratchFolder } from '../support/command.ts';
import { readPage, runSteps, stepsOf } from '../support/console-page.ts';
import { dataPath, describeWith, peer, testData } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const page = readPage('guides/checking-changes.md');
const example = (name) => readDocument(join(projectRoot, name));

describeWith([testData, peer('curl', 'curl'), peer('jq', 'jq')], 'the walk-through of a leak', () => {
  it('prints what the page shows, and leaves the server as it was', { timeout: 60_000 }, async () => {
    const { url, engine } = await testServer();
    const loaded = /`rtpol serve --load (\S+) --load (\S+)`/.exec(page).slice(1);
    await commitFiles(engine, loaded.map(example));
    const before = engine.datastore.current;
    const cwd = scratchFolder();
    symlinkSync(join(projectRoot, 'examples'), join(cwd, 'examples'));
    const steps = stepsOf(page);

    const { stderr, results } = await runSteps(steps, url, {
      cwd,
      prelude: 'rtpol() { "$NODE" "$MAIN" "$@" 2>&1; }\n',
      env: {
        NODE: process.execPath,
        MAIN: join(projectRoot, 'dist/bin/rtpol.js'),
        TABLE: dataPath('mrt', /`(bview\S+)`/.exec(page)[1]),
      },
    });

    const failing = /^rtpol (diff|validate .*expectations)/;
    expect({ stderr, results }).toEqual({
      stderr: '',
      results: steps.map((step) => ({ ...step, status: failing.test(step.command) ? '1' : '0' })),
    });
    expect(engine.datastore.current).toBe(before);
  });
});

it("the page's expectation holds for the ISP example, and would not with another attribute", () => {
  const [, json] = /^## Expectations\n[^]*?^```json\n([^]*?)^```/m.exec(page);
  const engine = createServerEngine();
  const check = (content) => load(engine, [example('examples/isp-edge.json'), { name: 'page', content }]);
  expect(() => check(json)).not.toThrow();
  expect(() => check(json.replace('300', '200'))).toThrow(/"customer-routes-win" fails/);
});
