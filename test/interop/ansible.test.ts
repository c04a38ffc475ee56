import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CUSTOMERS, IMPORT, member, ROOT } from '../server/fixtures.ts';
import { run, scratchFolder } from '../support/command.ts';
import { describeWith, peer } from '../support/prerequisites.ts';
import { testServer } from '../support/server.ts';

const ansible = peer('ansible-playbook', 'ansible');

const POLICY = member('routing-policy', {
  'defined-sets': { 'prefix-sets': { 'prefix-set': [CUSTOMERS] } },
  'policy-definitions': { 'policy-definition': [IMPORT] },
});

function playbook(port) {
  // The module POSTs to the very URL that it finds absent, so the push goes to the datastore.
  const path = '/ds/ietf-datastores:running';
  const content = JSON.stringify({ 'ietf-restconf:data': POLICY });
  const push = { 'ansible.netcommon.restconf_config': { path, method: 'put', content } };
  const vars = {
    ansible_connection: 'ansible.netcommon.httpapi',
    ansible_network_os: 'ansible.netcommon.restconf',
    ansible_httpapi_port: port,
    ansible_httpapi_use_proxy: false,
    ansible_httpapi_restconf_root: '/restconf',
    ansible_python_interpreter: '{{ ansible_playbook_python }}',
  };
  const report = '{{ [first.changed, second.changed, read.response] | to_json }}';
  const tasks = [
    { ...push, register: 'first' },
    { ...push, register: 'second' },
    { 'ansible.netcommon.restconf_get': { path: path + ROOT }, register: 'read' },
    { 'ansible.builtin.copy': { content: report, dest: '{{ playbook_dir }}/report.json' } },
  ];
  return JSON.stringify([{ hosts: 'all', gather_facts: false, vars, tasks }]);
}

describeWith([ansible], 'Ansible', () => {
  it('pushes a policy, finds no change the second time, and reads it', { timeout: 180_000 }, async () => {
    const { url, engine, evaluate } = await testServer();
    const cwd = scratchFolder({ 'play.yml': playbook(Number(new URL(url).port)) });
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
