import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDocument } from '../../formats/documents/document.ts';
import { commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot, run, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage } from '../support/console-page.ts';
import { usersFile } from '../support/credentials.ts';
import { describeWith, peer } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const PASSWORD = 'correct horse battery';

describeWith([peer('jq', 'jq')], 'the guide from git to the server', () => {
  it('works for an operator', { timeout: 60_000 }, async () => {
    const engine = createServerEngine();
    const files = ['isp-edge', 'roles'].map((name) =>
      readDocument(join(projectRoot, `examples/${name}.json`)),
    );
    await commitFiles(engine, files);
    const { url } = await testServer({ engine, settings: { users: await usersFile({ bob: PASSWORD }) } });
    const script = ['rtpol() { "$NODE" "$MAIN" "$@"; }\n', ...codeBlocks(readPage('guides/deploy.md'), 'sh')];
    const { status, stdout, stderr } = await run('bash', ['--norc', '-euc', script.join('')], {
      cwd: scratchFolder(),
      env: {
        PATH: process.env.PATH,
        NODE: process.execPath,
        MAIN: join(projectRoot, 'dist/bin/rtpol.js'),
        RTPOL_URL: url,
        RTPOL_USER: 'bob',
        RTPOL_PASSWORD: PASSWORD,
      },
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toContain("  | Add peer-9\n  create  attachment-point[name='peer-9']\n");
    expect(stdout).toMatch(/Applied revision \d+\.\n$/);
    const { history, current } = engine.datastore;
    // The last commit adds the target.
    const undone = history.find(current.number - 1);
    expect([undone.comment, undone.tree]).toEqual(['Take peer-9 out again', history.find(1).tree]);
  });
});
