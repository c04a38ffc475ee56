import { join } from 'node:path';
import ssh2 from 'ssh2';
import { expect, it } from 'vitest';
import { readUsers, updateUsers } from '../../server/core/auth/users-file.ts';
import { rtpol, scratchFolder } from '../support/command.ts';
import { usersFile } from '../support/credentials.ts';

it('rtpol passwd --delete deletes a key or a user, and fails where there is none', async () => {
  const [lost, kept] = [0, 1].map(() => ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 }).public);
  const users = await usersFile({ bob: 'secret' });
  updateUsers(users, (all) => all.set('ann', { name: 'ann', 'ssh-keys': [`${lost} laptop`, kept, lost] }));
  const key = ['--ssh-key', join(scratchFolder({ key: `${lost} another comment\n` }), 'key')];
  const remove = (...args) => rtpol(['passwd', '--users', users, '--delete', ...args]);
  for (const [args, cause] of [
    [[...key, 'ann'], 'No user "ann" has this key.'],
    [['bob'], 'There is no user "bob".'],
  ]) {
    expect((await remove(...args)).status).toBe(0);
    expect(await remove(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  }
  expect([...readUsers(users).values()]).toEqual([{ name: 'ann', 'ssh-keys': [kept] }]);
});
