import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { updateUsers } from '../../server/core/auth/users-file.ts';
import { run, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage } from '../support/console-page.ts';
import { usersFile } from '../support/credentials.ts';
import { dataPath, describeWith, peer, testData } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const PYTHON = '/usr/bin/python3';
const FOLDER = join(import.meta.dirname, 'ncclient-scenarios');

const ncclient = {
  present:
    spawnSync(PYTHON, ['-c', 'import importlib.util as u; assert u.find_spec("ncclient")']).status === 0,
  remedy: 'install ncclient (Debian: python3-ncclient)',
};
const keygen = peer('ssh-keygen', 'openssh-client');

const scenarios = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.py'))
  .flatMap((file) =>
    Array.from(
      readFileSync(join(FOLDER, file), 'utf8').matchAll(/^def (test_(\w+))/gm),
      ([, name, words]) => ({
        module: file.replace('.py', ''),
        name,
        title: words.replaceAll('_', ' '),
      }),
    ),
  );

// One Python process runs every scenario, each against a server of its own.
describeWith([ncclient, keygen, testData], 'ncclient', () => {
  let python, reports;
  beforeAll(() => {
    python = spawn(PYTHON, ['-B', join(FOLDER, 'run.py')], { stdio: ['pipe', 'pipe', 'inherit'] });
    reports = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  });
  afterAll(() => python.kill());

  for (const { module, name, title } of scenarios) {
    it(`${module}: ${title}`, async () => {
      const key = join(scratchFolder(), 'key');
      execFileSync(keygen.path, ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
      const users = await usersFile({ admin: 'admin-secret', guest: 'guest-secret' });
      const robot = { name: 'robot', 'ssh-keys': [readFileSync(`${key}.pub`, 'utf8').trim()] };
      updateUsers(users, (all) => all.set('robot', robot));
      const { url, netconfPort } = await testServer({
        settings: { users, admin: ['admin'], netconfPort: 0 },
      });

      const job = { module, name, url, port: netconfPort, key, examples: dataPath('configs/ietf') };
      python.stdin.write(`${JSON.stringify(job)}\n`);
      const report = JSON.parse((await reports.next()).value);
      expect(report, report.failure).toEqual({ passed: name });
    });
  }
});

describeWith([ncclient], 'ncclient in the manual', () => {
  it('runs the program that the manual shows', async () => {
    const { netconfPort, evaluate } = await testServer({ settings: { netconfPort: 0 } });
    const page = readPage('guides/clients.md');
    const [program, policy] = ['python', 'xml'].map((language) => codeBlocks(page, language)[0]);
    expect(program).toContain('host="127.0.0.1", port=8830');
    const cwd = scratchFolder({ 'policy.xml': policy });
    // A home without keys, and no agent.
    const outcome = await run(PYTHON, ['-c', program.replace('8830', netconfPort)], {
      cwd,
      env: { HOME: cwd },
    });
    expect(outcome.status, outcome.stderr).toBe(0);
    const { body } = await evaluate({ policy: ['accept-all'], route: { prefix: '192.0.2.0/24' } });
    expect(body['rtpol:output'].result).toBe('accept-route');
  });
});
