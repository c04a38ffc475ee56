import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { describe, expect, it } from 'vitest';
import { updateUsers } from '../../../server/core/auth/users-file.ts';
import { hostKey } from '../../../server/netconf/ssh/host-key.ts';
import { projectRoot, rtpol, run, scratchFolder, serveProcess } from '../../support/command.ts';
import { usersFile } from '../../support/credentials.ts';
import { describeWith, peer } from '../../support/prerequisites.ts';
import { LOCK, netconfServer, openSession, sshClient, texts } from './session-client.ts';

const REFUSED = /authentication methods failed/;

describe("NETCONF's SSH server", () => {
  it('takes the right password only, and applies the access rules to its user', async () => {
    const users = await usersFile({ alice: 'right', root: 'other' });
    const server = await netconfServer({ settings: { users, admin: ['root'] } });
    await expect(sshClient(server)).rejects.toThrow(REFUSED);
    await expect(sshClient(server, { password: 'other' })).rejects.toThrow(REFUSED);
    const alice = await openSession(server, { login: { password: 'right' } });
    const root = await openSession(server, { login: { username: 'root', password: 'other' } });
    const kill = ({ id }) => `<kill-session><session-id>${id}</session-id></kill-session>`;
    expect(texts(await alice.rpc(kill(root)), 'error-tag')).toEqual(['access-denied']);
    expect(await root.rpc(kill(alice))).toContain('<ok/>');
  });

  it("takes only the user's key, with its signature, and only while it is in the file", async () => {
    const [own, foreign] = [0, 1].map(() => ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 }));
    const users = await usersFile({ bob: 'secret' });
    updateUsers(users, (all) => all.set('alice', { name: 'alice', 'ssh-keys': [own.public] }));
    const server = await netconfServer({ settings: { users, admin: ['alice'] } });
    await expect(sshClient(server, { privateKey: foreign.private })).rejects.toThrow(REFUSED);
    await expect(sshClient(server, { username: 'bob', privateKey: own.private })).rejects.toThrow(REFUSED);
    const mismatched = Object.assign(ssh2.utils.parseKey(foreign.private), {
      getPublicSSH: () => ssh2.utils.parseKey(own.public).getPublicSSH(),
    });
    const authHandler = [{ type: 'publickey', username: 'alice', key: mismatched }];
    await expect(sshClient(server, { authHandler })).rejects.toThrow(REFUSED);
    const session = await openSession(server, { login: { privateKey: own.private } });
    expect(await session.rpc(LOCK)).toContain('<ok/>');
    updateUsers(users, (all) => all.delete('alice'));
    expect(await session.next()).toBeUndefined();
  });

  it('offers only the netconf subsystem, to a bounded number of sessions', async () => {
    const server = await netconfServer({ settings: { netconfLimits: { maxSessions: 1 } } });
    const { request } = await sshClient(server);
    await expect(request('shell', false)).rejects.toThrow(/shell/);
    await expect(request('exec', 'true')).rejects.toThrow(/exec/);
    await expect(request('subsys', 'sftp')).rejects.toThrow(/subsystem/);
    await expect(request('forwardIn', '127.0.0.1', 0)).rejects.toThrow(/bind/);
    await expect(request('forwardOut', '127.0.0.1', 0, '127.0.0.1', server.netconfPort)).rejects.toThrow(
      /open failure/,
    );
    await request('subsys', 'netconf');
    await expect(request('subsys', 'netconf')).rejects.toThrow(/subsystem/);
  });

  it('drops a connection that never logs in', async () => {
    const { netconfPort } = await netconfServer({ settings: { netconfLimits: { loginMilliseconds: 50 } } });
    expect(await once(connect(netconfPort, '127.0.0.1').resume(), 'close')).toEqual([false]);
  });

  it('says why it cannot start', async () => {
    const { netconfPort } = await netconfServer();
    await expect(netconfServer({ settings: { netconfPort } })).rejects.toThrow(`port ${netconfPort}: `);
    const sshHostKey = join(scratchFolder({ key: 'text' }), 'key');
    expect(() => hostKey({ sshHostKey })).toThrow(`${sshHostKey}: This is not an SSH private key`);
  });

  it('logs the fingerprint of a generated host key, and keeps the key in the data folder', async () => {
    const dataDir = scratchFolder();
    const shown = [];
    for (let start = 0; start < 2; start++) {
      const server = await serveProcess(['--netconf-port', '0', '--data-dir', dataDir]);
      const netconfPort = Number(/ssh:\/\/127\.0\.0\.1:(\d+)/.exec(server.log())[1]);
      await sshClient({ netconfPort }, { hostHash: 'sha256', hostVerifier: (hash) => shown.push(hash) > 0 });
      expect(server.log()).toContain(
        `SHA256:${Buffer.from(shown[start], 'hex').toString('base64').slice(0, -1)}`,
      );
      server.child.kill('SIGTERM');
      await server.exited;
    }
    expect(shown[1]).toBe(shown[0]);
    expect(statSync(join(dataDir, 'ssh-host-key')).mode & 0o777).toBe(0o600);
  });
});

describeWith([peer('ssh', 'openssh-client')], 'OpenSSH', () => {
  it('runs the session that the manual shows, with a key from rtpol passwd', async () => {
    const folder = scratchFolder();
    const [key, host, users] = ['key', 'host', 'users.json'].map((name) => join(folder, name));
    for (const file of [key, host]) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', file]);
    const addKey = (file) => rtpol(['passwd', '--users', users, '--ssh-key', file, 'alice']);
    expect((await addKey(key)).stderr).toContain('This is not one Ed25519, ECDSA or RSA public key');
    expect((await addKey(`${key}.pub`)).status).toBe(0);
    const settings = ['--netconf-port', '0', '--users', users, '--admin', 'alice', '--ssh-host-key', host];
    const server = await serveProcess(['--load', 'examples/campus.json', ...settings]);
    expect(server.log()).toContain(String(execFileSync('ssh-keygen', ['-lf', host])).split(' ')[1]);

    const [, port] = /NETCONF listening at ssh:\/\/127\.0\.0\.1:(\d+)/.exec(server.log());
    const [, script] = /```sh\n(.*?)```/s.exec(
      readFileSync(join(projectRoot, 'docs/reference/netconf.md'), 'utf8'),
    );
    const options = `-F none -i ${key} -o IdentityAgent=none -o BatchMode=yes -o StrictHostKeyChecking=accept-new`;
    const ssh = `ssh() { command ssh ${options} -o UserKnownHostsFile=${folder}/known "$@"; }`;
    const { status, stdout } = await run('bash', ['-c', `${ssh}\n${script.replace('8830', port)}`]);
    const [, locked, names, closed] = stdout.split(']]>]]>');
    const campus = JSON.parse(readFileSync(join(projectRoot, 'examples/campus.json'), 'utf8'));
    const policies = campus['ietf-routing-policy:routing-policy']['policy-definitions']['policy-definition'];
    expect(texts(names, 'name')).toEqual(policies.map(({ name }) => name));
    expect([status, locked, closed]).toEqual([
      0,
      expect.stringContaining('<ok/>'),
      expect.stringContaining('<ok/>'),
    ]);
    server.child.kill('SIGTERM');
    expect(await server.exited).toEqual([0, null]);
  });
});
