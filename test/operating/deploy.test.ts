import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { commitFiles } from '../../library/load.ts';
import { createServerEngine } from '../../server/core/engine.ts';
import { projectRoot, rtpolHere, run, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage } from '../support/console-page.ts';
import { describeWith, peer } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const page = readPage('guides/deploy.md');
const example = (name) => join(projectRoot, `examples/${name}.json`);

/** A server with the guide's roles, and a shell that has `rtpol`, and a `gh` that writes down what it is given. */
async function start() {
  const roles = JSON.parse(readFileSync(example('roles'), 'utf8'));
  const { groups, 'rule-list': lists } = roles['ietf-netconf-acm:nacm'];
  groups.group.find(({ name }) => name === 'operator')['user-name'].push('ci');
  groups.group.push({ name: 'planner', 'user-name': ['ci'] });
  lists.unshift(JSON.parse(codeBlocks(page, 'json')[0]));
  const engine = createServerEngine();
  const rules = { name: 'roles.json', content: JSON.stringify(roles) };
  await commitFiles(engine, [example('isp-edge'), example('isp-invariants'), rules]);

  const bin = scratchFolder({
    rtpol: '#!/bin/sh\nexec "$NODE" "$MAIN" "$@"\n',
    gh: '#!/bin/sh\n{ echo "$1 $2 $3 $4"; cat "$5"; } > comment\n',
  });
  for (const name of ['rtpol', 'gh']) chmodSync(join(bin, name), 0o755);
  const users = join(bin, 'users.json');
  const tokenOf = async (user) =>
    (await rtpolHere(['token', 'create', '--users', users, user])).stdout.trim();
  const tokens = { bob: await tokenOf('bob'), ci: await tokenOf('ci') };
  const { url } = await testServer({ engine, settings: { users } });
  const cwd = scratchFolder();
  const tools = { PATH: `${bin}:${process.env.PATH}`, NODE: process.execPath };
  const shell = (script, env = { RTPOL_TOKEN: tokens.bob }) =>
    run('bash', ['--norc', '-euc', script], {
      cwd,
      env: { ...tools, MAIN: join(projectRoot, 'dist/bin/rtpol.js'), RTPOL_URL: url, ...env },
    });
  return { datastore: engine.datastore, cwd, shell, tokens };
}

describeWith([peer('jq', 'jq'), peer('git', 'git')], 'the guide from git to the server', () => {
  it('works for an operator', async () => {
    const { datastore, shell } = await start();
    const { status, stdout, stderr } = await shell(codeBlocks(page, 'sh').join(''));
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toContain("  | Add peer-9\n  create  attachment-point[name='peer-9']\n");
    expect(stdout).toMatch(/Applied revision \d+\.\n$/);
    const { history, current } = datastore;
    // The last commit adds the target.
    const undone = history.find(current.number - 1);
    expect([undone.comment, undone.tree]).toEqual(['Take peer-9 out again', history.find(1).tree]);
  });

  it('has a CI job that comments a plan, and applies it on merge', async () => {
    const { datastore, cwd, shell, tokens } = await start();
    const { jobs } = parse(codeBlocks(page, 'yaml')[0]);
    const context = {
      'secrets.RTPOL_PLAN_TOKEN': tokens.ci,
      'secrets.RTPOL_APPLY_TOKEN': tokens.bob,
      'github.event.pull_request.number': '7',
    };
    const job = (name) => {
      const { run: script, env } = jobs[name].steps.at(-1);
      const values = Object.entries(env).map(([key, text]) => [key, context[text.slice(4, -3)]]);
      return shell(script, Object.fromEntries(values));
    };
    const peer9 = /<<'END'\n([^]*?)^END/m.exec(page)[1];
    const propose = async (text) => {
      writeFileSync(join(cwd, 'policy/peer-9.yaml'), text);
      writeFileSync(join(cwd, 'comment'), '');
      return [(await job('plan')).status, readFileSync(join(cwd, 'comment'), 'utf8')];
    };
    mkdirSync(join(cwd, 'policy'));
    await shell('rtpol export > policy/all.json');

    expect(await propose(peer9.replace('prefix-sanity, ', ''))).toEqual([
      1,
      expect.stringMatching(/^pr comment 7 --body-file\n.*would be refused[^]*no-bogons/),
    ]);
    expect(await propose(peer9.replace('group', 'grup'))).toEqual([1, '']);
    expect(await propose(peer9)).toEqual([0, expect.stringContaining('### rtpol plan: 1 change')]);
    expect((await shell('rtpol apply policy', { RTPOL_TOKEN: tokens.ci })).status).toBe(5);

    const subject = '-x "$(touch ran)" `touch ran`';
    const commit =
      'git init -q && git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m "$M"';
    await shell(commit, { M: `${subject}\x1b${'é'.repeat(1000)}\n\nThe body.` });
    expect(await job('apply')).toMatchObject({ status: 0, stderr: '' });
    expect(datastore.current.comment.replace(/^\w+ /, '')).toContain(`${subject}éé`);
    expect([datastore.current.number, existsSync(join(cwd, 'ran'))]).toEqual([2, false]);
  });
});
