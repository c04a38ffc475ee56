import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { CUSTOMERS, IMPORT, member } from '../server/fixtures.ts';
import { run, scratchFolder } from '../support/command.ts';
import { codeBlocks, readPage } from '../support/console-page.ts';
import { describeWith, peer } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const ansible = peer('ansible-playbook', 'ansible');

const POLICY = member('routing-policy', {
  'defined-sets': { 'prefix-sets': { 'prefix-set': [CUSTOMERS] } },
  'policy-definitions': { 'policy-definition': [IMPORT] },
});

/** The manual's playbook, followed by a second push and a report of the results. */
function playbook(port) {
  const [play] = parse(codeBlocks(readPage('guides/clients.md'), 'yaml')[0]);
  play.vars.ansible_httpapi_port = port;
  const report = '{{ [pushed.changed, again.changed, policy.response] | to_json }}';
  play.tasks.push(
    { ...play.tasks[0], register: 'again' },
    { 'ansible.builtin.copy': { content: report, dest: '{{ playbook_dir }}/report.json' } },
  );
  return JSON.stringify([play]);
}

describeWith([ansible], 'Ansible', () => {
  it('pushes a policy, finds no change the second time, and reads it', async () => {
    const { url, engine, evaluate } = await testServer();
    const cwd = scratchFolder({
      'policy.json': JSON.stringify(POLICY),
      'play.yml': playbook(Number(new URL(url).port)),
    });
    const env = { ...process.env, ANSIBLE_HOME: cwd, ANSIBLE_REMOTE_TEMP: cwd, LC_ALL: 'C.UTF-8' };
    const { status, stdout, stderr } = await run(ansible.path, ['-i', '127.0.0.1,', 'play.yml'], {
      cwd,
      env,
    });
    expect(status, stdout + stderr).toBe(0);

    expect(JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'))).toEqual([true, false, POLICY]);
    expect(engine.datastore.current.number).toBe(1);
    const { body } = await evaluate({ policy: ['import'], route: { prefix: '10.1.0.0/16' } });
    expect(body['rtpol:output'].result).toBe('accept-route');
  });
});
